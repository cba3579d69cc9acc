import { availableParallelism } from "node:os";
import type { Options } from "../model/problem/options.js";
import { isParsed, type Problem, type ProblemInput } from "../model/problem/problem.js";
import { resolveSettings } from "../model/problem/settings.js";
import type { Progress, Result } from "../model/result/result.js";
import { type Context, createContext } from "../solver/state/context.js";
import * as steps from "../solver/steps.js";
import { createClock } from "./clock.js";
import { SliceRunner } from "./slice-runner.js";

export interface SolveOptions extends Options {
  /** Aborting ends the run with the best plan so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export async function runSteps(context: Context, runner: SliceRunner): Promise<Result> {
  const state = await steps.start(context);
  const actions = {
    subproblems: steps.solveSubproblems,
    cuts: steps.generateCuts,
    master: steps.runMaster,
    prove: async () => steps.mergeSlices(context, state, await runner.run(steps.splitProof(context, state))),
  };
  for (let step = steps.nextStep(context, state); step !== "done"; step = steps.nextStep(context, state)) {
    await actions[step](context, state);
  }
  return steps.finish(context, state);
}

/** Finds the cheapest plan. Bad input throws `InputError`; an infeasible problem is a result. */
export async function solve(input: Problem | ProblemInput, options: SolveOptions = {}): Promise<Result> {
  const { signal, onProgress, ...chosen } = options;
  const problem = isParsed(input) ? input : (await import("../model/parse/parse-problem.js")).parseProblem(input);
  const settings = resolveSettings(problem, chosen, availableParallelism());
  const context = createContext(problem, settings, createClock({ limit: settings.timeLimit, signal }), onProgress);
  const runner = new SliceRunner(context);
  try {
    return await runSteps(context, runner);
  } finally {
    await runner.close();
  }
}
