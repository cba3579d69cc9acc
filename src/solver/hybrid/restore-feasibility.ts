import { type FeasibilityCut, feasibilityCutsOf, hardestToReach, shortfall } from "../cuts/feasibility.js";
import { hasEveryLane, type Network } from "../network/network.js";
import { CLOSED, type Plan } from "../network/plan.js";
import { hasAllowedCount } from "../network/site-rules.js";
import type { Context } from "../state/context.js";
import { Transport } from "../subproblem/transport.js";

const MOST_ROUNDS = 12;
/** Room left at each site keeps the subproblem short. */
const SLACK = 0.05;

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
 * Returns the plan unchanged if that takes more sites than are allowed. Leaves the plan's prices in `sitePrices`.
 */
export async function restoreFeasibility(context: Context, given: Plan, sitePrices: Float64Array): Promise<Plan> {
  const { network, clock } = context;
  if (hasEveryLane(network)) return given;
  const plan = given.slice();
  const transport = new Transport(network);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const status = await transport.solve(plan, clock, sitePrices);
    if (status === "optimal") sitePrices.set(transport.sitePrices());
    if (status !== "infeasible") break;
    for (const requirement of feasibilityCutsOf(network, transport.stranded)) meetCheaply(context, requirement, plan);
    if (transport.stranded.length === 0 || !hasAllowedCount(network, plan)) return given;
  }
  return plan;
}

/**
 * The same in one pass, for a first plan on a large network: each customer takes what room there is, and opens a site
 * when there is none. That opens more sites than it need.
 */
export function openGreedily(network: Network, given: Plan): Plan {
  const { laneStart, laneSite, laneCost, demand, capacity, fixedCost, forced, group, firstSource } = network;
  if (hasEveryLane(network)) return given;
  const plan = given.slice();
  const built = new Set(group.filter((_, site) => plan[site]));
  const room = capacity.map((own) => own * (1 - SLACK));
  for (const customer of hardestToReach(network)) {
    for (let left = demand[customer], best = 0; left > 0 && best >= 0; ) {
      let least = Infinity;
      best = -1;
      for (let lane = laneStart[customer]; lane < laneStart[customer + 1] && left > 0; lane++) {
        const site = laneSite[lane];
        if (plan[site]) {
          const quantity = Math.min(left, room[site]);
          room[site] -= quantity;
          left -= quantity;
        } else if (forced[site] !== CLOSED && site < firstSource && !built.has(group[site])) {
          const rate = laneCost[lane] + fixedCost[site] / capacity[site];
          if (rate < least) [best, least] = [site, rate];
        }
      }
      if (left === 0 || best < 0) continue;
      plan[best] = 1;
      built.add(group[best]);
    }
  }
  return hasAllowedCount(network, plan) ? plan : given;
}
