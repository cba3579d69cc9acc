import type { Support } from "../cuts/optimality.js";
import type { PricedPlan } from "../network/plan.js";
import type { Context } from "./context.js";
import type { State } from "./state.js";

/** What tells the four methods apart. */
export interface Method {
  /** Subproblems solved in one step. */
  batch: number;
  /** Queues the first trial plans. */
  start(context: Context, state: State): Promise<void>;
  /** Makes the function that turns a solved subproblem into cuts. */
  cutMaker(context: Context, state: State): (solved: PricedPlan) => Support[];
  /** Queues trial plans, or marks the state exhausted, or pauses to be called again. */
  master(context: Context, state: State): Promise<void>;
}
