/** The causes of infeasibility that come with sources, minimum loads and single sourcing, and need no search. */
import { usableLaneVisitor } from "../../model/lanes/usable-lanes.js";
import { sizesOf } from "../../model/problem/sizes.js";
import { counted } from "../../support/counted.js";
import { hardestToReach } from "../cuts/feasibility.js";
import { CAPACITY_TOLERANCE, COVER_TOLERANCE } from "../limits/tolerance.js";
import { facilitiesOf } from "../network/facilities.js";
import { CLOSED } from "../network/plan.js";
import type { Context } from "../state/context.js";
import { amount, label, names } from "./phrases.js";
import { customerNames, distanceClause, lanesOf, shortOf, siteNames } from "./places.js";

const MOST_EXPLAINED = 3;

/** The least that a site ships in any size. */
const leastLoadOf = ({ problem }: Context, site: number) =>
  Math.min(...sizesOf(problem.sites[site]).map(({ minLoad }) => minLoad));

/** The sites forced open that have a minimum load in every size, and what those come to. */
function forcedMinimums(context: Context): { who: string; total: number } {
  const { sites } = context.problem;
  const forced = [...sites.keys()].filter((site) => sites[site].status === "open" && leastLoadOf(context, site) > 0);
  const total = forced.reduce((sum, site) => sum + leastLoadOf(context, site), 0);
  return { who: names(forced.map((site) => label(sites[site]))), total };
}

export function tooLittleSupply(context: Context): string | null {
  const { problem, network } = context;
  if (!problem.sources) return null;
  const available = problem.sources.filter(({ status }) => status !== "closed");
  const supply = available.reduce((sum, { capacity = Infinity }) => sum + capacity, 0);
  const minimums = forcedMinimums(context);
  const need = Math.max(network.requiredDemand, minimums.total);
  if (supply >= need * (1 - COVER_TOLERANCE)) return null;
  const wanted =
    need === network.requiredDemand
      ? `The demand that must be served is ${amount(need)}`
      : `The minimum loads of the sites forced open (${minimums.who}) come to ${amount(need)}`;
  const closed = problem.sources.filter(({ status }) => status === "closed");
  const which = available.length > 0 ? ` (${names(available.map(label))})` : "";
  const without = closed.length > 0 ? ` Forced closed: ${names(closed.map(label))}.` : "";
  return `${wanted} but the capacity of the sources${which} is ${shortOf(need, supply)}.${without}`;
}

/** Why one of the problem's sites can ship nothing, or null if it can. */
function whyUnusable(context: Context, site: number): string | null {
  const { problem, network } = context;
  const sizes = [...network.group.keys()].filter((own) => network.group[own] === site);
  if (sizes.some((own) => network.forced[own] !== CLOSED && network.capacity[own] > 0)) return null;
  const visit = usableLaneVisitor(problem);
  let reach = 0;
  for (const [customer, { demand }] of problem.customers.entries()) {
    visit(customer, (from) => {
      if (from === site) reach += demand;
    });
  }
  const least = leastLoadOf(context, site);
  const name = names([label(problem.sites[site])]);
  if (least > reach) {
    const which = sizes.length > 1 ? "its least minLoad" : "its minLoad";
    return `${name} cannot reach ${which} of ${amount(least)}, as the customers that it can serve${distanceClause(context)} need only ${amount(reach)}`;
  }
  const hasRoom = sizesOf(problem.sites[site]).some(({ capacity, minLoad }) => capacity > 0 && minLoad <= reach);
  return problem.sources && hasRoom
    ? `no source that may open has a lane to ${name}`
    : `${name} has no capacity that it can use`;
}

export function minLoadOutOfReach(context: Context): string | null {
  const { problem, network } = context;
  const canOpen = new Set(network.group.filter((_, site) => network.forced[site] !== CLOSED));
  const stuck = problem.sites.findIndex(({ status }, site) => status === "open" && !canOpen.has(site));
  if (stuck >= 0) return `${names([label(problem.sites[stuck])])} is forced open, but ${whyUnusable(context, stuck)}.`;
  const { who, total } = forcedMinimums(context);
  const demand = problem.customers.reduce((sum, own) => sum + own.demand, 0);
  if (demand >= total * (1 - COVER_TOLERANCE)) return null;
  return `The minimum loads of the sites forced open (${who}) come to ${amount(total)}, but the whole demand is ${shortOf(total, demand)}.`;
}

/** Customers that have lanes, but only from sites that can ship nothing. */
export function onlyUnusableSites(context: Context): string | null {
  const { problem, network } = context;
  const cutOff = hardestToReach(network).filter((customer) =>
    lanesOf(context, customer).every((site) => network.forced[site] === CLOSED),
  );
  if (cutOff.length === 0) return null;
  const sites = new Set<number>();
  const visit = usableLaneVisitor(problem);
  for (const customer of cutOff) {
    visit(network.customerIndex[customer], (site) => problem.sites[site].status !== "closed" && sites.add(site));
  }
  const reasons = [...sites].slice(0, MOST_EXPLAINED).flatMap((site) => whyUnusable(context, site) ?? []);
  const more =
    sites.size > MOST_EXPLAINED ? `; and so on for ${counted(sites.size - MOST_EXPLAINED, "more site")}` : "";
  return `No site that reaches ${customerNames(context, cutOff)} can be used: ${reasons.join("; ")}${more}.`;
}

export function tooLargeForOneSite(context: Context): string | null {
  const { problem, network } = context;
  const { whole, demand, capacity, forced } = network;
  if (!whole) return null;
  const largestFor = (customer: number) =>
    lanesOf(context, customer).reduce(
      (best, site) => (forced[site] !== CLOSED && (best < 0 || capacity[site] > capacity[best]) ? site : best),
      -1,
    );
  const tooLarge = hardestToReach(network)
    .filter(
      (customer) => whole[customer] && demand[customer] > capacity[largestFor(customer)] * (1 + CAPACITY_TOLERANCE),
    )
    .sort((a, b) => demand[b] - demand[a]);
  if (tooLarge.length === 0) return null;
  const [first, ...others] = tooLarge;
  const site = largestFor(first);
  const also = others.length > 0 ? ` Too large as well: ${customerNames(context, others)}.` : "";
  return (
    `Customer ${customerNames(context, [first])} is single-sourced and needs ${amount(demand[first])}, but the largest site ` +
    `that can reach it${distanceClause(context)} (${siteNames(context, [site])}) holds ${amount(facilitiesOf(problem)[site].capacity)}.${also}`
  );
}
