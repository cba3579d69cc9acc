/** The network's sites and customers in the planner's names. */
import { facilitiesOf } from "../network/facilities.js";
import type { Context } from "../state/context.js";
import { amount, label, names } from "./phrases.js";

export const customerNames = ({ problem, network }: Context, customers: number[]) =>
  names(customers.map((customer) => label(problem.customers[network.customerIndex[customer]])));

/** A site is named once, however many of its sizes are given. */
export function siteNames({ problem }: Context, sites: number[]): string {
  const facilities = facilitiesOf(problem);
  return names([...new Set(sites.map((site) => facilities[site].place))].map(label));
}

export const lanesOf = ({ network }: Pick<Context, "network">, customer: number) =>
  network.laneSite.subarray(network.laneStart[customer], network.laneStart[customer + 1]);

export const distanceClause = ({ problem: { rules } }: Context) =>
  rules.maxDistance === undefined ? "" : ` within maxDistance ${amount(rules.maxDistance)}`;

export const shortOf = (need: number, capacity: number) =>
  `${amount(capacity)}, which is ${amount(need - capacity)} short`;
