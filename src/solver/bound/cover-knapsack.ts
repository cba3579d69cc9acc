import { grown } from "../../support/grow.js";

/** With more states than this, at once or in all, the programme stops and gives the bound it has. */
const MOST_AT_ONCE = 2000;
const MOST_STATES = 50_000;
/** States worth spending on a better choice when the one in hand is already cheap enough. */
const SPARE_STATES = 300;
/** Recent choices are nearly as cheap at the next costs, and starting from one prunes most states. */
const MOST_REMEMBERED = 8;
const WORK_PER_STATE = 5;

/** Partial solutions in falling order of surplus and of cost. `trail` leads to the sites that each has flipped. */
class States {
  readonly surplus = new Float64Array(2 * MOST_AT_ONCE);
  readonly cost = new Float64Array(2 * MOST_AT_ONCE);
  readonly trail = new Int32Array(2 * MOST_AT_ONCE);
  count = 0;
}

/**
 * The cheapest sites whose capacity covers a need: a 0-1 knapsack, by an expanding-core dynamic programme.
 * It starts from the greedy choice and considers flipping the sites nearest the break in cost per capacity first.
 * Capacity may also be left short, at `shortagePrice` a unit.
 */
export class CoverKnapsack {
  /** By site, for the sites given. */
  readonly chosen: Uint8Array;
  /** What `chosen` costs: more than the bound only if the programme stopped early. */
  cost = 0;
  /** The linear relaxation's value, and its price of capacity. */
  relaxed = 0;
  price = 0;
  shortagePrice = Infinity;
  work = 0;
  private readonly ratio: Float64Array;
  private states = new States();
  private merged = new States();
  private trailSite = new Int32Array(1024);
  private trailBefore = new Int32Array(1024);
  private need = 0;
  private recent: number[][] = [];
  private trails = 0;
  private bestTrail = -1;

  constructor(private readonly capacity: Float64Array) {
    this.chosen = new Uint8Array(capacity.length);
    this.ratio = new Float64Array(capacity.length);
  }

  /** Call whenever the need or the set of sites changes. */
  require(need: number): void {
    this.need = need;
    this.recent = [];
  }

  /**
   * A lower bound on the least cost, infinite if `sites` cannot cover the need. It is exact unless the programme
   * outgrows its limits or finds a choice that costs `enough` or less. Reorders `sites`.
   */
  solve(sites: Int32Array, costs: Float64Array, enough = -Infinity): number {
    const { capacity, ratio, chosen, shortagePrice, states } = this;
    this.rank(sites, costs);
    let surplus = -this.need;
    let cost = 0;
    let split = 0;
    for (; split < sites.length; split++) {
      const site = sites[split];
      if (ratio[site] >= 0 && (surplus + capacity[site] >= 0 || ratio[site] >= shortagePrice)) break;
      surplus += capacity[site];
      cost += costs[site];
    }
    for (let at = 0; at < sites.length; at++) chosen[sites[at]] = at < split ? 1 : 0;
    this.price = surplus >= 0 ? 0 : this.slopeUp(sites, split);
    this.cost = this.relaxed = cost - surplus * this.price;
    if (surplus >= 0 || this.relaxed === Infinity) return this.relaxed;

    this.cost = cost - surplus * shortagePrice;
    const recalled = this.recall(costs);
    this.trails = 0;
    this.bestTrail = -1;
    states.count = 1;
    states.surplus[0] = surplus;
    states.cost[0] = cost;
    states.trail[0] = -1;
    const bound = this.expand(sites, costs, split, enough);
    for (let trail = this.bestTrail; trail >= 0; trail = this.trailBefore[trail]) chosen[this.trailSite[trail]] ^= 1;
    if (this.bestTrail >= 0) this.remember(sites);
    else if (recalled) {
      for (let at = 0; at < sites.length; at++) chosen[sites[at]] = 0;
      for (const site of recalled) chosen[site] = 1;
    }
    return bound;
  }

  /** The cheapest recent choice, if it lowers `cost`. */
  private recall(costs: Float64Array): number[] | null {
    let best: number[] | null = null;
    for (const choice of this.recent) {
      let cost = 0;
      for (let at = 0; at < choice.length; at++) cost += costs[choice[at]];
      this.work += choice.length;
      if (cost >= this.cost) continue;
      this.cost = cost;
      best = choice;
    }
    return best;
  }

  private remember(sites: Int32Array): void {
    const choice: number[] = [];
    let supply = 0;
    for (let at = 0; at < sites.length; at++) {
      if (!this.chosen[sites[at]]) continue;
      choice.push(sites[at]);
      supply += this.capacity[sites[at]];
    }
    if (supply >= this.need && this.recent.push(choice) > MOST_REMEMBERED) this.recent.shift();
  }

