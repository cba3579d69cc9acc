/** Why a problem has no plan, in the planner's names and numbers. */

import { forEachLane } from "../../model/lanes/lanes.js";
import type { Problem } from "../../model/problem/problem.js";
import { largestCapacity } from "../../model/problem/sizes.js";
import { counted } from "../../support/counted.js";
import { hardestToReach } from "../cuts/feasibility.js";
import { COVER_TOLERANCE } from "../limits/tolerance.js";
import { buildNetwork } from "../network/build.js";
import { hasEveryLane, hasSources } from "../network/network.js";
import { CLOSED, FREE, OPEN, sitesFixed, widestPlan } from "../network/plan.js";
import type { Context } from "../state/context.js";
import { Transport } from "../subproblem/transport.js";
import { amount, roundedUp } from "./phrases.js";
import { customerNames, distanceClause, lanesOf, shortOf, siteNames } from "./places.js";
import { describeStranded } from "./stranded.js";
import { minLoadOutOfReach, onlyUnusableSites, tooLargeForOneSite, tooLittleSupply } from "./wider-causes.js";

const capacityOf = ({ problem }: Context, sites: number[]) =>
  sites.reduce((sum, site) => sum + (problem.sites[site].capacity ?? Infinity), 0);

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

async function strandedGroup(context: Context): Promise<string | null> {
  const { network, clock } = context;
  if (hasEveryLane(network)) return null;
  const plan = widestPlan(network.forced);
  const transport = new Transport(network);
  const status = await transport.solve(plan, clock);
  return status === "infeasible" ? describeStranded(context, plan, transport.stranded) : null;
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

/** The problem with each site in its largest size, and without minimum loads. Whatever stops it stops the original. */
function simplified(problem: Problem): Problem {
  const sites = problem.sites.map(({ sizes, minLoad, ...site }, at) => {
    const capacity = largestCapacity(problem.sites[at]);
    return { ...site, capacity: capacity < Infinity ? capacity : undefined };
  });
  return { ...problem, sites };
}

/** Also without the sources. A customer that one of them can serve directly then asks nothing of the sites. */
function lowerTier({ problem, network }: Context): Problem {
  const { sources, inbound, direct, ...rest } = simplified(problem);
  const customers = [...problem.customers];
  for (let customer = 0; customer < network.firstInflow; customer++) {
    const index = network.customerIndex[customer];
    if (lanesOf({ network }, customer).some((site) => site >= network.firstSource))
      customers[index] = { ...customers[index], unmetPenalty: 0 };
  }
  return { ...rest, customers };
}

/** The cause, if the problem can be shown infeasible without a search. */
export async function diagnose(context: Context): Promise<string | null> {
  const { problem, network } = context;
  const on = (other: Problem): Context => ({ ...context, problem: other, network: buildNetwork(other) });
  const isWide = problem.sources || problem.sites.some(({ sizes, minLoad }) => sizes || minLoad);
  const sites = isWide ? on(lowerTier(context)) : context;
  return (
    contradiction(sites) ??
    unreachable(sites) ??
    tooLittleCapacity(sites) ??
    tooLittleSupply(context) ??
    minLoadOutOfReach(context) ??
    onlyUnusableSites(context) ??
    tooLargeForOneSite(context) ??
    (await strandedGroup(hasSources(network) ? on(simplified(problem)) : sites)) ??
    tooFarApart(sites)
  );
}
