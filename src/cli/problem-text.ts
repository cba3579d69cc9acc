import { usableLaneVisitor } from "../model/lanes/usable-lanes.js";
import type { Problem } from "../model/problem/problem.js";
import type { Rules } from "../model/problem/rules.js";
import { sum } from "../report/figures.js";
import { formatNumber } from "../report/words.js";
import { table } from "./table.js";

/** What was read, in totals that a planner can hold against the spreadsheet. */
export interface ProblemSummary {
  name: string;
  sites: number;
  customers: number;
  /** Lanes that exist, and those of them that `maxDistance` allows. */
  lanes: number;
  usableLanes: number;
  totalDemand: number;
  /** Of the sites that may open; null when one of them is unlimited. */
  totalCapacity: number | null;
  rules: Rules;
  warnings: string[];
}

export function summariseProblem(problem: Problem): ProblemSummary {
  const { name, sites, customers, rules, warnings } = problem;
  const lanes = problem.lanes?.site.length ?? sites.length * customers.length;
  const available = sites.filter(({ status }) => status !== "closed");
  const capacity = sum(available, (site) => site.capacity ?? Number.POSITIVE_INFINITY);
  return {
    name,
    sites: sites.length,
    customers: customers.length,
    lanes,
    usableLanes: rules.maxDistance === undefined ? lanes : countWithinReach(problem),
    totalDemand: sum(customers, ({ demand }) => demand),
    totalCapacity: Number.isFinite(capacity) ? capacity : null,
    rules,
    warnings,
  };
}

function countWithinReach(problem: Problem): number {
  let count = 0;
  const visitLanes = usableLaneVisitor(problem);
  for (let customer = 0; customer < problem.customers.length; customer++) visitLanes(customer, () => void count++);
  return count;
}

export function problemText(problem: Problem, summary: ProblemSummary): string[] {
  const { sites, customers, rules } = problem;
  const { lanes, usableLanes, totalCapacity, totalDemand } = summary;
  const some = (count: number, words: string) => count > 0 && `${formatNumber(count)} ${words}`;
  const withStatus = (status: string) => sites.filter((site) => site.status === status).length;
  const row = (label: string, ...facts: (string | false)[]) => [label, facts.filter(Boolean).join(", ") || "none"];
  return table("ll", [
    row(
      "Sites",
      formatNumber(sites.length),
      totalCapacity === null ? "unlimited capacity" : `total capacity ${formatNumber(totalCapacity)}`,
      some(withStatus("open"), "forced open"),
      some(withStatus("closed"), "forced closed"),
    ),
    row(
      "Customers",
      formatNumber(customers.length),
      `total demand ${formatNumber(totalDemand)}`,
      some(customers.filter(({ unmetPenalty }) => unmetPenalty !== undefined).length, "with a penalty if unserved"),
    ),
    row(
      "Lanes",
      formatNumber(lanes),
      some(sites.length * customers.length - lanes, "missing"),
      some(lanes - usableLanes, "too long"),
    ),
    row("Fixed cost", rangeOf(sites.map(({ fixedCost = 0 }) => fixedCost))),
    row("Shipping", ...pricingWords(problem)),
    row("Rules", ...Object.entries(rules).map(([rule, value]) => value !== undefined && `${rule} ${value}`)),
  ]);
}

function rangeOf(values: number[]): string {
  const [least, most] = [Math.min(...values), Math.max(...values)].map((value) => formatNumber(value));
  return `${least === most ? least : `${least} to ${most}`} a site`;
}

function pricingWords({ lanes, pricing: { basis, perDistance, circuity = 1 } }: Problem): (string | false)[] {
  return [
    basis === "whole-demand" ? "for a customer's whole demand" : "per unit",
    lanes?.cost.some((cost) => !Number.isNaN(cost)) === true && "as listed",
    perDistance !== undefined && `${perDistance} times the distance`,
    circuity !== 1 && `circuity ${circuity}`,
  ];
}
