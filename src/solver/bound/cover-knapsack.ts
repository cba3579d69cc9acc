import { ExchangeSearch } from "./exchange-search.js";

/** Recent choices are nearly as cheap at the next costs, and starting from one prunes most states. */
const MOST_REMEMBERED = 8;
const NOTHING = -1;

/** Sites of which at most one is chosen, or exactly one if it is `needed`: the sizes of one site. */
export interface SizeGroup {
  sites: number[];
  needed: boolean;
}

/**
 * The cheapest sites whose capacity covers a need: a 0-1 knapsack, or with sizes a multiple-choice one.
 * Capacity may also be left short, at `shortagePrice` a unit.
 */
export class CoverKnapsack {
  /** By site, for the sites given. */
  readonly chosen: Uint8Array;
  /** What `chosen` costs: more than the bound only if the search stopped early. */
  cost = 0;
  /** The linear relaxation's value, and its price of capacity. */
  relaxed = 0;
  price = 0;
  shortagePrice = Infinity;
  private ownWork = 0;
  private readonly search = new ExchangeSearch();
  /** The relaxation reaches a site by a step from nothing, or from a smaller size: its capacity, and its cost a unit. */
  private readonly step: Float64Array;
  private readonly ratio: Float64Array;
  private readonly below: Int32Array;
  private readonly groupOf: (SizeGroup | undefined)[] = [];
  private singles: number[] = [];
  private groups: SizeGroup[] = [];
  /** All the sites, by `ratio`. */
  private ranked = new Int32Array(0);
  private need = 0;
  private recent: number[][] = [];

  constructor(private readonly capacity: Float64Array) {
    this.chosen = new Uint8Array(capacity.length);
    this.step = capacity.slice();
    this.ratio = new Float64Array(capacity.length);
    this.below = new Int32Array(capacity.length);
  }

  get work(): number {
    return this.ownWork + this.search.work;
  }

  require(need: number, singles: number[], groups: SizeGroup[] = []): void {
    this.need = need;
    this.singles = singles;
    this.groups = groups;
    this.recent = [];
    this.groupOf.length = 0;
    for (const site of singles) {
      this.step[site] = this.capacity[site];
      this.below[site] = NOTHING;
    }
    for (const group of groups) for (const site of group.sites) this.groupOf[site] = group;
    // The order of the last solve is nearly right for the next.
    const sites = singles.concat(...groups.map((group) => group.sites));
    this.ranked = Int32Array.from(sites.sort((a, b) => this.ratio[a] - this.ratio[b] || 0));
  }

  /**
   * A lower bound on the least cost, infinite if the sites cannot cover the need. It is exact unless the search
   * outgrows its limits or finds a choice that costs `enough` or less.
   */
  solve(costs: Float64Array, enough = -Infinity): number {
    const { capacity, ratio, chosen, step, below, shortagePrice, ranked, singles } = this;
    let surplus = -this.need;
    let cost = 0;
    for (let at = 0; at < singles.length; at++) {
      const site = singles[at];
      chosen[site] = 0;
      ratio[site] = capacity[site] > 0 ? costs[site] / capacity[site] : costs[site] < 0 ? -Infinity : Infinity;
    }
    for (const group of this.groups) {
      const first = this.traceHull(group, costs);
      if (first === NOTHING) continue;
      surplus += capacity[first];
      cost += costs[first];
    }
    this.rank();
    let split = 0;
    for (; split < ranked.length; split++) {
      const site = ranked[split];
      if (ratio[site] >= 0 && (surplus + step[site] >= 0 || ratio[site] >= shortagePrice)) break;
      surplus += step[site];
      cost += costs[site];
      chosen[site] = 1;
      if (below[site] === NOTHING) continue;
      cost -= costs[below[site]];
      chosen[below[site]] = 0;
    }
    const next = split < ranked.length ? ratio[ranked[split]] : Infinity;
    this.price = surplus >= 0 ? 0 : Math.min(shortagePrice, next);
    this.cost = this.relaxed = cost - surplus * this.price;
    return surplus >= 0 || next >= shortagePrice ? this.relaxed : this.makeWhole(costs, surplus, ranked[split], enough);
  }

  /** What the last solve's linear relaxation would lose if `site` had to be `open`, or closed. */
  lossIf(site: number, open: boolean, costs: Float64Array): number {
    const reduced = costs[site] - this.price * this.capacity[site];
    const group = this.groupOf[site];
    let otherwise = group?.needed ? Infinity : 0;
    for (const other of group?.sites ?? []) {
      if (other !== site) otherwise = Math.min(otherwise, costs[other] - this.price * this.capacity[other]);
    }
    return Math.max(0, open ? reduced - otherwise : otherwise - reduced);
  }

