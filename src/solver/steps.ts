/**
 * The algorithm as steps over a `State`. `solve` calls them in a loop, and the state machine one task each.
 * A step depends on nothing but its arguments, does a bounded amount of work, and returns early if the clock stops.
 */
import type { Method as MethodName } from "../model/problem/options.js";
import type { StopReason } from "../model/result/result.js";
import { Random } from "../support/random.js";
import { admissible, feasibilityCutsOf } from "./cuts/feasibility.js";
import { masterValue } from "./cuts/optimality.js";
import { hybrid } from "./hybrid/method.js";
import { diagnose } from "./infeasibility/diagnose.js";
import { interrupted } from "./limits/clock.js";
import { CLOSED_GAP, cutoffFor } from "./limits/tolerance.js";
import { hasSources } from "./network/network.js";
import { planKey } from "./network/plan.js";
import { bdGa, bdOpt, bdSubopt } from "./paper/methods.js";
import { baselinePlan } from "./result/baseline.js";
import type { Context, WarmStart } from "./state/context.js";
import type { Method } from "./state/method.js";
import { progressOf, record } from "./state/progress.js";
import { addCut, incumbentCost, offerPlan, type State } from "./state/state.js";
import { Pricer } from "./subproblem/pricer.js";
import { solveSubproblem } from "./subproblem/subproblem.js";

export { mergeSlices, splitProof } from "./proof/proof.js";
export { proveSlice, type Slice, type SliceOutcome } from "./proof/slice.js";
export { finish, stoppedAtOnce } from "./result/finish.js";
export { progressOf } from "./state/progress.js";
export type { State } from "./state/state.js";
export { upgradeOutcome, upgradeSlice, upgradeState } from "./upgrade.js";

export type Step = "subproblems" | "cuts" | "master" | "prove" | "done";

const METHODS: Record<MethodName, Method> = { hybrid, "bd-ga": bdGa, "bd-opt": bdOpt, "bd-subopt": bdSubopt };

/** `variant` stands in for the settings' method, to measure a part of it. */
const methodOf = (context: Context & { variant?: Method }) => context.variant ?? METHODS[context.settings.method];

export async function start(context: Context): Promise<State> {
  const state: State = {
    version: 2,
    stats: { subproblems: 0, masters: 0, cuts: 0, nodes: 0, seconds: 0 },
    random: Random.seeded(context.settings.seed).words,
    incumbent: null,
    lowerBound: null,
    cuts: [],
    requirements: [],
    waiting: [],
    solved: [],
    tried: [],
    history: [],
    exhausted: false,
    infeasible: await diagnose(context),
    stop: null,
    enumeration: null,
    evolution: null,
    proof: null,
  };
  if (state.infeasible) return state;
  const baseline = baselinePlan(context);
  if (baseline) state.waiting.push(baseline);
  await methodOf(context).start(context, state);
  return state;
}

export function warmStartOf({ evolution, incumbent }: State): WarmStart {
  return { prices: evolution?.prices, plans: incumbent ? [incumbent.open] : [] };
}

function subproblemsLeft({ settings }: Context, state: State): number {
  return (settings.maxSubproblems ?? Infinity) - state.stats.subproblems;
}

export async function solveSubproblems(context: Context, state: State): Promise<void> {
  const pricer = new Pricer(context.network, context.clock);
  const batch = Math.min(methodOf(context).batch, subproblemsLeft(context, state));
  for (const plan of state.waiting.splice(0, batch)) {
    if (await interrupted(context.clock)) return;
    const solved = await solveSubproblem(context, pricer, plan, state.evolution?.sitePrices);
    if (!solved) return;
    state.solved.push(solved);
    state.tried.push(planKey(plan));
    state.stats.subproblems++;
    if ("cost" in solved) offerPlan(state, solved);
    record(context, state, "cost" in solved ? solved.cost : null);
  }
}

/** Adds the cuts of the subproblems just solved, then drops the waiting trials that they rule out. */
export async function generateCuts(context: Context, state: State): Promise<void> {
  const { network, clock } = context;
  const cutsOf = methodOf(context).cutMaker(context, state);
  for (const solved of state.solved.splice(0)) {
    if (await interrupted(clock)) return;
    if ("cost" in solved) for (const cut of cutsOf(solved)) addCut(state, cut);
    // An inflow exists only while its site is open, so what it needs is no rule for other plans.
    else if (!hasSources(network)) state.requirements.push(...feasibilityCutsOf(network, solved.stranded));
  }
  const cutoff = cutoffFor(incumbentCost(state));
  state.waiting = state.waiting.filter(
    (plan) =>
      !state.tried.includes(planKey(plan)) &&
      admissible(network, state.requirements, plan) &&
      masterValue(state.cuts, plan) < cutoff,
  );
}

export async function runMaster(context: Context, state: State): Promise<void> {
  await methodOf(context).master(context, state);
  context.onProgress?.(progressOf(context, state));
}

function stopReason(context: Context, state: State): StopReason | null {
  const { gap } = progressOf(context, state);
  if (state.infeasible || (gap !== null && gap <= CLOSED_GAP)) return "proved";
  if (gap !== null && gap <= context.settings.gap) return "gap";
  if (state.exhausted) return "stalled";
  return context.clock.stopped() ?? (subproblemsLeft(context, state) <= 0 ? "subproblem-limit" : null);
}

/** The termination rule, and what to do if it has not fired. Records the reason for stopping in the state. */
export function nextStep(context: Context, state: State): Step {
  state.stats.seconds = context.clock.seconds();
  if (state.solved.length > 0) return "cuts";
  state.stop ??= stopReason(context, state);
  if (state.stop) return "done";
  if (state.waiting.length > 0) return "subproblems";
  return state.proof && state.evolution?.broods ? "prove" : "master";
}
