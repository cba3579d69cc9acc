import { FLOW_NOISE, ROUNDING } from "../limits/tolerance.js";
import type { Network } from "../network/network.js";
import type { Plan } from "../network/plan.js";
import { NONE } from "./arcs.js";
import type { Transport } from "./transport.js";

/**
 * Of the many optimal site prices of a solved subproblem, the least. They do not depend on where the solve started,
 * and each is exactly what one more unit of the site's capacity would save. With minimum loads there are none
 * that are least, and any will do.
 */
export function leastSitePrices(network: Network, transport: Transport): Float64Array {
  if (network.minLoad) return transport.sitePrices();
  const { firstUsed, nextUsed, cheapest, dearer, customer, site, cost, flow } = transport.arcs;
  const price = new Float64Array(network.sites + 1);
  const changed = new Set(transport.active);
  for (const from of changed) {
    changed.delete(from);
    for (let used = firstUsed[from]; used !== NONE; used = nextUsed[used]) {
      if (flow[used] <= network.demand[customer[used]] * FLOW_NOISE) continue;
      const paid = cost[used] + price[from];
      for (let arc = cheapest[customer[used]]; arc !== NONE && cost[arc] < paid; arc = dearer[arc]) {
        const saving = Math.min(paid - cost[arc], transport.price[site[arc]]);
        if (saving <= price[site[arc]] + paid * ROUNDING) continue;
        price[site[arc]] = saving;
        changed.add(site[arc]);
      }
    }
  }
  return price.slice(0, network.sites);
}

/** V_j = min over open sites of C_ij + U_i, and at most the penalty. The inflow of a closed site has none. */
export function customerPrices(network: Network, plan: Plan, sitePrices: Float64Array): Float64Array {
  const { laneStart, laneSite, laneCost } = network;
  const leastPrice = sitePrices.reduce((least, own, site) => (plan[site] ? Math.min(least, own) : least), 0);
  return network.penalty.map((penalty, customer) => {
    if (customer >= network.firstInflow && !plan[network.customerIndex[customer]]) return 0;
    let price = penalty;
    for (
      let lane = laneStart[customer];
      lane < laneStart[customer + 1] && laneCost[lane] + leastPrice < price;
      lane++
    ) {
      if (plan[laneSite[lane]]) price = Math.min(price, laneCost[lane] + sitePrices[laneSite[lane]]);
    }
    return price;
  });
}

/** The sum of D_j V_j, without the inflows. */
export function demandValue({ demand, firstInflow }: Network, prices: Float64Array): number {
  let sum = 0;
  for (let customer = 0; customer < firstInflow; customer++) sum += demand[customer] * prices[customer];
  return sum;
}
