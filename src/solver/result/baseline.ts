/** Today's plan: as a first trial, and as what the new plan is measured against. */

import type { Baseline } from "../../model/problem/options.js";
import type { Problem } from "../../model/problem/problem.js";
import type { Changes } from "../../model/result/result.js";
import { counted } from "../../support/counted.js";
import { hasAllowedCount } from "../cuts/feasibility.js";
import { describeStranded } from "../infeasibility/diagnose.js";
import { names } from "../infeasibility/phrases.js";
import { COST_TOLERANCE } from "../limits/tolerance.js";
import { CLOSED, countOpen, OPEN, obeying, type Plan } from "../network/plan.js";
import type { Context } from "../state/context.js";
import { Transport } from "../subproblem/transport.js";

function planOf(problem: Problem, baseline: Baseline): Plan {
  const open = new Set(baseline.open);
  return Uint8Array.from(problem.sites, ({ id }) => (open.has(id) ? 1 : 0));
}

/** The baseline with today's forced sites, if the site count allows it. */
export function baselinePlan({ problem, network, settings }: Context): Plan | null {
  if (!settings.baseline) return null;
  const plan = obeying(network.forced, planOf(problem, settings.baseline));
  return hasAllowedCount(network, plan) ? plan : null;
}

export function baselineWarnings({ problem, settings }: Context): string[] {
  const known = new Set(problem.sites.map(({ id }) => id));
  const gone = settings.baseline?.open.filter((id) => !known.has(id)) ?? [];
  if (gone.length === 0) return [];
  return [`The baseline opens ${counted(gone.length, "site")} that this problem does not have: ${names(gone)}.`];
}

function brokenRule({ problem, network }: Context, plan: Plan): string | null {
  const idsWhere = (fixed: number, open: number) =>
    problem.sites.filter((_, site) => network.forced[site] === fixed && plan[site] === open).map(({ id }) => id);
  const [mustClose, mustOpen] = [idsWhere(CLOSED, 1), idsWhere(OPEN, 0)];
  if (mustClose.length > 0) return `It has ${names(mustClose)} open, which must now be closed.`;
  if (mustOpen.length > 0) return `It has ${names(mustOpen)} closed, which must now be open.`;
  if (hasAllowedCount(network, plan)) return null;
  const count = countOpen(plan);
  const rule = count < network.minOpen ? `minOpen is ${network.minOpen}` : `maxOpen is ${network.maxOpen}`;
  return `It opens ${counted(count, "site")}, but ${rule}.`;
}

/** The baseline's sites with the best flows for today's data. */
async function costOfKeeping(context: Context, baseline: Baseline) {
  const plan = planOf(context.problem, baseline);
  const broken = brokenRule(context, plan);
  if (broken) return { baselineCost: null, baselineReason: broken };
  const transport = new Transport(context.network);
  if ((await transport.solve(plan, context.clock)) === "optimal") return { baselineCost: transport.cost };
  return { baselineCost: null, baselineReason: describeStranded(context, plan, transport.stranded) };
}

function suppliers(flows: NonNullable<Baseline["flows"]>): Map<string, string[]> {
  const sitesOf = new Map<string, string[]>();
  for (const { site, customer, quantity } of flows) {
    if (quantity > 0) sitesOf.set(customer, [...(sitesOf.get(customer) ?? []), site]);
  }
  return sitesOf;
}

export async function changesFrom(
  context: Context,
  baseline: Baseline,
  plan: Required<Baseline> & { totalCost: number },
): Promise<Changes> {
  const [wasOpen, isOpen] = [new Set(baseline.open), new Set(plan.open)];
  const [before, after] = [suppliers(baseline.flows ?? []), suppliers(plan.flows)];
  const moved = context.problem.customers.flatMap(({ id }) => {
    const [from, to = []] = [before.get(id), after.get(id)];
    if (!from || (from.length === to.length && from.every((site) => to.includes(site)))) return [];
    return [{ customer: id, from, to }];
  });
  const keeping = await costOfKeeping(context, baseline);
  const saving = keeping.baselineCost === null ? null : keeping.baselineCost - plan.totalCost;
  const same = saving !== null && Math.abs(saving) <= plan.totalCost * COST_TOLERANCE;
  return {
    opened: plan.open.filter((id) => !wasOpen.has(id)),
    closed: [...wasOpen].filter((id) => !isOpen.has(id)),
    moved,
    ...keeping,
    ...(same ? { baselineCost: plan.totalCost, saving: 0 } : { saving }),
  };
}
