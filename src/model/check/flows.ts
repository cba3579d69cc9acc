import { laneBetween, withinReach } from "../lanes/lanes.js";
import { directView, inboundView } from "../lanes/tiers.js";
import type { Problem } from "../problem/problem.js";
import { type Audit, agrees, isQuantity, type Plan, shown } from "./audit.js";
import type { Built } from "./facilities.js";

/** The three kinds of flow, each under the name of the cost part that it pays. */
const TIERS = {
  shipping: { word: "flow", from: "site", to: "customer", view: (problem: Problem) => problem },
  inbound: { word: "inbound flow", from: "source", to: "site", view: inboundView },
  direct: { word: "direct flow", from: "source", to: "customer", view: directView },
} as const;

type AnyFlow = Partial<Record<keyof Audit["index"], string>> & Pick<Plan["flows"][number], "quantity" | "unitCost">;

/** Totals of one kind of flow, by the position of the place at either end. */
export interface Totals {
  sent: Float64Array;
  received: Float64Array;
  /** How many lanes bring something in. */
  lanesIn: Int32Array;
}

/** The lane's unit cost, or 0 when there is no lane. */
function checkLane(view: Problem | undefined, [from, to]: number[], flow: AnyFlow, fault: (text: string) => void) {
  const lane = view && laneBetween(view, from, to);
  if (!lane || !Number.isFinite(lane.unitCost)) {
    fault("there is no such lane");
    return 0;
  }
  if (!withinReach(view, lane.distance)) {
    const distance = Number.isNaN(lane.distance) ? "unknown" : shown(lane.distance);
    fault(`the distance is ${distance}, but maxDistance is ${view.rules.maxDistance}`);
  }
  if (flow.unitCost !== undefined && !agrees(flow.unitCost, lane.unitCost)) {
    fault(`the unit cost is given as ${shown(flow.unitCost)}, but is ${shown(lane.unitCost)}`);
  }
  return lane.unitCost;
}

/** Checks, prices and adds up the flows of one kind. `open` has the places that may send them. */
export function checkFlows(audit: Audit, part: keyof typeof TIERS, flows: AnyFlow[], open: Built): Totals {
  const tier = TIERS[part];
  const view = tier.view(audit.problem);
  const [origins, destinations] = [audit.index[tier.from], audit.index[tier.to]];
  const totals = {
    sent: new Float64Array(origins.size),
    received: new Float64Array(destinations.size),
    lanesIn: new Int32Array(destinations.size),
  };
  const seen = new Set<number>();
  for (const flow of flows) {
    const [fromId = "", toId = ""] = [flow[tier.from], flow[tier.to]];
    const fault = (text: string) => audit.violations.push(`${tier.word} from "${fromId}" to "${toId}": ${text}`);
    const [from, to] = [origins.get(fromId), destinations.get(toId)];
    if (from === undefined || to === undefined) {
      fault(`the ${from === undefined ? tier.from : tier.to} is not in the problem`);
      continue;
    }
    const pair = to * origins.size + from;
    if (seen.has(pair)) fault("listed twice");
    seen.add(pair);
    if (!isQuantity(flow.quantity)) {
      fault(`the quantity must be a finite number, 0 or more, not ${shown(flow.quantity)}`);
    } else if (flow.quantity > 0) {
      if (!open.has(from)) fault(`the ${tier.from} is not open`);
      totals.sent[from] += flow.quantity;
      totals.received[to] += flow.quantity;
      totals.lanesIn[to]++;
      audit.costs[part] += flow.quantity * checkLane(view, [from, to], flow, fault);
    }
  }
  return totals;
}
