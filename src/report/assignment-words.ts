import { firstFew } from "../model/faults/fault-list.js";
import type { Detour } from "../model/result/result.js";
import { counted } from "../support/counted.js";
import { type CustomerFlow, type Figures, groupBy, originName } from "./figures.js";

/** A flow that does not come from the customer's cheapest open site. */
export type DetourFlow = CustomerFlow & { cheaper: Detour };

export const isDetour = (flow: CustomerFlow): flow is DetourFlow => flow.cheaper !== undefined;

/** What keeps a flow from the cheapest open site: "Leipzig is full". */
export function detourReason(figures: Figures, flow: DetourFlow): string {
  const cheapest = figures.siteName(flow.cheaper.site);
  const reasons: Record<Detour["reason"], string> = {
    full: `${cheapest} is full`,
    "no-room": `${cheapest} has no room for the whole demand`,
    "min-load": `${originName(figures, flow)} needs the load to reach its minimum`,
    supply: `the cheapest source for ${cheapest} has too little to spare`,
    unproved: `the run ended before it moved this to ${cheapest}`,
  };
  return reasons[flow.cheaper.reason];
}

const MOST_REASONS = 2;

const commonestFirst = (texts: string[]) =>
  [...groupBy(texts, String)].sort((a, b) => b[1].length - a[1].length).map(([text]) => text);

/** How many customers are not wholly at their cheapest open site, and the commonest reasons. Empty when all are. */
export function detourWords(figures: Figures): string {
  const detours = figures.deliveries.filter(isDetour);
  const count = new Set(detours.map(({ customer }) => customer)).size;
  if (count === 0) return "";
  const full = commonestFirst(
    detours.flatMap(({ cheaper }) => (cheaper.reason === "full" ? figures.siteName(cheaper.site) : [])),
  );
  const others = commonestFirst(
    detours.flatMap((flow) => (flow.cheaper.reason === "full" ? [] : detourReason(figures, flow))),
  );
  const reasons = [
    ...(full.length > 0 ? [`${firstFew(full, 4)} ${full.length === 1 ? "is" : "are"} full`] : []),
    ...others.slice(0, MOST_REASONS),
    ...(others.length > MOST_REASONS ? [counted(others.length - MOST_REASONS, "more reason")] : []),
  ];
  const who = `${counted(count, "customer")} ${count === 1 ? "is not at its" : "are not at their"}`;
  return `${who} cheapest open site: ${reasons.join("; ")}.`;
}

/** How many customers are split, and the flag against it. Empty when none is. */
export function splitWords({ flowsTo, customers, sources }: Figures): string {
  const split = [...flowsTo].filter(([, flows]) => flows.length > 1).map(([id]) => customers.get(id));
  if (split.length === 0) return "";
  const verb = split.length === 1 ? "is" : "are";
  const fact = `${counted(split.length, "customer")} ${verb} split between ${sources.size > 0 ? "places" : "sites"}`;
  return split.every((customer) => customer?.singleSource === false)
    ? `${fact}, which a customer's own singleSource allows even with --single-source.`
    : `${fact}. To serve each from one, use --single-source.`;
}
