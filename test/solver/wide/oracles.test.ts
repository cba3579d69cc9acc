import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { dataPath, describeWithData } from "../../support/data.js";
import { bruteForce, expectClose } from "../oracles.js";
import { ruledProblem } from "../problems.js";
import { forSeeds } from "../seeded.js";
import { wideBruteForce } from "./brute-force.js";
import { wideOptimum } from "./highs.js";
import { SPLIT_MIXES, WHOLE_MIXES, wideProblem } from "./problems.js";

describe("the oracles of the wider model", () => {
  it.each(Object.entries({ ...SPLIT_MIXES, ...WHOLE_MIXES }))("agree with each other on %s", (_, features) =>
    forSeeds(12, (seed) => {
      const problem = wideProblem(seed, features, { sites: 3, customers: 4 });
      expectClose(wideOptimum(problem), wideBruteForce(problem));
    }),
  );

  it("agree with the plain oracle where no feature is used", () =>
    forSeeds(30, (seed) => expectClose(wideOptimum(ruledProblem(seed)), bruteForce(ruledProblem(seed)))));

  it("use a lane dearer than the penalty to reach a minimum load", () => {
    const problem = {
      sites: [{ id: "A", minLoad: 8 }],
      customers: [
        { id: "near", demand: 5 },
        { id: "far", demand: 5, unmetPenalty: 2 },
      ],
      costs: { matrix: [[1, 10]] },
    };
    for (const oracle of [wideOptimum, wideBruteForce]) {
      expectClose(oracle(problem), 5 + 3 * 10 + 2 * 2);
      expectClose(oracle({ ...problem, rules: { singleSource: true } }), 5 + 5 * 10);
    }
  });
});

describeWithData("the oracles on a published problem", () => {
  it.each([wideOptimum, wideBruteForce])("give Williams's depots their optimum %#", (oracle) => {
    expect(oracle(JSON.parse(readFileSync(dataPath("williams-depots.json"), "utf8")))).toBeCloseTo(189_000, 4);
  });
});
