/** Sites that can be decided without a search. */
import { Relaxation } from "../bound/relaxation.js";
import { hasSizes, type Network } from "../network/network.js";
import { CLOSED, type Fixing, FREE, OPEN, type PricedPlan } from "../network/plan.js";
import { settleSizes } from "../network/site-rules.js";

/** The forced sites, and those that can only help or only cost. */
export function obviousFixing(network: Network): Fixing {
  const { forced, fixedCost, capacity, minLoad, minOpen, maxOpen, firstSource } = network;
  const isUnlimited = maxOpen >= firstSource && !hasSizes(network);
  const fixing = forced.map((fixed, site) => {
    if (fixed !== FREE) return fixed;
    const isSource = site >= firstSource;
    if (capacity[site] === 0 && fixedCost[site] >= 0 && (isSource || minOpen === 0)) return CLOSED;
    return fixedCost[site] <= 0 && !minLoad?.[site] && (isSource || isUnlimited) ? OPEN : FREE;
  });
  settleSizes(network, fixing);
  return fixing;
}

/**
 * Also those that, by the bound at `rootPrices`, no plan cheaper than the incumbent can have the other way.
 * The sites still free come with it, those most likely to open first.
 */
export function promisingFixing(
  network: Network,
  rootPrices: Float64Array,
  incumbent: PricedPlan | null,
): { fixing: Fixing; likely: number[] } {
  const fixing = obviousFixing(network);
  const relaxation = new Relaxation(network);
  const prices = rootPrices.slice();
  if (!relaxation.focus(fixing, prices)) return { fixing, likely: [] };
  relaxation.evaluate(prices);
  const free: { site: number; bound: number }[] = [];
  for (const site of relaxation.free) {
    const chosen = relaxation.chooses(site);
    if (incumbent && relaxation.boundIf(site, !chosen) >= incumbent.cost) fixing[site] = chosen ? OPEN : CLOSED;
    else free.push({ site, bound: relaxation.boundIf(site, true) });
  }
  return { fixing, likely: free.sort((a, b) => a.bound - b.bound || 0).map(({ site }) => site) };
}
