import { grown } from "../../support/grow.js";
import type { Network } from "../network/network.js";
import { CLOSED, type Fixing } from "../network/plan.js";

/** Beyond the lanes under its price a customer gets one more, and another for every this many. */
const LANES_PER_EXTRA = 8;

/**
 * The few lanes that matter near given prices, grouped by site. A lane is worth something only to a customer whose
 * price exceeds its cost, so leaving the rest out is exact as long as each price stays under its `ceiling`.
 * A minimum load can make any lane matter, so then none is left out.
 */
export class CoreLanes {
  /** Site `i` owns lanes `start[i]` to `start[i + 1] - 1`. */
  readonly start: Int32Array;
  customer = new Int32Array(0);
  cost = new Float64Array(0);
  /** By customer: its cheapest lane, under which a price can only lower the bound. */
  readonly floor: Float64Array;
  /** By customer: its cheapest lane left out, or its penalty. */
  readonly ceiling: Float64Array;
  work = 0;
  /** The same lanes by customer, as positions in the network: customer `j`'s end at `chosenEnd[j]`. */
  chosen = new Int32Array(1024);
  readonly chosenEnd: Int32Array;

  constructor(private readonly network: Network) {
    this.start = new Int32Array(network.sites + 2);
    this.floor = new Float64Array(network.customers);
    this.ceiling = new Float64Array(network.customers);
    this.chosenEnd = new Int32Array(network.customers);
  }

  /** Returns false if a customer that must be served has no lane left. */
  build(fixing: Fixing, prices: Float64Array): boolean {
    const count = this.choose(fixing, prices);
    if (count < 0) return false;
    if (count > this.cost.length) {
      this.customer = new Int32Array(Math.ceil(1.25 * count));
      this.cost = new Float64Array(this.customer.length);
    }
    const { laneSite, laneCost, sites, customers } = this.network;
    const { start, chosen, chosenEnd, customer, cost } = this;
    for (let site = 0; site < sites; site++) start[site + 2] += start[site + 1];
    for (let owner = 0, at = 0; owner < customers; owner++) {
      for (const end = chosenEnd[owner]; at < end; at++) {
        const position = start[laneSite[chosen[at]] + 1]++;
        customer[position] = owner;
        cost[position] = laneCost[chosen[at]];
      }
    }
    return true;
  }

  /** Takes each customer's lanes under its price and a few beyond, and counts site `i`'s in `start[i + 2]`. */
  private choose(fixing: Fixing, prices: Float64Array): number {
    const { laneStart, laneSite, laneCost, penalty, customers, sites, firstInflow, customerIndex, minLoad } =
      this.network;
    const { start, floor, ceiling } = this;
    start.fill(0);
    let count = 0;
    let read = 0;
    for (let customer = 0; customer < customers; customer++) {
      if (count + sites > this.chosen.length) this.chosen = grown(this.chosen, 2 * (count + sites));
      const { chosen } = this;
      const first = count;
      const exists = customer < firstInflow || fixing[customerIndex[customer]] !== CLOSED;
      const end = laneStart[exists ? customer + 1 : customer];
      let reach = minLoad ? Infinity : prices[customer];
      let beyond = 0;
      let lane = laneStart[customer];
      for (; lane < end; lane++) {
        const site = laneSite[lane];
        if (fixing[site] === CLOSED) continue;
        // Lanes of equal cost go in together, or the ceiling would leave the price no room to rise.
        if (laneCost[lane] > reach) {
          if (beyond++ * LANES_PER_EXTRA > count - first) break;
          reach = laneCost[lane];
        }
        chosen[count++] = lane;
        start[site + 2]++;
      }
      read += lane - laneStart[customer];
      ceiling[customer] = lane < end ? laneCost[lane] : exists ? penalty[customer] : 0;
      floor[customer] = count > first ? Math.min(laneCost[chosen[first]], penalty[customer]) : ceiling[customer];
      if (floor[customer] === Infinity) {
        // An inflow that nothing can supply rules out only its own site, which its price will come to show.
        if (customer < firstInflow) return -1;
        floor[customer] = 0;
      }
      this.chosenEnd[customer] = count;
    }
    this.work += 2 * read + 3 * count;
    return count;
  }
}
