import type { Network } from "../network/network.js";
import type { CoreLanes } from "./core-lanes.js";
import { HotLanes } from "./hot-lanes.js";

/** With at most about this many customers to add or drop, scanning for each beats partitioning. */
const FEW = 3;

/**
 * What each site could earn at given customer prices, the continuous knapsack
 * K_i(v) = max sum_j (v_j - C_ij) x_j, with sum_j x_j <= S_i and 0 <= x_j <= D_j.
 * Prices move little between calls, so a site's last margin nearly separates the customers it takes from the rest.
 */
export class SiteKnapsacks {
  /** The gain on the last unit that each site takes: its price of capacity. */
  readonly margin: Float64Array;
  /** Site `i` takes all of `taken[core.start[i]]` to `taken[takenEnd[i] - 1]`, and `part[i]` units of `partOf[i]`. */
  taken = new Int32Array(0);
  readonly takenEnd: Int32Array;
  readonly part: Float64Array;
  readonly partOf: Int32Array;
  private gain = new Float64Array(0);
  private readonly spareCustomer: Int32Array;
  private readonly spareGain: Float64Array;
  private readonly hot: HotLanes;
  private lanesRead = 0;

  constructor(
    private readonly network: Network,
    private readonly core: CoreLanes,
  ) {
    this.hot = new HotLanes(network, core);
    this.margin = new Float64Array(network.sites);
    this.takenEnd = new Int32Array(network.sites);
    this.part = new Float64Array(network.sites);
    this.partOf = new Int32Array(network.sites);
    this.spareCustomer = new Int32Array(network.customers);
    this.spareGain = new Float64Array(network.customers);
  }

  get work(): number {
    return this.lanesRead + this.hot.work;
  }

  /** Call after each build of the core. */
  reset(prices: Float64Array): void {
    this.hot.reset(prices);
    if (this.taken.length === this.core.cost.length) return;
    this.taken = new Int32Array(this.core.cost.length);
    this.gain = new Float64Array(this.core.cost.length);
  }

  /** Call before solving any site at new prices, or at less than them. */
  track(prices: Float64Array): void {
    this.hot.track(prices);
  }

  /** K_i(v), whatever the site's minimum load. */
  solve(site: number, prices: Float64Array): number {
    const { hot, margin } = this;
    if (margin[site] < 0) margin[site] = 0;
    if (hot.isStale(site, margin[site])) hot.sift(site, margin[site]);
    for (let attempt = 1; ; attempt++) {
      const earned = this.fill(site, prices);
      if (earned >= 0) return earned;
      // The margin has fallen under the guard. Look a little lower first, then at every lane.
      margin[site] = attempt === 1 ? 0.8 * hot.guard[site] : 0;
      hot.sift(site, margin[site]);
    }
  }

  /** After `solve`: goes on into the losing lanes until the site ships `least`. Returns what that loses. */
  fillUpTo(site: number, prices: Float64Array, least: number): number {
    const { customer, cost, start } = this.core;
    const { taken, gain } = this;
    const { demand } = this.network;
    if (this.margin[site] > 0) return 0;
    const from = this.takenEnd[site];
    let short = least;
    for (let at = start[site]; at < from; at++) short -= demand[taken[at]];
    if (short <= 0) return 0;
    let end = from;
    let total = 0;
    for (let lane = start[site]; lane < start[site + 1]; lane++) {
      const own = prices[customer[lane]] - cost[lane];
      if (own > 0) continue;
      taken[end] = customer[lane];
      gain[end++] = own;
      total += demand[customer[lane]];
    }
    this.lanesRead += 5 * (start[site + 1] - start[site]);
    if (total > short) end = this.select(site, from, end, short, total);
    else for (let at = from; at < end; at++) this.margin[site] = Math.min(this.margin[site], gain[at]);
    this.takenEnd[site] = end;
    let earned = this.part[site] * this.margin[site];
    for (let at = from; at < end; at++) earned += gain[at] * demand[taken[at]];
    return -earned;
  }

  /** Takes `share` times what the site serves off each customer's unserved fraction. */
  serve(site: number, share: number, unserved: Float64Array): void {
    const { taken } = this;
    const end = this.takenEnd[site];
    for (let at = this.core.start[site]; at < end; at++) unserved[taken[at]] -= share;
    if (this.part[site] === 0) return;
    unserved[this.partOf[site]] -= (share * this.part[site]) / this.network.demand[this.partOf[site]];
  }

