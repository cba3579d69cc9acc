import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { generateProblem } from "../../src/model/generate/generate.js";
import { parseResult } from "../../src/model/parse/parse-result.js";
import { METHODS } from "../../src/model/problem/options.js";
import { resultFiles } from "../../src/report/files.js";
import { solve } from "../../src/run/solve.js";
import { rowsOf, sectionOf, textOf } from "./reading.js";

const columnSum = (csv, column) => rowsOf(csv).reduce((sum, row) => sum + Number(row[column]), 0);

it.each(METHODS)("writes files that add up, and the same ones again from result.json, for %s", async (method) => {
  const problem = generateProblem({ sites: 8, customers: 20, seed: 3, style: "paper" });
  const result = await solve(problem, { method, maxSubproblems: 10, workers: 1 });
  const files = resultFiles(result);
  expect(columnSum(files["sites.csv"], "total_cost")).toBeCloseTo(result.totalCost, 6);
  expect(columnSum(files["flows.csv"], "shipping_cost")).toBeCloseTo(result.costs.shipping, 6);
  const history = sectionOf(files["report.html"], "history");
  const { subproblems } = result.stats;
  expect(history).toContain(subproblems >= 5 ? '<circle class="trial"' : `Trial plan ${subproblems}<`);
  const again = resultFiles(parseResult(JSON.parse(files["result.json"]), "result.json"));
  expect({ ...again, "result.json": "" }).toEqual({ ...files, "result.json": "" });
});

it("opens and draws a stored result of version 1", () => {
  const stored = JSON.parse(readFileSync(new URL("../frozen/result-v1.json", import.meta.url), "utf8"));
  const result = parseResult(stored, "result-v1.json");
  expect(result).toMatchObject(stored);
  const report = resultFiles(result)["report.html"];
  expect(textOf(sectionOf(report, "answer"))).toContain("Open 2 of 4 sites, at a total cost of 5,010.67.");
  for (const id of ["map", "changes", "sites", "unmet", "capacity", "distance", "history", "run"]) {
    expect(sectionOf(report, id), id).toBeDefined();
  }
});
