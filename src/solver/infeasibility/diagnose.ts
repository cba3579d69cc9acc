/** Why a problem has no plan, in the planner's names and numbers. */

import { forEachLane } from "../../model/lanes/lanes.js";
import { counted } from "../../support/counted.js";
import { hardestToReach } from "../cuts/feasibility.js";
import { COVER_TOLERANCE } from "../limits/tolerance.js";
import { hasEveryLane } from "../network/network.js";
import { CLOSED, FREE, OPEN, type Plan, sitesFixed, widestPlan } from "../network/plan.js";
import type { Context } from "../state/context.js";
import { Transport } from "../subproblem/transport.js";
import { amount, label, names, roundedUp } from "./phrases.js";

const customerNames = ({ problem, network }: Context, customers: number[]) =>
  names(customers.map((customer) => label(problem.customers[network.customerIndex[customer]])));
const siteNames = ({ problem }: Context, sites: number[]) => names(sites.map((site) => label(problem.sites[site])));
const lanesOf = ({ network }: Context, customer: number) =>
  network.laneSite.subarray(network.laneStart[customer], network.laneStart[customer + 1]);
const capacityOf = ({ problem }: Context, sites: number[]) =>
  sites.reduce((sum, site) => sum + (problem.sites[site].capacity ?? Infinity), 0);

const distanceClause = ({ problem: { rules } }: Context) =>
  rules.maxDistance === undefined ? "" : ` within maxDistance ${amount(rules.maxDistance)}`;

function contradiction(context: Context): string | null {
  const { minOpen = 0, maxOpen = Infinity } = context.problem.rules;
  const { forced } = context.network;
  const open = sitesFixed(forced, OPEN);
  const closed = sitesFixed(forced, CLOSED);
  if (minOpen > maxOpen) return `The rules contradict each other: minOpen is ${minOpen} but maxOpen is ${maxOpen}.`;
  if (open.length > maxOpen) {
    const forcedOpen = `${counted(open.length, "site is", "sites are")} forced open (${siteNames(context, open)})`;
    return `The rules contradict each other: maxOpen is ${maxOpen} but ${forcedOpen}.`;
  }
  const available = forced.length - closed.length;
  if (minOpen <= available) return null;
  const because = closed.length > 0 ? `, with ${siteNames(context, closed)} forced closed` : "";
  return `The rules contradict each other: minOpen is ${minOpen} but only ${counted(available, "site")} can open${because}.`;
}

/** The nearest site that is not forced closed, and those that are, among all of a customer's lanes. */
function beyondReach({ problem, network }: Context, customer: number) {
  const nearest = { site: -1, distance: Infinity, closed: [] as number[] };
  forEachLane(problem, network.customerIndex[customer], (site, _, distance) => {
    if (network.forced[site] === CLOSED) nearest.closed.push(site);
    else if (distance < nearest.distance) Object.assign(nearest, { site, distance });
  });
  return nearest;
}

function unreachable(context: Context): string | null {
  const cutOff = hardestToReach(context.network).filter((customer) => lanesOf(context, customer).length === 0);
  if (cutOff.length === 0) return null;
  const found = cutOff.map((customer) => ({ customer, ...beyondReach(context, customer) }));
  const far = found.filter(({ site }) => site >= 0).sort((a, b) => b.distance - a.distance);
  const shut = found.filter(({ site, closed }) => site < 0 && closed.length > 0);
  const laneless = found.filter(({ site, closed }) => site < 0 && closed.length === 0);
  const who = (group: typeof found) => {
    const customers = group.map(({ customer }) => customer);
    return `${counted(group.length, "customer")}: ${customerNames(context, customers)}`;
  };
  const sentences: string[] = [];
  if (far.length > 0) {
    const [{ customer, site, distance }] = far;
    sentences.push(
      `No site is near enough (maxDistance is ${amount(context.problem.rules.maxDistance ?? 0)}) to ${who(far)}.`,
      `A maxDistance of ${roundedUp(distance)} would reach ${far.length > 1 ? "them all" : "it"}`,
      `(${customerNames(context, [customer])} from ${siteNames(context, [site])}).`,
    );
  }
  if (shut.length > 0) {
    const sites = [...new Set(shut.flatMap(({ closed }) => closed))];
    sentences.push(`Only sites that are forced closed (${siteNames(context, sites)}) have a lane to ${who(shut)}.`);
  }
  if (laneless.length > 0) sentences.push(`No site has a lane to ${who(laneless)}.`);
  return sentences.join(" ");
}

const shortOf = (need: number, capacity: number) => `${amount(capacity)}, which is ${amount(need - capacity)} short`;

