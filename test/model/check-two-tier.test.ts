import { describe, expect, it } from "vitest";
import { parseProblem } from "../../src/model/parse/parse-problem.js";
import { checkPlan } from "../../src/model/result/check-plan.js";
import { changed, TWO_TIER_COSTS, twoTier, twoTierPlan } from "./two-tier.js";

const check = (change) => {
  const { problem, plan } = changed({ problem: twoTier(), plan: twoTierPlan() }, change);
  return checkPlan(parseProblem(problem), plan);
};
const sources = (...open) => ["P", "Q", "R"].map((id) => ({ id, open: open.includes(id) }));

it("prices each part of a plan with sources and sizes", () => {
  expect(check(() => {})).toEqual({ valid: true, violations: [], totalCost: 385, costs: TWO_TIER_COSTS });
});

it("charges an idle source that is listed as open or forced open, and does not count it as a site", () => {
  const listed = check(({ plan }) => Object.assign(plan, { sources: sources("P", "Q", "R"), options: { maxOpen: 2 } }));
  const forced = check(({ problem }) => Object.assign(problem.sources[2], { status: "open" }));
  expect([listed, forced]).toMatchObject(Array(2).fill({ valid: true, totalCost: 885 }));
});

it("needs no size named where there is only one", () => {
  const { valid } = check(({ problem, plan }) => {
    problem.sites[0].sizes.shift();
    plan.sites = [];
  });
  expect(valid).toBe(true);
});

it.each([
  ['site "A" is open, but the plan gives it no size', ({ plan }) => plan.sites.pop()],
  ['site "A" has no size "huge"', ({ plan }) => Object.assign(plan.sites[0], { size: "huge" })],
  ['site "A" is given a size twice', ({ plan }) => plan.sites.push({ id: "A", size: "large" })],
  ['site "B" has no size "large"', ({ plan }) => plan.sites.push({ id: "B", size: "large" })],
  [
    'site "A" ships 50, over its capacity of 20 in size "small"',
    ({ plan }) => Object.assign(plan.sites[0], { size: "small" }),
  ],
  [
    'site "A" ships 50, over its capacity of 45 in size "large"',
    ({ plan }) => Object.assign(plan, { options: { capacity: 45 } }),
  ],
  [
    'site "A" ships 50, under its minLoad of 51 in size "large"',
    ({ problem }) => Object.assign(problem.sites[0].sizes[1], { minLoad: 51 }),
  ],
  [
    'site "B" ships 15, under its minLoad of 15.001',
    ({ problem }) => Object.assign(problem.sites[1], { minLoad: 15.001 }),
  ],
  ['site "B" receives 0, but ships 15', ({ plan }) => plan.inboundFlows.pop()],
  ['site "B" receives 16, but ships 15', ({ plan }) => plan.inboundFlows[1].quantity++],
  [
    'source "Q" ships 20, over its capacity of 19',
    ({ problem }) => Object.assign(problem.sources[1], { capacity: 19 }),
  ],
  ['source "Q" must be closed', ({ problem }) => Object.assign(problem.sources[1], { status: "closed" })],
  ['open source "X" is not in the problem', ({ plan }) => Object.assign(plan, { sources: [{ id: "X", open: true }] })],
  [
    'inbound flow from "P" to "A": the source is not open',
    ({ plan }) => Object.assign(plan, { sources: sources("Q") }),
  ],
  [
    'inbound flow from "R" to "A": there is no such lane',
    ({ plan }) => Object.assign(plan.inboundFlows[0], { source: "R" }),
  ],
  [
    'inbound flow from "P" to "A": the unit cost is given as 2, but is 1',
    ({ plan }) => plan.inboundFlows[0].unitCost++,
  ],
  [
    'direct flow from "A" to "3": the source is not in the problem',
    ({ plan }) => Object.assign(plan.directFlows[0], { source: "A" }),
  ],
  ['direct flow from "Q" to "3": there is no such lane', ({ problem }) => Object.assign(problem, { direct: null })],
  ['customer "3" receives 16, but its demand is 15', ({ plan }) => plan.directFlows[0].quantity++],
  [
    "costs.inbound is given as 0, but the plan comes to 65",
    ({ plan }) => Object.assign(plan, { costs: { inbound: 0 } }),
  ],
])("finds that %s", (violation, change) => {
  expect(check(change).violations).toContain(violation);
});

it("holds direct lanes to maxDistance, and inbound lanes not", () => {
  const { violations } = check(({ problem }) => {
    problem.sources[0].y = -1000;
    problem.rules = { maxDistance: 19 };
  });
  expect(violations).toEqual(['direct flow from "Q" to "3": the distance is 20, but maxDistance is 19']);
});

describe("single sourcing", () => {
  const split = (id) => `customer "${id}" is single-sourced, but is served down 2 lanes`;

  it.each([
    ["the rule", ({ problem }) => Object.assign(problem, { rules: { singleSource: true } }), ["2", "3"]],
    ["the option", ({ plan }) => Object.assign(plan, { options: { singleSource: true } }), ["2", "3"]],
    ["a customer's own field", ({ problem }) => Object.assign(problem.customers[2], { singleSource: true }), ["3"]],
    [
      "the rule, less a customer who is excused",
      ({ problem }) => {
        problem.rules = { singleSource: true };
        problem.customers[2].singleSource = false;
      },
      ["2"],
    ],
  ])("is asked for by %s", (_, change, ids) => {
    expect(check(change).violations).toEqual(ids.map(split));
  });

  it.each([
    [10, []],
    [0, []],
    [4, ['customer "c" is single-sourced, but receives only 4 of 10']],
  ])("with a penalty is all or nothing: %d of 10", (quantity, violations) => {
    const customers = [{ id: "c", demand: 10, unmetPenalty: 3, singleSource: true }];
    const problem = parseProblem({ sites: [{ id: "A" }], customers, costs: { matrix: [[1]] } });
    const plan = { open: ["A"], flows: [{ site: "A", customer: "c", quantity }] };
    expect(checkPlan(problem, plan).violations).toEqual(violations);
  });
});
