import { describe, expect, it } from "vitest";
import { europe } from "../../scripts/examples/europe.js";
import { readProblem } from "../../src/formats/read.js";
import { parseProblem } from "../../src/model/parse/parse-problem.js";
import { solve } from "../../src/run/solve.js";

describe("the examples", () => {
  it("of Europe are what their script makes, and read without a warning", async () => {
    const made = parseProblem(europe());
    expect([made.sites.length, made.customers.length]).toEqual([40, 300]);
    for (const path of ["examples/europe", "examples/europe.xlsx"]) expect(await readProblem(path)).toEqual(made);
  });

  it("include a small one with the answer that their README works out", async () => {
    const result = await solve(await readProblem("examples/small.json"), { workers: 1 });
    expect(result).toMatchObject({ totalCost: 760, open: ["North", "South"] });
  });
});
