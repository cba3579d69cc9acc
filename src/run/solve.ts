import { availableParallelism } from "node:os";
import type { Options } from "../model/problem/options.js";
import { isParsed, type Problem, type ProblemInput } from "../model/problem/problem.js";
import { resolveSettings } from "../model/problem/settings.js";
import type { Progress, Result } from "../model/result/result.js";
import { createContext } from "../solver/state/context.js";
import { createClock } from "./clock.js";
import { runSteps } from "./run-steps.js";
import { SliceRunner } from "./slice-runner.js";

export interface SolveOptions extends Options {
  /** Aborting ends the run with the best plan so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Finds the cheapest plan. Bad input throws `InputError`; an infeasible problem is a result. */
export async function solve(input: Problem | ProblemInput, options: SolveOptions = {}): Promise<Result> {
  const { signal, onProgress, ...chosen } = options;
  const problem = isParsed(input) ? input : (await import("../model/parse/parse-problem.js")).parseProblem(input);
  const settings = resolveSettings(problem, chosen, availableParallelism());
  const context = createContext(problem, settings, createClock({ limit: settings.timeLimit, signal }), onProgress);
  const runner = new SliceRunner(context);
  try {
    return (await runSteps(context, (slices) => runner.run(slices))).result;
  } finally {
    await runner.close();
  }
}
