import type { Network } from "../network/network.js";
import type { Plan } from "../network/plan.js";

/** A customer is weighed only among this many of its cheapest open sites. */
const CHOICES = 6;
const GROWTH = 1.25;
const SHRINKAGE = 0.5;

/**
 * Site prices at which the loads nearly balance. Shortest paths move one customer at a time, which takes far too long
 * from poor prices on a large network. Here every customer goes to its best site at once, and each price then moves
 * against its site's overload, by a step that grows while the direction stays the same.
 */
export class RoughPrices {
  work = 0;
  /** By site, and last for unmet demand. */
  readonly prices: Float64Array;
  private readonly site: Uint16Array;
  private readonly cost: Float64Array;
  private readonly load: Float64Array;
  private readonly step: Float64Array;
  private readonly mostStep: number;

  constructor(
    private readonly network: Network,
    private readonly plan: Plan,
    start: Float64Array,
  ) {
    const { sites, customers, firstInflow, customerIndex, laneStart, laneSite, laneCost, penalty } = network;
    this.prices = start.slice(0, sites + 1);
    this.load = new Float64Array(sites + 1);
    this.site = new Uint16Array(CHOICES * customers).fill(sites);
    this.cost = new Float64Array(CHOICES * customers).fill(Infinity);
    const gaps: number[] = [];
    for (let customer = 0; customer < customers; customer++) {
      if (customer >= firstInflow && !plan[customerIndex[customer]]) continue;
      const first = CHOICES * customer;
      let at = first;
      let lane = laneStart[customer];
      for (; lane < laneStart[customer + 1] && at < first + CHOICES - 1; lane++) {
        if (!plan[laneSite[lane]]) continue;
        this.site[at] = laneSite[lane];
        this.cost[at++] = laneCost[lane];
      }
      this.cost[at] = penalty[customer];
      this.work += lane - laneStart[customer];
      const gap = this.cost[first + 1] - this.cost[first];
      if (gap > 0 && gap < Infinity && customer % 16 === 0) gaps.push(gap);
    }
    this.mostStep = Float64Array.from(gaps).sort()[gaps.length >> 1] / 4 || 0;
    this.step = new Float64Array(sites).fill(this.mostStep / 8);
  }

  improve(): void {
    const { sites, customers, demand, capacity, minLoad } = this.network;
    const { site, cost, prices, load, step, plan } = this;
    load.fill(0);
    for (let customer = 0; customer < customers; customer++) {
      let best = sites;
      let least = Infinity;
      for (let at = CHOICES * customer, end = at + CHOICES; at < end && (cost[at] < least || minLoad); at++) {
        const priced = cost[at] + prices[site[at]];
        if (priced >= least) continue;
        least = priced;
        best = site[at];
      }
      load[best] += demand[customer];
    }
    for (let own = 0; own < sites; own++) {
      if (!plan[own]) continue;
      const price = prices[own];
      const fewest = price > 0 ? capacity[own] : (minLoad?.[own] ?? 0);
      const most = price < 0 ? (minLoad?.[own] ?? 0) : capacity[own];
      const sign = load[own] > most ? 1 : load[own] < fewest ? -1 : 0;
      if (sign === 0) continue;
      step[own] = sign * Math.min(this.mostStep, Math.abs(step[own]) * (sign * step[own] > 0 ? GROWTH : SHRINKAGE));
      prices[own] = price * (price + step[own]) < 0 ? 0 : price + step[own];
    }
    this.work += 4 * customers;
  }
}
