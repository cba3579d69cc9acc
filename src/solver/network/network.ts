import { CLOSED, type Fixing } from "./plan.js";

/**
 * A problem reduced to numbers, with every rule folded in. Whatever can be opened is a site here: a plain site, one
 * size of a site, or a source. Customers without demand are left out.
 *
 * With sources, each site also has an **inflow**: a customer that exists only while the site is open, with the site's
 * capacity as its demand. The site serves it, at no cost, with the capacity that it does not use, so the sources must
 * serve it with what the site ships. Two tiers are thus one transportation problem.
 */
export interface Network {
  sites: number;
  /** The sites from this one on are sources, which `minOpen` and `maxOpen` do not count. */
  firstSource: number;
  customers: number;
  /** The customers from this one on are inflows. */
  firstInflow: number;
  /** By site. The sizes of one site stand side by side and share a number, and at most one of them opens. */
  group: Int32Array;
  /** No more than the demand a site can reach, so never infinite. */
  capacity: Float64Array;
  /** Null when no site has one. */
  minLoad: Float64Array | null;
  /** What opening a site adds to the cost. Negative when closing it would cost more than keeping it. */
  fixedCost: Float64Array;
  /** The cost with every site closed, before any demand: the baseline's closing costs. */
  baseCost: number;
  forced: Fixing;
  minOpen: number;
  maxOpen: number;
  demand: Float64Array;
  /** Infinite where all demand must be served. */
  penalty: Float64Array;
  /** By customer: 1 if it is single-sourced. Null when none is. */
  whole: Uint8Array | null;
  /** The demand that must be served. With sources, it is what they must ship. */
  requiredDemand: number;
  /** A customer's index in the problem, and for an inflow, the site that it belongs to. */
  customerIndex: Int32Array;
  /** Customer `j` owns lanes `laneStart[j]` to `laneStart[j + 1] - 1`, cheapest first. */
  laneStart: Int32Array;
  laneSite: Uint16Array;
  /** Per unit, with handling. */
  laneCost: Float64Array;
}

export const hasSources = ({ sites, firstSource }: Network): boolean => firstSource < sites;

export const hasSizes = ({ group }: Network): boolean => group.some((own, site) => own === group[site - 1]);

/** If so, a plan's total capacity is all that can strand a customer. */
export function hasEveryLane(network: Network): boolean {
  const { forced, laneStart, penalty } = network;
  const available = forced.filter((fixed) => fixed !== CLOSED).length;
  const reachesAll = (customer: number) => laneStart[customer + 1] - laneStart[customer] === available;
  return !hasSources(network) && penalty.every((own, customer) => own < Infinity || reachesAll(customer));
}

/** The demand that each site has lanes to. */
export function reachableDemand(
  sites: number,
  { demand, laneStart, laneSite }: Pick<Network, "demand" | "laneStart" | "laneSite">,
): Float64Array {
  const reach = new Float64Array(sites);
  for (let customer = 0; customer < demand.length; customer++) {
    for (let lane = laneStart[customer]; lane < laneStart[customer + 1]; lane++) {
      reach[laneSite[lane]] += demand[customer];
    }
  }
  return reach;
}

/** By site: the least that it must ship to real customers, leaving out what it gives its own inflow. */
export function leastShipments(network: Network): Float64Array {
  const { sites, minLoad, firstInflow, customers, customerIndex, laneStart, laneSite, demand } = network;
  const least = minLoad?.slice() ?? new Float64Array(sites);
  for (let inflow = firstInflow; inflow < customers; inflow++) {
    const site = customerIndex[inflow];
    if (laneSite.subarray(laneStart[inflow], laneStart[inflow + 1]).includes(site)) least[site] -= demand[inflow];
  }
  return least;
}
