import { describe, expect, it } from "vitest";
import { parseProblem } from "../../src/model/parse/parse-problem.js";
import { checkPlan } from "../../src/model/result/check-plan.js";

/** Small enough to price by eye. Quantities are multiplied by `q` and costs per unit by `c`. */
function network(q = 1, c = 1) {
  return {
    sites: [
      { id: "A", capacity: 10 * q, fixedCost: 100 * q * c, handlingCost: c, closingCost: 7 * q * c },
      { id: "B", capacity: 20 * q, fixedCost: 200 * q * c, openingCost: 30 * q * c },
      { id: "C", fixedCost: 50 * q * c, closingCost: 9 * q * c },
    ],
    customers: [
      { id: "1", demand: 8 * q },
      { id: "2", demand: 12 * q, unmetPenalty: 25 * c },
      { id: "idle", demand: 0 },
    ],
    costs: {
      lanes: [
        { site: "A", customer: "1", cost: 2 * c, distance: 10 },
        { site: "A", customer: "2", cost: 3 * c, distance: 20 },
        { site: "B", customer: "2", cost: 4 * c, distance: 30 },
      ],
    },
  };
}

const flow = (site, customer, quantity) => ({ site, customer, quantity });
const plan = (q = 1) => ({
  open: ["A", "B"],
  flows: [flow("A", "1", 8 * q), flow("A", "2", 2 * q), flow("B", "2", 10 * q)],
});
const COSTS = { fixed: 300, shipping: 62, handling: 10, unmet: 0, change: 0 };

const check = (changes, input = network()) => checkPlan(parseProblem(input), { ...plan(), ...changes });

describe("pricing", () => {
  it("prices a valid plan, in which a customer without demand needs no lane", () => {
    expect(check({})).toEqual({ valid: true, violations: [], totalCost: 372, costs: COSTS });
  });

  it("charges and counts an open site that ships nothing", () => {
    const { totalCost, violations } = check({ open: ["A", "B", "C"], options: { maxOpen: 2 } });
    expect(totalCost).toBe(422);
    expect(violations).toEqual(["the plan opens 3 of the sites, but maxOpen is 2"]);
  });

  it("charges changes against a baseline, the plan's or the problem's own", () => {
    const options = { baseline: { open: ["A", "C", "gone"] } };
    expect(check({ options }).costs.change).toBe(30 + 9);
    expect(check({}, { ...network(), options }).costs.change).toBe(30 + 9);
  });

  it("charges the penalty on unmet demand, listed or not", () => {
    const short = { open: ["A"], flows: plan().flows.slice(0, 2) };
    for (const unmet of [undefined, [{ customer: "2", quantity: 10 }]]) {
      expect(check({ ...short, unmet })).toMatchObject({ valid: true, costs: { unmet: 250 } });
    }
  });

  it("shares a whole-demand cost by quantity", () => {
    const input = network();
    input.costs.basis = "whole-demand";
    expect(check({}, input).costs.shipping).toBeCloseTo(2 + (3 * 2) / 12 + (4 * 10) / 12, 12);
  });

  it("prices 200,000 flows from coordinates", () => {
    const customers = Array.from({ length: 200_000 }, (_, index) => ({ id: `c${index}`, demand: 1, x: 3, y: 4 }));
    const problem = parseProblem({ sites: [{ id: "A", x: 0, y: 0 }], customers, costs: { perDistance: 2 } });
    const flows = customers.map(({ id }) => flow("A", id, 1));
    expect(checkPlan(problem, { open: ["A"], flows })).toMatchObject({ valid: true, totalCost: 2_000_000 });
    expect(checkPlan(problem, { open: [], flows }).violations.slice(50)).toEqual(["and 199950 more"]);
  });
});

