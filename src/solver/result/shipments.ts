import type { Problem } from "../../model/problem/problem.js";
import { largestCapacity } from "../../model/problem/sizes.js";
import type { CostParts, Result, SiteOutcome, SourceOutcome } from "../../model/result/result.js";
import { sum } from "../../support/sum.js";
import { changeCosts, type Facility, facilitiesOf } from "../network/facilities.js";
import { countOpen, FREE, type Plan, type PricedPlan } from "../network/plan.js";
import type { Context } from "../state/context.js";
import { capacityValues } from "../subproblem/capacity-values.js";
import { Transport } from "../subproblem/transport.js";
import { deliveries, type Shipment, supplies, tidy } from "./flows.js";

type Places = Pick<Result, "sites" | "sources" | "inboundFlows" | "directFlows">;
export type Shipments = Places & Pick<Result, "open" | "flows" | "unmet"> & { costs: CostParts; totalCost: number };

/** Every site and source with nothing to ship, as in a result without a plan. */
export function idlePlaces(problem: Problem): Places {
  const sites = problem.sites.map((site): SiteOutcome => {
    const { fixedCost, handlingCost, openingCost, closingCost, sizes, ...shown } = site;
    const costs = { fixed: 0, shipping: 0, handling: 0, change: 0 };
    const idle = { ...shown, open: false, load: 0, costs, capacityValue: 0 };
    return sizes ? withLimits(idle, { capacity: largestCapacity(site), minLoad: 0 }) : idle;
  });
  const sources = problem.sources?.map(
    ({ fixedCost, handlingCost, ...shown }): SourceOutcome => ({
      ...shown,
      open: false,
      load: 0,
      costs: { fixed: 0, shipping: 0, handling: 0 },
    }),
  );
  return sources ? { sites, sources, inboundFlows: [], directFlows: [] } : { sites };
}

function withLimits(
  { capacity: _, minLoad: __, ...site }: SiteOutcome,
  { capacity, minLoad }: Pick<Facility, "capacity" | "minLoad">,
): SiteOutcome {
  return { ...site, ...(capacity < Infinity && { capacity }), ...(minLoad > 0 && { minLoad }) };
}

/** Closes what ships nothing, unless a rule, a closing cost or a tie with the baseline keeps it. */
function withoutIdle(
  { network, settings: { baseline } }: Context,
  facilities: Facility[],
  plan: Plan,
  load: Float64Array,
): Plan {
  const wasOpen = new Set(baseline?.open);
  const wasSource = new Set(baseline?.sources?.filter(({ open }) => open).map(({ id }) => id));
  let surplus = countOpen(plan, network.firstSource) - network.minOpen;
  return plan.map((open, site) => {
    const isSource = site >= network.firstSource;
    const kept = (isSource ? wasSource : wasOpen).has(facilities[site].place.id);
    const saves = network.fixedCost[site] > 0 || (network.fixedCost[site] === 0 && !kept);
    return open && saves && load[site] === 0 && network.forced[site] === FREE && (isSource || surplus-- > 0) ? 0 : open;
  });
}

const freightOf = ({ priced }: Shipment) => priced.quantity * priced.unitCost;

/** A plan in the problem's own terms: who ships what to whom, and what each part costs. */
export async function shipmentsOf(context: Context, incumbent: PricedPlan): Promise<Shipments> {
  const { problem, network, settings, clock } = context;
  const transport = new Transport(network);
  const status = await transport.solve(incumbent.open, clock, incumbent.sitePrices, Infinity, incumbent.assignment);
  if (status !== "optimal") throw new Error(`The best plan's subproblem is ${status}.`);

  const [load, freight] = [new Float64Array(network.sites), new Float64Array(network.sites)];
  const book = (shipments: Shipment[]) => {
    for (const shipment of shipments) {
      load[shipment.from] += shipment.priced.quantity;
      freight[shipment.from] += freightOf(shipment);
    }
  };
  const { shipments, unmet } = deliveries(problem, network, transport.arcs);
  book(shipments);
  const inbound = supplies(problem, network, transport.arcs, incumbent.open, load);
  book(inbound);

  const facilities = facilitiesOf(problem);
  const plan = withoutIdle(context, facilities, incumbent.open, load);
  const values = capacityValues(network, transport);
  const change = changeCosts(problem.sites, settings.baseline);
  const { sites, sources = [] } = idlePlaces(problem);
  for (const [site, { closed }] of change.entries()) sites[site].costs.change = closed;
  for (const [site, facility] of facilities.entries()) {
    if (!plan[site]) continue;
    const { id: size, group, fixedCost, handlingCost } = facility;
    const shipped = tidy(load[site]);
    const used = {
      open: true,
      load: shipped,
      costs: { fixed: fixedCost, shipping: freight[site], handling: shipped * handlingCost },
    };
    if (site >= network.firstSource) Object.assign(sources[site - network.firstSource], used);
    else {
      const outcome = {
        ...sites[group],
        ...used,
        costs: { ...used.costs, change: change[group].open },
        capacityValue: values[site],
      };
      sites[group] = size === undefined ? outcome : { ...withLimits(outcome, facility), size };
    }
  }

  const idOf = ({ from }: Shipment) => facilities[from].place.id;
  const customerOf = ({ to }: { to: number }) => problem.customers[to].id;
  const direct = shipments.filter(({ from }) => from >= network.firstSource);
  const costs: CostParts = {
    fixed: sum(sites, ({ costs }) => costs.fixed),
    shipping: sum(sites, ({ costs }) => costs.shipping),
    handling: sum(sites, ({ costs }) => costs.handling),
    unmet: sum(unmet, ({ to, quantity }) => quantity * (problem.customers[to].unmetPenalty ?? 0)),
    change: sum(sites, ({ costs }) => costs.change),
    ...(problem.sources && {
      sourceFixed: sum(sources, ({ costs }) => costs.fixed),
      sourceHandling: sum(sources, ({ costs }) => costs.handling),
      inbound: sum(inbound, freightOf),
      direct: sum(direct, freightOf),
    }),
  };
  return {
    totalCost: sum(Object.values(costs), (part) => part),
    costs,
    open: sites.filter(({ open }) => open).map(({ id }) => id),
    flows: shipments
      .filter(({ from }) => from < network.firstSource)
      .map((own) => ({ site: idOf(own), customer: customerOf(own), ...own.priced })),
    unmet: unmet.map((own) => ({ customer: customerOf(own), quantity: own.quantity })),
    sites,
    ...(problem.sources && {
      sources,
      inboundFlows: inbound.map((own) => ({ source: idOf(own), site: sites[own.to].id, ...own.priced })),
      directFlows: direct.map((own) => ({ source: idOf(own), customer: customerOf(own), ...own.priced })),
    }),
  };
}