  /** Tells `visit` each customer that the site serves, and what fraction of its demand. */
  forEachTaken(site: number, visit: (customer: number, fraction: number) => void): void {
    for (let at = this.core.start[site]; at < this.takenEnd[site]; at++) visit(this.taken[at], 1);
    if (this.part[site] > 0) visit(this.partOf[site], this.part[site] / this.network.demand[this.partOf[site]]);
  }

  /** What the site earns, or -1 if the hot lanes did not fill it, so that others may matter. */
  private fill(site: number, prices: Float64Array): number {
    const guard = this.hot.guard[site];
    const { customer, cost, start } = this.core;
    const { taken, gain, spareCustomer, spareGain } = this;
    const { demand } = this.network;
    const margin = this.margin[site];
    const first = start[site];
    const last = this.hot.end[site];
    this.lanesRead += 2 * (last - first) + 24;
    let end = first;
    let spares = 0;
    let load = 0;
    let spareLoad = 0;
    let earned = 0;
    for (let lane = first; lane < last; lane++) {
      const owner = customer[lane];
      const own = prices[owner] - cost[lane];
      if (own > margin) {
        taken[end] = owner;
        gain[end++] = own;
        load += demand[owner];
        earned += own * demand[owner];
      } else if (own > guard) {
        spareCustomer[spares] = owner;
        spareGain[spares++] = own;
        spareLoad += demand[owner];
      }
    }

    const capacity = this.network.capacity[site];
    let from = first;
    if (load > capacity) {
      earned = 0;
      end = this.select(site, first, end, capacity, load);
    } else {
      from = end;
      for (let spare = 0; spare < spares; spare++) {
        taken[end] = spareCustomer[spare];
        gain[end++] = spareGain[spare];
      }
      if (spareLoad > capacity - load) end = this.select(site, from, end, capacity - load, spareLoad);
      else if (guard > 0) return -1;
      else this.margin[site] = this.part[site] = 0;
    }
    for (let at = from; at < end; at++) earned += gain[at] * demand[taken[at]];
    this.takenEnd[site] = end;
    return Math.max(0, earned + this.part[site] * this.margin[site]);
  }

  /** Moves the best customers that fit in `room` to the front of a range that does not fit. Returns where they end. */
  private select(site: number, from: number, to: number, capacity: number, total: number): number {
    const { taken, gain } = this;
    const { demand } = this.network;
    let low = from;
    let high = to;
    let room = capacity;
    let load = total;
    while (high - low > 1) {
      const few = (FEW * load) / (high - low);
      if (load - room < few && load - room < room) {
        let worst = low;
        for (let at = low + 1; at < high; at++) if (gain[at] < gain[worst]) worst = at;
        this.swap(worst, --high);
        load -= demand[taken[high]];
        if (load > room) continue;
        room -= load;
        low = high;
        break;
      }
      if (room < few) {
        let best = low;
        for (let at = low + 1; at < high; at++) if (gain[at] > gain[best]) best = at;
        this.swap(best, low);
        const own = demand[taken[low]];
        if (own > room) break;
        room -= own;
        load -= own;
        low++;
        continue;
      }
      const split = this.partition(low, high);
      let better = 0;
      for (let at = low; at < split; at++) better += demand[taken[at]];
      if (better > room) {
        high = split;
        load = better;
      } else {
        low = split;
        room -= better;
        load -= better;
      }
    }
    this.margin[site] = gain[low];
    this.part[site] = room;
    this.partOf[site] = taken[low];
    return low;
  }

  /** Hoare's partition, larger gains first. Both sides are non-empty. */
  private partition(low: number, high: number): number {
    const { gain } = this;
    const pivot = gain[(low + high - 1) >> 1];
    for (let left = low - 1, right = high; ; ) {
      do left++;
      while (gain[left] > pivot);
      do right--;
      while (gain[right] < pivot);
      if (left >= right) return right + 1;
      this.swap(left, right);
    }
  }

  private swap(a: number, b: number): void {
    const { taken, gain } = this;
    const customer = taken[a];
    const own = gain[a];
    taken[a] = taken[b];
    gain[a] = gain[b];
    taken[b] = customer;
    gain[b] = own;
  }
}
