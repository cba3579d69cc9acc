import type { Support } from "../cuts/optimality.js";
import { ROUNDING } from "../limits/tolerance.js";
import { hasSources, type Network } from "../network/network.js";
import { CLOSED, type Fixing, OPEN, type Plan, sitesFixed } from "../network/plan.js";
import { nearestAllowed, settleSizes } from "../network/site-rules.js";
import { CoreLanes } from "./core-lanes.js";
import { type Row, SideRows } from "./side-rows.js";
import { SiteChoice } from "./site-choice.js";
import { SiteKnapsacks } from "./site-knapsacks.js";
import { WholeKnapsacks } from "./whole-knapsacks.js";

/** A site's knapsack is refined only if the site would have a chance when it earned this share more. */
const LEEWAY = 0.02;

/** By customer: 1 if only a site can serve it, so that the sites' capacity must cover it. */
function servedBySites({ firstInflow, firstSource, sites, laneStart, laneSite }: Network): Uint8Array {
  const bySites = new Uint8Array(firstInflow).fill(1);
  for (let customer = 0; firstSource < sites && customer < firstInflow; customer++) {
    for (let lane = laneStart[customer]; lane < laneStart[customer + 1]; lane++) {
      if (laneSite[lane] >= firstSource) bySites[customer] = 0;
    }
  }
  return bySites;
}

/**
 * The Lagrangian relaxation of demand. For any customer prices v up to the penalties, the lifted cut
 *   cost(Y) >= sum_j D_j v_j + sum_i (F_i - K_i(v)) Y_i
 * holds for every plan, so its minimum over the plans that a fixing allows bounds them all.
 */
export class Relaxation {
  readonly core: CoreLanes;
  readonly knapsacks: SiteKnapsacks;
  readonly wholeKnapsacks: WholeKnapsacks | null;
  readonly side: SideRows;
  /** By site: how far it is open at the prices last evaluated. */
  readonly share: Float64Array;
  /** The cut's coefficients, for sites that are not closed. */
  readonly netCost: Float64Array;
  /** By customer: the most that its price may be. */
  readonly limit: Float64Array;
  free: number[] = [];
  /**
   * Whether to make the knapsacks whole, and to cover demand that has a high penalty. Both strengthen the bound, but
   * only hold up an ascent whose prices are still far off.
   */
  isStrong = true;
  private readonly sites: SiteChoice;
  private readonly sources: SiteChoice | null;
  private readonly bySites: Uint8Array;
  /** A penalty is high if it is this far above the customer's price. */
  private readonly highMargin: number;
  /** What a unit that the open capacity leaves unserved costs at least, beyond its price. */
  private shortagePrice = Infinity;
  /** The cut's constant. */
  private constant = 0;
  /** The bound without the choice of sites, and without the choice of sources. */
  private besideSites = 0;
  private besideSources = 0;
  private fixing: Fixing;
  private open: number[] = [];
  private shifted = new Float64Array(0);
  private ownWork = 0;

  /** `order` is that of the regions, if there will be rows. */
  constructor(
    readonly network: Network,
    order: Int32Array = Int32Array.from(network.forced.keys()),
  ) {
    const { sites, firstSource, minOpen, maxOpen, whole } = network;
    this.core = new CoreLanes(network);
    this.knapsacks = new SiteKnapsacks(network, this.core);
    this.wholeKnapsacks = whole && new WholeKnapsacks(network, whole, this.core, this.knapsacks);
    this.side = new SideRows(network, order);
    this.share = new Float64Array(sites);
    this.netCost = new Float64Array(sites);
    this.limit = network.penalty.slice();
    this.sites = new SiteChoice(network, { first: 0, end: firstSource, minOpen, maxOpen }, this.share);
    const upperTier = { first: firstSource, end: sites, minOpen: 0, maxOpen: sites };
    this.sources = hasSources(network) ? new SiteChoice(network, upperTier, this.share) : null;
    this.bySites = servedBySites(network);
    this.fixing = network.forced;
    const total = (values: Float64Array) => values.reduce((sum, value) => sum + Math.max(0, value), 0);
    this.highMargin = (4 * total(network.fixedCost)) / total(network.capacity) || Infinity;
  }

