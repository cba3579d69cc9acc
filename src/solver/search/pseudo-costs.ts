import type { Network } from "../network/network.js";
import type { Regions } from "../network/regions.js";
import type { Counts } from "./counts.js";

/** Openness is only an estimate, so a branch is taken to move it at least this far. */
const LEAST_MOVE = 0.15;
/** A region is branched on only if its count, and the openness of each half, is this far from nothing to decide. */
const LEAST_FRACTION = 0.05;
/** Regions start as if `tried` of them had each gained `bonus` times as much as a site of their size. */
const REGION_PRIOR = { tried: 2, bonus: 2 };
/** A region's score counts for this much: fixing a site also makes every node below it cheaper, and a count does not. */
const REGION_WORTH = 0.5;

/**
 * What branching on each site and region has gained so far, per unit of openness moved. The table has four numbers an
 * item: total gain and count for fewer sites, then the same for more. Tables from parallel slices simply add up.
 */
export class PseudoCosts {
  /** By item: what its gains are taken to grow with. */
  private readonly size: Float64Array;

  constructor(
    readonly table: Float64Array,
    private readonly network: Network,
  ) {
    this.size = new Float64Array(table.length / 4);
  }

  static emptyTable({ order, from }: Regions): Float64Array {
    return new Float64Array(4 * (order.length + from.length));
  }

  learn(item: number, up: boolean, moved: number, gain: number): void {
    const at = 4 * item + (up ? 2 : 0);
    this.table[at] += Math.max(0, gain) / Math.max(moved, LEAST_MOVE);
    this.table[at + 1]++;
  }

  /** The item with the largest product of the gains expected from its two branches. */
  choose(counts: Counts): number {
    const { table, size } = this;
    const { sites } = this.network;
    const items = this.candidates(counts);
    const [down, up] = [this.rates(0), this.rates(2)];
    let best = items[0];
    let most = 0;
    for (const item of items) {
      // An item's history starts with one imagined branching, at the mean gain of its kind for its size.
      const kind = +(item >= sites);
      const fewer = (table[4 * item] + down[kind] * size[item]) / (table[4 * item + 1] + 1);
      const more = (table[4 * item + 2] + up[kind] * size[item]) / (table[4 * item + 3] + 1);
      const fraction = item < sites ? counts.openness[item] : counts.openness[item] % 1;
      const score = fewer * more * (fraction + 1e-6) * (1 + 1e-6 - fraction) * (kind ? REGION_WORTH : 1);
      if (score <= most) continue;
      best = item;
      most = score;
    }
    return best;
  }

  /** The free sites, and the regions whose count is in doubt. Gives each item the size of its undecided sites. */
  private candidates({ least, most, openness, regions }: Counts): number[] {
    const { size } = this;
    const { sites, capacity } = this.network;
    const items: number[] = [];
    for (let site = 0; site < sites; site++) {
      const isFree = least[site] < most[site];
      size[site] = isFree ? capacity[site] * capacity[site] : 0;
      if (isFree) items.push(site);
    }
    for (let item = sites; item < size.length; item++) {
      const a = regions.halves[2 * (item - sites)];
      const b = regions.halves[2 * (item - sites) + 1];
      const inA = least[a] < most[a] ? Math.abs(openness[a] - least[a]) + 1e-9 : 0;
      const inB = least[b] < most[b] ? Math.abs(openness[b] - least[b]) + 1e-9 : 0;
      size[item] = inA + inB > 0 ? (inA * size[a] + inB * size[b]) / (inA + inB) : 0;
      const fraction = openness[item] % 1;
      if (Math.min(inA, inB, fraction, 1 - fraction) < LEAST_FRACTION) continue;
      if (openness[item] > least[item] && openness[item] < most[item]) items.push(item);
    }
    return items;
  }

  /** The mean gain for its size of a site, and of a region. */
  private rates(side: number): [number, number] {
    const { sites } = this.network;
    const regions = this.meanRate(sites, this.size.length, side);
    const ofSites = this.meanRate(0, sites, side).rate || regions.rate || 1;
    const { tried, bonus } = REGION_PRIOR;
    return [ofSites, (regions.rate * regions.tried + bonus * ofSites * tried) / (regions.tried + tried)];
  }

  /** Over the undecided items from `first` to `end - 1` that have been tried. */
  private meanRate(first: number, end: number, side: number): { rate: number; tried: number } {
    const { table, size } = this;
    let gain = 0;
    let sizes = 0;
    let tried = 0;
    for (let item = first; item < end; item++) {
      if (table[4 * item + side + 1] === 0 || size[item] === 0) continue;
      gain += table[4 * item + side] / table[4 * item + side + 1];
      sizes += size[item];
      tried++;
    }
    return { rate: gain > 0 ? gain / sizes : 0, tried };
  }
}
