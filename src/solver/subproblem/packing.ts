import { CAPACITY_TOLERANCE, FLOW_NOISE } from "../limits/tolerance.js";
import type { Network } from "../network/network.js";
import { leastShipments } from "../network/network.js";
import type { Assignment, Plan } from "../network/plan.js";
import { NONE } from "./arcs.js";
import { customerPrices } from "./duals.js";
import type { Transport } from "./transport.js";

/** An item may go to this many sites at most, those of least reduced cost. */
const MOST_OPTIONS = 6;

/**
 * A split solution as items to be packed into sites: each single-sourced customer, and each flow of any other.
 * Leaving demand unmet is one more site, without limit.
 */
export interface Packing {
  customer: number[];
  size: number[];
  /** Item `k` has options `start[k]` to `start[k + 1] - 1`, in order of reduced cost. */
  start: number[];
  site: number[];
  cost: number[];
  reduced: number[];
  /** By item: the option that it starts in. */
  first: number[];
  /** By site: the limits on the load of its items, and its price in the split solution. */
  least: Float64Array;
  most: Float64Array;
  price: Float64Array;
}

/** The sites' limits and prices, and what a unit costs each site from the sources. */
function binsOf(network: Network, transport: Transport, prices: Float64Array) {
  const { sites, firstInflow, customers, customerIndex, capacity } = network;
  const { arcs } = transport;
  const least = new Float64Array(sites + 1);
  const most = new Float64Array(sites + 1).fill(Infinity);
  const supply = new Float64Array(sites + 1);
  least.set(leastShipments(network).map((own, site) => own - (capacity[site] * CAPACITY_TOLERANCE) / 2));
  most.set(capacity.map((own) => own * (1 + CAPACITY_TOLERANCE / 2)));
  for (let inflow = customers - 1; inflow >= firstInflow; inflow--) {
    supply[customerIndex[inflow]] = prices[inflow];
    for (let arc = arcs.cheapest[inflow]; arc !== NONE; arc = arcs.dearer[arc]) {
      if (arcs.site[arc] >= network.firstSource) most[arcs.site[arc]] -= arcs.flow[arc];
    }
  }
  return { least, most, supply, price: supply.map((own, site) => transport.price[site] - own) };
}

/**
 * From a solved `transport`. An option that alone would add `gap` to its cost is left out. Items start where `hint`
 * puts them, or else where most of their flow is.
 */
export function packingOf(network: Network, transport: Transport, plan: Plan, gap: number, hint?: Assignment): Packing {
  const { sites, firstInflow, demand, penalty, whole, laneStart, laneSite, laneCost } = network;
  const { arcs } = transport;
  const prices = customerPrices(network, plan, transport.price);
  const { supply, ...bins } = binsOf(network, transport, prices);
  const packing: Packing = { customer: [], size: [], start: [0], site: [], cost: [], reduced: [], first: [], ...bins };
  const options: { site: number; cost: number; reduced: number }[] = [];

  const addItem = (customer: number, size: number, from: number) => {
    options.length = 0;
    const offer = (site: number, unitCost: number) => {
      const reduced = size * (unitCost + transport.price[site] - prices[customer]);
      if (size > bins.most[site] || unitCost === Infinity || (reduced >= gap && site !== from)) return;
      options.push({ site, cost: size * (unitCost + supply[site]), reduced });
    };
    for (let lane = laneStart[customer]; lane < laneStart[customer + 1] && options.length < 3 * MOST_OPTIONS; lane++) {
      if (plan[laneSite[lane]]) offer(laneSite[lane], laneCost[lane]);
    }
    offer(sites, penalty[customer]);
    options.sort((a, b) => a.reduced - b.reduced);
    const kept = options.filter(({ site }, rank) => rank < MOST_OPTIONS || site === from || site === sites);
    packing.first.push(
      packing.site.length +
        Math.max(
          0,
          kept.findIndex(({ site }) => site === from),
        ),
    );
    for (const { site, cost, reduced } of kept) {
      packing.site.push(site);
      packing.cost.push(cost);
      packing.reduced.push(reduced);
    }
    packing.customer.push(customer);
    packing.size.push(size);
    packing.start.push(packing.site.length);
  };

  for (let customer = 0; customer < firstInflow; customer++) {
    let largest = arcs.cheapest[customer];
    for (let arc = largest; arc !== NONE; arc = arcs.dearer[arc]) {
      if (arcs.flow[arc] > arcs.flow[largest]) largest = arc;
      if (!whole?.[customer] && arcs.flow[arc] > demand[customer] * FLOW_NOISE)
        addItem(customer, arcs.flow[arc], arcs.site[arc]);
    }
    if (whole?.[customer]) addItem(customer, demand[customer], hint?.[customer] ?? arcs.site[largest]);
  }
  return packing;
}
