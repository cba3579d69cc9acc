import type { Network } from "../network/network.js";
import type { CoreLanes } from "./core-lanes.js";

/** How far a price may rise, as a share of its height over the cheapest lane, before its lanes are sifted again. */
const RISE = 0.05;
/** How far a site's margin may fall, as a share of itself. */
const FALL = 0.08;
const STALE = -1;

/**
 * A full site takes only customers whose gain beats its margin, and those are a small part of its core lanes. This
 * keeps the lanes that might at the front of each site's range: no lane behind `end[site]` gains more than
 * `guard[site]` while each customer's price stays under a mark, and passing the mark has its sites sifted again.
 */
export class HotLanes {
  readonly end: Int32Array;
  readonly guard: Float64Array;
  work = 0;
  private readonly mark: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly core: CoreLanes,
  ) {
    this.end = new Int32Array(network.sites);
    this.guard = new Float64Array(network.sites);
    this.mark = new Float64Array(network.customers);
  }

  /** Call after each build of the core. */
  reset(prices: Float64Array): void {
    const { mark } = this;
    const { floor } = this.core;
    this.end.fill(STALE);
    for (let customer = 0; customer < mark.length; customer++) {
      mark[customer] = floor[customer] + (1 + RISE) * Math.max(0, prices[customer] - floor[customer]);
      if (mark[customer] < prices[customer]) mark[customer] = prices[customer];
    }
  }

  /** Call before solving any site at new prices. */
  track(prices: Float64Array): void {
    const { mark } = this;
    for (let customer = 0; customer < mark.length; customer++) {
      if (prices[customer] > mark[customer]) this.raise(customer, prices[customer]);
    }
  }

  /** Whether a site's lanes must be sifted, or are worth sifting because its margin has risen. */
  isStale(site: number, margin: number): boolean {
    return this.end[site] === STALE || margin * (1 - 2.5 * FALL) > this.guard[site];
  }

  sift(site: number, margin: number): void {
    const { customer, cost, start } = this.core;
    const { mark } = this;
    const guard = margin * (1 - FALL);
    const last = start[site + 1];
    let end = start[site];
    for (let lane = end; lane < last; lane++) {
      const owner = customer[lane];
      const own = cost[lane];
      if (mark[owner] - own <= guard) continue;
      customer[lane] = customer[end];
      cost[lane] = cost[end];
      customer[end] = owner;
      cost[end++] = own;
    }
    this.work += 2 * (last - start[site]) + 10;
    this.guard[site] = guard;
    this.end[site] = end;
  }

  private raise(customer: number, price: number): void {
    const { laneSite, laneCost } = this.network;
    const { chosen, chosenEnd, floor } = this.core;
    const before = this.mark[customer];
    const after = price + RISE * (price - floor[customer]);
    const first = customer > 0 ? chosenEnd[customer - 1] : 0;
    this.mark[customer] = after;
    for (let at = first; at < chosenEnd[customer]; at++) {
      const site = laneSite[chosen[at]];
      const cost = laneCost[chosen[at]];
      if (after - cost > this.guard[site] && before - cost <= this.guard[site]) this.end[site] = STALE;
    }
    this.work += 2 * (chosenEnd[customer] - first) + 10;
  }
}
