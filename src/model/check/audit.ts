import type { Options } from "../problem/options.js";
import type { Problem } from "../problem/problem.js";
import type { CostParts, DirectFlow, Flow, InboundFlow, Result, SiteOutcome, SourceOutcome } from "../result/result.js";

type Unpriced<Priced> = Omit<Priced, "unitCost"> & Partial<Priced>;
type Listed<Outcome, Needed extends keyof Outcome> = (Pick<Outcome, Needed> & Partial<Outcome>)[];

/** A result, or as little of one as the open sites and the flows. Whatever else it claims is checked too. */
export interface Plan
  extends Partial<Omit<Result, "open" | "flows" | "inboundFlows" | "directFlows" | "sites" | "sources" | "options">> {
  open: string[];
  flows: Unpriced<Flow>[];
  inboundFlows?: Unpriced<InboundFlow>[];
  directFlows?: Unpriced<DirectFlow>[];
  /** Needed for the `size` of each open site that has several. */
  sites?: Listed<SiteOutcome, "id">;
  /** Without it, the open sources are those that ship or are forced open. */
  sources?: Listed<SourceOutcome, "id" | "open">;
  options?: Options;
}

/** What the checks share: the problem as the options change it, and the books they keep. */
export interface Audit {
  problem: Problem;
  /** Positions by id. */
  index: Record<"source" | "site" | "customer", Map<string, number>>;
  costs: Required<CostParts>;
  violations: string[];
}

/** Relative to each quantity compared, so the units of the data never decide. */
export const TOLERANCE = 1e-9;

export const exceeds = (value: number, limit: number) => value - limit > TOLERANCE * Math.abs(limit);
export const agrees = (claim: number, actual: number) => Math.abs(claim - actual) <= TOLERANCE * Math.abs(actual);
export const isQuantity = (value: number) => Number.isFinite(value) && value >= 0;
export const shown = (value: unknown) =>
  typeof value === "number" ? Number(value.toPrecision(12)) : JSON.stringify(value);
