import { describe, expect, it } from "vitest";
import { InputError, solve } from "../../src/index.js";
import { generateProblem } from "../../src/model/generate/generate.js";
import { admissible, startingFeasibilityCuts } from "../../src/solver/cuts/feasibility.js";
import { masterValue } from "../../src/solver/cuts/optimality.js";
import { Repairer } from "../../src/solver/cuts/repair.js";
import { crossOver, geneticMaster, matingPool, replaceWorst } from "../../src/solver/paper/genetic.js";
import { Random } from "../../src/support/random.js";
import { contextOf, drive } from "./driver.js";
import { allPlans } from "./oracles.js";

const problem = generateProblem({ sites: 20, customers: 50, seed: 1 });
const strings = (...costs) => costs.map((cost) => ({ plan: new Uint8Array(1), cost }));

describe("the paper's GA", () => {
  it("gives two matings a deviation under the mean, one near it, and none a deviation over", () => {
    expect(matingPool(strings(1, 5, 5, 6, 9)).map(({ cost }) => cost)).toEqual([1, 1, 5, 5, 6]);
  });

  it("crosses over at a single point, as often as its rate says", () => {
    const random = Random.seeded(1);
    const pairs = Array.from({ length: 2000 }, () =>
      crossOver(new Uint8Array(8), new Uint8Array(8).fill(1), 0.75, random).map((plan) => plan.join("")),
    );
    for (const pair of pairs) expect(pair.join(" ")).toMatch(/^0+1* 1+0*$/);
    expect(pairs.filter(([first]) => first.includes("1")).length / pairs.length).toBeCloseTo(0.75, 1);
  });

  it("replaces a string only by a better one", () => {
    const population = strings(3, 8, 5);
    for (const child of strings(9, 4)) replaceWorst(population, child);
    expect(population.map(({ cost }) => cost)).toEqual([3, 4, 5]);
  });

  it("has both stopping rules", async () => {
    const valued = async (options, cutoff) => {
      const context = contextOf(problem, { method: "bd-ga", ...options });
      const random = Random.seeded(1);
      const repairer = new Repairer(context.network, [], context.network.forced, random);
      let calls = 0;
      // Each of the first 600 plans is better than the last, and no later one is.
      const estimate = () => -Math.min(600, ++calls);
      const trials = await geneticMaster(context, { estimate, cutoff, tried: new Set(), repairer }, random);
      return { calls, trials: trials.length };
    };
    const counted = await valued({}, 0);
    expect(counted.trials).toBe(40);
    expect(counted.calls).toBeGreaterThanOrEqual(50 + 40);
    expect(counted.calls).toBeLessThan(400);
    const fixed = await valued({ gaGenerations: 5 }, -Infinity);
    expect(fixed.calls).toBeLessThan(400);
    expect((await valued({ gaGenerations: 5, gaStop: "stall" }, 0)).calls).toBeGreaterThan(800);
  });

  it("finds better plans with crossover, and with mutation, than with neither", async () => {
    const problems = [1, 2, 3].map((seed) => generateProblem({ sites: 60, customers: 80, seed, style: "paper" }));
    const costWith = async (rates) => {
      let total = 0;
      for (const own of problems) total += (await solve(own, { method: "bd-ga", ...rates })).totalCost;
      return total;
    };
    const unbred = await costWith({ crossover: 0, mutation: 0 });
    for (const rates of [{}, { crossover: 0 }, { mutation: 0 }]) {
      const cost = await costWith(rates);
      expect(cost, JSON.stringify(rates)).toBeLessThan(0.97 * unbred);
    }
  });

  it("needs about as many masters for its 50 subproblems as the paper's seven", async () => {
    const { stats } = await solve(problem, { method: "bd-ga" });
    expect(stats.subproblems).toBe(50);
    expect(stats.masters).toBeGreaterThan(3);
    expect(stats.masters).toBeLessThan(15);
  });

  it("screens its waiting trials again after every cut", async () => {
    let screened = 0;
    const watch = ({ waiting, cuts, incumbent }, step) => {
      if (step !== "subproblems" || !incumbent) return;
      for (const plan of waiting) expect(masterValue(cuts, plan)).toBeLessThan(incumbent.cost);
      screened += waiting.length;
    };
    const result = await drive(contextOf(problem, { method: "bd-ga" }), { watch });
    expect(screened).toBeGreaterThan(100);
    expect(result.stats.masters).toBeLessThan(result.stats.subproblems);
  });
});

describe("implicit enumeration", () => {
  it("in bd-opt returns the master's minimum, which is its lower bound", async () => {
    const small = generateProblem({ sites: 9, customers: 20, seed: 3 });
    const context = contextOf(small, { method: "bd-opt" });
    const plans = allPlans(small).filter((plan) =>
      admissible(context.network, startingFeasibilityCuts(context.network), plan),
    );
    let masters = 0;
    const watch = ({ waiting, cuts, lowerBound }, step) => {
      if (step !== "subproblems" || cuts.length === 0) return;
      const least = Math.min(...plans.map((plan) => masterValue(cuts, plan)));
      expect(masterValue(cuts, waiting[0])).toBeCloseTo(least, 6);
      expect(lowerBound).toBeCloseTo(Math.max(0, least), 6);
      masters++;
    };
    await drive(context, { watch });
    expect(masters).toBeGreaterThan(5);
  });

  it("in bd-subopt walks one tree, never going back to a branch it has left", async () => {
    const paths = [];
    const watch = ({ enumeration }, step) => step === "subproblems" && enumeration && paths.push([...enumeration.path]);
    await drive(contextOf(problem, { method: "bd-subopt" }), { watch });
    expect(paths).toHaveLength(49);
    for (const [at, path] of paths.slice(1).entries()) {
      const fork = paths[at].findIndex((branch, depth) => branch !== path[depth]);
      if (fork < 0) expect(path.length).toBeGreaterThan(paths[at].length);
      else expect([paths[at][fork] >= 0, path[fork]]).toEqual([true, ~paths[at][fork]]);
    }
  });
});

it.each(["bd-ga", "bd-subopt"])("%s claims no bound", async (method) => {
  expect(await solve(problem, { method })).toMatchObject({ status: "feasible", lowerBound: null, gap: null });
});

it.each(["bd-ga", "bd-opt", "bd-subopt"])("%s refuses the wider model's features by name", async (method) => {
  const plain = { sites: [{ id: "A" }], customers: [{ id: "1", demand: 5 }], costs: { matrix: [[1]] } };
  for (const [named, change] of Object.entries({
    "sizes or minLoad": { sites: [{ id: "A", sizes: [{ id: "small", minLoad: 2 }] }] },
    minLoad: { sites: [{ id: "A", minLoad: 2 }] },
    sources: { sources: [{ id: "P" }], inbound: { matrix: [[1]] } },
    singleSource: { rules: { singleSource: true } },
  })) {
    const error = await solve({ ...plain, ...change }, { method }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(`${method} cannot solve a problem with ${named}.`);
  }
  expect((await solve({ ...plain, sites: [{ id: "A", minLoad: 0 }] }, { method })).totalCost).toBe(5);
});
