import { describe, it } from "vitest";
import { solve } from "../../src/index.js";
import { clusteredProblem } from "./clustered-problems.js";
import { bruteForce, expectProved, highsOptimum } from "./oracles.js";
import { expectHonestAtStops, forSeeds } from "./seeded.js";

describe("on clustered towns with sites of like size, the solver", () => {
  it("equals HiGHS", () =>
    forSeeds(20, async (seed) => {
      const problem = clusteredProblem(seed);
      expectProved(await solve(problem, { workers: 1 + (seed % 2) }), highsOptimum(problem));
    }));

  it("equals brute force", () =>
    forSeeds(12, async (seed) => {
      const problem = clusteredProblem(seed + 10_000, { sites: 10, customers: 14 });
      expectProved(await solve(problem, { workers: 1 }), bruteForce(problem));
    }));

  it("claims nothing false wherever it is stopped", () =>
    forSeeds(8, (seed) => {
      const problem = clusteredProblem(seed + 20_000, { sites: 14, customers: 24 });
      return expectHonestAtStops(problem, highsOptimum(problem), seed);
    }));
});
