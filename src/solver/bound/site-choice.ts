import { COVER_TOLERANCE, ROUNDING } from "../limits/tolerance.js";
import type { Network } from "../network/network.js";
import { type Fixing, isFree, NEEDED, OPEN } from "../network/plan.js";
import { groupEnd } from "../network/site-rules.js";
import { CoverKnapsack, type SizeGroup } from "./cover-knapsack.js";

const MOST_COUNT_STEPS = 24;

/** One choice of free sites. */
interface Selection {
  chosen: Uint8Array;
  count: number;
  cost: number;
}

/** The sites from `first` to `end - 1`, and how many of them may open. */
interface Tier {
  first: number;
  end: number;
  minOpen: number;
  maxOpen: number;
}

/**
 * Minimises one cut over a tier's plans that cover the demand and keep the site count. The cover is kept exactly.
 * The count is priced: a charge per site is searched for, by intersecting a choice of too many with one of too few.
 */
export class SiteChoice {
  free: number[] = [];
  private readonly knapsack: CoverKnapsack;
  private readonly charged: Float64Array;
  private readonly many: Selection;
  private readonly few: Selection;
  /** The largest free size of each site: those that are needed, then the rest, by capacity if the count needs that. */
  private largestFirst: number[] = [];
  /** What the free sites must supply, and how many of them may open. */
  private need = 0;
  private least = 0;
  private most = 0;
  /** The last charge, and that charge on the sites that the count allows, which is given back. */
  private charge = 0;
  private refund = 0;

  /** Writes each free site's `share`: 0 or 1, or between them where the count is met only by mixing two choices. */
  constructor(
    private readonly network: Network,
    private readonly tier: Tier,
    private readonly share: Float64Array,
  ) {
    this.knapsack = new CoverKnapsack(network.capacity);
    this.charged = new Float64Array(network.sites);
    this.many = { chosen: new Uint8Array(network.sites), count: 0, cost: 0 };
    this.few = { chosen: new Uint8Array(network.sites), count: 0, cost: 0 };
  }

  get work(): number {
    return this.knapsack.work;
  }

  /** `cover` is the demand to cover, of which only `required` has no penalty. False if no plan is allowed. */
  focus(fixing: Fixing, required: number, cover: number): boolean {
    const { capacity } = this.network;
    const { minOpen, maxOpen } = this.tier;
    const [singles, needed, optional]: number[][] = [[], [], []];
    const groups: SizeGroup[] = [];
    let [open, supplied] = [0, 0];
    this.free = [];
    for (let first = this.tier.first, end = 0; first < this.tier.end; first = end) {
      end = groupEnd(this.network, first);
      const before = this.free.length;
      let largest = -1;
      for (let site = first; site < end; site++) {
        if (fixing[site] === OPEN) {
          open++;
          supplied += capacity[site];
        }
        if (!isFree(fixing[site])) continue;
        this.free.push(site);
        if (largest < 0 || capacity[site] > capacity[largest]) largest = site;
      }
      if (largest < 0) continue;
      (fixing[largest] === NEEDED ? needed : optional).push(largest);
      if (this.free.length === before + 1) singles.push(largest);
      else groups.push({ sites: this.free.slice(before), needed: fixing[largest] === NEEDED });
    }
    this.need = cover * (1 - COVER_TOLERANCE) - supplied;
    this.knapsack.require(this.need, singles, groups);
    this.least = minOpen - open;
    this.most = Math.min(needed.length + optional.length, maxOpen - open);
    if (this.most < needed.length + optional.length) optional.sort((a, b) => capacity[b] - capacity[a]);
    this.largestFirst = needed.concat(optional);
    let short = required * (1 - COVER_TOLERANCE) - supplied;
    for (let at = 0; at < this.most; at++) short -= capacity[this.largestFirst[at]];
    return short <= 0 && Math.max(needed.length, this.least) <= this.most;
  }

