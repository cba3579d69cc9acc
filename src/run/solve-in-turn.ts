import type { Problem } from "../model/problem/problem.js";
import { resolveSettings } from "../model/problem/settings.js";
import { createContext, type WarmStart } from "../solver/state/context.js";
import { warmStartOf } from "../solver/steps.js";
import { createClock } from "./clock.js";
import { runSteps } from "./run-steps.js";
import type { SolveOptions } from "./solve.js";

/** One solve that starts no thread, for where there are none: it gives the answer of `workers: 1`. */
export async function solveInTurn(problem: Problem, options: SolveOptions, warmStart?: WarmStart) {
  const { signal, onProgress, ...chosen } = options;
  const settings = resolveSettings(problem, { ...chosen, workers: 1 }, 1);
  const clock = createClock({ limit: settings.timeLimit, signal });
  const context = createContext(problem, settings, clock, onProgress);
  const { result, state } = await runSteps(Object.assign(context, { warmStart }));
  return { result, warmStart: warmStartOf(state) };
}
