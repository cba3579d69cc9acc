import { inputError } from "../../model/faults/errors.js";
import type { Method } from "../../model/problem/options.js";
import type { Problem } from "../../model/problem/problem.js";
import { isSingleSourced } from "../../model/problem/rules.js";
import { sizesOf } from "../../model/problem/sizes.js";

/** The paper's master has one bit for each site, and its subproblem is a transportation problem. These fit neither. */
const WIDER_FEATURES: Record<string, (problem: Problem) => boolean> = {
  sizes: ({ sites }) => sites.some(({ sizes }) => sizes !== undefined),
  minLoad: ({ sites }) => sites.flatMap(sizesOf).some(({ minLoad }) => minLoad > 0),
  sources: ({ sources }) => sources !== undefined,
  singleSource: ({ customers, rules }) => customers.some((own) => own.demand > 0 && isSingleSourced(own, rules)),
};

export function refuseWiderFeatures(problem: Problem, method: Method): void {
  const used = Object.keys(WIDER_FEATURES).filter((name) => WIDER_FEATURES[name](problem));
  if (used.length === 0) return;
  const names = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(used);
  throw inputError("--method", `${method} cannot solve a problem with ${names}. Use hybrid, the default.`);
}
