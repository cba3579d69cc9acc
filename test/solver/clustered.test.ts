import { describe, expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { clusteredProblem } from "./clustered-problems.js";
import { contextOf, driveAsIfLong } from "./driver.js";
import { bruteForce, expectProved, highsOptimum } from "./oracles.js";
import { expectHonestAtStops, forSeeds } from "./seeded.js";

/** Both as a short proof runs, and with regions, rounding cuts and the GA from the first node. */
async function expectSolved(problem, optimum, workers, used) {
  expectProved(await solve(problem, { workers }), optimum);
  expectProved(await driveAsIfLong(contextOf(problem, { workers }), used), optimum, "as if long");
}

describe("on clustered towns with sites of like size, the solver", () => {
  it("equals HiGHS, with regions, rounding cuts and breeding at work", async () => {
    const used = { regions: 0, cuts: 0, breeding: 0 };
    await forSeeds(20, (seed) => {
      const problem = clusteredProblem(seed);
      return expectSolved(problem, highsOptimum(problem), 1 + (seed % 2), used);
    });
    for (const [part, rounds] of Object.entries(used)) expect(rounds, part).toBeGreaterThan(2);
  });

  it("equals brute force", async () => {
    const used = { regions: 0, cuts: 0, breeding: 0 };
    await forSeeds(30, (seed) => {
      const problem = clusteredProblem(seed + 10_000, { sites: 10, customers: 14 });
      return expectSolved(problem, bruteForce(problem), 1, used);
    });
    expect(used.cuts).toBeGreaterThan(2);
  });

  it("claims nothing false wherever it is stopped", () =>
    forSeeds(8, async (seed) => {
      const problem = clusteredProblem(seed + 20_000, { sites: 14, customers: 24 });
      const optimum = highsOptimum(problem);
      await expectHonestAtStops(problem, optimum, seed);
      await expectHonestAtStops(problem, optimum, seed, driveAsIfLong);
    }));
});
