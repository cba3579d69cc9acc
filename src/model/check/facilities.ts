import type { Baseline } from "../problem/options.js";
import { type ResolvedSize, sizesOf } from "../problem/sizes.js";
import { type Audit, agrees, exceeds, type Plan, shown } from "./audit.js";

/** The open sites or sources by position, each with the figures that it is built to. */
export type Built = Map<number, ResolvedSize>;

/** A size that is missing or unknown is reported, and the first stands in for it. */
function builtSize({ problem, violations }: Audit, site: number, named: string | undefined): ResolvedSize {
  const { id } = problem.sites[site];
  const sizes = sizesOf(problem.sites[site]);
  const size = sizes.find((size) => size.id === named);
  if (!size && named !== undefined) violations.push(`site "${id}" has no size "${named}"`);
  else if (!size && sizes.length > 1) violations.push(`site "${id}" is open, but the plan gives it no size`);
  return size ?? sizes[0];
}

export function openSites(audit: Audit, plan: Plan): Built {
  const { index, violations } = audit;
  const named = new Map<string, string>();
  for (const { id, size } of plan.sites ?? []) {
    if (size === undefined) continue;
    if (named.has(id)) violations.push(`site "${id}" is given a size twice`);
    named.set(id, size);
  }
  const open: Built = new Map();
  for (const id of plan.open) {
    const site = index.site.get(id);
    if (site === undefined) violations.push(`open site "${id}" is not in the problem`);
    else if (open.has(site)) violations.push(`site "${id}" is listed as open twice`);
    else open.set(site, builtSize(audit, site, named.get(id)));
  }
  return open;
}

/** An open site counts and pays even if it ships nothing. */
export function checkSites({ problem, costs, violations }: Audit, open: Built, baseline?: Baseline): void {
  const before = baseline && new Set(baseline.open);
  problem.sites.forEach(({ id, status, openingCost = 0, closingCost = 0 }, site) => {
    const isOpen = open.has(site);
    if (status === (isOpen ? "closed" : "open")) violations.push(`site "${id}" must be ${status}`);
    costs.fixed += open.get(site)?.fixedCost ?? 0;
    if (before && before.has(id) !== isOpen) costs.change += isOpen ? openingCost : closingCost;
  });
  const { minOpen = 0, maxOpen = Number.POSITIVE_INFINITY } = problem.rules;
  if (open.size < minOpen) violations.push(`the plan opens ${open.size} of the sites, but minOpen is ${minOpen}`);
  if (open.size > maxOpen) violations.push(`the plan opens ${open.size} of the sites, but maxOpen is ${maxOpen}`);
}

function openSourceIds({ problem, index, violations }: Audit, plan: Plan): Set<string> {
  if (!plan.sources) {
    const shipping = [...(plan.inboundFlows ?? []), ...(plan.directFlows ?? [])].filter(({ quantity }) => quantity > 0);
    const forced = (problem.sources ?? []).filter(({ status }) => status === "open");
    return new Set([...shipping.map(({ source }) => source), ...forced.map(({ id }) => id)]);
  }
  const seen = new Set<string>();
  for (const { id, open } of plan.sources) {
    if (open && !index.source.has(id)) violations.push(`open source "${id}" is not in the problem`);
    if (seen.has(id)) violations.push(`source "${id}" is listed twice`);
    seen.add(id);
  }
  return new Set(plan.sources.filter(({ open }) => open).map(({ id }) => id));
}

/** Finds the open sources, holds them to their status and charges their fixed costs. */
export function openSources(audit: Audit, plan: Plan): Built {
  const ids = openSourceIds(audit, plan);
  const open: Built = new Map();
  audit.problem.sources?.forEach((source, position) => {
    const { id, status, fixedCost = 0 } = source;
    if (status === (ids.has(id) ? "closed" : "open")) audit.violations.push(`source "${id}" must be ${status}`);
    if (!ids.has(id)) return;
    open.set(position, sizesOf(source)[0]);
    audit.costs.sourceFixed += fixedCost;
  });
  return open;
}

/** Holds each load between its minimum and its capacity, and charges for handling it. */
export function checkLoads(audit: Audit, noun: "site" | "source", open: Built, loads: Float64Array): void {
  const { problem, costs, violations } = audit;
  (noun === "site" ? problem.sites : problem.sources)?.forEach((facility, position) => {
    const { id: size, capacity, minLoad, handlingCost } = open.get(position) ?? sizesOf(facility)[0];
    const load = loads[position];
    const fault = (limit: string) => {
      const built = size === undefined ? "" : ` in size "${size}"`;
      violations.push(`${noun} "${facility.id}" ships ${shown(load)}, ${limit}${built}`);
    };
    costs[noun === "site" ? "handling" : "sourceHandling"] += load * handlingCost;
    if (exceeds(load, capacity)) fault(`over its capacity of ${shown(capacity)}`);
    if (open.has(position) && exceeds(minLoad, load)) fault(`under its minLoad of ${shown(minLoad)}`);
  });
}

/** With sources, a site ships exactly what it receives. */
export function checkBalances({ problem, violations }: Audit, received: Float64Array, shipped: Float64Array): void {
  problem.sites.forEach(({ id }, site) => {
    if (agrees(received[site], shipped[site])) return;
    violations.push(`site "${id}" receives ${shown(received[site])}, but ships ${shown(shipped[site])}`);
  });
}
