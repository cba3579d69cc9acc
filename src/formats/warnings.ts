import type { Problem } from "../model/problem/problem.js";

const lastPart = (path: string) => /([^\\/]+)[\\/]*$/.exec(path)?.[1] ?? path;

/** Warnings go into reports that are sent on, so those that start with one of `paths` keep only its last part. */
export function withoutFolders(problem: Problem, paths: string[]): Problem {
  const warnings = problem.warnings.map((warning) => {
    const path = paths.find((known) => warning.startsWith(known));
    return path === undefined ? warning : lastPart(path) + warning.slice(path.length);
  });
  return { ...problem, warnings };
}

/** Warns of a price for distance that no lane is left to use. */
export function pricingWarnings({ pricing, lanes }: Problem): string[] {
  const unused = pricing.perDistance !== undefined && lanes !== null && !lanes.cost.some(Number.isNaN);
  return unused ? ["perDistance is not used, since every lane has a cost of its own."] : [];
}
