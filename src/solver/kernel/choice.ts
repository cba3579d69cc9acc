import { bytes, F64s, floats, greater, lesser, U8s } from "./arrays";
import { CoverKnapsack } from "./cover";
import { COVER_TOLERANCE, capacity, fixing, group, isFree, NEEDED, OPEN, ROUNDING, sites } from "./network";
import { Selection } from "./selection";

const MOST_COUNT_STEPS = 24;

/** One choice of free sites. */
class Choice {
  chosen: U8s = bytes(sites);
  count: i32 = 0;
  cost: f64 = 0;
}

/**
 * Minimises one cut over the plans of a tier that cover the demand and keep the site count. The cover is kept exactly.
 * The count is priced: a charge per site is searched for, by intersecting a choice of too many with one of too few.
 */
export class SiteChoice {
  private knapsack: CoverKnapsack = new CoverKnapsack();
  private charged: F64s = floats(sites);
  private many: Choice = new Choice();
  private few: Choice = new Choice();
  /** The largest free size of each site. The first `most` are those that are needed and the largest of the rest. */
  private largest: Selection = new Selection(sites);
  private places: i32 = 0;
  /** What the free sites must supply, and how many of them may open. */
  private need: f64 = 0;
  private least: i32 = 0;
  private most: i32 = 0;
  /** The last charge, and that charge on the sites that the count allows, which is given back. */
  private charge: f64 = 0;
  private refund: f64 = 0;

  /** The tier has the sites from `first` to `end - 1`. */
  constructor(
    private first: i32,
    private end: i32,
    private minOpen: i32,
    private maxOpen: i32,
  ) {}

  /** `cover` is the demand to cover, of which only `required` has no penalty. False if no plan is allowed. */
  focus(required: f64, cover: f64): bool {
    const knapsack = this.knapsack;
    const largest = this.largest;
    let open = 0;
    let needed = 0;
    let supplied: f64 = 0;
    knapsack.count = this.places = 0;
    for (let site = this.first; site < this.end; site++) {
      if (fixing[site] === OPEN) {
        open++;
        supplied += capacity[site];
      }
      if (!isFree(fixing[site])) continue;
      knapsack.free[knapsack.count++] = site;
      const isNew = this.places === 0 || group[largest.id[this.places - 1]] !== group[site];
      if (isNew) needed += i32(fixing[site] === NEEDED);
      if (!isNew && capacity[site] <= capacity[largest.id[this.places - 1]]) continue;
      this.places += i32(isNew);
      largest.id[this.places - 1] = site;
      largest.key[this.places - 1] = fixing[site] === NEEDED ? Infinity : capacity[site];
      largest.size[this.places - 1] = 1;
    }
    this.need = cover * (1 - COVER_TOLERANCE) - supplied;
    knapsack.require(this.need);
    this.least = this.minOpen - open;
    this.most = min(this.places, this.maxOpen - open);
    if (max(needed, this.least) > this.most) return false;
    if (this.most < this.places) largest.select(this.places, this.most, this.places);
    let short = required * (1 - COVER_TOLERANCE) - supplied;
    for (let at = 0; at < this.most; at++) short -= capacity[largest.id[at]];
    return short <= 0;
  }

  /** Whether a site of this cost would have had a chance in the last solve, had it cost `leeway` less. */
  isNear(site: i32, cost: f64, leeway: f64): bool {
    const knapsack = this.knapsack;
    return !(cost + this.charge - knapsack.price * capacity[site] > leeway + 1.5 * (knapsack.cost - knapsack.relaxed));
  }

  /**
   * A lower bound on the free sites' cost. It may be a weak one once a choice costing `enough` or less is found.
   * Writes each free site's `share`: 0 or 1, or between them where the count is met only by mixing two choices.
   */
  solve(costs: F64s, shortagePrice: f64, enough: f64, share: F64s): f64 {
    const knapsack = this.knapsack;
    const free = knapsack.free;
    const isCounted = this.least > 0 || this.most < this.places;
    knapsack.shortagePrice = shortagePrice;
    const bound = this.solveCharged(costs, 0, 0, isCounted ? -Infinity : enough);
    let count = 0;
    for (let at = 0; at < knapsack.count; at++) {
      share[free[at]] = knapsack.chosen[free[at]];
      count += knapsack.chosen[free[at]];
    }
    if (bound === Infinity || (count >= this.least && count <= this.most)) return bound;
    return this.meetCount(costs, bound, count > this.most, share);
  }

  /** A bound on the free sites' cost if `site` is `open`, or closed, from the last solve's linear relaxation. */
  boundIf(site: i32, open: bool): f64 {
    return this.knapsack.relaxed - this.refund + this.knapsack.lossIf(site, open, this.charged);
  }

  private solveCharged(costs: F64s, charge: f64, target: i32, enough: f64): f64 {
    const free = this.knapsack.free;
    const count = this.knapsack.count;
    for (let at = 0; at < count; at++) this.charged[free[at]] = costs[free[at]] + charge;
    this.charge = charge;
    this.refund = charge * target + abs(charge) * count * ROUNDING;
    return this.knapsack.solve(this.charged, enough) - this.refund;
  }

  /** Keeps the knapsack's choice as the one with too many sites, or as the one with too few. Returns its count. */
  private keepLast(charge: f64, target: i32, fewMayMeetIt: bool): i32 {
    const knapsack = this.knapsack;
    const free = knapsack.free;
    let count = 0;
    for (let at = 0; at < knapsack.count; at++) count += knapsack.chosen[free[at]];
    const kept = count > target || (count === target && !fewMayMeetIt) ? this.many : this.few;
    for (let at = 0; at < knapsack.count; at++) kept.chosen[free[at]] = knapsack.chosen[free[at]];
    kept.count = count;
    kept.cost = knapsack.cost - charge * count;
    return count;
  }

  private keepLargest(kept: Choice, count: i32, costs: F64s): void {
    for (let at = 0; at < this.knapsack.count; at++) kept.chosen[this.knapsack.free[at]] = 0;
    kept.count = count;
    kept.cost = 0;
    let short = this.need;
    for (let at = 0; at < count; at++) {
      const site = this.largest.id[at];
      kept.chosen[site] = 1;
      kept.cost += costs[site];
      short -= capacity[site];
    }
    if (short > 0 && this.knapsack.shortagePrice < Infinity) kept.cost += short * this.knapsack.shortagePrice;
  }

  private meetCount(costs: F64s, uncharged: f64, tooMany: bool, share: F64s): f64 {
    const many = this.many;
    const few = this.few;
    const target = tooMany ? this.most : this.least;
    this.keepLast(0, target, tooMany);
    if (tooMany) this.keepLargest(few, target, costs);
    else this.keepLargest(many, this.places, costs);
    let bound = uncharged;
    for (let step = 0; step < MOST_COUNT_STEPS; step++) {
      const crossing = (few.cost - many.cost) / (many.count - few.count);
      // A charge of the wrong sign would price the other limit, and the bound would not hold.
      const charge = tooMany ? greater(0, crossing) : lesser(0, crossing);
      const known = few.cost + charge * few.count;
      bound = greater(this.solveCharged(costs, charge, target, -Infinity), bound);
      if (this.knapsack.cost >= known - abs(known) * COVER_TOLERANCE) break;
      if (this.keepLast(charge, target, tooMany) === target) break;
    }
    const mix = f64(target - few.count) / (many.count - few.count);
    for (let at = 0; at < this.knapsack.count; at++) {
      const site = this.knapsack.free[at];
      share[site] = mix * many.chosen[site] + (1 - mix) * few.chosen[site];
    }
    return bound;
  }
}
