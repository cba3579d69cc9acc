import { describe, expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { generateProblem } from "../../src/model/generate/generate.js";
import { bruteForce, bruteForceOverCounts, expectClose, expectHonest, expectProved, highsOptimum } from "./oracles.js";
import { plainProblem, rescaled, ruledProblem, seeds, withCopies } from "./problems.js";

const toTheEnd = { maxSubproblems: null, workers: 1 };

describe("without rules", () => {
  it("hybrid and bd-opt equal brute force and HiGHS", async () => {
    for (const seed of seeds(40)) {
      const problem = plainProblem(seed);
      const optimum = bruteForce(problem);
      expectClose(highsOptimum(problem), optimum, `HiGHS, seed ${seed}`);
      for (const method of ["hybrid", "bd-opt"]) {
        expectProved(await solve(problem, { method, ...toTheEnd }), optimum, `${method}, seed ${seed}`);
      }
    }
  });

  it.each([1.0, 1.02, 3, 1000])("hybrid equals HiGHS with capacity %s times the demand", async (ratio) => {
    for (const seed of seeds(8)) {
      const problem = plainProblem(seed, { sites: 14, customers: 25, ratio });
      expectProved(await solve(problem, { workers: 1 + (seed % 3) }), highsOptimum(problem), `seed ${seed}`);
    }
  });

  it("hybrid equals HiGHS on generated problems that need a tree", async () => {
    let nodes = 0;
    for (const seed of seeds(6)) {
      const problem = generateProblem({ sites: 16, customers: 30, seed, style: seed % 2 ? "paper" : "cornuejols" });
      const result = await solve(problem, { workers: 2 });
      expectProved(result, highsOptimum(problem), `seed ${seed}`);
      nodes += result.stats.nodes;
    }
    expect(nodes).toBeGreaterThan(20);
  });

  it("does not try every permutation of identical sites", async () => {
    for (const seed of seeds(4)) {
      const problem = withCopies(plainProblem(seed, { sites: 3, customers: 10, ratio: 0.7 }), 4);
      expectProved(await solve(problem, { workers: 1 }), highsOptimum(problem), `HiGHS, seed ${seed}`);
    }
    for (const seed of seeds(12)) {
      const kinds = plainProblem(seed, { sites: 3, customers: 15, ratio: 0.2 });
      const result = await solve(withCopies(kinds, 12), { workers: 1 });
      expectProved(result, bruteForceOverCounts(kinds, 12), `seed ${seed}`);
      expect(result.stats.nodes).toBeLessThan(2000);
    }
  });

  it.each([
    [1e-6, 1],
    [1e9, 1],
    [1, 1e-6],
    [1, 1e9],
    [1e-6, 1e-6],
    [1e9, 1e9],
    [1e-6, 1e9],
  ])("gives the same optimum with costs times %s and quantities times %s", async (money, quantity) => {
    for (const seed of seeds(12)) {
      const problem = plainProblem(seed);
      const optimum = bruteForce(problem) * money * quantity;
      for (const options of [{}, { method: "bd-opt" }, { subproblem: "lp" }]) {
        const result = await solve(rescaled(problem, money, quantity), { ...options, ...toTheEnd });
        expectProved(result, optimum, `seed ${seed}, ${JSON.stringify(options)}`);
      }
    }
  });
});

describe("with all the rules mixed", () => {
  it("all methods agree with HiGHS on feasibility and optimum", async () => {
    const statuses = { optimal: 0, infeasible: 0 };
    for (const seed of seeds(400)) {
      const problem = ruledProblem(seed);
      const optimum = highsOptimum(problem);
      const run = (options) => solve(problem, { ...toTheEnd, ...options });
      const result = await run({ workers: 1 + (seed % 2) });
      statuses[result.status]++;
      expectProved(result, optimum, `hybrid, seed ${seed}`);
      expectProved(await run({ method: "bd-opt" }), optimum, `bd-opt, seed ${seed}`);
      expectClose((await run({ method: "bd-subopt" })).totalCost, optimum, `bd-subopt, seed ${seed}`);
      if (seed % 8 === 0)
        expectHonest(await run({ method: "bd-ga", gaGenerations: 10 }), optimum, `bd-ga, seed ${seed}`);
      if (optimum === null) expect(result.reason).toMatch(/\d|"/);
    }
    expect(statuses.optimal).toBeGreaterThan(200);
    expect(statuses.infeasible).toBeGreaterThan(40);
  });

  it("huge costs in place of missing lanes change nothing", async () => {
    for (const seed of seeds(80)) {
      const problem = ruledProblem(seed);
      const optimum = problem.costs.matrix ? bruteForce(problem) : null;
      if (optimum === null) continue;
      const matrix = problem.costs.matrix.map((row) => row.map((cost) => cost ?? 1e15));
      expectProved(await solve({ ...problem, costs: { ...problem.costs, matrix } }), optimum, `seed ${seed}`);
    }
  });

  it("sites without capacity do not make a feasible plan look infeasible", async () => {
    for (const seed of seeds(150)) {
      const problem = plainProblem(seed, { sites: 6, customers: 16, ratio: 3 });
      for (const site of problem.sites.slice(0, 2)) Object.assign(site, { capacity: 0, status: "open" });
      const optimum = bruteForce(problem);
      expectProved(await solve(problem, { method: "bd-opt", ...toTheEnd }), optimum, `seed ${seed}`);
    }
  });

  it("hybrid agrees with HiGHS on larger ones", async () => {
    for (const seed of seeds(40, 1000)) {
      const problem = ruledProblem(seed, { sites: 18, customers: 30 });
      expectProved(await solve(problem, { workers: 1 }), highsOptimum(problem), `seed ${seed}`);
    }
  });
});
