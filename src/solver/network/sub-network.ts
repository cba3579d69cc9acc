import { CAPACITY_TOLERANCE } from "../limits/tolerance.js";
import { hasSources, type Network, reachableDemand } from "./network.js";
import { type Assignment, CLOSED, type Fixing, OPEN, type Plan } from "./plan.js";

/** What is settled outside a part of a network. */
export interface Remainder {
  /** The sites of the part, in order, and what is decided about each site of the whole. */
  sites: number[];
  fixing: Fixing;
  /** By real customer: the demand that is left to the part. */
  demand: Float64Array;
  /** By site: what it ships outside the part. */
  load: Float64Array;
  /** The cost of those shipments, and of unmet demand outside. */
  cost: number;
  /** By lane: whether the part may use it. Without this, it may use all. */
  usable?: (lane: number, customer: number) => boolean;
}

/** A part of a network as a network of its own. A plan for it costs what it would cost in the whole. */
export interface SubNetwork {
  network: Network;
  /** Each of its sites, customers and lanes in the whole. */
  sites: number[];
  customers: number[];
  lanes: number[];
}

function keptLanes(whole: Network, { usable }: Remainder, customers: number[], local: Int32Array) {
  const lanes: number[] = [];
  const laneStart = new Int32Array(customers.length + 1);
  for (let at = 0; at < customers.length; at++) {
    const customer = customers[at];
    for (let lane = whole.laneStart[customer]; lane < whole.laneStart[customer + 1]; lane++) {
      if (local[whole.laneSite[lane]] >= 0 && (!usable || usable(lane, customer))) lanes.push(lane);
    }
    laneStart[at + 1] = lanes.length;
  }
  const laneSite = new Uint16Array(lanes.length);
  const laneCost = new Float64Array(lanes.length);
  for (let at = 0; at < lanes.length; at++) {
    laneSite[at] = local[whole.laneSite[lanes[at]]];
    laneCost[at] = whole.laneCost[lanes[at]];
  }
  return { lanes, laneStart, laneSite, laneCost };
}

/** The values at `positions`. */
export function gathered(values: ArrayLike<number>, positions: number[]): Float64Array {
  const picked = new Float64Array(positions.length);
  for (let at = 0; at < positions.length; at++) picked[at] = values[positions[at]];
  return picked;
}

/**
 * With sources, the part must have every open site. Returns null if one of them is over its capacity already, or can
 * no longer reach its minimum load.
 */
export function subNetwork(whole: Network, remainder: Remainder): SubNetwork | null {
  const { sites, fixing, load } = remainder;
  const local = new Int32Array(whole.sites).fill(-1);
  for (let at = 0; at < sites.length; at++) local[sites[at]] = at;
  const customers: number[] = [];
  let requiredDemand = 0;
  for (let customer = 0; customer < whole.firstInflow; customer++) {
    if (remainder.demand[customer] <= 0) continue;
    customers.push(customer);
    if (whole.penalty[customer] === Infinity) requiredDemand += remainder.demand[customer];
  }
  const firstInflow = customers.length;
  for (let inflow = whole.firstInflow; inflow < whole.customers; inflow++) {
    if (local[whole.customerIndex[inflow]] >= 0) customers.push(inflow);
  }
  const demand = gathered(whole.demand, customers);
  const customerIndex = new Int32Array(customers.length);
  for (let at = 0; at < customers.length; at++) {
    customerIndex[at] = whole.customerIndex[customers[at]];
    if (at < firstInflow) demand[at] = remainder.demand[customers[at]];
    else customerIndex[at] = local[customerIndex[at]];
  }
  const { lanes, ...stored } = keptLanes(whole, remainder, customers, local);

  const capacity = reachableDemand(sites.length, { ...stored, demand });
  const minLoad = whole.minLoad && new Float64Array(sites.length);
  const forced = new Int8Array(sites.length);
  for (let at = 0; at < sites.length; at++) {
    const site = sites[at];
    const slack = whole.capacity[site] * CAPACITY_TOLERANCE;
    const least = (whole.minLoad?.[site] ?? 0) - load[site];
    if (load[site] > whole.capacity[site] + slack) return null;
    // Subtraction leaves rounding of the whole capacity's size, which must not cost a small remainder an exact fit.
    const room = whole.capacity[site] - load[site] + (load[site] > 0 ? slack / 64 : 0);
    capacity[at] = Math.min(capacity[at], Math.max(0, room));
    forced[at] = fixing[site];
    if (least > capacity[at] + slack) {
      if (fixing[site] === OPEN) return null;
      forced[at] = CLOSED;
    }
    if (minLoad) minLoad[at] = Math.max(0, Math.min(least - (load[site] > 0 ? slack / 64 : 0), capacity[at]));
  }

  let [baseCost, openOutside] = [whole.baseCost + remainder.cost, 0];
  for (let site = 0; site < whole.sites; site++) {
    if (local[site] >= 0 || fixing[site] !== OPEN) continue;
    baseCost += whole.fixedCost[site];
    openOutside++;
  }
  const shippedOutside = sites.reduce((sum, site) => (site < whole.firstSource ? sum + load[site] : sum), 0);
  const single = whole.whole && Uint8Array.from(gathered(whole.whole, customers));
  const network: Network = {
    sites: sites.length,
    firstSource: sites.filter((site) => site < whole.firstSource).length,
    customers: customers.length,
    firstInflow,
    group: Int32Array.from(gathered(whole.group, sites)),
    capacity,
    minLoad,
    fixedCost: gathered(whole.fixedCost, sites),
    baseCost,
    forced,
    minOpen: Math.max(0, whole.minOpen - openOutside),
    maxOpen: whole.maxOpen - openOutside,
    demand,
    penalty: gathered(whole.penalty, customers),
    whole: single?.includes(1) ? single : null,
    requiredDemand: hasSources(whole) ? requiredDemand + shippedOutside : requiredDemand,
    customerIndex,
    ...stored,
  };
  return { network, sites, customers, lanes };
}

/** A plan for the whole: `outside`, with the part's sites as in `inside`. */
export function liftPlan({ sites }: SubNetwork, inside: Plan, outside: Plan): Plan {
  const plan = outside.slice();
  for (let at = 0; at < sites.length; at++) plan[sites[at]] = inside[at];
  return plan;
}

/** The same for an assignment. `unmet` is the whole network's number of sites. */
export function liftAssignment(
  { sites, customers }: SubNetwork,
  inside: Assignment | undefined,
  outside: Assignment,
  unmet: number,
): Assignment {
  const assignment = outside.slice();
  for (let at = 0; inside && at < customers.length; at++) assignment[customers[at]] = sites[inside[at]] ?? unmet;
  return assignment;
}
