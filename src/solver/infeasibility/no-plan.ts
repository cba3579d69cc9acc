/** The cause when it took a search to show that there is no plan. */
import { counted } from "../../support/counted.js";
import { hardestToReach } from "../cuts/feasibility.js";
import { facilitiesOf } from "../network/facilities.js";
import { reachableDemand } from "../network/network.js";
import type { Context } from "../state/context.js";
import { amount, label, names } from "./phrases.js";
import { customerNames, distanceClause } from "./places.js";

const MOST_EXAMPLES = 5;

function tooFewSites(context: Context): string {
  const { maxOpen } = context.network;
  const open = context.problem.sites.filter(({ status }) => status === "open");
  const including = open.length > 0 ? ` that includes ${names(open.map(label))} (forced open)` : "";
  const reach = distanceClause(context) || " on the lanes given";
  return (
    `maxOpen ${maxOpen} is too few: no choice of ${counted(maxOpen, "site")}${including} can serve every customer` +
    `${reach}, though more sites could. The hardest to reach: ` +
    `${customerNames(context, hardestToReach(context.network).slice(0, MOST_EXAMPLES))}.`
  );
}

function largestWhole(context: Context): string {
  const { whole, demand } = context.network;
  const customers = [...demand.keys()].filter((customer) => whole?.[customer]).sort((a, b) => demand[b] - demand[a]);
  const listed = customers
    .slice(0, MOST_EXAMPLES)
    .map((own) => `${customerNames(context, [own])} (${amount(demand[own])})`);
  return `The largest single-sourced customers: ${listed.join(", ")}.`;
}

/** The minimum loads that take the largest share of the demand in their site's reach. */
function hardestMinimums({ problem, network }: Context): string {
  const reach = reachableDemand(network.sites, { ...network, demand: network.demand.subarray(0, network.firstInflow) });
  const minimums = facilitiesOf(problem)
    .map((facility, site) => ({ ...facility, reach: reach[site] }))
    .filter(({ minLoad, place }) => minLoad > 0 && place.status !== "closed")
    .sort((a, b) => a.reach / a.minLoad - b.reach / b.minLoad);
  const listed = minimums.slice(0, MOST_EXAMPLES).map(({ place, id, minLoad, reach }) => {
    const size = id === undefined ? "" : ` in size "${id}"`;
    return `${names([label(place)])}${size} (minLoad ${amount(minLoad)}, with ${amount(reach)} in reach)`;
  });
  return `The hardest minimums to meet: ${listed.join(", ")}.`;
}

/** `diagnose` has shown that all sites together could serve the demand, so only the rules named here are left to blame. */
export function whyNoPlan(context: Context): string {
  const { problem, network } = context;
  const hasMinimums = facilitiesOf(problem).some(({ minLoad, place }) => minLoad > 0 && place.status !== "closed");
  if (!hasMinimums && !network.whole) return tooFewSites(context);
  const rules = [
    network.whole && "serves each single-sourced customer whole",
    hasMinimums && "gives every open site its minimum load",
    hasMinimums && network.minOpen > 0 && `opens at least ${counted(network.minOpen, "site")}`,
    network.maxOpen < problem.sites.length && `opens at most ${counted(network.maxOpen, "site")}`,
  ].filter((rule) => typeof rule === "string");
  return [
    `There is enough capacity, but no plan ${new Intl.ListFormat("en-GB").format(rules)}.`,
    ...(network.whole ? [largestWhole(context)] : []),
    ...(hasMinimums ? [hardestMinimums(context)] : []),
  ].join(" ");
}
