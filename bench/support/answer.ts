import type { Result } from "../../src/model/result/result.js";
import { agreement, type Instance } from "./data.js";

/** What one run gave, and what it took. */
export interface Measurement extends Pick<Result, "status" | "totalCost" | "lowerBound" | "gap"> {
  /** Whether it reached the gap asked for, or proved that there is no plan, within its time. */
  finished: boolean;
  seconds: number;
  firstPlanSeconds: number | null;
  nodes: number;
  megabytes: number;
}

export const NO_ANSWER: Measurement = {
  status: "unknown",
  totalCost: null,
  lowerBound: null,
  gap: null,
  finished: false,
  seconds: Number.NaN,
  firstPlanSeconds: null,
  nodes: 0,
  megabytes: 0,
};

/** How an answer contradicts what is known of its problem, if it does. */
export function contradiction(instance: Instance, { status, totalCost, lowerBound }: Measurement): string | undefined {
  const { optimum, bound } = instance;
  const { above, below } = agreement(instance);
  if (totalCost !== null && totalCost < bound - below) return `its plan at ${totalCost} undercuts the proved ${bound}`;
  const claimed = status === "infeasible" ? Infinity : status === "optimal" ? totalCost : lowerBound;
  return (claimed ?? 0) > optimum + above ? `its bound of ${claimed} passes the known plan at ${optimum}` : undefined;
}

const gapLeft = ({ finished, gap }: Measurement) => (finished ? 0 : (gap ?? 1));

/** Orders runs by the gap that they left, then by time. */
export const bestFirst = (a: Measurement, b: Measurement) => gapLeft(a) - gapLeft(b) || a.seconds - b.seconds;

/** Of two in the middle, the worse. */
export const medianRun = (runs: Measurement[]) => runs.toSorted(bestFirst)[runs.length >> 1];
