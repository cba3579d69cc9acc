import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { jsonLines, SMALL, workspace } from "./sitecut.js";

const { sitecut, write, path } = workspace();
beforeAll(() => write("small.json", SMALL));

it("sweep prints a result for each count, infeasible ones too, and writes the curve", async () => {
  const { status, stdout } = await sitecut("sweep small.json --open 0..2 --json --out swept");
  expect(status).toBe(0);
  expect(jsonLines(stdout).map(({ totalCost }) => totalCost)).toEqual([null, 126, 260]);
  expect(readFileSync(path("swept/report.html"), "utf8")).toContain("the cheapest plan opens 1 site, at 126.");
  expect((await sitecut("check small.json swept/2")).status).toBe(0);
});

it.each([
  ["--open 3..4", 3, /No plan is possible/],
  ["--open many", 2, /--open: must be a range/],
  ["--open 1 --max-open 2", 2, /leave out --min-open and --max-open/],
])("sweep %s ends with status %i", async (flags, expected, words) => {
  const { status, stdout, stderr } = await sitecut(`sweep small.json ${flags}`);
  expect([status, stdout + stderr]).toEqual([expected, expect.stringMatching(words)]);
});

it("explain prints and writes each site the other way", async () => {
  const { status, stdout } = await sitecut("explain small.json --json --out why");
  const otherwise = { status: "optimal", totalCost: 178, lowerBound: 178, opened: ["S"], closed: ["N"] };
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    totalCost: 126,
    sites: [
      { id: "N", open: true, otherwise },
      { id: "S", open: false, otherwise },
    ],
  });
  expect(readFileSync(path("why/explain.csv"), "utf8")).toContain("N,North,yes,optimal,52,178,178,0,S,N");
  expect((await sitecut("explain small.json --only south")).stdout).toMatch(
    /South opens +\+52 .* proved +Closes North/,
  );
  expect((await sitecut("explain small.json --capacity 1")).status).toBe(3);
});
