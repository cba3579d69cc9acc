import { facilitiesOf } from "../network/facilities.js";
import type { Plan } from "../network/plan.js";
import type { Context } from "../state/context.js";
import { amount } from "./phrases.js";
import { customerNames, distanceClause, lanesOf, shortOf, siteNames } from "./places.js";

/** Describes customers that the open sites of `plan` cannot serve, as the subproblem's minimum cut names them. */
export function describeStranded(context: Context, plan: Plan, groups: number[][]): string {
  const { firstInflow, firstSource, customerIndex, demand } = context.network;
  const all = [...new Set(groups.flat())].sort((a, b) => a - b);
  const stranded = all.filter((customer) => customer < firstInflow);
  if (stranded.length === 0) return "Its sites cannot all ship their minimum loads.";
  const reaching = new Set<number>();
  for (const customer of all) for (const site of lanesOf(context, customer)) if (plan[site]) reaching.add(site);
  // A site whose inflow is stranded has room, and it is its sources that limit it.
  const starved = new Set(all.slice(stranded.length).map((inflow) => customerIndex[inflow]));
  const limiting = [...reaching].filter((site) => !starved.has(site)).sort((a, b) => a - b);
  const who = customerNames(context, stranded);
  if (limiting.length === 0) return `No open ${starved.size > 0 ? "source" : "site"} can reach ${who}.`;

  const facilities = facilitiesOf(context.problem);
  const capacity = limiting.reduce((sum, site) => sum + facilities[site].capacity, 0);
  const need = stranded.reduce((sum, customer) => sum + demand[customer], 0);
  if (capacity >= need) return "Its sources cannot supply both its customers and its sites' minimum loads.";
  const [sites, sources] = [
    limiting.filter((site) => site < firstSource),
    limiting.filter((site) => site >= firstSource),
  ];
  const named = [
    ...(sites.length > 0 ? [siteNames(context, sites)] : []),
    ...(sources.length > 0 ? [`${sources.length > 1 ? "sources" : "source"} ${siteNames(context, sources)}`] : []),
  ];
  const subject = stranded.length > 1 ? `${stranded.length} customers (${who}) need` : `Customer ${who} needs`;
  return (
    `${subject} ${amount(need)}, but the capacity in reach${distanceClause(context)} (${named.join(" and ")}) ` +
    `is ${shortOf(need, capacity)}.`
  );
}