  /** Sets the steps along the lower convex hull of a group's capacities and costs. Returns where the hull starts. */
  private traceHull({ sites, needed }: SizeGroup, costs: Float64Array): number {
    const { capacity, ratio, step, below, chosen } = this;
    let first = NOTHING;
    for (const site of sites) {
      ratio[site] = Infinity;
      chosen[site] = 0;
      if (first === NOTHING ? needed || costs[site] < 0 : costs[site] < costs[first]) first = site;
    }
    if (first !== NOTHING) chosen[first] = 1;
    for (let from = first, slope = -1; ; ) {
      const [fromCapacity, fromCost] = from === NOTHING ? [0, 0] : [capacity[from], costs[from]];
      let next = NOTHING;
      let least = Infinity;
      for (const site of sites) {
        const own =
          capacity[site] > fromCapacity ? (costs[site] - fromCost) / (capacity[site] - fromCapacity) : Infinity;
        if (own >= least) continue;
        least = own;
        next = site;
      }
      if (next === NOTHING) return first;
      // Each step must rank strictly after the one before, whatever rounding says.
      slope = ratio[next] = Math.max(least, slope * (1 + 1e-15) + Number.MIN_VALUE);
      step[next] = capacity[next] - fromCapacity;
      below[next] = from;
      from = next;
    }
  }

  /** The sites are nearly in order from the last call, unless prices jumped. */
  private rank(): void {
    const { ratio, ranked } = this;
    const mostMoves = 64 * ranked.length;
    let moves = 0;
    for (let next = 1; next < ranked.length && moves <= mostMoves; next++) {
      const site = ranked[next];
      const own = ratio[site];
      let at = next;
      for (; at > 0 && ratio[ranked[at - 1]] > own; at--) ranked[at] = ranked[at - 1];
      ranked[at] = site;
      moves += next - at;
    }
    if (moves > mostMoves) ranked.sort((a, b) => ratio[a] - ratio[b] || 0);
    this.ownWork += 8 * ranked.length + moves;
  }

  /** From the relaxation's choice without its `split` site, which leaves `surplus`, to the best whole one. */
  private makeWhole(costs: Float64Array, surplus: number, split: number, enough: number): number {
    const { search, chosen, capacity, price, relaxed, singles } = this;
    const recalled = this.recall(costs);
    const roundedUp = (surplus + this.step[split]) * price;
    search.begin(surplus, price, this.shortagePrice - price, Math.min(roundedUp, this.cost - relaxed));
    const known = search.best;
    for (let at = 0; at < singles.length; at++) {
      const site = singles[at];
      const loss = Math.abs(costs[site] - price * capacity[site]);
      if (loss < known) search.add(site, site, chosen[site] ? -capacity[site] : capacity[site], loss);
    }
    for (const group of this.groups) this.addSizeMoves(group, costs);
    const bound = relaxed + search.solve(enough - relaxed);
    this.cost = relaxed + search.best;
    if (search.found) for (const site of search.picked) this.flip(site);
    else if (known === roundedUp) this.flip(split);
    else {
      for (const site of this.ranked) chosen[site] = 0;
      for (const site of recalled) chosen[site] = 1;
    }
    if (search.found && search.surplus >= 0) this.remember();
    return bound;
  }

  /** A group's moves go to each other size, and to none. */
  private addSizeMoves({ sites, needed }: SizeGroup, costs: Float64Array): void {
    const { search, chosen, capacity, price } = this;
    const from = sites.find((site) => chosen[site]) ?? NOTHING;
    const [fromCapacity, fromCost] = from === NOTHING ? [0, 0] : [capacity[from], costs[from]];
    for (const site of sites) {
      if (site === from && needed) continue;
      const change = (site === from ? 0 : capacity[site]) - fromCapacity;
      const loss = (site === from ? 0 : costs[site]) - fromCost - price * change;
      if (loss < search.best) search.add(site, sites[0], change, loss);
    }
  }

  private flip(site: number): void {
    const { chosen } = this;
    const was = chosen[site];
    const group = this.groupOf[site];
    if (group) for (const other of group.sites) chosen[other] = 0;
    chosen[site] = was ^ 1;
  }

  /** The cheapest recent choice. Sets `cost` to its cost. */
  private recall(costs: Float64Array): number[] {
    let best: number[] = [];
    this.cost = Infinity;
    for (const choice of this.recent) {
      let cost = 0;
      for (let at = 0; at < choice.length; at++) cost += costs[choice[at]];
      this.ownWork += choice.length;
      if (cost >= this.cost) continue;
      this.cost = cost;
      best = choice;
    }
    return best;
  }

  private remember(): void {
    const { ranked, chosen } = this;
    const choice: number[] = [];
    for (let at = 0; at < ranked.length; at++) if (chosen[ranked[at]]) choice.push(ranked[at]);
    if (this.recent.push(choice) > MOST_REMEMBERED) this.recent.shift();
  }
}
