/** The plans that a master sends to the subproblem. */
import { Random } from "../../support/random.js";
import { allFeasibilityCuts } from "../cuts/feasibility.js";
import { Repairer } from "../cuts/repair.js";
import { hasSizes, hasSources } from "../network/network.js";
import { type Plan, planKey } from "../network/plan.js";
import { isAllowed, nearestAllowed } from "../network/site-rules.js";
import type { Context } from "../state/context.js";
import { evolutionOf, type State } from "../state/state.js";
import { obviousFixing } from "./fixing.js";
import { restoreFeasibility } from "./restore-feasibility.js";

/** Makes a plan keep the rules and, as far as it can, feasible. It then waits for its subproblem, if it is new. */
export async function queueTrial(context: Context, state: State, wanted: Plan): Promise<void> {
  const { network } = context;
  const fixing = obviousFixing(network);
  const allowed = nearestAllowed(network, fixing, wanted, network.fixedCost);
  const plan = await restoreFeasibility(context, allowed, evolutionOf(state).sitePrices);
  // The count may leave no room to open more sites, and then the feasibility cuts show which to exchange.
  if (network.maxOpen < network.sites && !hasSizes(network) && !hasSources(network)) {
    const repairer = new Repairer(
      network,
      allFeasibilityCuts(network, state.requirements),
      fixing,
      new Random(state.random),
    );
    if (!repairer.repair(plan)) return;
  }
  const known = [...state.tried, ...state.waiting.map(planKey)];
  if (isAllowed(network, plan) && !known.includes(planKey(plan))) state.waiting.push(plan);
}
