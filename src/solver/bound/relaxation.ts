import type { Support } from "../cuts/optimality.js";
import { ROUNDING } from "../limits/tolerance.js";
import type { Network } from "../network/network.js";
import { CLOSED, type Fixing, FREE, OPEN, type Plan, sitesFixed } from "../network/plan.js";
import { demandValue } from "../subproblem/duals.js";
import { CoreLanes } from "./core-lanes.js";
import { SiteChoice } from "./site-choice.js";
import { SiteKnapsacks } from "./site-knapsacks.js";

/**
 * The Lagrangian relaxation of demand. For any customer prices v up to the penalties, the lifted cut
 *   cost(Y) >= sum_j D_j v_j + sum_i (F_i - K_i(v)) Y_i
 * holds for every plan, so its minimum over the plans that a fixing allows bounds them all.
 */
export class Relaxation {
  readonly core: CoreLanes;
  readonly choice: SiteChoice;
  /** The cut's coefficients, for sites that are not closed. */
  private readonly netCost: Float64Array;
  /** The cut's constant. */
  private constant = 0;
  /** The part of the bound that does not depend on the free sites. */
  private settled = 0;
  private fixing: Fixing;
  private open: number[] = [];
  /** The open sites and the free ones. */
  private available = new Int32Array(0);
  private readonly knapsacks: SiteKnapsacks;
  /** Customers whose penalty is over `highPenaltyMargin` above their price: covering them too strengthens the bound. */
  private highPenalty: number[] = [];
  private readonly highPenaltyMargin: number;
  private ownWork = 0;

  constructor(readonly network: Network) {
    this.core = new CoreLanes(network);
    this.knapsacks = new SiteKnapsacks(network, this.core);
    this.choice = new SiteChoice(network);
    this.netCost = new Float64Array(network.sites);
    this.fixing = network.forced;
    const total = (values: Float64Array) => values.reduce((sum, value) => sum + Math.max(0, value), 0);
    this.highPenaltyMargin = (4 * total(network.fixedCost)) / total(network.capacity);
  }

  get work(): number {
    return this.ownWork + this.knapsacks.work + this.core.work + this.choice.work;
  }

  /** Each site's price of capacity at the prices last evaluated: a good start for a subproblem. */
  get sitePrices(): Float64Array {
    return this.knapsacks.margin;
  }

  /** Turns to the plans that `fixing` allows, near `prices`, which it moves into range. False if there are none. */
  focus(fixing: Fixing, prices: Float64Array): boolean {
    const { penalty, demand, requiredDemand, customers } = this.network;
    this.fixing = fixing;
    this.open = sitesFixed(fixing, OPEN);
    this.available = Int32Array.from(this.open.concat(sitesFixed(fixing, FREE)));
    if (!this.refocus(prices)) return false;
    this.highPenalty = [];
    let cover = requiredDemand;
    for (let customer = 0; customer < customers; customer++) {
      prices[customer] = Math.min(Math.max(prices[customer], this.core.floor[customer]), penalty[customer]);
      if (penalty[customer] === Infinity || !(penalty[customer] - prices[customer] > this.highPenaltyMargin)) continue;
      this.highPenalty.push(customer);
      cover += demand[customer];
    }
    return this.choice.focus(fixing, cover);
  }

  /** Chooses the core lanes again, after prices have moved. */
  refocus(prices: Float64Array): boolean {
    const reachable = this.core.build(this.fixing, prices);
    this.knapsacks.reset(prices);
    return reachable;
  }

  /** The bound at `prices`, which must not be above the core's ceilings. Up to `enough` it may be understated. */
  evaluate(prices: Float64Array, enough = -Infinity): number {
    const { netCost, open, network } = this;
    this.knapsacks.solve(this.available, prices, netCost);
    this.constant = network.baseCost + demandValue(network, prices);
    let settled = this.constant * (1 - ROUNDING);
    for (let at = 0; at < open.length; at++) settled += netCost[open[at]];
    this.settled = settled;
    this.ownWork += 4 * network.customers;
    return settled + this.choice.solve(netCost, this.shortagePrice(prices), enough - settled);
  }

  /** A unit that the open capacity leaves unserved costs its penalty, of which the cut counts only its price. */
  private shortagePrice(prices: Float64Array): number {
    let least = Infinity;
    for (const customer of this.highPenalty) least = Math.min(least, this.network.penalty[customer] - prices[customer]);
    return least;
  }

  /** The subgradient at the prices last evaluated: the fraction of each customer's demand left unserved. */
  subgradient(unserved: Float64Array): void {
    const { knapsacks, open } = this;
    const { free, share } = this.choice;
    unserved.fill(1);
    for (let at = 0; at < open.length; at++) knapsacks.serve(open[at], 1, unserved);
    for (let at = 0; at < free.length; at++) {
      if (share[free[at]] > 0) knapsacks.serve(free[at], share[free[at]], unserved);
    }
  }

  /** Whether a free site is chosen at the prices last evaluated. */
  chooses(site: number): boolean {
    return this.choice.share[site] >= 0.5;
  }

  /** A bound, at the prices last evaluated, on the plans that have a free site `open`, or closed. */
  boundIf(site: number, open: boolean): number {
    return this.settled + this.choice.boundIf(site, open);
  }

  /** The sites chosen at the prices last evaluated. */
  plan(fixing = this.fixing): Plan {
    const plan = new Uint8Array(fixing.length);
    for (let site = 0; site < plan.length; site++) {
      if (fixing[site] === OPEN || (fixing[site] === FREE && this.chooses(site))) plan[site] = 1;
    }
    return plan;
  }

  /** The lifted cut at the prices last evaluated. Closed sites get no coefficient. */
  cut(): Support {
    const coefficients = this.netCost.map((cost, site) => (this.fixing[site] === CLOSED ? 0 : cost));
    return { constant: this.constant, coefficients };
  }

  /** The lifted cut at any prices, for all plans. It ends the current focus. */
  cutAt(prices: Float64Array): Support {
    const { network } = this;
    this.fixing = network.forced;
    this.refocus(prices);
    this.knapsacks.solve(Int32Array.from(network.forced.keys()), prices, this.netCost);
    this.constant = network.baseCost + demandValue(network, prices);
    return this.cut();
  }
}
