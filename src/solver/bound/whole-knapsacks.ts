import { CAPACITY_TOLERANCE } from "../limits/tolerance.js";
import type { Network } from "../network/network.js";
import type { CoreLanes } from "./core-lanes.js";
import { ExchangeSearch } from "./exchange-search.js";
import type { SiteKnapsacks } from "./site-knapsacks.js";

/**
 * Turns a site's continuous knapsack into one that takes single-sourced customers whole or not at all. It keeps only
 * the limit that binds, the capacity or the minimum load, and lets the nearest divisible customer absorb any amount.
 * Both relax the knapsack, so what it earns is never understated.
 */
export class WholeKnapsacks {
  /** By site: what wholeness cost it in its last solve. */
  readonly loss: Float64Array;
  private readonly search = new ExchangeSearch();
  /** By customer: 1 while the site in hand takes it. */
  private readonly isTaken: Uint8Array;
  private lanesRead = 0;

  constructor(
    private readonly network: Network,
    private readonly whole: Uint8Array,
    private readonly core: CoreLanes,
    private readonly knapsacks: SiteKnapsacks,
  ) {
    this.loss = new Float64Array(network.sites);
    this.isTaken = new Uint8Array(network.customers);
  }

  get work(): number {
    return this.lanesRead + this.search.work;
  }

  /** After the site's continuous solve: changes what it takes, and returns how much less it earns. */
  solve(site: number, prices: Float64Array): number {
    const { knapsacks, isTaken } = this;
    const { taken, takenEnd } = knapsacks;
    this.loss[site] = 0;
    if (knapsacks.part[site] <= 0 || !this.whole[knapsacks.partOf[site]]) return 0;
    const first = this.core.start[site];
    for (let at = first; at < takenEnd[site]; at++) isTaken[taken[at]] = 1;
    this.loss[site] = this.exchange(site, prices);
    for (let at = first; at < takenEnd[site]; at++) isTaken[taken[at]] = 0;
    return this.loss[site];
  }

  private exchange(site: number, prices: Float64Array): number {
    const { knapsacks, search, isTaken, whole } = this;
    const { customer, cost, start } = this.core;
    const { demand, capacity, minLoad } = this.network;
    const margin = knapsacks.margin[site];
    const [first, last] = [start[site], start[site + 1]];
    this.lanesRead += 3 * (last - first) + 30;

    // What a unit of load under the limit loses, and a unit over it, and the divisible customers that make them up.
    const hasRange = (minLoad?.[site] ?? 0) < capacity[site] * (1 - CAPACITY_TOLERANCE);
    let [under, over] = [hasRange && margin >= 0 ? margin : Infinity, hasRange && margin < 0 ? -margin : Infinity];
    let [filler, donor] = [-1, -1];
    for (let lane = first; lane < last; lane++) {
      const owner = customer[lane];
      if (whole[owner]) continue;
      const distance = Math.abs(prices[owner] - cost[lane] - margin);
      if (isTaken[owner] && distance < over) [over, donor] = [distance, owner];
      if (!isTaken[owner] && distance < under) [under, filler] = [distance, owner];
    }
    if (under === Infinity && over === Infinity) [under, over] = margin >= 0 ? [margin, over] : [under, -margin];

    // The search's surplus is the side that costs less: room left, or load beyond the limit.
    const sign = under <= over ? 1 : -1;
    const slack = capacity[site] * CAPACITY_TOLERANCE;
    search.begin(sign * knapsacks.part[site] + slack, Math.min(under, over), Math.max(under, over), Infinity);
    const known =
      sign > 0 ? search.best : Math.min(search.best, 2 * over * demand[knapsacks.partOf[site]] + over * slack);
    for (let lane = first; lane < last; lane++) {
      const owner = customer[lane];
      const loss = Math.abs(prices[owner] - cost[lane] - margin) * demand[owner];
      if (loss <= known && whole[owner])
        search.add(owner, owner, (isTaken[owner] ? sign : -sign) * demand[owner], loss);
    }
    const loss = search.solve(-Infinity) - Math.min(under, over) * slack;
    if (search.found) this.apply(site, sign * (search.surplus - slack), filler, donor);
    return Math.max(0, loss);
  }

  /** Makes the search's moves, after which the site has `room` under its limit. */
  private apply(site: number, room: number, filler: number, donor: number): void {
    const { knapsacks, isTaken } = this;
    const { taken, takenEnd } = knapsacks;
    const { picked } = this.search;
    let end = this.core.start[site];
    for (const owner of picked) isTaken[owner] ^= 3;
    for (let at = end; at < takenEnd[site]; at++) if (isTaken[taken[at]] === 1) taken[end++] = taken[at];
    for (const owner of picked) {
      if (isTaken[owner] === 3) taken[end++] = owner;
      isTaken[owner] = 0;
    }
    takenEnd[site] = end;
    const divisible = room > 0 ? filler : donor;
    knapsacks.partOf[site] = divisible;
    knapsacks.part[site] = divisible < 0 ? 0 : room;
  }
}
