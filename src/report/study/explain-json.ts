import type { Explanation } from "../../model/result/study.js";

/** An explanation as `--json` prints it and explain.json holds it: without the plan's flows. */
export function explainJson({ result, sites }: Explanation) {
  const { name, status, reason, totalCost, lowerBound } = result;
  return { version: 1, name, status, reason, totalCost, lowerBound, sites };
}
