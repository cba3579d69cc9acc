import { describe, it } from "vitest";
import { readProblem, solve } from "../../../src/index.js";
import { dataPath, describeWithData } from "../../support/data.js";
import { expectProved } from "../oracles.js";
import { WHOLE_MIXES } from "./problems.js";
import { holdToOracles } from "./suite.js";

describe.each(Object.entries(WHOLE_MIXES))("with %s, the solver", (_, features) => holdToOracles(features));

describeWithData("a published problem with single sourcing", () => {
  it("Holmberg's p1 costs 8,848", async () => {
    const problem = await readProblem(dataPath("single-source/holmberg/p1.txt.gz"));
    expectProved(await solve(problem, { singleSource: true, workers: 1 }), 8848);
  });
});