  get work(): number {
    const optional = (this.sources?.work ?? 0) + (this.wholeKnapsacks?.work ?? 0);
    return this.ownWork + this.knapsacks.work + this.core.work + this.sites.work + this.side.work + optional;
  }

  /** Each site's price of capacity at the prices last evaluated: a good start for a subproblem. */
  get sitePrices(): Float64Array {
    return this.knapsacks.margin;
  }

  /**
   * Turns to the plans that `fixing` and `rows` allow, near `prices`. It settles the fixing's sizes, and moves the
   * prices into range. False if there are no such plans.
   */
  focus(fixing: Fixing, prices: Float64Array, rows: Row[] = []): boolean {
    const { penalty, demand, requiredDemand, customers, minLoad } = this.network;
    const { limit, bySites } = this;
    this.fixing = fixing;
    if (!settleSizes(this.network, fixing) || !this.refocus(prices)) return false;
    this.side.use(rows, fixing);
    this.open = sitesFixed(fixing, OPEN);
    this.share.fill(0);
    for (const site of this.open) this.share[site] = 1;

    // Covering a customer that has a penalty is sound while its price stays the shortage price under that penalty.
    const covered: number[] = [];
    let [required, optional, least] = [0, 0, Infinity];
    for (let customer = 0; customer < customers; customer++) {
      if (!minLoad) prices[customer] = Math.max(prices[customer], this.core.floor[customer]);
      prices[customer] = Math.min(prices[customer], this.core.ceiling[customer]);
      const room = penalty[customer] - prices[customer];
      if (customer >= bySites.length || !bySites[customer]) continue;
      if (room === Infinity) required += demand[customer];
      else if (this.isStrong && room > this.highMargin) {
        covered.push(customer);
        optional += demand[customer];
        least = Math.min(least, room);
      }
    }
    this.shortagePrice = least / 2;
    limit.set(penalty);
    for (const customer of covered) limit[customer] -= this.shortagePrice;
    if (!this.sites.focus(fixing, required, required + optional)) return false;
    if (this.sources && !this.sources.focus(fixing, requiredDemand, requiredDemand)) return false;
    this.free = this.sources ? this.sites.free.concat(this.sources.free) : this.sites.free;
    return true;
  }

  /** Chooses the core lanes again, after prices have moved. */
  refocus(prices: Float64Array): boolean {
    const reachable = this.core.build(this.fixing, prices);
    this.knapsacks.reset(prices);
    return reachable;
  }

  /**
   * The bound at `prices`, which must not be above the core's ceilings. With `enough`, it may be understated: by much
   * if it is no more than that, and otherwise by little.
   */
  evaluate(prices: Float64Array, enough = -Infinity): number {
    const { netCost, open } = this;
    let settled = this.solveSites(prices, enough === -Infinity);
    for (let at = 0; at < open.length; at++) settled += netCost[open[at]];
    this.besideSites = settled + (this.sources?.solve(netCost, Infinity, -Infinity) ?? 0);
    const sites = this.sites.solve(netCost, this.shortagePrice, enough - this.besideSites);
    this.besideSources = settled + sites;
    return this.besideSites + sites;
  }

  /** The subgradient at the prices last evaluated: the fraction of each customer's demand left unserved, then the rows'. */
  subgradient(gradient: Float64Array): void {
    const { knapsacks, side, share } = this;
    const { sweep, edges } = side;
    const { customers, firstInflow, customerIndex } = this.network;
    gradient.fill(1, 0, firstInflow).fill(0, customers);
    for (let inflow = firstInflow; inflow < customers; inflow++) gradient[inflow] = share[customerIndex[inflow]];
    let edge = 0;
    for (let at = 0; at < sweep.length; at++) {
      if (share[sweep[at]] === 0) continue;
      for (; edge < edges.length && edges[edge].at <= at; edge++) side.countFlow(edges[edge], gradient);
      knapsacks.serve(sweep[at], share[sweep[at]], gradient);
    }
    for (; edge < edges.length; edge++) side.countFlow(edges[edge], gradient);
    side.completeGradient(share, gradient);
  }

