/** Sites that can be decided without a search. */
import { Relaxation } from "../bound/relaxation.js";
import { hasSizes, type Network } from "../network/network.js";
import { CLOSED, type Fixing, FREE, freeSites, OPEN, type PricedPlan } from "../network/plan.js";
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
  const relaxation = new Relaxation(network, { splits: true });
  const free: { site: number; bound: number }[] = [];
  if (relaxation.focus(fixing, rootPrices)) {
    relaxation.evaluate();
    const { share } = relaxation;
    for (const site of freeSites(fixing)) {
      const chosen = share[site] >= 0.5;
      if (incumbent && relaxation.boundIf(site, !chosen) >= incumbent.cost) fixing[site] = chosen ? OPEN : CLOSED;
      else free.push({ site, bound: relaxation.boundIf(site, true) });
    }
  }
  relaxation.release();
  return { fixing, likely: free.sort((a, b) => a.bound - b.bound || 0).map(({ site }) => site) };
}
