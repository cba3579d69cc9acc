import { isParsed, type Problem, type ProblemInput } from "../model/problem/problem.js";
import type { Explanation, Sweep } from "../model/result/study.js";
import { solveFrom } from "../run/solve.js";
import { type ExplainOptions, explainWith } from "./explain.js";
import { type SweepOptions, sweepWith } from "./sweep.js";

async function parsed(input: Problem | ProblemInput): Promise<Problem> {
  return isParsed(input) ? input : (await import("../model/parse/parse-problem.js")).parseProblem(input);
}

/** Finds the best plan with exactly each number of sites. */
export async function sweep(problem: Problem | ProblemInput, options: SweepOptions = {}): Promise<Sweep> {
  return sweepWith(solveFrom, await parsed(problem), options);
}

/** Finds the best plan, and for each site the best plan with that site the other way. */
export async function explain(problem: Problem | ProblemInput, options: ExplainOptions = {}): Promise<Explanation> {
  return explainWith(solveFrom, await parsed(problem), options);
}
