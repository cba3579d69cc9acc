import { parseProblem } from "../model/parse/parse-problem.js";
import type { Problem, ProblemInput } from "../model/problem/problem.js";
import { withCandidates } from "./candidates.js";
import { decode } from "./encoding.js";
import { type NamedBytes, stemOf } from "./files.js";
import { parseJsonText } from "./json.js";
import { pricingOf, type ReadOptions } from "./read-options.js";

export function readJsonProblem(file: NamedBytes, options: ReadOptions): Problem {
  const { text, warning } = decode(file, options.encoding);
  const json = parseJsonText(text, file.name);
  const whole = withCandidates(json, options.candidates);
  const problem = parseProblem(whole, file.name, pricingOf(options));
  if (options.candidates && whole === json) problem.warnings.push("--candidates is not used, since there are sites.");
  if (warning) problem.warnings.unshift(warning);
  return { ...problem, name: (json as ProblemInput).name || stemOf(file.name) };
}
