import { enforceLimit, LIMITS } from "../../model/faults/limits.js";
import { usableLaneVisitor } from "../../model/lanes/usable-lanes.js";
import type { Baseline } from "../../model/problem/options.js";
import type { Problem, Site } from "../../model/problem/problem.js";
import { LaneSorter } from "./lane-sorter.js";
import { CLOSED, type Fixing, FREE, OPEN } from "./plan.js";

/** A problem reduced to numbers, with every rule folded in. Customers without demand are left out. */
export interface Network {
  sites: number;
  customers: number;
  /** No more than the demand a site can reach, so never infinite. */
  capacity: Float64Array;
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
  /** The demand that must be served. */
  requiredDemand: number;
  /** Each customer's index in the problem. */
  customerIndex: Int32Array;
  /** Customer `j` owns lanes `laneStart[j]` to `laneStart[j + 1] - 1`, cheapest first. */
  laneStart: Int32Array;
  laneSite: Uint16Array;
  /** Per unit, with handling. */
  laneCost: Float64Array;
}

/** If so, a plan is feasible whenever its total capacity suffices. */
export function hasEveryLane({ forced, laneStart, penalty }: Network): boolean {
  const available = forced.filter((fixed) => fixed !== CLOSED).length;
  return penalty.every(
    (own, customer) => own < Infinity || laneStart[customer + 1] - laneStart[customer] === available,
  );
}

/** What a site is charged for being open, and for being closed, given the baseline. */
export function changeCosts(sites: Site[], baseline: Baseline | undefined): { open: number; closed: number }[] {
  const wasOpen = new Set(baseline?.open);
  return sites.map(({ id, openingCost = 0, closingCost = 0 }) => ({
    open: baseline && !wasOpen.has(id) ? openingCost : 0,
    closed: wasOpen.has(id) ? closingCost : 0,
  }));
}

function buildLanes(problem: Problem, customerIndex: Int32Array, penalty: Float64Array, forced: Fixing) {
  const visitUsable = usableLaneVisitor(problem);
  const handling = Float64Array.from(problem.sites, (site) => site.handlingCost ?? 0);
  // A lane that costs the penalty or more is never worth using.
  const visitUseful = (customer: number, visit: (site: number, cost: number) => void) =>
    visitUsable(customerIndex[customer], (site, unitCost) => {
      const cost = unitCost + handling[site];
      if (forced[site] !== CLOSED && cost < penalty[customer]) visit(site, cost);
    });

  let room = problem.lanes?.site.length ?? forced.length * customerIndex.length;
  if (room > LIMITS["usable lanes"]) {
    room = 0;
    for (let customer = 0; customer < customerIndex.length; customer++) {
      visitUseful(customer, () => room++);
      enforceLimit("usable lanes", room, `${problem.name} (maxDistance would leave fewer lanes)`);
    }
  }

  // Shared memory lets worker threads read the lanes without a copy. A page opened from a file has none.
  const Memory = globalThis.SharedArrayBuffer ?? ArrayBuffer;
  const laneSite = new Uint16Array(new Memory(room * 2));
  const laneCost = new Float64Array(new Memory(room * 8));
  const laneStart = new Int32Array(customerIndex.length + 1);
  const sorter = new LaneSorter(forced.length);
  const add = sorter.add.bind(sorter);
  for (let customer = 0; customer < customerIndex.length; customer++) {
    visitUseful(customer, add);
    laneStart[customer + 1] = sorter.drain(laneSite, laneCost, laneStart[customer]);
  }
  const count = laneStart[customerIndex.length];
  return { laneStart, laneSite: laneSite.subarray(0, count), laneCost: laneCost.subarray(0, count) };
}

function reachableDemand(sites: number, demand: Float64Array, laneStart: Int32Array, laneSite: Uint16Array) {
  const reach = new Float64Array(sites);
  for (let customer = 0; customer < demand.length; customer++) {
    for (let lane = laneStart[customer]; lane < laneStart[customer + 1]; lane++) {
      reach[laneSite[lane]] += demand[customer];
    }
  }
  return reach;
}

export function buildNetwork(problem: Problem, baseline?: Baseline): Network {
  const { sites, customers, rules } = problem;
  const customerIndex = Int32Array.from(customers.keys()).filter((index) => customers[index].demand > 0);
  const demand = Float64Array.from(customerIndex, (index) => customers[index].demand);
  const penalty = Float64Array.from(customerIndex, (index) => customers[index].unmetPenalty ?? Infinity);
  const forced = Int8Array.from(sites, ({ status }) =>
    status === "open" ? OPEN : status === "closed" ? CLOSED : FREE,
  );
  const lanes = buildLanes(problem, customerIndex, penalty, forced);
  const reach = reachableDemand(sites.length, demand, lanes.laneStart, lanes.laneSite);
  const change = changeCosts(sites, baseline);
  return {
    sites: sites.length,
    customers: customerIndex.length,
    capacity: reach.map((reachable, site) => Math.min(reachable, sites[site].capacity ?? Infinity)),
    fixedCost: Float64Array.from(change, ({ open, closed }, site) => (sites[site].fixedCost ?? 0) + open - closed),
    baseCost: change.reduce((sum, { closed }) => sum + closed, 0),
    forced,
    minOpen: rules.minOpen ?? 0,
    maxOpen: Math.min(rules.maxOpen ?? Infinity, sites.length),
    demand,
    penalty,
    requiredDemand: demand.reduce((sum, own, customer) => (penalty[customer] === Infinity ? sum + own : sum), 0),
    customerIndex,
    ...lanes,
  };
}
