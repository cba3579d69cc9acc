/** The new plan against the baseline. */
import type { Settings } from "../../model/problem/options.js";
import type { Problem } from "../../model/problem/problem.js";
import type { Changes } from "../../model/result/result.js";
import { openedAndClosed, openIds, resizedSites } from "../../model/result/switches.js";
import { COST_TOLERANCE } from "../limits/tolerance.js";
import type { Keeping } from "./baseline.js";
import type { Shipments } from "./shipments.js";

type Baseline = NonNullable<Settings["baseline"]>;

/** By customer: the sites, and the sources that ship direct. */
function suppliers({ flows = [], directFlows = [] }: Pick<Baseline, "flows" | "directFlows">): Map<string, string[]> {
  const suppliersOf = new Map<string, string[]>();
  for (const flow of [...flows, ...directFlows]) {
    const supplier = "site" in flow ? flow.site : flow.source;
    if (flow.quantity > 0) suppliersOf.set(flow.customer, [...(suppliersOf.get(flow.customer) ?? []), supplier]);
  }
  return suppliersOf;
}

function movedCustomers({ customers }: Problem, baseline: Baseline, plan: Shipments): Changes["moved"] {
  const [before, after] = [suppliers(baseline), suppliers(plan)];
  return customers.flatMap(({ id }) => {
    const [from, to = []] = [before.get(id), after.get(id)];
    if (!from || (from.length === to.length && from.every((site) => to.includes(site)))) return [];
    return [{ customer: id, from, to }];
  });
}

export function changesFrom(problem: Problem, baseline: Baseline, plan: Shipments, keeping: Keeping): Changes {
  const [opened, closed] = openedAndClosed(baseline.open, plan.open);
  const sources = baseline.sources && plan.sources && openedAndClosed(openIds(baseline.sources), openIds(plan.sources));
  const wasOpen = new Set(baseline.open);
  const builtBefore = baseline.sites?.filter(({ id }) => wasOpen.has(id)) ?? [];
  const saving = keeping.cost === null ? null : keeping.cost - plan.totalCost;
  const same = saving !== null && Math.abs(saving) <= plan.totalCost * COST_TOLERANCE;
  return {
    opened,
    closed,
    ...(problem.sites.some(({ sizes }) => sizes) && { resized: resizedSites(builtBefore, plan.sites) }),
    ...(sources && { sourcesOpened: sources[0], sourcesClosed: sources[1] }),
    moved: movedCustomers(problem, baseline, plan),
    baselineCost: same ? plan.totalCost : keeping.cost,
    ...(keeping.reason && { baselineReason: keeping.reason }),
    saving: same ? 0 : saving,
  };
}
