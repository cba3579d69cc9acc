import { expect, it } from "vitest";
import { contradiction, medianRun, NO_ANSWER } from "../../bench/support/answer.js";

const bracketed = { set: "made-up", bound: 90, optimum: 100 };
const judged = (instance, answer) => contradiction(instance, { ...NO_ANSWER, status: "feasible", ...answer });

it("the benchmark accepts a plan that beats an unproved value, and any answer where nothing is known", () => {
  expect(judged(bracketed, { status: "optimal", totalCost: 95, lowerBound: 95 })).toBeUndefined();
  expect(judged(bracketed, { totalCost: 120, lowerBound: 100.01 })).toBeUndefined();
  expect(judged({ ...bracketed, bound: 0, optimum: Number.NaN }, { totalCost: 1, lowerBound: 1 })).toBeUndefined();
});

it("the benchmark refuses a plan under a proved value, and a bound over a known plan", () => {
  expect(judged(bracketed, { totalCost: 89.9 })).toContain("undercuts");
  expect(judged(bracketed, { totalCost: 120, lowerBound: 100.1 })).toContain("passes");
  expect(judged(bracketed, { status: "optimal", totalCost: 101 })).toContain("passes");
  expect(judged(bracketed, { status: "infeasible" })).toContain("passes");
});

it("the median run counts those that ran out of time as the slowest", () => {
  const runs = [{ gap: 0.2 }, { finished: true, seconds: 9 }, { gap: 0.1 }];
  expect(medianRun(runs.map((run) => ({ ...NO_ANSWER, seconds: 5, ...run }))).gap).toBe(0.1);
});
