import { type FeasibilityCut, feasibilityCutsOf, shortfall } from "../cuts/feasibility.js";
import { hasEveryLane } from "../network/network.js";
import { CLOSED, type Plan } from "../network/plan.js";
import { hasAllowedCount } from "../network/site-rules.js";
import type { Context } from "../state/context.js";
import { Transport } from "../subproblem/transport.js";

const MOST_ROUNDS = 12;

/** Opens the sites that meet a requirement at the least fixed cost for each unit that they make good. */
function meetCheaply({ network }: Context, requirement: FeasibilityCut, plan: Plan): void {
  const { sites, supply } = requirement;
  const built = new Set(network.group.filter((_, site) => plan[site]));
  for (let short = shortfall(requirement, plan); short > 0; ) {
    let [best, least] = [-1, Infinity];
    for (const [term, site] of sites.entries()) {
      if (built.has(network.group[site]) || network.forced[site] === CLOSED || supply[term] === 0) continue;
      const rate = network.fixedCost[site] / Math.min(short, supply[term]);
      if (rate < least) [best, least] = [term, rate];
    }
    if (best < 0) return;
    plan[sites[best]] = 1;
    built.add(network.group[sites[best]]);
    short -= supply[best];
  }
}

/**
 * With missing lanes, a plan from the relaxation has enough capacity in all but often too little in places. One cut
 * a subproblem would take many rounds to put that right, so this opens sites until the plan is feasible.
 * Returns the plan unchanged if that takes more sites than are allowed.
 */
export async function restoreFeasibility(context: Context, given: Plan, sitePrices: Float64Array): Promise<Plan> {
  const { network, clock } = context;
  if (hasEveryLane(network)) return given;
  const plan = given.slice();
  const transport = new Transport(network);
  for (
    let round = 0;
    round < MOST_ROUNDS && (await transport.solve(plan, clock, sitePrices)) === "infeasible";
    round++
  ) {
    for (const requirement of feasibilityCutsOf(network, transport.stranded)) meetCheaply(context, requirement, plan);
    if (transport.stranded.length === 0 || !hasAllowedCount(network, plan)) return given;
  }
  return plan;
}
