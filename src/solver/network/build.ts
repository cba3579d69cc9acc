/** Turns a problem into a network. */
import { LIMITS } from "../../model/faults/limits.js";
import { directView, inboundView } from "../../model/lanes/tiers.js";
import { usableLaneVisitor } from "../../model/lanes/usable-lanes.js";
import type { Baseline } from "../../model/problem/options.js";
import type { Problem } from "../../model/problem/problem.js";
import { isSingleSourced } from "../../model/problem/rules.js";
import { CAPACITY_TOLERANCE } from "../limits/tolerance.js";
import { changeCosts, type Facility, facilitiesOf } from "./facilities.js";
import { LaneWriter } from "./lane-writer.js";
import { type Network, reachableDemand } from "./network.js";
import { CLOSED, FREE, NEEDED, OPEN } from "./plan.js";

/** Pairs of a site and a customer between two chances to stop. */
const PAIRS_BETWEEN_PAUSES = 500_000;

type Visit = (site: number, cost: number) => void;

function forcedAs({ place: { status, sizes } }: Facility): number {
  if (status === "open") return (sizes?.length ?? 1) > 1 ? NEEDED : OPEN;
  return status === "closed" ? CLOSED : FREE;
}

const lanesAtMost = (view: Problem | undefined) =>
  view ? (view.lanes?.site.length ?? view.sites.length * view.customers.length) : 0;

/** Reads the three tiers of a problem's lanes in the network's numbering, with handling and without closed sites. */
class TierReader {
  readonly firstSource: number;
  /** An upper limit on the number of lanes. */
  readonly room: number;
  /** By site: what a unit costs before it leaves. The cheapest inbound lane is part of that. */
  private readonly handling: Float64Array;
  private readonly cheapestInbound: Float64Array;
  /** By group: its first site. */
  private readonly first: Int32Array;
  private readonly visitOutbound;
  private readonly visitInbound;
  private readonly visitDirect;

  constructor(
    problem: Problem,
    private readonly facilities: Facility[],
  ) {
    const [inbound, direct] = [inboundView(problem), directView(problem)];
    this.firstSource = facilities.length - (problem.sources?.length ?? 0);
    this.visitOutbound = usableLaneVisitor(problem);
    this.visitInbound = inbound && usableLaneVisitor(inbound);
    this.visitDirect = direct && usableLaneVisitor(direct);
    this.first = new Int32Array(facilities.length + 1).fill(facilities.length);
    for (let site = facilities.length - 1; site >= 0; site--) this.first[facilities[site].group] = site;
    const sizes = problem.sites.reduce((most, site) => Math.max(most, site.sizes?.length ?? 1), 1);
    const inflows = inbound ? 2 * lanesAtMost(inbound) + problem.sites.length : 0;
    this.room = sizes * (lanesAtMost(problem) + inflows) + lanesAtMost(direct);

    this.handling = Float64Array.from(facilities, (own) => (forcedAs(own) === CLOSED ? Infinity : own.handlingCost));
    this.cheapestInbound = new Float64Array(this.firstSource);
    for (let site = 0; inbound && site < this.firstSource; site++) {
      let least = Infinity;
      this.inbound(site, (_, cost) => {
        least = Math.min(least, cost);
      });
      this.cheapestInbound[site] = least;
      this.handling[site] += least;
    }
  }

  /** Makes a function that visits a customer's lanes. A site that is closed, or has no supply, gives an infinite cost. */
  outbound(visit: Visit): (customer: number) => void {
    const { handling, first, firstSource, visitOutbound, visitDirect } = this;
    const fromSite: Visit = (group, cost) => {
      for (let site = first[group]; site < first[group + 1]; site++) visit(site, cost + handling[site]);
    };
    const fromSource: Visit = (source, cost) => visit(firstSource + source, cost + handling[firstSource + source]);
    return (customer) => {
      visitOutbound(customer, fromSite);
      visitDirect?.(customer, fromSource);
    };
  }

  /** Gives each lane's cost above the cheapest. */
  inbound(site: number, visit: Visit): void {
    const { handling, firstSource } = this;
    this.visitInbound?.(this.facilities[site].group, (source, unitCost) => {
      const cost = unitCost + handling[firstSource + source];
      if (cost < Infinity) visit(firstSource + source, cost - this.cheapestInbound[site]);
    });
  }
}

/**
 * Gives each site its inflow. The part of it that equals a minimum load has no lane from the site itself, and the site
 * must then use its whole capacity, on customers or on the other part.
 */
