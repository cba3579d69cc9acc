import type { Network } from "../network/network.js";
import { CLOSED, type Fixing } from "../network/plan.js";
import type { Kernel } from "./kernel.js";

/** How far a price may rise, as a share of its height over the cheapest lane, before it meets a lane left out. */
const HEADROOM = 0.3;
/** When the core is chosen again, a customer keeps this share of the lanes that it no longer needs. */
const KEPT = 0.75;

/**
 * Chooses the few lanes that matter near given prices: each customer's lanes under its price, and some beyond.
 * A minimum load can make any lane matter, so then none is left out. One core serves many nodes, so it has the lanes
 * of every site that `allowed` does not close.
 */
export class CoreLanes {
  /** The number of lanes that the kernel has room for. */
  room = 0;
  isChosen = false;
  work = 0;
  /** By customer: the first lane of the network that is left out. */
  private readonly end: Int32Array;

  constructor(
    private readonly network: Network,
    private readonly allowed: Fixing,
    private readonly kernel: Kernel,
  ) {
    this.end = network.laneStart.slice(0, network.customers);
  }

  choose(fixing: Fixing): void {
    const { kernel, network } = this;
    const most = this.findEnds(fixing, kernel.floats("prices", network.customers));
    kernel.exports.reserveLanes(most);
    this.room = most + 2 * network.sites;
    this.copy(kernel.chosenSites(most), kernel.floats("chosenCost", most));
    kernel.exports.groupLanes();
    this.isChosen = true;
    this.work += most + 4 * network.customers;
  }

  /** Returns the number of lanes before the ends. */
  private findEnds(fixing: Fixing, prices: Float64Array): number {
    const { laneStart, laneSite, laneCost, customers, minLoad } = this.network;
    const { end } = this;
    let count = 0;
    for (let customer = 0; customer < customers; customer++) {
      const last = laneStart[customer + 1];
      let lane = laneStart[customer];
      while (lane < last && fixing[laneSite[lane]] === CLOSED) lane++;
      if (minLoad) lane = last;
      if (lane < last) {
        const reach = prices[customer] + HEADROOM * Math.max(0, prices[customer] - laneCost[lane]);
        for (let high = last; lane < high; ) {
          const middle = (lane + high) >> 1;
          if (laneCost[middle] <= reach) lane = middle + 1;
          else high = middle;
        }
        // One more lane that can be used, with those of equal cost, or the ceiling would leave the price no room to rise.
        while (lane < last && fixing[laneSite[lane]] === CLOSED) lane++;
        for (const cost = lane < last ? laneCost[lane] : 0; lane < last && laneCost[lane] === cost; ) lane++;
      }
      end[customer] = lane < end[customer] ? lane + Math.floor(KEPT * (end[customer] - lane)) : lane;
      count += end[customer] - laneStart[customer];
    }
    return count;
  }

  private copy(sites: Uint16Array, costs: Float64Array): void {
    const { laneStart, laneSite, laneCost, customers, penalty } = this.network;
    const { end, allowed, kernel } = this;
    const chosenEnd = kernel.integers("chosenEnd", customers);
    const ceiling = kernel.floats("ceiling", customers);
    let count = 0;
    for (let customer = 0; customer < customers; customer++) {
      for (let lane = laneStart[customer]; lane < end[customer]; lane++) {
        sites[count] = laneSite[lane];
        costs[count] = laneCost[lane];
        count += +(allowed[laneSite[lane]] !== CLOSED);
      }
      chosenEnd[customer] = count;
      ceiling[customer] = end[customer] < laneStart[customer + 1] ? laneCost[end[customer]] : penalty[customer];
    }
  }
}