  /** Sorts `sites` by cost per capacity. They are nearly in order from the last call, unless prices jumped. */
  private rank(sites: Int32Array, costs: Float64Array): void {
    const { ratio, capacity } = this;
    const mostMoves = 64 * sites.length;
    let moves = 0;
    for (let next = 0; next < sites.length; next++) {
      const site = sites[next];
      const own = capacity[site] > 0 ? costs[site] / capacity[site] : costs[site] < 0 ? -Infinity : Infinity;
      ratio[site] = own;
      if (moves > mostMoves) continue;
      let at = next;
      for (; at > 0 && ratio[sites[at - 1]] > own; at--) sites[at] = sites[at - 1];
      sites[at] = site;
      moves += next - at;
    }
    if (moves > mostMoves) sites.sort((a, b) => ratio[a] - ratio[b] || 0);
    this.work += 8 * sites.length + moves;
  }

  /** The least that a unit of capacity still to be added can cost. */
  private slopeUp(sites: Int32Array, next: number): number {
    return next < sites.length ? Math.min(this.shortagePrice, this.ratio[sites[next]]) : this.shortagePrice;
  }

  private expand(sites: Int32Array, costs: Float64Array, split: number, enough: number): number {
    const { capacity, ratio, price, relaxed } = this;
    let left = split - 1;
    let right = split;
    let up = price;
    let down = left >= 0 ? Math.max(0, ratio[sites[left]]) : 0;
    for (let spent = 0, adding = true; this.states.count > 0; adding = !adding) {
      const canAdd = up < this.shortagePrice;
      if (!canAdd && down === 0) break;
      if (this.states.count > MOST_AT_ONCE || spent > (this.cost <= enough ? SPARE_STATES : MOST_STATES)) {
        return this.leastOpen(up, down);
      }
      if (adding ? !canAdd : down === 0) continue;
      const site = adding ? sites[right++] : sites[left--];
      if (adding) up = this.slopeUp(sites, right);
      else down = left >= 0 ? Math.max(0, ratio[sites[left]]) : 0;
      if (relaxed + Math.abs(costs[site] - price * capacity[site]) >= this.cost) continue;
      const sign = adding ? 1 : -1;
      spent += this.states.count;
      this.merge(site, sign * capacity[site], sign * costs[site], up, down);
    }
    return this.cost;
  }

  /** Merges the states with their flipped copies, keeping those that are undominated and could still win. */
  private merge(site: number, moreSurplus: number, moreCost: number, up: number, down: number): void {
    const { surplus, cost, trail, count } = this.states;
    const { merged, shortagePrice } = this;
    if (this.trails + count > this.trailSite.length) {
      this.trailSite = grown(this.trailSite, 2 * (this.trails + count));
      this.trailBefore = grown(this.trailBefore, this.trailSite.length);
    }
    let best = this.cost;
    let kept = 0;
    let least = Infinity;
    for (let same = 0, flip = 0; same < count || flip < count; ) {
      const flipped = same === count || (flip < count && surplus[flip] + moreSurplus > surplus[same]);
      const from = flipped ? flip++ : same++;
      const ownCost = flipped ? cost[from] + moreCost : cost[from];
      if (ownCost >= least) continue;
      least = ownCost;
      const ownSurplus = flipped ? surplus[from] + moreSurplus : surplus[from];
      if (ownCost - ownSurplus * (ownSurplus < 0 ? up : down) >= best) continue;
      let ownTrail = trail[from];
      if (flipped) {
        this.trailSite[this.trails] = site;
        this.trailBefore[this.trails] = ownTrail;
        ownTrail = this.trails++;
      }
      const value = ownSurplus < 0 ? ownCost - ownSurplus * shortagePrice : ownCost;
      if (value < best) {
        best = value;
        this.bestTrail = ownTrail;
      }
      merged.surplus[kept] = ownSurplus;
      merged.cost[kept] = ownCost;
      merged.trail[kept++] = ownTrail;
    }
    this.work += WORK_PER_STATE * count + 8;
    this.cost = best;
    merged.count = kept;
    this.merged = this.states;
    this.states = merged;
  }

  private leastOpen(up: number, down: number): number {
    const { surplus, cost, count } = this.states;
    let least = this.cost;
    for (let at = 0; at < count; at++) least = Math.min(least, cost[at] - surplus[at] * (surplus[at] < 0 ? up : down));
    return least;
  }
}
