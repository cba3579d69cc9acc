import type { CostParts } from "../result/result.js";
import { type Audit, agrees, exceeds, type Plan, shown, TOLERANCE } from "./audit.js";

/** The most that a plan called optimal may leave unproven. */
export const OPTIMAL_GAP = 1e-8;

export function checkClaimedCosts({ costs, violations }: Audit, plan: Plan, totalCost: number): void {
  const compare = (what: string, claim: number | null | undefined, actual: number) => {
    if (claim === undefined || (claim !== null && agrees(claim, actual))) return;
    violations.push(`${what} is given as ${shown(claim)}, but the plan comes to ${shown(actual)}`);
  };
  compare("totalCost", plan.totalCost, totalCost);
  for (const part of Object.keys(costs) as (keyof CostParts)[])
    compare(`costs.${part}`, plan.costs?.[part], costs[part]);
}

/** Only a solver can tell whether a bound is true. This asks that bound, gap and status fit the plan and each other. */
export function checkClaimedProof({ violations }: Audit, { status, lowerBound, gap }: Plan, totalCost: number): void {
  if (lowerBound === undefined || lowerBound === null) {
    if (status === "optimal") violations.push("the status is optimal, but there is no lowerBound");
    if (typeof gap === "number") violations.push("there is a gap, but no lowerBound");
    return;
  }
  if (!Number.isFinite(lowerBound) || exceeds(lowerBound, totalCost)) {
    violations.push(`lowerBound is ${shown(lowerBound)}, but the plan costs ${shown(totalCost)}`);
    return;
  }
  const actual = totalCost > 0 ? Math.max(0, (totalCost - lowerBound) / totalCost) : 0;
  if (gap !== undefined && (gap === null || !(Math.abs(gap - actual) <= TOLERANCE))) {
    violations.push(`gap is given as ${shown(gap)}, but cost and lowerBound make it ${shown(actual)}`);
  }
  if (status === "optimal" && actual > OPTIMAL_GAP + TOLERANCE) {
    violations.push(`the status is optimal, but the gap is ${shown(actual)}`);
  }
}