  /** Whether a site is chosen at the prices last evaluated. */
  chooses(site: number): boolean {
    return this.share[site] >= 0.5;
  }

  /** A bound, at the prices last evaluated, on the plans that have a free site `open`, or closed. */
  boundIf(site: number, open: boolean): number {
    if (this.sources && site >= this.network.firstSource) return this.besideSources + this.sources.boundIf(site, open);
    return this.besideSites + this.sites.boundIf(site, open);
  }

  /** The sites chosen at the prices last evaluated. */
  plan(fixing = this.fixing): Plan {
    const wanted = new Uint8Array(fixing.length);
    for (let site = 0; site < wanted.length; site++) wanted[site] = +this.chooses(site);
    return nearestAllowed(this.network, fixing, wanted, this.netCost);
  }

  /** The lifted cut at the prices last evaluated, if there were no rows. Closed sites get no coefficient. */
  cut(): Support {
    const coefficients = this.netCost.map((cost, site) => (this.fixing[site] === CLOSED ? 0 : cost));
    return { constant: this.constant, coefficients };
  }

  /** The lifted cut at any prices, for all plans. It ends the current focus. */
  cutAt(prices: Float64Array): Support {
    this.fixing = this.network.forced;
    this.refocus(prices);
    this.side.use([], this.fixing);
    this.solveSites(prices, true);
    return this.cut();
  }

  /** Sets each site's net cost. Returns the part of the bound that depends on no site. */
  private solveSites(given: Float64Array, refineAll: boolean): number {
    const { knapsacks, side, netCost, network } = this;
    const { demand, customers, firstInflow, customerIndex } = network;
    const { sweep, edges } = side;
    netCost.set(network.fixedCost);
    let value = network.baseCost;
    let size = Math.abs(value);
    for (let customer = 0; customer < customers; customer++) {
      const paid = demand[customer] * given[customer];
      size += Math.abs(paid);
      if (customer < firstInflow) value += paid;
      else netCost[customerIndex[customer]] += paid;
    }
    this.constant = value;
    this.ownWork += 4 * customers;
    value += side.charge(given, netCost) - size * ROUNDING;

    knapsacks.track(given);
    if (edges.length > 0 && this.shifted.length < given.length) this.shifted = new Float64Array(given.length);
    const prices = edges.length > 0 ? this.shifted : given;
    if (prices !== given) prices.set(given);
    const refines = network.minLoad !== null || (this.wholeKnapsacks !== null && this.isStrong);
    for (let at = 0, edge = 0; at < sweep.length; at++) {
      const site = sweep[at];
      for (; edge < edges.length && edges[edge].at <= at; edge++) side.shift(edges[edge], prices);
      const earned = knapsacks.solve(site, prices);
      netCost[site] -= earned;
      if (refines && (refineAll || this.matters(site, earned))) netCost[site] += this.refine(site, prices);
    }
    return value;
  }

  private matters(site: number, earned: number): boolean {
    const choice = this.sources && site >= this.network.firstSource ? this.sources : this.sites;
    return this.fixing[site] >= OPEN || choice.isNear(site, this.netCost[site], LEEWAY * earned);
  }

  /** What a site loses by its minimum load, and by taking customers whole. */
  private refine(site: number, prices: Float64Array): number {
    const least = this.network.minLoad?.[site] ?? 0;
    const loss = least > 0 ? this.knapsacks.fillUpTo(site, prices, least) : 0;
    return loss + ((this.isStrong && this.wholeKnapsacks?.solve(site, prices)) || 0);
  }
}
