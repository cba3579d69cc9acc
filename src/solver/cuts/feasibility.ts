import { COVER_TOLERANCE } from "../limits/tolerance.js";
import type { Network } from "../network/network.js";
import type { Plan } from "../network/plan.js";
import { isAllowed } from "../network/site-rules.js";

/** A feasibility cut: the open ones among `sites` must together supply `need`. */
export interface FeasibilityCut {
  sites: Int32Array;
  supply: Float64Array;
  need: number;
}

/** Every master checks every requirement for every plan, so those known from the start are held to this many terms. */
const MOST_STARTING_TERMS = 20_000;
const MOST_GROUPS = 500;

/** A group of customers needs its demand from the sites that reach it, each giving what it can of that demand. */
function feasibilityCutOf(network: Network, customers: number[]): FeasibilityCut {
  const { laneStart, laneSite, demand, capacity } = network;
  const reach = new Map<number, number>();
  let total = 0;
  for (const customer of customers) {
    total += demand[customer];
    for (let lane = laneStart[customer]; lane < laneStart[customer + 1]; lane++) {
      reach.set(laneSite[lane], (reach.get(laneSite[lane]) ?? 0) + demand[customer]);
    }
  }
  return {
    sites: Int32Array.from(reach.keys()),
    supply: Float64Array.from(reach, ([site, reachable]) => Math.min(capacity[site], reachable)),
    need: total * (1 - COVER_TOLERANCE),
  };
}

/** The feasibility cuts of an infeasible subproblem: one for each stranded group, or for an even sample of them. */
export function feasibilityCutsOf(network: Network, groups: number[][]): FeasibilityCut[] {
  const stride = Math.ceil(groups.length / MOST_GROUPS);
  return groups.filter((_, at) => at % stride === 0).map((group) => feasibilityCutOf(network, group));
}

/** The customers that must be served in full, those with the fewest lanes first. */
export function hardestToReach({ laneStart, penalty, firstInflow }: Network): number[] {
  const lanes = (customer: number) => laneStart[customer + 1] - laneStart[customer];
  return [...penalty.subarray(0, firstInflow).keys()]
    .filter((customer) => penalty[customer] === Infinity)
    .sort((a, b) => lanes(a) - lanes(b));
}

/** What is known before any subproblem: hard-to-reach customers need a site, and total capacity must suffice. */
export function startingFeasibilityCuts(network: Network): FeasibilityCut[] {
  const { laneStart, capacity, requiredDemand } = network;
  const useful = capacity.filter((own) => own > 0).length;
  const requirements: FeasibilityCut[] = [];
  let terms = 0;
  for (const customer of hardestToReach(network)) {
    const lanes = laneStart[customer + 1] - laneStart[customer];
    terms += lanes;
    if (lanes >= useful || terms > MOST_STARTING_TERMS) break;
    requirements.push(feasibilityCutOf(network, [customer]));
  }
  const total = { sites: Int32Array.from(capacity.keys()), supply: capacity };
  return [...requirements, { ...total, need: requiredDemand * (1 - COVER_TOLERANCE) }];
}

/** Those known from the start, and those that subproblems have `found`. */
export function allFeasibilityCuts(network: Network, found: FeasibilityCut[]): FeasibilityCut[] {
  return [...startingFeasibilityCuts(network), ...found];
}

/** Positive when the plan does not meet the requirement. */
export function shortfall({ sites, supply, need }: FeasibilityCut, plan: Plan): number {
  let short = need;
  for (let term = 0; term < sites.length && short > 0; term++) if (plan[sites[term]]) short -= supply[term];
  return short;
}

export function admissible(network: Network, requirements: FeasibilityCut[], plan: Plan): boolean {
  return isAllowed(network, plan) && requirements.every((requirement) => shortfall(requirement, plan) <= 0);
}
