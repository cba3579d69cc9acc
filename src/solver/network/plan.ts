/** Which sites are open: the paper's Y, 1 or 0 for each site. */
export type Plan = Uint8Array;

/** What is decided about each site. */
export type Fixing = Int8Array;
export const OPEN = 1;
export const CLOSED = -1;
export const FREE = 0;
/** Free, but this size or another of the same site must open. */
export const NEEDED = 2;

export const isFree = (fixed: number): boolean => (fixed & 1) === 0;

/** The open sites, up to `end`. */
export function countOpen(plan: Plan, end = plan.length): number {
  let count = 0;
  for (let site = 0; site < end; site++) count += plan[site];
  return count;
}

/** The sum of `values` over the open sites. */
export function sumOpen(values: Float64Array, plan: Plan): number {
  let sum = 0;
  for (let site = 0; site < plan.length; site++) if (plan[site]) sum += values[site];
  return sum;
}

export function sitesFixed(fixing: Fixing, as: number): number[] {
  const sites: number[] = [];
  for (let site = 0; site < fixing.length; site++) if (fixing[site] === as) sites.push(site);
  return sites;
}

export function freeSites(fixing: Fixing): number[] {
  const sites: number[] = [];
  for (let site = 0; site < fixing.length; site++) if (isFree(fixing[site])) sites.push(site);
  return sites;
}

/** The plan that opens every site it may. */
export function widestPlan(fixing: Fixing): Plan {
  return Uint8Array.from(fixing, (fixed) => (fixed === CLOSED ? 0 : 1));
}

/** A copy of `values`, one for each site, with 1 where a site is fixed open and 0 where it is fixed closed. */
export function obeying<T extends Plan | Float64Array>(fixing: Fixing, values: T): T {
  return values.map((value, site) => (isFree(fixing[site]) ? value : Number(fixing[site] === OPEN))) as T;
}

/** A 53-bit hash, to recognise plans already tried. */
export function planKey(plan: Plan): number {
  let low = 0x811c9dc5;
  let high = 0x1b873593;
  for (let site = 0; site < plan.length; site++) {
    if (!plan[site]) continue;
    low = Math.imul(low ^ site, 0x85ebca6b);
    low ^= low >>> 15;
    high = Math.imul(high + site + low, 0xc2b2ae35);
    high ^= high >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** By customer: the site that serves it, or `network.sites` for none. It is read only for single-sourced customers. */
export type Assignment = Uint16Array;

/** A feasible plan with its cost, and the site prices from which its flows are quickly found again. */
export interface PricedPlan {
  cost: number;
  open: Plan;
  sitePrices: Float64Array;
  /** Only with single sourcing. */
  assignment?: Assignment;
}