function tooLittleCapacity(context: Context): string | null {
  const { forced, requiredDemand, maxOpen } = context.network;
  const suffices = (sites: number[]) => capacityOf(context, sites) >= requiredDemand * (1 - COVER_TOLERANCE);
  const supply = (sites: number[]) => shortOf(requiredDemand, capacityOf(context, sites));
  const demand = () => `The demand that must be served is ${amount(requiredDemand)}`;
  const open = sitesFixed(forced, OPEN);
  const largestFirst = (a: number, b: number) => Math.sign(capacityOf(context, [b]) - capacityOf(context, [a])) || 0;
  const ranked = [...open, ...sitesFixed(forced, FREE).sort(largestFirst)];
  if (!suffices(ranked)) {
    const closed = sitesFixed(forced, CLOSED);
    const without = closed.length > 0 ? ` Forced closed: ${siteNames(context, closed)}.` : "";
    return `${demand()} but the total capacity is ${supply(ranked)}.${without}`;
  }
  const allowed = ranked.slice(0, maxOpen);
  if (suffices(allowed)) return null;
  const needed = ranked.findIndex((_, last) => suffices(ranked.slice(0, last + 1))) + 1;
  const including = open.length > 0 ? ` and ${siteNames(context, open)} forced open` : "";
  return (
    `${demand()} but with maxOpen ${maxOpen}${including} the most capacity is ${supply(allowed)}. ` +
    `It takes at least ${counted(needed, "site")}.`
  );
}

/** Describes customers that the open sites of `plan` cannot serve, as the subproblem's minimum cut names them. */
export function describeStranded(context: Context, plan: Plan, groups: number[][]): string {
  const stranded = [...new Set(groups.flat())].sort((a, b) => a - b);
  const reaching = new Set<number>();
  for (const customer of stranded) for (const site of lanesOf(context, customer)) if (plan[site]) reaching.add(site);
  const sites = [...reaching].sort((a, b) => a - b);
  const who = customerNames(context, stranded);
  if (sites.length === 0) return `No open site can reach ${who}.`;
  const need = stranded.reduce((sum, customer) => sum + context.network.demand[customer], 0);
  const within = distanceClause(context);
  const subject = stranded.length > 1 ? `${stranded.length} customers (${who}) need` : `Customer ${who} needs`;
  return (
    `${subject} ${amount(need)}, but the capacity in reach${within} (${siteNames(context, sites)}) ` +
    `is ${shortOf(need, capacityOf(context, sites))}.`
  );
}

async function strandedGroup(context: Context): Promise<string | null> {
  const { network, clock } = context;
  if (hasEveryLane(network)) return null;
  const plan = widestPlan(network.forced);
  const transport = new Transport(network);
  const status = await transport.solve(plan, clock);
  return status === "infeasible" ? describeStranded(context, plan, transport.stranded) : null;
}

/** The cause when even a search finds no plan: all sites together would do, so only `maxOpen` is left to blame. */
export function tooFewSites(context: Context): string {
  const { maxOpen, forced } = context.network;
  const open = sitesFixed(forced, OPEN);
  const including = open.length > 0 ? ` that includes ${siteNames(context, open)} (forced open)` : "";
  const reach = distanceClause(context) || " on the lanes given";
  return (
    `maxOpen ${maxOpen} is too few: no choice of ${counted(maxOpen, "site")}${including} can serve every customer` +
    `${reach}, though more sites could. The hardest to reach: ` +
    `${customerNames(context, hardestToReach(context.network).slice(0, 5))}.`
  );
}

/** Customers of which no two share a site each need their own. */
function tooFarApart(context: Context): string | null {
  const { forced, maxOpen } = context.network;
  const taken = new Set(sitesFixed(forced, OPEN));
  const forcedCount = taken.size;
  const apart = hardestToReach(context.network).filter((customer) => {
    const sites = lanesOf(context, customer);
    if (sites.some((site) => taken.has(site))) return false;
    for (const site of sites) taken.add(site);
    return true;
  });
  if (apart.length + forcedCount <= maxOpen) return null;
  const within = distanceClause(context);
  const besides = forcedCount > 0 ? `, besides the ${forcedCount} forced open` : "";
  return (
    `maxOpen ${maxOpen} is too few: it takes at least ${counted(apart.length + forcedCount, "site")}, ` +
    `because each of ${customerNames(context, apart)} needs a site of its own${within}${besides}.`
  );
}

/** The cause, if the problem can be shown infeasible without a search. */
export async function diagnose(context: Context): Promise<string | null> {
  return (
    contradiction(context) ??
    unreachable(context) ??
    tooLittleCapacity(context) ??
    (await strandedGroup(context)) ??
    tooFarApart(context)
  );
}
