import { hashProblem } from "../../model/problem/hash.js";
import { checkPlan } from "../../model/result/check-plan.js";
import type { Result, StopReason } from "../../model/result/result.js";
import { VERSION } from "../../support/version.js";
import { unstoppable } from "../limits/clock.js";
import { CLOSED_GAP, OPTIMAL_GAP, relativeGap, selfCheckError } from "../limits/tolerance.js";
import type { Context } from "../state/context.js";
import type { State } from "../state/state.js";
import { baselineWarnings, changesFrom } from "./baseline.js";
import { idleSites, shipmentsOf } from "./shipments.js";

const NO_PLAN: Partial<Record<StopReason, string>> = {
  "time-limit": "The time limit came before any plan was found.",
  "subproblem-limit": "The subproblem limit came before any plan was found.",
  cancelled: "The run was cancelled before any plan was found.",
  stalled: "The search found no plan, and did not prove that there is none. The hybrid method's proof can settle it.",
};

function withoutPlan(context: Context, state: State): Result {
  const { problem, settings } = context;
  const stopReason = state.infeasible ? "proved" : (state.stop ?? "cancelled");
  return {
    version: 1,
    name: problem.name,
    status: state.infeasible ? "infeasible" : "unknown",
    stopReason,
    reason: state.infeasible ?? NO_PLAN[stopReason],
    totalCost: null,
    costs: null,
    lowerBound: state.infeasible ? null : state.lowerBound,
    gap: null,
    open: [],
    flows: [],
    unmet: [],
    warnings: [...problem.warnings, ...baselineWarnings(context)],
    stats: { ...state.stats, seconds: context.clock.seconds() },
    history: state.history,
    sites: idleSites(context),
    customers: problem.customers,
    options: { ...settings, ...(settings.baseline && { baseline: { open: settings.baseline.open } }) },
    packageVersion: VERSION,
    problemHash: hashProblem(problem),
  };
}

/** What was proved about a plan of this cost. A bound within the cost tolerance is reported as the cost itself. */
function verdict(totalCost: number, bound: number | null): Pick<Result, "status" | "lowerBound" | "gap"> {
  if (bound === null) return { status: "feasible", lowerBound: null, gap: null };
  const lowerBound = relativeGap(totalCost, bound) <= CLOSED_GAP ? totalCost : bound;
  const gap = relativeGap(totalCost, lowerBound);
  return { status: gap <= OPTIMAL_GAP ? "optimal" : "feasible", lowerBound, gap };
}

/** The result of a run as it stands. The plan in it has passed the independent checker. */
export async function finish(given: Context, state: State): Promise<Result> {
  const context = { ...given, clock: unstoppable(given.clock) };
  if (!state.incumbent) return withoutPlan(context, state);
  const shipments = await shipmentsOf(context, state.incumbent);
  const { baseline } = context.settings;
  const changes = baseline && (await changesFrom(context, baseline, shipments));
  const { reason, ...common } = withoutPlan(context, state);
  const result: Result = { ...common, ...shipments, ...verdict(shipments.totalCost, state.lowerBound) };
  if (changes) result.changes = changes;
  if (result.status === "optimal") result.stopReason = "proved";
  else if (result.stopReason === "proved") result.stopReason = "stalled";
  const { subproblems, nodes, seconds } = result.stats;
  const last = { subproblems, nodes, seconds, value: null, best: result.totalCost, lowerBound: result.lowerBound };
  result.history = [...state.history, last];

  const { valid, violations } = checkPlan(context.problem, result);
  if (!valid) throw selfCheckError(`The plan failed its own check: ${violations.join("; ")}.`);
  return result;
}
