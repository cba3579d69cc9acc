import { laneBetween } from "../../model/lanes/lanes.js";
import type { CostParts, Result, SiteOutcome } from "../../model/result/result.js";
import { COVER_TOLERANCE, FLOW_NOISE } from "../limits/tolerance.js";
import { changeCosts, type Network } from "../network/network.js";
import type { PricedPlan } from "../network/plan.js";
import { countOpen, FREE, type Plan } from "../network/plan.js";
import type { Context } from "../state/context.js";
import { type Arcs, NONE } from "../subproblem/arcs.js";
import { leastSitePrices } from "../subproblem/duals.js";
import { Transport } from "../subproblem/transport.js";

type Shipments = Pick<Result, "open" | "flows" | "unmet" | "sites"> & { costs: CostParts; totalCost: number };

/** Every site with nothing to ship, as in a result without a plan. */
export function idleSites({ problem }: Context): SiteOutcome[] {
  return problem.sites.map(({ fixedCost, handlingCost, openingCost, closingCost, ...shown }) => ({
    ...shown,
    open: false,
    load: 0,
    costs: { fixed: 0, shipping: 0, handling: 0, change: 0 },
    capacityValue: 0,
  }));
}

/** Closes the sites that ship nothing, unless a rule, a closing cost or a tie with the baseline keeps them. */
function withoutIdleSites({ network, problem, settings }: Context, plan: Plan, sites: SiteOutcome[]): Plan {
  const wasOpen = new Set(settings.baseline?.open);
  let surplus = countOpen(plan) - network.minOpen;
  return plan.map((open, site) => {
    const saves =
      network.fixedCost[site] > 0 || (network.fixedCost[site] === 0 && !wasOpen.has(problem.sites[site].id));
    return open && saves && sites[site].load === 0 && network.forced[site] === FREE && surplus-- > 0 ? 0 : open;
  });
}

/** Rounding on a large customer's flows can leave a small site over its capacity by a share that would show. */
function trimOverloads({ capacity }: Network, arcs: Arcs): void {
  for (const [site, most] of capacity.entries()) {
    let [load, largest] = [0, NONE];
    for (let arc = arcs.firstUsed[site]; arc !== NONE; arc = arcs.nextUsed[arc]) {
      load += arcs.flow[arc];
      if (largest === NONE || arcs.flow[arc] > arcs.flow[largest]) largest = arc;
    }
    if (load > most * (1 + COVER_TOLERANCE)) arcs.flow[largest] = Math.max(0, arcs.flow[largest] - (load - most));
  }
}

/** Sums such as 0.1 + 0.2 leave digits that a planner should not see. */
const tidy = (quantity: number) => Number(quantity.toPrecision(14));

/** A plan in the problem's own terms: who ships what to whom, and what each part costs. */
export async function shipmentsOf(context: Context, incumbent: PricedPlan): Promise<Shipments> {
  const { problem, network, settings, clock } = context;
  const transport = new Transport(network);
  const status = await transport.solve(incumbent.open, clock, incumbent.sitePrices);
  if (status !== "optimal") throw new Error(`The best plan's subproblem is ${status}.`);

  const { arcs } = transport;
  trimOverloads(network, arcs);
  const sites = idleSites(context);
  const costs = { fixed: 0, shipping: 0, handling: 0, unmet: 0, change: 0 };
  const flows: Result["flows"] = [];
  const unmet: Result["unmet"] = [];
  for (const [customer, index] of network.customerIndex.entries()) {
    const { id, demand } = problem.customers[index];
    for (let arc = arcs.cheapest[customer]; arc !== NONE; arc = arcs.dearer[arc]) {
      if (arcs.flow[arc] <= demand * FLOW_NOISE) continue;
      const quantity = arcs.flow[arc] >= demand * (1 - FLOW_NOISE) ? demand : tidy(arcs.flow[arc]);
      const site = arcs.site[arc];
      const lane = site < network.sites ? laneBetween(problem, site, index) : undefined;
      if (!lane) {
        unmet.push({ customer: id, quantity });
        costs.unmet += quantity * arcs.cost[arc];
        continue;
      }
      const { unitCost, distance } = lane;
      flows.push({ site: sites[site].id, customer: id, quantity, unitCost, ...(distance >= 0 && { distance }) });
      sites[site].load += quantity;
      sites[site].costs.shipping += quantity * unitCost;
    }
  }

  const plan = withoutIdleSites(context, incumbent.open, sites);
  const change = changeCosts(problem.sites, settings.baseline);
  const prices = leastSitePrices(network, transport);
  for (const [site, outcome] of sites.entries()) {
    const { fixedCost = 0, handlingCost = 0 } = problem.sites[site];
    outcome.open = plan[site] === 1;
    outcome.load = tidy(outcome.load);
    outcome.capacityValue = outcome.open ? prices[site] : 0;
    outcome.costs.fixed = outcome.open ? fixedCost : 0;
    outcome.costs.handling = outcome.load * handlingCost;
    outcome.costs.change = outcome.open ? change[site].open : change[site].closed;
    for (const part of ["fixed", "shipping", "handling", "change"] as const) costs[part] += outcome.costs[part];
  }
  const open = sites.filter((site) => site.open).map(({ id }) => id);
  return { totalCost: Object.values(costs).reduce((sum, part) => sum + part), costs, open, flows, unmet, sites };
}
