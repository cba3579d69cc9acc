import { didYouMean } from "../../support/suggest.js";
import { type Fault, InputError } from "../faults/errors.js";
import type { Options } from "../problem/options.js";
import type { Problem, Site } from "../problem/problem.js";
import type { Rules } from "../problem/rules.js";

/** A what-if: how a problem differs from the one in the file. */
export interface Scenario {
  /** Factors: 1.2 is 20% more. */
  scale?: { demand?: number; capacity?: number; fixedCost?: number; shippingCost?: number; handlingCost?: number };
  /** Ids of sites forced open. */
  open?: string[];
  /** Ids of sites forced closed. */
  closed?: string[];
  /** Ids of sites left to the solver, whatever the file forces. */
  candidate?: string[];
  /** Null lifts a rule. */
  rules?: { [Name in keyof Rules]?: Rules[Name] | null };
}

/** The problem as the scenario changes it. The given problem stays as it is. */
export function applyScenario(problem: Problem, scenario: Scenario): Problem {
  const { demand = 1, shippingCost = 1 } = scenario.scale ?? {};
  // A cost given for the whole demand must grow with it, or more demand would make each unit cheaper.
  const laneFactor = shippingCost * (problem.pricing.basis === "whole-demand" ? demand : 1);
  const rules = Object.entries({ ...problem.rules, ...scenario.rules }).filter(([, value]) => value !== null);
  return {
    ...scaleLanes(problem, laneFactor),
    sites: changeSites(problem.sites, scenario),
    customers: problem.customers.map((customer) => ({ ...customer, demand: customer.demand * demand })),
    rules: Object.fromEntries(rules),
    options: optionsUnder(scenario, problem.options),
  };
}

/** Options override a problem, so those that would undo the scenario give way to it. */
export function optionsUnder<Given extends Options>(scenario: Scenario, options: Given): Given {
  const kept = { ...options };
  for (const rule of Object.keys(scenario.rules ?? {})) delete kept[rule as keyof Rules];
  if (kept.capacity !== undefined) kept.capacity *= scenario.scale?.capacity ?? 1;
  return kept;
}

function scaleLanes(problem: Problem, factor: number): Problem {
  if (factor === 1) return problem;
  const { lanes, pricing } = problem;
  return {
    ...problem,
    lanes: lanes && { ...lanes, cost: lanes.cost.map((cost) => cost * factor) },
    pricing: pricing.perDistance === undefined ? pricing : { ...pricing, perDistance: pricing.perDistance * factor },
  };
}

function changeSites(sites: Site[], scenario: Scenario): Site[] {
  const statuses = statusesOf(sites, scenario);
  return sites.map((site) => {
    const changed = { ...site };
    for (const field of ["capacity", "fixedCost", "handlingCost"] as const) {
      if (changed[field] !== undefined) changed[field] *= scenario.scale?.[field] ?? 1;
    }
    if (statuses.has(site.id)) changed.status = statuses.get(site.id);
    return changed;
  });
}

function statusesOf(sites: Site[], scenario: Scenario): Map<string, Site["status"]> {
  const known = new Set(sites.map(({ id }) => id));
  const statuses = new Map<string, Site["status"]>();
  const faults: Fault[] = [];
  for (const status of ["open", "closed", "candidate"] as const) {
    const place = `the scenario's "${status}"`;
    for (const id of scenario[status] ?? []) {
      const earlier = statuses.get(id) ?? status;
      if (!known.has(id)) faults.push({ place, message: `no site has the id "${id}".${hintFor(id, sites)}` });
      else if (earlier !== status) faults.push({ place, message: `site "${id}" is also listed under "${earlier}"` });
      statuses.set(id, status);
    }
  }
  if (faults.length > 0) throw new InputError(faults);
  return statuses;
}

function hintFor(word: string, sites: Site[]): string {
  const named = sites.find(({ name }) => name?.toLowerCase() === word.toLowerCase());
  const ids = sites.map(({ id }) => id);
  return named ? ` That is the name of site "${named.id}".` : didYouMean(word, ids);
}
