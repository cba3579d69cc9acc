import { hasSources, type Network } from "../network/network.js";
import type { Row } from "./row.js";

const NO_SITES = { sites: new Int32Array(0), coefficients: new Float64Array(0), least: 0, lift: 1 };

function addTo(lists: Map<number, number[]>, key: number, customer: number): void {
  const list = lists.get(key);
  if (list) list.push(customer);
  else lists.set(key, [customer]);
}

/**
 * Prices that should move together: the inflows of one site, and everything downstream of one source. One by one they
 * would take many steps to follow each other. Each set is a row without sites, which only lifts its customers' prices.
 */
export function jointMoves(network: Network): Row[] {
  if (!hasSources(network)) return [];
  const { customers, firstInflow, firstSource, customerIndex, group, demand, laneStart, laneSite } = network;
  const [bySite, bySource] = [new Map<number, number[]>(), new Map<number, number[]>()];
  const cheapestSource = new Int32Array(network.sites).map((_, site) => (site < firstSource ? -1 : site));
  for (let inflow = firstInflow; inflow < customers; inflow++) {
    const site = customerIndex[inflow];
    cheapestSource[site] =
      laneSite.subarray(laneStart[inflow], laneStart[inflow + 1]).find((own) => own >= firstSource) ?? -1;
    addTo(bySite, group[site], inflow);
    addTo(bySource, cheapestSource[site], inflow);
  }
  for (let customer = 0; customer < firstInflow; customer++) {
    if (laneStart[customer] < laneStart[customer + 1])
      addTo(bySource, cheapestSource[laneSite[laneStart[customer]]], customer);
  }
  const rowOf = (members: number[], slowness: number): Row => {
    const real = members.reduce((sum, customer) => (customer < firstInflow ? sum + demand[customer] : sum), 0);
    const weight = slowness * members.reduce((most, customer) => Math.max(most, demand[customer]), real);
    return { ...NO_SITES, customers: Int32Array.from(members), weight };
  };
  return [
    ...[...bySite.values()].map((members) => rowOf(members, 2)),
    ...[...bySource.values()].map((members) => rowOf(members, 1)),
  ];
}
