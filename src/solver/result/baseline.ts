/** Today's plan: as a first trial, and what it would cost to keep. */
import type { Settings } from "../../model/problem/options.js";
import { counted } from "../../support/counted.js";
import { costCeiling, hasWholeCosts } from "../bound/range.js";
import { names } from "../infeasibility/phrases.js";
import { siteNames } from "../infeasibility/places.js";
import { describeStranded } from "../infeasibility/stranded.js";
import { CLOSED_GAP, cutoffFor } from "../limits/tolerance.js";
import { facilitiesOf } from "../network/facilities.js";
import {
  CLOSED,
  type Fixing,
  FREE,
  isFree,
  NEEDED,
  OPEN,
  type Plan,
  type PricedPlan,
  widestPlan,
} from "../network/plan.js";
import { isAllowed, nearestAllowed, settleSizes } from "../network/site-rules.js";
import { searchDepthFirst } from "../search/depth-first.js";
import type { Context } from "../state/context.js";
import type { State } from "../state/state.js";
import { Transport } from "../subproblem/transport.js";

type Baseline = NonNullable<Settings["baseline"]>;

/** For the sizes, sources and assignments that a baseline leaves open. It is spent after the time limit. */
const MOST_WORK = 1e8;

/** The baseline's sites, in the sizes and with the sources that it names. The rest are left to choose. */
function fixingOf({ problem, network }: Context, baseline: Baseline): Fixing {
  const open = new Set(baseline.open);
  const sizes = new Map(baseline.sites?.map(({ id, size }) => [id, size]));
  const sources = new Map(baseline.sources?.map(({ id, open }) => [id, open]));
  return Int8Array.from(facilitiesOf(problem), ({ id: size, place }, site) => {
    if (site >= network.firstSource)
      return sources.has(place.id) ? (sources.get(place.id) ? OPEN : CLOSED) : network.forced[site];
    if (!open.has(place.id)) return CLOSED;
    if (!place.sizes) return OPEN;
    if (place.sizes.some(({ id }) => id === sizes.get(place.id))) return size === sizes.get(place.id) ? OPEN : CLOSED;
    return network.forced[site] === CLOSED ? CLOSED : NEEDED;
  });
}

/** The baseline with today's forced sites, if the site count allows it. Where it names no size, the largest is tried. */
export function baselinePlan(context: Context): Plan | null {
  const { network, settings } = context;
  if (!settings.baseline) return null;
  const forced = network.forced.slice();
  if (!settleSizes(network, forced)) return null;
  const wanted = widestPlan(fixingOf(context, settings.baseline));
  const uncounted = { ...network, minOpen: 0, maxOpen: network.sites };
  const plan = nearestAllowed(
    uncounted,
    forced,
    wanted,
    network.capacity.map((own) => -own),
  );
  return isAllowed(network, plan) ? plan : null;
}

export function baselineWarnings({ problem, settings }: Pick<Context, "problem" | "settings">): string[] {
  const known = new Set(problem.sites.map(({ id }) => id));
  const gone = settings.baseline?.open.filter((id) => !known.has(id)) ?? [];
  if (gone.length === 0) return [];
  return [`The baseline opens ${counted(gone.length, "site")} that this problem does not have: ${names(gone)}.`];
}

function brokenRule(context: Context, baseline: Baseline, fixing: Fixing): string | null {
  const { problem, network } = context;
  const wasOpen = new Set(baseline.open);
  const sourceWas = new Map(baseline.sources?.map(({ id, open }) => [id, open]));
  const idsWhere = (forced: string, open: boolean) =>
    [
      ...problem.sites.filter(({ id, status }) => status === forced && wasOpen.has(id) === open),
      ...(problem.sources ?? []).filter(({ id, status }) => status === forced && sourceWas.get(id) === open),
    ].map(({ id }) => id);
  const [mustClose, mustOpen] = [idsWhere("closed", true), idsWhere("open", false)];
  if (mustClose.length > 0) return `It has ${names(mustClose)} open, which must now be closed.`;
  if (mustOpen.length > 0) return `It has ${names(mustOpen)} closed, which must now be open.`;

  const count = problem.sites.filter(({ id }) => wasOpen.has(id)).length;
  if (count < network.minOpen) return `It opens ${counted(count, "site")}, but minOpen is ${network.minOpen}.`;
  if (count > network.maxOpen) return `It opens ${counted(count, "site")}, but maxOpen is ${network.maxOpen}.`;
  const usable = new Set(network.group.filter((_, site) => fixing[site] !== CLOSED && network.forced[site] !== CLOSED));
  const stuck = [...network.group.subarray(0, network.firstSource).entries()]
    .filter(([, group]) => wasOpen.has(problem.sites[group].id) && !usable.has(group))
    .map(([site]) => site);
  return stuck.length > 0 ? `It has ${siteNames(context, stuck)} open, which cannot reach the minimum load.` : null;
}

/** What keeping a baseline costs, or why it cannot be kept. `isProved` is false if there may be a cheaper way. */
export interface Keeping {
  cost: number | null;
  reason?: string;
  isProved: boolean;
}

async function searchWithin(
  context: Context,
  { evolution, incumbent, lowerBound }: State,
  fixing: Fixing,
): Promise<Keeping> {
  const keeps = ({ open }: PricedPlan) =>
    fixing.every((fixed, site) => isFree(fixed) || open[site] === +(fixed === OPEN));
  const network = { ...context.network, forced: fixing };
  const known = incumbent && keeps(incumbent) && isAllowed(network, incumbent.open) ? incumbent : null;
  // The run itself has searched these plans for far longer.
  if (known) return { cost: known.cost, isProved: (lowerBound ?? 0) >= cutoffFor(known.cost, 2 * CLOSED_GAP) };
  const { best, finished } = await searchDepthFirst(network, context.clock, {
    goal: { gap: 0, ceiling: costCeiling(network), wholeCosts: hasWholeCosts(network) },
    prices: evolution?.prices ?? new Float64Array(network.customers),
    splits: true,
    best: null,
    mostNodes: Infinity,
    mostWork: MOST_WORK,
  });
  if (best) return { cost: best.cost, isProved: finished };
  const reason = finished
    ? "Its sites cannot serve the demand under today's rules."
    : "No way was found for its sites to serve the demand under today's rules, though there may be one.";
  return { cost: null, reason, isProved: true };
}

/** The baseline's sites with the best flows for today's data. */
export async function costOfKeeping(context: Context, state: State, baseline: Baseline): Promise<Keeping> {
  const fixing = fixingOf(context, baseline);
  const reason = brokenRule(context, baseline, fixing);
  if (reason) return { cost: null, reason, isProved: true };
  const { network, clock } = context;
  if (fixing.includes(FREE) || fixing.includes(NEEDED)) return searchWithin(context, state, fixing);
  const plan = widestPlan(fixing);
  const transport = new Transport(network);
  if ((await transport.solve(plan, clock)) !== "optimal") {
    return { cost: null, reason: describeStranded(context, plan, transport.stranded), isProved: true };
  }
  return network.whole ? searchWithin(context, state, fixing) : { cost: transport.cost, isProved: true };
}
