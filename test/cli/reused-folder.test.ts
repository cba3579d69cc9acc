import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { SMALL, workspace } from "./sitecut.js";

const { sitecut, write, path } = workspace();
write("small.json", SMALL);
write("supplied.json", { ...SMALL, sources: [{ id: "P" }], inbound: { matrix: [[1, 1]] } });
for (const input of ["small", "supplied"]) {
  write(`${input}-batch.json`, { version: 1, input: `${input}.json`, scenarios: [{ name: "a" }] });
}

const PLAN = ["flows.csv", "report.html", "result.json", "sites.csv"];
const filesIn = (folder) => readdirSync(path(folder)).sort();

async function inTurn(...commands) {
  for (const command of commands) expect((await sitecut(command)).status, command).toBe(0);
}

it("loses the files of an earlier run that the new plan does not write", async () => {
  await inTurn("explain supplied.json --out plan");
  expect(filesIn("plan")).toEqual(expect.arrayContaining(["explain.csv", "explain.json", "sources.csv"]));
  await inTurn("solve small.json --out plan");
  expect(filesIn("plan")).toEqual(PLAN);
  await inTurn("sweep small.json --open 1 --out plan");
  expect(filesIn("plan")).toEqual(["1", "report.html", "summary.csv", "summary.json"]);
  await inTurn("solve small.json --out plan");
  expect([filesIn("plan"), filesIn("plan/1")]).toEqual([["1", ...PLAN], PLAN]);
});

it("loses them in a member's folder too", async () => {
  await inTurn("solve supplied-batch.json --out batch", "solve small-batch.json --out batch");
  expect(filesIn("batch/a")).toEqual(PLAN);
});

it("keeps a user's own files of the same names", async () => {
  const own = { "sources.csv": "source,name,capacity\nP,Plant,5\n", "summary.json": '{\n  "version": 1,\n  "a": 2\n}' };
  for (const [name, text] of Object.entries(own)) write(`mine/${name}`, text);
  await inTurn("solve small.json --out mine");
  for (const [name, text] of Object.entries(own)) expect(readFileSync(path("mine", name), "utf8")).toBe(text);
});

it("keeps the baseline of a batch", async () => {
  await inTurn("solve small.json --out today", "solve small-batch.json --baseline today --out today");
  expect(filesIn("today")).toEqual(["a", "report.html", "result.json", "summary.csv", "summary.json"]);
});

it("is tidied by report, unless it holds a result", async () => {
  await inTurn("solve supplied.json --out one", "solve small.json --out two");
  await inTurn("report one --out drawn", "report two --out drawn", "report one two --out two");
  expect(filesIn("drawn")).toEqual(["flows.csv", "report.html", "sites.csv"]);
  expect(filesIn("two")).toEqual([...PLAN, "summary.csv", "summary.json"]);
});