  /** Whether a site of this cost would have had a chance in the last solve, had it cost `leeway` less. */
  isNear(site: number, cost: number, leeway: number): boolean {
    const { price, relaxed, cost: whole } = this.knapsack;
    return !(cost + this.charge - price * this.network.capacity[site] > leeway + 1.5 * (whole - relaxed));
  }

  /** A lower bound on the free sites' cost. It may be a weak one once a choice costing `enough` or less is found. */
  solve(costs: Float64Array, shortagePrice: number, enough: number): number {
    const { free, knapsack, share } = this;
    const counted = this.least > 0 || this.most < this.largestFirst.length;
    knapsack.shortagePrice = shortagePrice;
    const bound = this.solveCharged(costs, 0, 0, counted ? -Infinity : enough);
    let count = 0;
    for (let at = 0; at < free.length; at++) {
      share[free[at]] = knapsack.chosen[free[at]];
      count += knapsack.chosen[free[at]];
    }
    if (bound === Infinity || (count >= this.least && count <= this.most)) return bound;
    return this.meetCount(costs, bound, count > this.most ? this.most : this.least, count > this.most);
  }

  /** A bound on the free sites' cost if `site` is `open`, or closed, from the last solve's linear relaxation. */
  boundIf(site: number, open: boolean): number {
    return this.knapsack.relaxed - this.refund + this.knapsack.lossIf(site, open, this.charged);
  }

  private solveCharged(costs: Float64Array, charge: number, target: number, enough = -Infinity): number {
    const { free, charged, knapsack } = this;
    for (let at = 0; at < free.length; at++) charged[free[at]] = costs[free[at]] + charge;
    this.charge = charge;
    this.refund = charge * target + Math.abs(charge) * free.length * ROUNDING;
    return knapsack.solve(charged, enough) - this.refund;
  }

  /** Keeps the knapsack's choice as the one with too many sites, or as the one with too few. */
  private keepLast(charge: number, target: number, fewMayMeetIt: boolean): Selection {
    const { free, knapsack } = this;
    let count = 0;
    for (let at = 0; at < free.length; at++) count += knapsack.chosen[free[at]];
    const kept = count > target || (count === target && !fewMayMeetIt) ? this.many : this.few;
    kept.chosen.set(knapsack.chosen);
    kept.count = count;
    kept.cost = knapsack.cost - charge * count;
    return kept;
  }

  private keepLargest(kept: Selection, count: number, costs: Float64Array): void {
    kept.chosen.fill(0);
    kept.count = count;
    kept.cost = 0;
    let short = this.need;
    for (let at = 0; at < count; at++) {
      const site = this.largestFirst[at];
      kept.chosen[site] = 1;
      kept.cost += costs[site];
      short -= this.network.capacity[site];
    }
    if (short > 0 && this.knapsack.shortagePrice < Infinity) kept.cost += short * this.knapsack.shortagePrice;
  }

  private meetCount(costs: Float64Array, uncharged: number, target: number, tooMany: boolean): number {
    const { free, many, few, share } = this;
    this.keepLast(0, target, tooMany);
    if (tooMany) this.keepLargest(few, target, costs);
    else this.keepLargest(many, this.largestFirst.length, costs);
    let bound = uncharged;
    for (let step = 0; step < MOST_COUNT_STEPS; step++) {
      const crossing = (few.cost - many.cost) / (many.count - few.count);
      // A charge of the wrong sign would price the other limit, and the bound would not hold.
      const charge = tooMany ? Math.max(0, crossing) : Math.min(0, crossing);
      const known = few.cost + charge * few.count;
      bound = Math.max(bound, this.solveCharged(costs, charge, target));
      if (this.knapsack.cost >= known - Math.abs(known) * COVER_TOLERANCE) break;
      if (this.keepLast(charge, target, tooMany).count === target) break;
    }
    const mix = (target - few.count) / (many.count - few.count);
    for (let at = 0; at < free.length; at++) {
      share[free[at]] = mix * many.chosen[free[at]] + (1 - mix) * few.chosen[free[at]];
    }
    return bound;
  }
}
