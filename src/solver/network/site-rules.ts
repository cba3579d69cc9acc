/** The rules on which sites may be open together: forced sites, sizes and the count. */
import type { Network } from "./network.js";
import { CLOSED, countOpen, type Fixing, isFree, NEEDED, OPEN, obeying, type Plan } from "./plan.js";

/** The site after the last size of the site that starts at `first`. */
export function groupEnd({ group }: Network, first: number): number {
  let end = first + 1;
  while (end < group.length && group[end] === group[first]) end++;
  return end;
}

/** Closes a site's other sizes once one is open, and opens the last of a site that is needed. False if none is left. */
export function settleSizes(network: Network, fixing: Fixing): boolean {
  for (let first = 0, end = 0; first < network.firstSource; first = end) {
    end = groupEnd(network, first);
    if (end === first + 1 && network.forced[first] !== NEEDED && fixing[first] !== NEEDED) continue;
    let open = 0;
    let free = 0;
    let needed = false;
    for (let site = first; site < end; site++) {
      open += +(fixing[site] === OPEN);
      free += +isFree(fixing[site]);
      needed ||= fixing[site] === NEEDED || network.forced[site] === NEEDED;
    }
    if (open > 1 || (needed && open + free === 0)) return false;
    if (open === 0 && !needed) continue;
    for (let site = first; site < end; site++) {
      if (isFree(fixing[site])) fixing[site] = open > 0 ? CLOSED : free === 1 ? OPEN : NEEDED;
    }
  }
  return true;
}

export function hasAllowedCount({ minOpen, maxOpen, firstSource }: Network, plan: Plan): boolean {
  const count = countOpen(plan, firstSource);
  return count >= minOpen && count <= maxOpen;
}

/** Whether a plan keeps the count, and has the right number of sizes at each site. */
export function isAllowed(network: Network, plan: Plan): boolean {
  const decided = Int8Array.from(plan, (open) => (open ? OPEN : CLOSED));
  return hasAllowedCount(network, plan) && settleSizes(network, decided);
}

/**
 * The plan nearest `wanted` that keeps a settled fixing, the sizes and, if it can, the count. Where there is a choice,
 * the sites with the least `cost` are open.
 */
export function nearestAllowed(network: Network, fixing: Fixing, wanted: Plan, cost: Float64Array): Plan {
  const plan = obeying(fixing, wanted);
  const optional: number[] = [];
  for (let first = 0, end = 0; first < network.firstSource; first = end) {
    end = groupEnd(network, first);
    let best = -1;
    for (let site = first; site < end; site++) {
      if (!isFree(fixing[site])) continue;
      if (best < 0 || plan[site] > plan[best] || (plan[site] === plan[best] && cost[site] < cost[best])) best = site;
    }
    if (best < 0) continue;
    for (let site = first; site < end; site++) if (site !== best) plan[site] = 0;
    if (fixing[best] === NEEDED) plan[best] = 1;
    else optional.push(best);
  }
  const count = countOpen(plan, network.firstSource);
  const change = Math.min(Math.max(count, network.minOpen), network.maxOpen) - count;
  if (change === 0) return plan;
  const movable = optional.filter((site) => plan[site] === +(change < 0));
  movable.sort((a, b) => change * (cost[a] - cost[b]));
  for (const site of movable.slice(0, Math.abs(change))) plan[site] ^= 1;
  return plan;
}