describe("violations", () => {
  const extra = (added) => ({ flows: [...plan().flows, added] });
  const unmet = (...entries) => ({ unmet: entries.map(([customer, quantity]) => ({ customer, quantity })) });

  it.each([
    [{ open: ["A", "B", "Z"] }, 'open site "Z" is not in the problem'],
    [{ open: ["A", "B", "A"] }, 'site "A" is listed as open twice'],
    [{ open: ["A"] }, 'flow from "B" to "2": the site is not open'],
    [extra(flow("Z", "1", 1)), "the site is not in the problem"],
    [extra(flow("A", "9", 1)), "the customer is not in the problem"],
    [extra(flow("A", "1", 0)), "listed twice"],
    [extra(flow("B", "1", 1)), "there is no such lane"],
    [extra(flow("B", "1", -1)), "0 or more, not -1"],
    [extra(flow("B", "1", Number.NaN)), "0 or more, not NaN"],
    [extra(flow("B", "1", Number.POSITIVE_INFINITY)), "0 or more, not Infinity"],
    [extra(flow("B", "1", "1")), '0 or more, not "1"'],
    [{ flows: plan().flows.slice(1) }, 'customer "1" receives 0, but its demand is 8'],
    [{ flows: [flow("A", "1", 8), flow("B", "2", 13)] }, 'customer "2" receives 13, but its demand is 12'],
    [{ flows: [flow("A", "1", 8), flow("A", "2", 12)] }, 'site "A" ships 20, over its capacity of 10'],
    [{ flows: [{ ...flow("A", "1", 8), unitCost: 1 }] }, "the unit cost is given as 1, but is 2"],
    [{ flows: [flow("A", "1", 8)], unmet: [] }, 'customer "2" receives 0, but its demand is 12'],
    [{ flows: plan().flows.slice(1), ...unmet(["1", 8]) }, "but no unmetPenalty"],
    [unmet(["9", 1]), 'unmet demand of "9": the customer is not in the problem'],
    [unmet(["2", 0], ["2", 0]), 'unmet demand of "2": listed twice'],
    [unmet(["2", -1]), "0 or more, not -1"],
    [{ options: { capacity: 9 } }, "over its capacity of 9"],
    [{ options: { minOpen: 3 } }, "minOpen is 3"],
    [{ options: { maxDistance: 29 } }, "the distance is 30, but maxDistance is 29"],
    [{ totalCost: 371 }, "totalCost is given as 371, but the plan comes to 372"],
    [{ totalCost: Number.NaN }, "totalCost is given as NaN"],
    [{ totalCost: null }, "totalCost is given as null"],
    [{ costs: { ...COSTS, shipping: 72, handling: 0 } }, "costs.handling is given as 0"],
    [{ lowerBound: 373 }, "lowerBound is 373, but the plan costs 372"],
    [{ lowerBound: 186, gap: 0.4 }, "cost and lowerBound make it 0.5"],
    [{ lowerBound: null, gap: 0 }, "there is a gap, but no lowerBound"],
    [{ status: "optimal", lowerBound: null }, "optimal, but there is no lowerBound"],
    [{ status: "optimal", lowerBound: 371.9999 }, "optimal, but the gap is"],
    [{ status: "infeasible" }, "there is no plan"],
  ])("finds fault %#", (changes, words) => {
    const { valid, violations } = check(changes);
    expect(valid).toBe(false);
    expect(violations.join("\n")).toContain(words);
  });

  it("holds forced sites to their status", () => {
    const input = network();
    input.sites[1].status = "closed";
    input.sites[2].status = "open";
    expect(check({}, input).violations).toEqual(['site "B" must be closed', 'site "C" must be open']);
  });

  it("accepts true claims and limits that are met exactly", () => {
    const options = { minOpen: 2, maxOpen: 2, maxDistance: 30, capacity: 10 };
    const claims = { status: "optimal", totalCost: 372, costs: COSTS, lowerBound: 372, gap: 0, unmet: [] };
    expect(check({ options, ...claims }).violations).toEqual([]);
  });
});

describe.each([1e-6, 1, 1e9].flatMap((q) => [1e-6, 1, 1e9].map((c) => [q, c])))(
  "quantities x %d, costs x %d",
  (q, c) => {
    const violationsWhenOffBy = (error) =>
      check({ ...plan(q * (1 + error)), totalCost: 372 * q * c * (1 - error) }, network(q, c)).violations;

    it("forgives rounding", () => expect(violationsWhenOffBy(1e-12)).toEqual([]));

    it("finds an error of one in ten million", () => {
      expect(violationsWhenOffBy(1e-7).join("\n")).toMatch(/over its capacity.*receives.*totalCost/s);
    });
  },
);
