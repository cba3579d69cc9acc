import { laneBetween, withinReach } from "../lanes/lanes.js";
import type { Baseline, Options } from "../problem/options.js";
import type { Place, Problem } from "../problem/problem.js";
import { applyOverrides } from "../problem/settings.js";
import type { CostParts, Flow, Result } from "./result.js";

/** A result, or as little of one as the open sites and the flows. Whatever else it claims is checked too. */
export interface Plan extends Partial<Omit<Result, "open" | "flows" | "options">> {
  open: string[];
  flows: (Omit<Flow, "unitCost"> & Partial<Flow>)[];
  options?: Options;
}

/** `totalCost` and `costs` are the checker's own, whatever the plan claims. */
export interface PlanCheck {
  valid: boolean;
  violations: string[];
  totalCost: number;
  costs: CostParts;
}

/** Relative to each quantity compared, so the units of the data never decide. */
const TOLERANCE = 1e-9;
/** The most that a plan called optimal may leave unproven. */
export const OPTIMAL_GAP = 1e-8;
const MOST_VIOLATIONS = 50;

/** What the checks share: the problem as the options change it, and the books they keep. */
interface Audit {
  problem: Problem;
  siteIndex: Map<string, number>;
  customerIndex: Map<string, number>;
  costs: CostParts;
  violations: string[];
}

const exceeds = (value: number, limit: number) => value - limit > TOLERANCE * Math.abs(limit);
const agrees = (claim: number, actual: number) => Math.abs(claim - actual) <= TOLERANCE * Math.abs(actual);
const isQuantity = (value: number) => Number.isFinite(value) && value >= 0;
const shown = (value: unknown) => (typeof value === "number" ? Number(value.toPrecision(12)) : JSON.stringify(value));
const indexById = (places: Place[]) => new Map(places.map(({ id }, index) => [id, index]));

/** Verifies a plan against every rule and prices it afresh. It shares no code with the solver. */
export function checkPlan(problem: Problem, plan: Plan): PlanCheck {
  const audit: Audit = {
    problem: applyOverrides(applyOverrides(problem, problem.options), plan.options ?? {}),
    siteIndex: indexById(problem.sites),
    customerIndex: indexById(problem.customers),
    costs: { fixed: 0, shipping: 0, handling: 0, unmet: 0, change: 0 },
    violations: [],
  };
  const { costs, violations } = audit;
  if (plan.status === "infeasible" || plan.status === "unknown") {
    return { valid: false, violations: [`the status is ${plan.status}, so there is no plan`], totalCost: 0, costs };
  }

  const open = openSites(audit, plan.open);
  checkSites(audit, open, plan.options?.baseline ?? problem.options.baseline);
  const { load, served } = checkFlows(audit, plan.flows, open);
  checkCapacities(audit, load);
  checkDemands(audit, served, plan.unmet && listedUnmet(audit, plan.unmet));
  const totalCost = costs.fixed + costs.shipping + costs.handling + costs.unmet + costs.change;
  checkClaimedCosts(audit, plan, totalCost);
  checkClaimedProof(audit, plan, totalCost);

  const hidden = violations.splice(MOST_VIOLATIONS).length;
  if (hidden > 0) violations.push(`and ${hidden} more`);
  return { valid: violations.length === 0, violations, totalCost, costs };
}

function openSites({ siteIndex, violations }: Audit, ids: string[]): Set<number> {
  const open = new Set<number>();
  for (const id of ids) {
    const site = siteIndex.get(id);
    if (site === undefined) violations.push(`open site "${id}" is not in the problem`);
    else if (open.has(site)) violations.push(`site "${id}" is listed as open twice`);
    else open.add(site);
  }
  return open;
}

/** An open site counts and pays even if it ships nothing. */
function checkSites({ problem, costs, violations }: Audit, open: Set<number>, baseline?: Baseline): void {
  const before = baseline && new Set(baseline.open);
  problem.sites.forEach(({ id, status, fixedCost = 0, openingCost = 0, closingCost = 0 }, site) => {
    const isOpen = open.has(site);
    if (status === (isOpen ? "closed" : "open")) violations.push(`site "${id}" must be ${status}`);
    if (isOpen) costs.fixed += fixedCost;
    if (before && before.has(id) !== isOpen) costs.change += isOpen ? openingCost : closingCost;
  });
  const { minOpen = 0, maxOpen = Number.POSITIVE_INFINITY } = problem.rules;
  if (open.size < minOpen) violations.push(`the plan opens ${open.size} of the sites, but minOpen is ${minOpen}`);
  if (open.size > maxOpen) violations.push(`the plan opens ${open.size} of the sites, but maxOpen is ${maxOpen}`);
}

function checkFlows(audit: Audit, flows: Plan["flows"], open: Set<number>) {
  const { sites, customers } = audit.problem;
  const load = new Float64Array(sites.length);
  const served = new Float64Array(customers.length);
  const seen = new Set<number>();
  for (const flow of flows) {
    const fault = (text: string) => audit.violations.push(`flow from "${flow.site}" to "${flow.customer}": ${text}`);
    const site = audit.siteIndex.get(flow.site);
    const customer = audit.customerIndex.get(flow.customer);
    if (site === undefined || customer === undefined) {
      fault(`the ${site === undefined ? "site" : "customer"} is not in the problem`);
      continue;
    }
    const pair = customer * sites.length + site;
    if (seen.has(pair)) fault("listed twice");
    seen.add(pair);
    if (!isQuantity(flow.quantity)) {
      fault(`the quantity must be a finite number, 0 or more, not ${shown(flow.quantity)}`);
    } else if (flow.quantity > 0) {
      if (!open.has(site)) fault("the site is not open");
      load[site] += flow.quantity;
      served[customer] += flow.quantity;
      priceFlow(audit, flow, { site, customer }, fault);
    }
  }
  return { load, served };
}

