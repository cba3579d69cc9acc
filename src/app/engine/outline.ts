import type { Problem, Site } from "../../model/problem/problem.js";
import type { Rules } from "../../model/problem/rules.js";
import { applyOverrides } from "../../model/problem/settings.js";
import { largestCapacity } from "../../model/problem/sizes.js";
import { tiles, warningsBox } from "../../report/pieces.js";
import { formatNumber } from "../../report/words.js";
import { counted } from "../../support/counted.js";
import { sum } from "../../support/sum.js";
import { rendered } from "./views.js";

/** What the page needs to know of a problem. The problem itself stays in the worker. */
export interface Outline {
  name: string;
  sites: Pick<Site, "id" | "name" | "status">[];
  sourceIds: string[];
  rules: Rules;
  timeLimit?: number;
  warnings: number;
  html: string;
}

function capacityNote(places: Site[]): string {
  const capacity = sum(places, largestCapacity);
  return Number.isFinite(capacity) ? `capacity ${formatNumber(capacity)} in all` : "unlimited capacity";
}

export function outlineOf(given: Problem): Outline {
  const { name, sites, customers, sources, lanes, rules, options, warnings } = applyOverrides(given, given.options);
  const totals = tiles([
    sources !== undefined && { label: "Sources", value: formatNumber(sources.length), note: capacityNote(sources) },
    {
      label: "Sites",
      value: formatNumber(sites.length),
      note: capacityNote(sites),
    },
    {
      label: "Customers",
      value: formatNumber(customers.length),
      note: `demand ${formatNumber(sum(customers, ({ demand }) => demand))} in all`,
    },
    {
      label: "Lanes",
      value: formatNumber(lanes ? lanes.site.length : sites.length * customers.length),
      note: lanes ? `listed, of ${counted(sites.length * customers.length, "pair")}` : "priced from coordinates",
    },
  ]);
  return {
    name,
    sites: sites.map(({ id, name, status }) => ({ id, name, status })),
    sourceIds: sources?.map(({ id }) => id) ?? [],
    rules,
    timeLimit: options.timeLimit,
    warnings: warnings.length,
    html: rendered([totals, warningsBox(warnings)]),
  };
}
