import type { Settings } from "../problem/options.js";
import type { Customer, Place, Site } from "../problem/problem.js";

export type Status = "optimal" | "feasible" | "infeasible" | "unknown";
export type StopReason = "proved" | "gap" | "time-limit" | "subproblem-limit" | "stalled" | "cancelled";

export interface CostParts {
  fixed: number;
  shipping: number;
  handling: number;
  unmet: number;
  change: number;
}

export interface Flow {
  site: string;
  customer: string;
  quantity: number;
  /** Shipping cost of one unit, without handling. */
  unitCost: number;
  distance?: number;
}

/** A site in the plan. Every site of the problem has one, so a report needs nothing but the result. */
export interface SiteOutcome extends Place, Pick<Site, "capacity" | "status"> {
  open: boolean;
  load: number;
  costs: Omit<CostParts, "unmet">;
  /** What one more unit of capacity here would save, with the same sites open. */
  capacityValue: number;
}

/** The plan against the baseline. */
export interface Changes {
  opened: string[];
  closed: string[];
  /** Customers served by a different set of sites. Empty when the baseline has no flows. */
  moved: { customer: string; from: string[]; to: string[] }[];
  /** The cost of keeping the baseline's sites on today's data; null when they cannot be kept. */
  baselineCost: number | null;
  /** Why the baseline cannot be kept. */
  baselineReason?: string;
  saving: number | null;
}

export interface Stats {
  /** Transportation problems solved for the master's trial plans. The proof's own are not counted. */
  subproblems: number;
  masters: number;
  cuts: number;
  nodes: number;
  seconds: number;
}

/** A moment of the run. `value` is the cost of the subproblem just solved, if that is what happened. */
export interface HistoryPoint {
  subproblems: number;
  nodes: number;
  seconds: number;
  value: number | null;
  best: number | null;
  lowerBound: number | null;
}

export interface Progress extends Stats {
  phase: "start" | "search" | "proof";
  best: number | null;
  lowerBound: number | null;
  gap: number | null;
}

/** What a run of the pipeline used. */
export interface Usage {
  transitions: number;
  gbSeconds: number;
  /** US dollars at list prices. */
  estimatedPrice: number;
}

export interface Result {
  version: 1;
  name: string;
  status: Status;
  stopReason: StopReason;
  /** Why the problem is infeasible, or why no plan was found. */
  reason?: string;
  totalCost: number | null;
  costs: CostParts | null;
  lowerBound: number | null;
  gap: number | null;
  open: string[];
  flows: Flow[];
  unmet: { customer: string; quantity: number }[];
  changes?: Changes;
  warnings: string[];
  stats: Stats;
  history: HistoryPoint[];
  sites: SiteOutcome[];
  customers: Customer[];
  /** The options used. Of a baseline only `open` is kept. */
  options: Settings;
  packageVersion: string;
  /** SHA-256 of the problem as solved, after `capacity` and rule overrides. */
  problemHash: string;
  usage?: Usage;
}