function priceFlow(
  { problem, costs }: Audit,
  flow: Plan["flows"][number],
  { site, customer }: { site: number; customer: number },
  fault: (text: string) => void,
): void {
  costs.handling += flow.quantity * (problem.sites[site].handlingCost ?? 0);
  const lane = laneBetween(problem, site, customer);
  if (!lane || !Number.isFinite(lane.unitCost)) {
    fault("there is no such lane");
    return;
  }
  costs.shipping += flow.quantity * lane.unitCost;
  if (!withinReach(problem, lane.distance)) {
    const distance = Number.isNaN(lane.distance) ? "unknown" : shown(lane.distance);
    fault(`the distance is ${distance}, but maxDistance is ${problem.rules.maxDistance}`);
  }
  if (flow.unitCost !== undefined && !agrees(flow.unitCost, lane.unitCost)) {
    fault(`the unit cost is given as ${shown(flow.unitCost)}, but is ${shown(lane.unitCost)}`);
  }
}

function checkCapacities({ problem, violations }: Audit, load: Float64Array): void {
  problem.sites.forEach(({ id, capacity }, site) => {
    if (capacity !== undefined && exceeds(load[site], capacity)) {
      violations.push(`site "${id}" ships ${shown(load[site])}, over its capacity of ${shown(capacity)}`);
    }
  });
}

function listedUnmet({ customerIndex, violations }: Audit, entries: Result["unmet"]): Map<number, number> {
  const unmet = new Map<number, number>();
  for (const { customer: id, quantity } of entries) {
    const fault = (text: string) => violations.push(`unmet demand of "${id}": ${text}`);
    const customer = customerIndex.get(id);
    if (customer === undefined) fault("the customer is not in the problem");
    else if (unmet.has(customer)) fault("listed twice");
    else if (!isQuantity(quantity)) fault(`the quantity must be a finite number, 0 or more, not ${shown(quantity)}`);
    else unmet.set(customer, quantity);
  }
  return unmet;
}

/** A plan with no list of unmet demand is charged the penalty on whatever it does not deliver. */
function checkDemands({ problem, costs, violations }: Audit, served: Float64Array, listed?: Map<number, number>): void {
  problem.customers.forEach(({ id, demand, unmetPenalty }, customer) => {
    const delivered = served[customer];
    const implied = unmetPenalty !== undefined && exceeds(demand, delivered) ? demand - delivered : 0;
    const unmet = listed ? (listed.get(customer) ?? 0) : implied;
    if (unmetPenalty !== undefined) costs.unmet += unmet * unmetPenalty;
    else if (unmet > 0) violations.push(`customer "${id}" has unmet demand of ${shown(unmet)}, but no unmetPenalty`);
    if (!agrees(delivered + unmet, demand)) {
      const rest = unmet > 0 ? ` with ${shown(unmet)} unmet` : "";
      violations.push(`customer "${id}" receives ${shown(delivered)}${rest}, but its demand is ${shown(demand)}`);
    }
  });
}

function checkClaimedCosts({ costs, violations }: Audit, plan: Plan, totalCost: number): void {
  const compare = (what: string, claim: number | null | undefined, actual: number) => {
    if (claim === undefined || (claim !== null && agrees(claim, actual))) return;
    violations.push(`${what} is given as ${shown(claim)}, but the plan comes to ${shown(actual)}`);
  };
  compare("totalCost", plan.totalCost, totalCost);
  for (const part of Object.keys(costs) as (keyof CostParts)[])
    compare(`costs.${part}`, plan.costs?.[part], costs[part] ?? 0);
}

/** Only a solver can tell whether a bound is true. This asks that bound, gap and status fit the plan and each other. */
function checkClaimedProof({ violations }: Audit, { status, lowerBound, gap }: Plan, totalCost: number): void {
  if (lowerBound === undefined || lowerBound === null) {
    if (status === "optimal") violations.push("the status is optimal, but there is no lowerBound");
    if (typeof gap === "number") violations.push("there is a gap, but no lowerBound");
    return;
  }
  if (!Number.isFinite(lowerBound) || exceeds(lowerBound, totalCost)) {
    violations.push(`lowerBound is ${shown(lowerBound)}, but the plan costs ${shown(totalCost)}`);
    return;
  }
  const actual = totalCost > 0 ? Math.max(0, (totalCost - lowerBound) / totalCost) : 0;
  if (gap !== undefined && (gap === null || !(Math.abs(gap - actual) <= TOLERANCE))) {
    violations.push(`gap is given as ${shown(gap)}, but cost and lowerBound make it ${shown(actual)}`);
  }
  if (status === "optimal" && actual > OPTIMAL_GAP + TOLERANCE) {
    violations.push(`the status is optimal, but the gap is ${shown(actual)}`);
  }
}
