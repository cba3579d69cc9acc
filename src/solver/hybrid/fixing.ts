/** Sites that can be decided without a search. */
import { Relaxation } from "../bound/relaxation.js";
import type { Network } from "../network/network.js";
import type { PricedPlan } from "../network/plan.js";
import { CLOSED, type Fixing, FREE, OPEN } from "../network/plan.js";

/** The forced sites, and those that can only help or only cost. */
export function obviousFixing({ forced, fixedCost, capacity, minOpen, maxOpen, sites }: Network): Fixing {
  return forced.map((fixed, site) => {
    if (fixed !== FREE) return fixed;
    if (capacity[site] === 0 && fixedCost[site] >= 0 && minOpen === 0) return CLOSED;
    return fixedCost[site] <= 0 && maxOpen === sites ? OPEN : FREE;
  });
}

/** Also those that, by the bound at `rootPrices`, no plan cheaper than the incumbent can have the other way. */
export function promisingFixing(network: Network, rootPrices: Float64Array, incumbent: PricedPlan | null): Fixing {
  const fixing = obviousFixing(network);
  const relaxation = new Relaxation(network);
  const prices = rootPrices.slice();
  if (!incumbent || !relaxation.focus(fixing, prices)) return fixing;
  relaxation.evaluate(prices);
  for (const site of relaxation.choice.free) {
    const chosen = relaxation.chooses(site);
    if (relaxation.boundIf(site, !chosen) >= incumbent.cost) fixing[site] = chosen ? OPEN : CLOSED;
  }
  return fixing;
}
