import type { Row } from "../bound/row.js";
import type { Network } from "../network/network.js";
import { CLOSED, type Fixing, isFree, NEEDED, OPEN } from "../network/plan.js";
import type { Regions } from "../network/regions.js";
import { settleSizes } from "../network/site-rules.js";

const NOBODY = new Int32Array(0);

/** How many sites are open, and may be, in each item of a node. The items are the sites, then the regions. */
export class Counts {
  readonly least: Int32Array;
  readonly most: Int32Array;
  readonly openness: Float64Array;

  constructor(
    private readonly network: Network,
    readonly regions: Regions,
  ) {
    const items = network.sites + regions.from.length;
    this.least = new Int32Array(items);
    this.most = new Int32Array(items);
    this.openness = new Float64Array(items);
  }

  /** Passes the limits up and down the tree, and fixes the sites that they decide. False if no plan is left. */
  propagate(fixing: Fixing, limits: Int32Array = NOBODY): boolean {
    const { least, most, network } = this;
    const { sites } = network;
    const { halves } = this.regions;
    if (!settleSizes(network, fixing)) return false;
    least.fill(0);
    most.fill(sites);
    for (let at = 0; at < limits.length; at += 2) {
      const [item, count] = [sites + limits[at], limits[at + 1]];
      if (count >= 0) least[item] = Math.max(least[item], count);
      else most[item] = Math.min(most[item], ~count);
    }
    for (let site = 0; site < sites; site++) {
      least[site] = +(fixing[site] === OPEN);
      most[site] = +(fixing[site] !== CLOSED);
    }
    for (let item = sites; item < least.length; item++) {
      const a = halves[2 * (item - sites)];
      const b = halves[2 * (item - sites) + 1];
      least[item] = Math.max(least[item], least[a] + least[b]);
      most[item] = Math.min(most[item], most[a] + most[b]);
      if (least[item] > most[item]) return false;
    }
    if (limits.length === 0) return true;
    for (let half = halves.length - 1; half >= 0; half--) {
      const [own, other, item] = [halves[half], halves[half ^ 1], sites + (half >> 1)];
      least[own] = Math.max(least[own], least[item] - most[other]);
      most[own] = Math.min(most[own], most[item] - least[other]);
    }
    let changed = false;
    for (let site = 0; site < sites; site++) {
      if (!isFree(fixing[site]) || least[site] < most[site]) continue;
      fixing[site] = least[site] ? OPEN : CLOSED;
      changed = true;
    }
    return !changed || this.propagate(fixing, limits);
  }

  /** Sets each item's openness from that of the free sites. */
  sum(fixing: Fixing, bySite: Float64Array): void {
    const { openness } = this;
    const { sites } = this.network;
    const { halves } = this.regions;
    for (let site = 0; site < sites; site++)
      openness[site] = isFree(fixing[site]) ? bySite[site] : +(fixing[site] === OPEN);
    for (let item = sites; item < openness.length; item++) {
      openness[item] = openness[halves[2 * (item - sites)]] + openness[halves[2 * (item - sites) + 1]];
    }
  }

  /** The limits with one more, unless that can be said in the `fixing`, which is then changed instead. */
  limit(fixing: Fixing, region: number, count: number, limits: Int32Array = NOBODY): Int32Array {
    const { group } = this.network;
    const members = this.sitesOf(region);
    if (count === ~0) for (const site of members) fixing[site] = CLOSED;
    else if (count === 1 && members.every((site) => group[site] === group[members[0]])) {
      for (let site = group.indexOf(group[members[0]]); group[site] === group[members[0]]; site++) {
        if (isFree(fixing[site])) fixing[site] = members.includes(site) ? NEEDED : CLOSED;
      }
    } else return Int32Array.of(...limits, region, count);
    return limits;
  }

  rowsOf(limits: Int32Array = NOBODY): Row[] {
    const rows: Row[] = [];
    for (let at = 0; at < limits.length; at += 2) {
      const [sites, count] = [this.sitesOf(limits[at]), limits[at + 1]];
      // Counted in capacity, the row's price is on the scale of the customers'.
      const weight = sites.reduce((sum, site) => sum + this.network.capacity[site], 0) / sites.length || 1;
      const coefficients = new Float64Array(sites.length).fill(count < 0 ? -weight : weight);
      rows.push({
        sites,
        coefficients,
        customers: NOBODY,
        least: weight * (count < 0 ? count + 1 : count),
        weight,
        lift: 0,
      });
    }
    return rows;
  }

  private sitesOf(region: number): Int32Array {
    const { order, from, to } = this.regions;
    return order.subarray(from[region], to[region]);
  }
}
