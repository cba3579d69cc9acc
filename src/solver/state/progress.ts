import type { Progress } from "../../model/result/result.js";
import { relativeGap } from "../limits/tolerance.js";
import type { Context } from "./context.js";
import type { State } from "./state.js";

const MOST_HISTORY_POINTS = 2000;

export function progressOf(context: Context, state: State): Progress {
  const best = state.incumbent?.cost ?? null;
  const lowerBound = state.lowerBound === null ? null : Math.min(state.lowerBound, best ?? Infinity);
  return {
    ...state.stats,
    seconds: context.clock.seconds(),
    phase: state.stats.nodes > 0 ? "proof" : state.stats.subproblems > 0 ? "search" : "start",
    best,
    lowerBound,
    gap: best === null || lowerBound === null ? null : relativeGap(best, lowerBound),
  };
}

/** Adds this moment to the history, which is thinned when it grows long, and tells the observer. */
export function record(context: Context, state: State, value: number | null = null): void {
  const progress = progressOf(context, state);
  const { subproblems, nodes, seconds, best, lowerBound } = progress;
  if (state.history.length >= MOST_HISTORY_POINTS) state.history = state.history.filter((_, at) => at % 2 === 0);
  state.history.push({ subproblems, nodes, seconds, value, best, lowerBound });
  context.onProgress?.(progress);
}
