import { expect, it } from "vitest";
import { costRange } from "../../src/report/history/range.js";
import { madeUp, tiny } from "./made-up.js";
import { reportOf, sectionOf, textOf } from "./reading.js";

/** A search that prices these trial plans in turn. */
function search(values, bounds = []) {
  return values.map((value, index) => {
    const best = Math.min(...values.slice(0, index + 1));
    return { subproblems: index + 1, nodes: 0, seconds: 0, value, best, lowerBound: bounds[index] ?? null };
  });
}

const chartOf = (history) =>
  sectionOf(reportOf({ ...madeUp(tiny()), history, lowerBound: history.at(-1)?.lowerBound ?? null }), "history");

it("spans the usual trial plans, and marks a wild one at the edge", () => {
  const history = search([9000, 150, 130, 100, 120, 140]);
  expect(costRange(history)).toEqual([97.5, 152.5]);
  const chart = chartOf(history);
  expect(chart.match(/<circle class="trial"/g)).toHaveLength(5);
  expect(textOf(chart)).toContain("▲ Subproblem 1 Cost: 9,000");
});

it("spans the last bound, but not one far below zero", () => {
  expect(costRange(search([120, 110, 100], [-1e6, -50, 60]))).toEqual([57, 123]);
  const negative = search([120, 110, 100], [-1e6, -500, -50]);
  expect(costRange(negative)).toEqual([99, 121]);
  expect(textOf(chartOf(negative))).toContain("never rose above zero: it ended at -50");
});

it.each([0, 1e-6, 1e15])("has room around a cost of %s that never changes", (cost) => {
  const [low, high] = costRange(search([cost, cost], [cost, cost]));
  expect(low).toBeLessThanOrEqual(cost);
  expect(high).toBeGreaterThan(cost);
});

it("draws the best plan as steps, and no bound where the method proves none", () => {
  const chart = chartOf(search([200, 300, 100, 100, 100]));
  expect(chart).toContain('class="best" d="M19.40 50.00H58.20V95.45H100"');
  expect(chart).toContain('class="bound" d=""');
  expect(textOf(chart)).toContain("This run proved no lower bound.");
});

it("gives the proof a chart and a scale of its own", () => {
  const proof = [200, 400, 600, 800, 1000].map((nodes) => ({
    subproblems: 5,
    nodes,
    seconds: 1,
    value: null,
    best: 100,
    lowerBound: 99 + nodes / 1000,
  }));
  const [first, second] = textOf(chartOf([...search([180, 160, 140, 120, 100], [90, 92, 95, 97, 99]), ...proof])).split(
    "The proof",
  );
  expect(first).toMatch(/100 120 140 160 180 0 1 2 3 4 5 Subproblems solved/);
  expect(second).toMatch(/99\.0 99\.2 .* 100\.0 0 .* 1,000 Proof nodes explored/);
});

const proofAt = (counts) =>
  counts.map((nodes) => ({ subproblems: 2, nodes, seconds: 1, value: null, best: 100, lowerBound: 100 - 1e-12 }));

it("lists the steps of a short run, each once, in place of empty charts", () => {
  const section = chartOf([...search([200, 100], [-5, 90]), ...proofAt([29, 29])]);
  expect(section).not.toContain("<svg");
  expect(textOf(section)).toContain(
    "After Time Best plan Lower bound Gap Trial plan 1 under 0.01 s 200 – – Trial plan 2 under 0.01 s 100 90 10% 29 proof nodes 1 s 100 100 0%",
  );
});

it("draws only the proof when the search before it was short", () => {
  const text = textOf(chartOf([...search([100, 150], [80, 90]), ...proofAt([10, 20, 30, 40, 50])]));
  expect(text).toMatch(/Trial plan 2 under 0.01 s 150 100 90 10% 50 proof nodes .* The proof/);
  expect(text).not.toMatch(/The search|subproblem value/);
});

it("is left out when nothing was recorded", () => {
  expect(chartOf([])).toBeUndefined();
});
