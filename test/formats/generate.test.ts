import { describe, expect, it } from "vitest";
import { generateProblem } from "../../src/model/generate/generate.js";
import { solve } from "../../src/run/solve.js";
import { faultsOf } from "./support.js";

const total = (places, field) => places.reduce((sum, place) => sum + place[field], 0);

describe("a generated problem", () => {
  it("depends on the seed alone", () => {
    const [first, again, other] = [1, 1, 2].map((seed) => generateProblem({ sites: 3, customers: 5, seed }));
    expect(again).toEqual(first);
    expect(other.customers).not.toEqual(first.customers);
  });

  it("in the paper's style has its sites at the first customers, and opens about as many as the paper's", async () => {
    for (const seed of [1, 2, 3, 4, 5]) {
      const problem = generateProblem({ sites: 20, customers: 50, seed, style: "paper" });
      expect(problem.customers.slice(0, 20)).toMatchObject(problem.sites.map(({ x, y }) => ({ x, y })));
      const { open } = await solve(problem, { workers: 1 });
      expect(open.length).toBeGreaterThanOrEqual(5);
      expect(open.length).toBeLessThanOrEqual(11);
    }
  });

  it("in Cornuéjols's style has his ranges and the ratio asked for", () => {
    const { sites, customers, costs } = generateProblem({ sites: 100, customers: 400, style: "cornuejols", ratio: 5 });
    const demands = customers.map(({ demand }) => demand);
    expect([Math.min(...demands), Math.max(...demands), costs.perDistance]).toEqual([5, 35, 10]);
    expect(total(sites, "capacity")).toBe(5 * total(customers, "demand"));
    expect(sites.filter(({ fixedCost, x }) => fixedCost < 316 || fixedCost > 1482 || x > 1)).toEqual([]);
  });

  it.each(["paper", "cornuejols"])(
    "in style %s is feasible at any size, even with no capacity to spare",
    async (style) => {
      for (const [sites, customers] of [
        [1, 1],
        [1, 30],
        [12, 1],
        [7, 9],
      ]) {
        expect((await solve(generateProblem({ sites, customers, style, ratio: 1 }), { workers: 1 })).status).toBe(
          "optimal",
        );
      }
    },
  );

  it("keeps its places when it gains sources, sizes, minimum loads and single sourcing", () => {
    const base = { sites: 10, customers: 60, seed: 4 };
    const plain = generateProblem(base);
    const full = generateProblem({ ...base, sources: 3, direct: true, sizes: 2, minLoad: 0.5, singleSource: true });
    expect(full).toMatchObject({
      customers: plain.customers,
      rules: { singleSource: true },
      direct: { perDistance: 2 },
    });
    expect(total(full.sources, "capacity")).toBeGreaterThanOrEqual(2 * total(full.customers, "demand"));
    const { capacity, fixedCost } = plain.sites[0];
    expect(full.sites[0].sizes).toMatchObject([
      { capacity, fixedCost, minLoad: Math.floor(capacity / 2) },
      { capacity: Math.ceil(1.5 * capacity) },
    ]);
  });

  it("needs sensible features", async () => {
    const faults = await faultsOf(() =>
      generateProblem({ sites: 1, customers: 1, sizes: 0, minLoad: 50, direct: true }),
    );
    expect(faults.map((line) => line.split(":")[0])).toEqual(["--sizes", "--min-load", "--direct"]);
  });

  it("needs sensible arguments", async () => {
    const faults = await faultsOf(() => generateProblem({ sites: 0, customers: 1.5, style: "mine", ratio: 0.5 }));
    expect(faults.map((line) => line.split(":")[0])).toEqual(["--sites", "--customers", "--style", "--ratio"]);
    expect(await faultsOf(() => generateProblem({ sites: 10_001, customers: 1 }))).toEqual([
      "--sites: over the limit of 10,000 sites",
    ]);
  });
});
