import { parseProblem } from "../../src/model/parse/parse-problem.js";
import { sizesOf } from "../../src/model/problem/sizes.js";
import { checkPlan } from "../../src/model/result/check-plan.js";
import { withReasons } from "../../src/solver/result/reasons.js";
import { sum } from "../../src/support/sum.js";
import { twoTier, twoTierPlan } from "../model/two-tier.js";
import { madeUp } from "./made-up.js";

function outcome(facility, flows, size) {
  const { id, name, lat, lon, x, y } = facility;
  const { capacity, minLoad, fixedCost, handlingCost } = sizesOf(facility).find(({ id }) => id === size) ?? {};
  const load = sum(flows, (flow) => flow.quantity);
  const shipping = sum(flows, (flow) => flow.quantity * flow.unitCost);
  const costs = { fixed: load > 0 ? fixedCost : 0, shipping, handling: load * handlingCost || 0 };
  const limits = { capacity: capacity < Infinity ? capacity : undefined, minLoad: minLoad || undefined };
  return { id, name, lat, lon, x, y, size, ...limits, open: load > 0, load, costs };
}

/** A result around a plan with sources that no solver made. */
export function planned(overrides = {}, input = twoTier(), plan = twoTierPlan()) {
  const problem = parseProblem(input);
  const sites = problem.sites.map((site) => {
    const flows = plan.flows.filter((flow) => flow.site === site.id);
    const { costs, ...rest } = outcome(site, flows, plan.sites.find(({ id }) => id === site.id)?.size);
    return { ...rest, costs: { ...costs, change: 0 }, capacityValue: 0 };
  });
  const shipped = [...plan.inboundFlows, ...plan.directFlows];
  const sources = problem.sources.map((source) =>
    outcome(
      source,
      shipped.filter((flow) => flow.source === source.id),
    ),
  );
  const { totalCost, costs } = checkPlan(problem, plan);
  return {
    ...madeUp({ sites: [], customers: [], name: problem.name, history: [] }),
    ...withReasons(problem, { ...plan, sites, sources }),
    ...{ totalCost, lowerBound: totalCost, costs, customers: problem.customers },
    ...overrides,
  };
}
