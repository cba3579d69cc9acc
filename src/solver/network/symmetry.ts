import type { Network } from "./network.js";
import { type Fixing, FREE, isFree, OPEN } from "./plan.js";

/**
 * Sites with the same capacity and lanes are interchangeable, so some best plan opens the cheaper of two first.
 * Without that order, a proof would try every permutation of them.
 */
export interface Symmetry {
  /** By site: the interchangeable site just before it in that order, and just after it, or -1. */
  before: Int32Array;
  after: Int32Array;
}

/** Numbers the sites so that two share a number only if they share their capacity and every lane. */
function classify({ sites, customers, capacity, laneStart, laneSite, laneCost }: Network): Int32Array {
  const byCapacity = new Map<number, number>();
  const kind = Int32Array.from(capacity, (own, site) => byCapacity.get(own) ?? byCapacity.set(own, site).get(own) ?? 0);
  let kinds = sites;
  const split = new Map<number, number>();
  for (let customer = 0; customer < customers; customer++) {
    const end = laneStart[customer + 1];
    const kindsBefore = kinds;
    for (let lane = laneStart[customer]; lane < end; ) {
      let after = lane + 1;
      while (after < end && laneCost[after] === laneCost[lane]) after++;
      if (after === lane + 1) kind[laneSite[lane++]] = kinds++;
      else {
        split.clear();
        for (; lane < after; lane++) {
          const before = kind[laneSite[lane]];
          if (!split.has(before)) split.set(before, kinds++);
          kind[laneSite[lane]] = split.get(before) ?? 0;
        }
      }
    }
    // This customer alone has told every site from every other.
    if (kinds - kindsBefore === sites) break;
  }
  return kind;
}

export function findSymmetry(network: Network, fixing: Fixing): Symmetry {
  const { sites, fixedCost, group, minLoad } = network;
  const kind = classify(network);
  const symmetry = { before: new Int32Array(sites).fill(-1), after: new Int32Array(sites).fill(-1) };
  const last = new Map<number, number>();
  // Sizes and minimum loads would tell sites apart in ways that their lanes do not show.
  const isPlain = (site: number) =>
    group[site] !== group[site - 1] && group[site] !== group[site + 1] && !minLoad?.[site];
  const free = [...fixing.keys()].filter((site) => fixing[site] === FREE && isPlain(site));
  for (const site of free.sort((a, b) => fixedCost[a] - fixedCost[b])) {
    const key = 2 * kind[site] + +(site >= network.firstSource);
    const before = last.get(key);
    last.set(key, site);
    if (before === undefined) continue;
    symmetry.before[site] = before;
    symmetry.after[before] = site;
  }
  return symmetry;
}

/** Opens a site and those before it in its orbit, or closes it and those after it. False if one is fixed the other way. */
export function fixOrbit(fixing: Fixing, site: number, as: number, symmetry: Symmetry | null): boolean {
  const next = as === OPEN ? symmetry?.before : symmetry?.after;
  for (let member = site; member >= 0 && fixing[member] !== as; member = next ? next[member] : -1) {
    if (!isFree(fixing[member])) return false;
    fixing[member] = as;
  }
  return true;
}