function addInflows(reader: TierReader, writer: LaneWriter, capacity: Float64Array, minLoad: Float64Array) {
  const inflows: { site: number; demand: number }[] = [];
  const add = (site: number, demand: number, fromItself: boolean) => {
    if (demand <= 0) return;
    inflows.push({ site, demand });
    if (fromItself) writer.add(site, 0);
    reader.inbound(site, (source, cost) => writer.add(source, cost));
    writer.endCustomer();
  };
  for (let site = 0; site < reader.firstSource; site++) {
    add(site, capacity[site] - minLoad[site], true);
    add(site, minLoad[site], false);
    if (minLoad[site] > 0) minLoad[site] = capacity[site];
  }
  return inflows;
}

/** Builds the network, pausing often so that the caller can give up. */
export function* buildingNetwork(problem: Problem, baseline?: Baseline): Generator<void, Network> {
  const { customers, rules } = problem;
  const facilities = facilitiesOf(problem);
  const sites = facilities.length;
  const reader = new TierReader(problem, facilities);
  const served = [...customers.keys()].filter((index) => customers[index].demand > 0);
  const demand = served.map((index) => customers[index].demand);
  const penalty = served.map((index) => customers[index].unmetPenalty ?? Infinity);
  const minLoad = Float64Array.from(facilities, (own) => own.minLoad);

  const room = Math.min(reader.room, LIMITS["usable lanes"]);
  const writer = new LaneWriter(sites, room, `${problem.name} (maxDistance would leave fewer lanes)`);
  const between = Math.ceil(PAIRS_BETWEEN_PAUSES / sites);
  let limit = Infinity;
  // A lane that costs the penalty or more is worth using only to reach a minimum load.
  const addLanesOf = reader.outbound((site, cost) => {
    if (cost < limit || (minLoad[site] > 0 && cost < Infinity)) writer.add(site, cost);
  });
  for (let customer = 0; customer < served.length; customer++) {
    if (customer % between === between - 1) yield;
    limit = penalty[customer];
    addLanesOf(served[customer]);
    writer.endCustomer();
  }

  const reach = reachableDemand(sites, { ...writer.lanes(), demand: Float64Array.from(demand) });
  const capacity = reach.map((reachable, site) => Math.min(reachable, facilities[site].capacity));
  const forced = Int8Array.from(facilities, forcedAs);
  for (let site = 0; site < sites; site++) {
    // If the site was forced open, `diagnose` says so before any search.
    if (minLoad[site] > capacity[site] * (1 + CAPACITY_TOLERANCE)) forced[site] = CLOSED;
    minLoad[site] = Math.min(minLoad[site], capacity[site]);
  }
  const requiredDemand = demand.reduce((sum, own, customer) => (penalty[customer] === Infinity ? sum + own : sum), 0);
  const inflows = problem.sources ? addInflows(reader, writer, capacity, minLoad) : [];
  const allDemand = Float64Array.from(demand.concat(inflows.map((inflow) => inflow.demand)));
  const lanes = writer.lanes();
  if (problem.sources) {
    const total = demand.reduce((sum, own) => sum + own, 0);
    const sourceReach = reachableDemand(sites, { ...lanes, demand: allDemand });
    for (let site = reader.firstSource; site < sites; site++) {
      capacity[site] = Math.min(facilities[site].capacity, sourceReach[site], total);
    }
  }

  const change = changeCosts(problem.sites, baseline);
  const whole = Uint8Array.from(
    allDemand,
    (_, at) => +(at < served.length && isSingleSourced(customers[served[at]], rules)),
  );
  return {
    sites,
    firstSource: reader.firstSource,
    customers: allDemand.length,
    firstInflow: served.length,
    group: Int32Array.from(facilities, ({ group }) => group),
    capacity,
    minLoad: minLoad.some((own) => own > 0) ? minLoad : null,
    fixedCost: Float64Array.from(facilities, ({ fixedCost, group }) => {
      const { open = 0, closed = 0 } = change[group] ?? {};
      return fixedCost + open - closed;
    }),
    baseCost: change.reduce((sum, { closed }) => sum + closed, 0),
    forced,
    minOpen: rules.minOpen ?? 0,
    maxOpen: Math.min(rules.maxOpen ?? Infinity, problem.sites.length),
    demand: allDemand,
    penalty: allDemand.map((_, customer) => penalty[customer] ?? Infinity),
    whole: whole.includes(1) ? whole : null,
    requiredDemand,
    customerIndex: Int32Array.from(served.concat(inflows.map(({ site }) => site))),
    ...lanes,
  };
}

export function buildNetwork(problem: Problem, baseline?: Baseline): Network {
  const building = buildingNetwork(problem, baseline);
  for (;;) {
    const { done, value } = building.next();
    if (done) return value;
  }
}
