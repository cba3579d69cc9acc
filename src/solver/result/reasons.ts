/** Why a customer is not served from its cheapest open site. */

import { forEachLane } from "../../model/lanes/lanes.js";
import { inboundView } from "../../model/lanes/tiers.js";
import { usableLaneVisitor } from "../../model/lanes/usable-lanes.js";
import type { Problem } from "../../model/problem/problem.js";
import { isSingleSourced } from "../../model/problem/rules.js";
import { sizesOf } from "../../model/problem/sizes.js";
import type { Detour, DirectFlow, Flow, Result } from "../../model/result/result.js";

type Shipped = Pick<Result, "flows" | "directFlows" | "sites" | "sources">;

/** Differences below this share of the figures compared are rounding. */
const NOISE = 1e-9;

/** An open site, as a customer would weigh it. */
interface Offer {
  id: string;
  /** What a unit costs as it leaves: handling, and with sources its cheapest supply. */
  price: number;
  /** What it could still ship, and what its cheapest source could. */
  room: number;
  supplyRoom: number;
  /** Its load above its minimum; Infinity when it has no minimum. */
  surplus: number;
}

const excess = (larger: number, smaller: number) => (smaller >= larger * (1 - NOISE) ? 0 : larger - smaller);

/** The cheapest way to bring a unit to each site from an open source. */
function supplier(problem: Problem, plan: Shipped): (site: number) => { cost: number; room: number } {
  const view = inboundView(problem);
  return (site) => {
    let best = { cost: view ? Infinity : 0, room: Infinity };
    if (!view) return best;
    forEachLane(view, site, (source, unitCost) => {
      const outcome = plan.sources?.[source];
      const cost = unitCost + (view.sites[source].handlingCost ?? 0);
      if (outcome?.open && cost < best.cost) best = { cost, room: excess(outcome.capacity ?? Infinity, outcome.load) };
    });
    return best;
  };
}

/** By site index; undefined for a closed site. */
function offersOf(problem: Problem, plan: Shipped): (Offer | undefined)[] {
  const supplyOf = supplier(problem, plan);
  return plan.sites.map(({ id, open, load, size }, site) => {
    const built = open && sizesOf(problem.sites[site]).find((option) => option.id === size);
    if (!built) return undefined;
    const supply = supplyOf(site);
    const surplus = built.minLoad > 0 ? excess(load, built.minLoad) : Infinity;
    const room = excess(built.capacity, load);
    return { id, price: built.handlingCost + supply.cost, room, supplyRoom: supply.room, surplus };
  });
}

/** Makes a function that finds a customer's cheapest offer. Lanes priced from coordinates are tried for open sites only. */
function cheapestFinder(problem: Problem, all: (Offer | undefined)[]) {
  const sites = problem.lanes ? problem.sites : problem.sites.filter((_, site) => all[site]);
  const offers = problem.lanes ? all : all.filter(Boolean);
  const visit = usableLaneVisitor({ ...problem, sites });
  return (customer: number) => {
    const best: { offer?: Offer; cost: number } = { cost: Infinity };
    visit(customer, (site, unitCost) => {
      const offer = offers[site];
      if (!offer || unitCost + offer.price >= best.cost) return;
      best.offer = offer;
      best.cost = unitCost + offer.price;
    });
    return best;
  };
}

/** `whole` is the quantity that would have to move at once, or 0 when any part may. */
function obstacle(cheapest: Offer, surplus: number, whole: number): Detour["reason"] {
  const lacks = (room: number) => room === 0 || excess(whole, room) > 0;
  if (cheapest.room === 0) return "full";
  if (lacks(cheapest.room)) return "no-room";
  if (lacks(surplus)) return "min-load";
  return lacks(cheapest.supplyRoom) ? "supply" : "unproved";
}

/** The plan, with `cheaper` on each flow that an open site could deliver for less. Its sites are in the problem's order. */
export function withReasons<Plan extends Shipped>(problem: Problem, plan: Plan): Plan {
  const offers = offersOf(problem, plan);
  const cheapestFor = cheapestFinder(problem, offers);
  const offerOf = new Map(offers.map((offer) => [offer?.id, offer]));
  const handlingAt = new Map(problem.sources?.map(({ id, handlingCost }) => [id, handlingCost]));
  const customerIndex = new Map(problem.customers.map(({ id }, customer) => [id, customer]));

  function explained<Kind extends Flow | DirectFlow>(flow: Kind, { price = 0, surplus = Infinity } = {}): Kind {
    const customer = customerIndex.get(flow.customer) ?? 0;
    const { offer, cost } = cheapestFor(customer);
    const extraCost = Number(excess(flow.unitCost + price, cost).toPrecision(10));
    if (!offer || extraCost === 0) return flow;
    const whole = isSingleSourced(problem.customers[customer], problem.rules) ? flow.quantity : 0;
    return { ...flow, cheaper: { site: offer.id, extraCost, reason: obstacle(offer, surplus, whole) } };
  }

  const directFlows = plan.directFlows?.map((flow) => explained(flow, { price: handlingAt.get(flow.source) }));
  const flows = plan.flows.map((flow) => explained(flow, offerOf.get(flow.site)));
  return { ...plan, flows, ...(directFlows && { directFlows }) };
}
