import { FLOW_NOISE } from "../limits/tolerance.js";
import { hasSources, type Network } from "../network/network.js";
import { NONE } from "./arcs.js";
import { leastSitePrices } from "./duals.js";
import type { Transport } from "./transport.js";

/** By site: what one more unit of its capacity would save in a solved subproblem. Zero with single sourcing. */
export function capacityValues(network: Network, transport: Transport): Float64Array {
  const { sites, firstSource, firstInflow, customers, customerIndex, demand } = network;
  if (network.whole) return new Float64Array(sites);
  if (!network.minLoad && !hasSources(network)) return leastSitePrices(network, transport);

  // The unit is worth the site's price, less what it takes to bring load there. With sources, that load starts as one
  // more unit of the site's inflow.
  const { arcs, price, hub } = transport;
  const origins = Array.from({ length: firstSource }, () => ({ node: hub, paid: 0 }));
  for (let inflow = customers - 1; inflow >= firstInflow; inflow--) {
    for (let arc = arcs.cheapest[inflow]; arc !== NONE; arc = arcs.dearer[arc]) {
      const node = arcs.site[arc];
      if (
        arcs.flow[arc] <= demand[inflow] * FLOW_NOISE ||
        origins[customerIndex[inflow]].node === customerIndex[inflow]
      )
        continue;
      origins[customerIndex[inflow]] = { node, paid: arcs.cost[arc] + price[node] };
    }
  }
  const values = new Float64Array(sites);
  for (const [site, { node, paid }] of origins.entries()) {
    if (price[site] > paid) values[site] = Math.max(0, price[site] - paid - transport.distanceBetween(node, site));
  }
  return values;
}
