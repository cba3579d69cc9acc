import { availableParallelism } from "node:os";
import type { Options } from "../model/problem/options.js";
import { isParsed, type Problem, type ProblemInput } from "../model/problem/problem.js";
import { applyOverrides, resolveSettings } from "../model/problem/settings.js";
import type { Progress, Result } from "../model/result/result.js";
import { prepareContext, type WarmStart } from "../solver/state/context.js";
import { stoppedAtOnce, warmStartOf } from "../solver/steps.js";
import { createClock } from "./clock.js";
import { runSteps } from "./run-steps.js";
import { SliceRunner } from "./slice-runner.js";

export interface SolveOptions extends Options {
  /** Aborting ends the run with the best plan so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** `solve`, from what an earlier solve of the same sites and customers learnt. */
export async function solveFrom(
  problem: Problem,
  options: SolveOptions,
  warmStart?: WarmStart,
): Promise<{ result: Result; warmStart: WarmStart }> {
  const { signal, onProgress, ...chosen } = options;
  const settings = resolveSettings(problem, chosen, availableParallelism());
  const clock = createClock({ limit: settings.timeLimit, signal });
  const context = await prepareContext(problem, settings, clock, onProgress);
  if (!context)
    return { result: stoppedAtOnce({ problem: applyOverrides(problem, settings), settings, clock }), warmStart: {} };
  const runner = new SliceRunner(context);
  try {
    const { result, state } = await runSteps({ ...context, warmStart }, (slices) => runner.run(slices));
    return { result, warmStart: warmStartOf(state) };
  } finally {
    await runner.close();
  }
}

/** Finds the cheapest plan. Bad input throws `InputError`; an infeasible problem is a result. */
export async function solve(input: Problem | ProblemInput, options: SolveOptions = {}): Promise<Result> {
  const problem = isParsed(input) ? input : (await import("../model/parse/parse-problem.js")).parseProblem(input);
  return (await solveFrom(problem, options)).result;
}
