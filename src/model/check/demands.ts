import { isSingleSourced } from "../problem/rules.js";
import type { Result } from "../result/result.js";
import { type Audit, agrees, exceeds, isQuantity, type Plan, shown } from "./audit.js";
import type { Totals } from "./flows.js";

function listedUnmet({ index, violations }: Audit, entries: Result["unmet"]): Map<number, number> {
  const unmet = new Map<number, number>();
  for (const { customer: id, quantity } of entries) {
    const fault = (text: string) => violations.push(`unmet demand of "${id}": ${text}`);
    const customer = index.customer.get(id);
    if (customer === undefined) fault("the customer is not in the problem");
    else if (unmet.has(customer)) fault("listed twice");
    else if (!isQuantity(quantity)) fault(`the quantity must be a finite number, 0 or more, not ${shown(quantity)}`);
    else unmet.set(customer, quantity);
  }
  return unmet;
}

/** A plan with no list of unmet demand is charged the penalty on whatever it does not deliver. */
export function checkDemands(audit: Audit, plan: Plan, fromSites: Totals, direct: Totals): void {
  const { problem, costs, violations } = audit;
  const listed = plan.unmet && listedUnmet(audit, plan.unmet);
  problem.customers.forEach((record, customer) => {
    const { id, demand, unmetPenalty } = record;
    const delivered = fromSites.received[customer] + direct.received[customer];
    const implied = unmetPenalty !== undefined && exceeds(demand, delivered) ? demand - delivered : 0;
    const unmet = listed ? (listed.get(customer) ?? 0) : implied;
    if (unmetPenalty !== undefined) costs.unmet += unmet * unmetPenalty;
    else if (unmet > 0) violations.push(`customer "${id}" has unmet demand of ${shown(unmet)}, but no unmetPenalty`);
    if (!agrees(delivered + unmet, demand)) {
      const rest = unmet > 0 ? ` with ${shown(unmet)} unmet` : "";
      violations.push(`customer "${id}" receives ${shown(delivered)}${rest}, but its demand is ${shown(demand)}`);
    }
    if (!isSingleSourced(record, problem.rules)) return;
    const lanes = fromSites.lanesIn[customer] + direct.lanesIn[customer];
    const fault = (text: string) => violations.push(`customer "${id}" is single-sourced, but ${text}`);
    if (lanes > 1) fault(`is served down ${lanes} lanes`);
    if (lanes > 0 && exceeds(demand, delivered)) fault(`receives only ${shown(delivered)} of ${shown(demand)}`);
  });
}
