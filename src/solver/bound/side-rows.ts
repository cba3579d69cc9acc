import { ROUNDING } from "../limits/tolerance.js";
import type { Network } from "../network/network.js";
import { CLOSED, type Fixing } from "../network/plan.js";

/**
 * A constraint on some sites I and customers J:  sum_I a_i Y_i - sum_I sum_J x_ij >= least.
 * A rounding cut has customers, and a limit on a region's count has none.
 */
export interface Row {
  /** In the regions' order. */
  sites: Int32Array;
  coefficients: Float64Array;
  customers: Int32Array;
  least: number;
  /** The demand of a customer whose price would move as fast as this row's. */
  weight: number;
  /** The share of a change in this row's price that its customers' prices follow. The ascent is far quicker for it. */
  lift: number;
}

/** Where a sweep over the sites enters a run of a cut's sites, with sign -1, or leaves it, with sign 1. */
interface Edge {
  at: number;
  row: number;
  sign: number;
  customers: Int32Array;
}

function unservedAmong(customers: Int32Array, demand: Float64Array, unserved: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < customers.length; at++) sum += demand[customers[at]] * unserved[customers[at]];
  return sum;
}

export function addTo(customers: Int32Array, prices: Float64Array, change: number): void {
  for (let at = 0; at < customers.length; at++) prices[customers[at]] += change;
}

/**
 * Rows that are priced, as demand is. They only shift the fixed costs of their sites, and the prices that those sites
 * get from their customers. Their prices follow the customers' in one vector.
 */
export class SideRows {
  rows: Row[] = [];
  /** The sites that are not closed. In this order a cut's sites form few runs, so one sweep serves all cuts. */
  sweep: Int32Array;
  edges: Edge[] = [];
  work = 0;
  private readonly rank: Int32Array;

  constructor(
    private readonly network: Network,
    private readonly order: Int32Array,
  ) {
    this.sweep = order;
    this.rank = new Int32Array(order.length);
  }

  use(rows: Row[], fixing: Fixing): void {
    const { rank } = this;
    this.rows = rows;
    this.edges = [];
    this.sweep = this.order.filter((site) => fixing[site] !== CLOSED);
    for (let at = 0; at < this.sweep.length; at++) rank[this.sweep[at]] = at;
    for (const [row, { sites, customers }] of rows.entries()) {
      if (customers.length === 0) continue;
      let end = -1;
      for (const site of sites) {
        if (fixing[site] === CLOSED) continue;
        if (rank[site] !== end) {
          if (end >= 0) this.edges.push({ at: end, row, sign: 1, customers });
          this.edges.push({ at: rank[site], row, sign: -1, customers });
        }
        end = rank[site] + 1;
      }
      if (end >= 0) this.edges.push({ at: end, row, sign: 1, customers });
    }
    this.edges.sort((a, b) => a.at - b.at);
  }

  /** Takes the rows' prices off the sites' costs. Returns what they add to the bound. */
  charge(prices: Float64Array, cost: Float64Array): number {
    const { rows } = this;
    let constant = 0;
    for (let row = 0; row < rows.length; row++) {
      const price = prices[this.network.customers + row];
      if (price === 0) continue;
      const { sites, coefficients, least } = rows[row];
      constant += price * (least - ROUNDING * (Math.abs(least) + Math.abs(coefficients[0]) * sites.length));
      for (let at = 0; at < sites.length; at++) cost[sites[at]] -= price * coefficients[at];
      this.work += sites.length;
    }
    return constant;
  }

  /** Changes the prices that sites get as the sweep passes an edge. */
  shift({ row, sign, customers }: Edge, prices: Float64Array): void {
    const change = sign * prices[this.network.customers + row];
    if (change === 0) return;
    addTo(customers, prices, change);
    this.work += customers.length;
  }

  /** What a run of sites serves is what is unserved when the sweep enters it, less what is when it leaves. */
  countFlow({ row, sign, customers }: Edge, gradient: Float64Array): void {
    const { demand } = this.network;
    gradient[demand.length + row] -= sign * unservedAmong(customers, demand, gradient);
    this.work += customers.length;
  }

  /** After the sweep: turns each row's flow into its subgradient, along the direction in which its price moves. */
  completeGradient(share: Float64Array, gradient: Float64Array): void {
    const { rows } = this;
    const { demand } = this.network;
    for (let row = 0; row < rows.length; row++) {
      const { sites, coefficients, customers, least, weight, lift } = rows[row];
      let short = least + gradient[demand.length + row] + lift * unservedAmong(customers, demand, gradient);
      for (let at = 0; at < sites.length; at++) short -= share[sites[at]] * coefficients[at];
      gradient[demand.length + row] = short / weight;
      this.work += sites.length + 2 * customers.length + 10;
    }
  }
}
