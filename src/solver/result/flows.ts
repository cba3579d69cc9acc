/** A solved subproblem's flows in the problem's own terms. */
import { type Lane, laneBetween } from "../../model/lanes/lanes.js";
import { directView, inboundView } from "../../model/lanes/tiers.js";
import type { Problem } from "../../model/problem/problem.js";
import { COVER_TOLERANCE, FLOW_NOISE } from "../limits/tolerance.js";
import type { Network } from "../network/network.js";
import type { Plan } from "../network/plan.js";
import { type Arcs, NONE } from "../subproblem/arcs.js";

/** `from` is a site of the network. `to` is an index in the problem: of a customer, or for an inbound flow of a site. */
export interface Shipment {
  from: number;
  to: number;
  priced: { quantity: number; unitCost: number; distance?: number };
}

/** Sums such as 0.1 + 0.2 leave digits that a planner should not see. */
export const tidy = (quantity: number) => Number(quantity.toPrecision(14));

function priced(quantity: number, lane: Lane | undefined): Shipment["priced"] {
  if (!lane) throw new Error("The plan ships down a lane that the problem does not have.");
  return { quantity, unitCost: lane.unitCost, ...(lane.distance >= 0 && { distance: lane.distance }) };
}

/** Rounding on a large customer's flows can leave a small site over its capacity by a share that would show. */
function trimOverloads({ capacity }: Network, arcs: Arcs): void {
  for (const [site, most] of capacity.entries()) {
    const load = arcs.loadOf(site);
    if (load <= most * (1 + COVER_TOLERANCE)) continue;
    let largest = arcs.firstUsed[site];
    for (let arc = largest; arc !== NONE; arc = arcs.nextUsed[arc])
      if (arcs.flow[arc] > arcs.flow[largest]) largest = arc;
    arcs.flow[largest] = Math.max(0, arcs.flow[largest] - (load - most));
  }
}

/** What each customer gets, from sites and straight from sources, and what it does not. */
export function deliveries(problem: Problem, network: Network, arcs: Arcs) {
  const direct = directView(problem);
  const shipments: Shipment[] = [];
  const unmet: { to: number; quantity: number }[] = [];
  trimOverloads(network, arcs);
  for (let customer = 0; customer < network.firstInflow; customer++) {
    const [to, demand] = [network.customerIndex[customer], network.demand[customer]];
    for (let arc = arcs.cheapest[customer]; arc !== NONE; arc = arcs.dearer[arc]) {
      if (arcs.flow[arc] <= demand * FLOW_NOISE) continue;
      const quantity = arcs.flow[arc] >= demand * (1 - FLOW_NOISE) ? demand : tidy(arcs.flow[arc]);
      const from = arcs.site[arc];
      if (from === network.sites) unmet.push({ to, quantity });
      else {
        const lane =
          from < network.firstSource
            ? laneBetween(problem, network.group[from], to)
            : direct && laneBetween(direct, from - network.firstSource, to);
        shipments.push({ from, to, priced: priced(quantity, lane) });
      }
    }
  }
  return { shipments, unmet };
}

/**
 * What the sources send to each site: exactly its `load`, cheapest first. The subproblem may send more down a lane
 * that costs nothing extra, and its rounding is on the scale of the site's capacity.
 */
export function supplies(problem: Problem, network: Network, arcs: Arcs, plan: Plan, load: Float64Array): Shipment[] {
  const { firstInflow, customers, firstSource, customerIndex, laneStart, laneSite, group, capacity } = network;
  const view = inboundView(problem);
  const shipments: Shipment[] = [];
  for (let first = firstInflow, end = first; view && first < customers; first = end) {
    const site = customerIndex[first];
    const sent = new Map<number, number>();
    for (const source of laneSite.subarray(laneStart[first], laneStart[first + 1])) {
      if (source >= firstSource && plan[source]) sent.set(source, 0);
    }
    for (; end < customers && customerIndex[end] === site; end++) {
      for (let arc = arcs.cheapest[end]; arc !== NONE; arc = arcs.dearer[arc]) {
        if (sent.has(arcs.site[arc])) sent.set(arcs.site[arc], (sent.get(arcs.site[arc]) ?? 0) + arcs.flow[arc]);
      }
    }
    const used = [...sent].filter(([, flow]) => flow > capacity[site] * FLOW_NOISE);
    const parts = used.length > 0 ? used : [...sent].slice(0, 1);
    let left = load[site];
    for (const [at, [from, flow]] of parts.entries()) {
      if (left <= 0) break;
      const isLast = at === parts.length - 1 || flow >= left - load[site] * FLOW_NOISE;
      const quantity = isLast ? left : flow;
      left -= quantity;
      shipments.push({
        from,
        to: group[site],
        priced: priced(tidy(quantity), laneBetween(view, from - firstSource, group[site])),
      });
    }
  }
  return shipments;
}
