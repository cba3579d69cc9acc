import type { Problem } from "../model/problem/problem.js";
import { applyOverrides, resolveSettings } from "../model/problem/settings.js";
import { prepareContext, type WarmStart } from "../solver/state/context.js";
import { stoppedAtOnce, warmStartOf } from "../solver/steps.js";
import { createClock } from "./clock.js";
import { runSteps } from "./run-steps.js";
import type { SolveOptions, solveFrom } from "./solve.js";

/** `solveFrom` with `workers: 1`, for where Node's threads cannot even be imported. */
export async function solveInTurn(
  problem: Problem,
  { signal, onProgress, ...chosen }: SolveOptions,
  warmStart?: WarmStart,
): ReturnType<typeof solveFrom> {
  const settings = resolveSettings(problem, { ...chosen, workers: 1 }, 1);
  const clock = createClock({ limit: settings.timeLimit, signal });
  const context = await prepareContext(problem, settings, clock, onProgress);
  if (!context) {
    return { result: stoppedAtOnce({ problem: applyOverrides(problem, settings), settings, clock }), warmStart: {} };
  }
  const { result, state } = await runSteps({ ...context, warmStart });
  return { result, warmStart: warmStartOf(state) };
}
