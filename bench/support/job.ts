/** Runs in a process of its own, so that each measurement pays for its own compilation and has its own peak memory. */
import { pathToFileURL } from "node:url";
import type { Problem, ProblemInput } from "../../src/index.js";
import { type GenerateOptions, generateProblem } from "../../src/model/generate/generate.js";
import type { Options } from "../../src/model/problem/options.js";
import { packagePath } from "../../src/run/package-path.js";
import type { Answer } from "./answer.js";

export interface Job {
  input: string | GenerateOptions;
  options: Options;
  /** Solve with HiGHS instead, with or without the rows x <= y. */
  highs?: { linking: boolean };
}

export type Measurement = Answer & { megabytes: number };

const sitecut: typeof import("../../src/index.js") = await import(pathToFileURL(packagePath("dist/index.js")).href);

async function solveWithSitecut(problem: Problem | ProblemInput, options: Options): Promise<Answer> {
  const started = performance.now();
  const { status, totalCost, lowerBound, gap, stats } = await sitecut.solve(problem, options);
  return { status, totalCost, lowerBound, gap, nodes: stats.nodes, seconds: (performance.now() - started) / 1000 };
}

async function run({ input, options, highs }: Job): Promise<Answer> {
  if (typeof input !== "string") return solveWithSitecut(generateProblem(input), options);
  const problem = await sitecut.readProblem(input, options);
  if (!highs) return solveWithSitecut(problem, options);
  return (await import("./highs.js")).solveWithHighs(problem, highs.linking, options.timeLimit ?? 300);
}

const answer = await run(JSON.parse(process.argv[2]));
console.log(JSON.stringify({ ...answer, megabytes: Math.round(process.resourceUsage().maxRSS / 1024) }));
