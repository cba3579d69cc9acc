import { expect, it } from "vitest";
import { checkPlan, solve } from "../../../src/index.js";
import { contextOf, driveAsIfLong } from "../driver.js";
import { expectClose, expectProved } from "../oracles.js";
import { expectHonestAtStops, forSeeds } from "../seeded.js";
import { wideBruteForce } from "./brute-force.js";
import { wideOptimum } from "./highs.js";
import { wideProblem } from "./problems.js";

async function expectSolved(problem, optimum, workers = 1) {
  const result = await solve(problem, { workers, timeLimit: 20 });
  expectProved(result, optimum);
  expectProved(await driveAsIfLong(contextOf(problem, { workers })), optimum, "as if long");
  if (optimum === null) expect(result.reason).toMatch(/\w/);
  else expectClose(checkPlan(problem, result).totalCost, optimum, "the checker's cost");
}

/** Holds the solver to the oracles on problems with these features. */
export function holdToOracles(features) {
  it("equals HiGHS", () =>
    forSeeds(60, (seed) => {
      const problem = wideProblem(seed, features);
      return expectSolved(problem, wideOptimum(problem), 1 + (seed % 2));
    }));

  it("equals brute force on tiny problems", () =>
    forSeeds(15, (seed) => {
      const problem = wideProblem(seed + 10_000, features, { sites: 3, customers: 4 });
      return expectSolved(problem, wideBruteForce(problem));
    }));

  it("equals HiGHS on larger problems", () =>
    forSeeds(4, (seed) => {
      const problem = wideProblem(seed + 20_000, features, { sites: 10, customers: 18 });
      return expectSolved(problem, wideOptimum(problem));
    }));

  it("claims nothing false wherever it is stopped", () =>
    forSeeds(10, (seed) => {
      const problem = wideProblem(seed + 30_000, features);
      return expectHonestAtStops(problem, wideOptimum(problem), seed);
    }));
}
