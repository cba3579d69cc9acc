import { expect, it } from "vitest";
import { factories } from "../../scripts/examples/factories.js";
import { readProblem } from "../../src/formats/read.js";
import { readBaseline, readResult } from "../../src/formats/read-result.js";
import { parseProblem } from "../../src/model/parse/parse-problem.js";
import { checkPlan } from "../../src/model/result/check-plan.js";
import { resultFiles } from "../../src/report/files.js";
import { solve } from "../../src/run/solve.js";
import { rowsOf, sectionOf } from "../report/reading.js";

it("has an example of factories that is what its script makes, and reads without a warning", async () => {
  const made = parseProblem(factories());
  expect([made.sources.length, made.sites.length, made.customers.length]).toEqual([5, 15, 151]);
  expect(await readProblem("examples/factories")).toEqual(made);
});

// A problem and its result with sources, sizes, minimum loads and single sourcing. These files never change.

const problem = await readProblem("test/frozen/problem-v1-two-tier.json");
const stored = await readResult("test/frozen/result-v1-two-tier.json");

it("opens a stored problem with two tiers, and solves it as before", async () => {
  const { totalCost, costs, changes, problemHash } = await solve(problem, { workers: 1 });
  expect({ totalCost, costs, problemHash }).toEqual({
    totalCost: 442.5,
    costs: stored.costs,
    problemHash: stored.problemHash,
  });
  expect(changes).toMatchObject({ resized: [{ site: "A", from: "small", to: "large" }], sourcesOpened: ["Q"] });
});

it("checks and draws a stored result with two tiers", () => {
  expect(checkPlan(problem, stored)).toMatchObject({ valid: true, totalCost: 442.5 });
  const files = resultFiles(stored);
  expect(rowsOf(files["flows.csv"]).map((row) => row.reason)).toContain("B needs the load to reach its minimum");
  expect(rowsOf(files["direct-flows.csv"])).toMatchObject([
    { source: "Q", reason: "B has no room for the whole demand" },
  ]);
  for (const id of ["map", "changes", "sites", "sources", "detours"]) {
    expect(sectionOf(files["report.html"], id), id).toBeDefined();
  }
});

it("takes that result as a baseline that nothing improves on", async () => {
  const { changes } = await solve(problem, {
    workers: 1,
    baseline: await readBaseline("test/frozen/result-v1-two-tier.json"),
  });
  expect(changes).toMatchObject({ resized: [], moved: [], sourcesOpened: [], sourcesClosed: [], saving: 0 });
});
