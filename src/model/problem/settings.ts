import { InputError, inputError } from "../faults/errors.js";
import { trimmedBaseline } from "./baseline.js";
import { type Options, optionFaults, type Settings } from "./options.js";
import type { Problem, Site } from "./problem.js";
import { RULE_NAMES } from "./rules.js";
import { minLoadConflicts } from "./sizes.js";

function given(options: Options): Options {
  const faults = optionFaults(options);
  if (faults.length > 0) throw new InputError(faults);
  const { noProof, ...rest } = options;
  const defined = Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== undefined));
  return noProof === undefined ? defined : { proof: !noProof, ...defined };
}

/** The caller's options over the problem's own, over the defaults. `workers` is the driver's default. */
export function resolveSettings(problem: Problem, options: Options, workers: number): Settings {
  const { baseline, ...chosen } = { ...given(problem.options), ...given(options) };
  const method = chosen.method ?? "hybrid";
  return {
    method,
    seed: 1,
    timeLimit: 60,
    gap: 0,
    maxSubproblems: method === "hybrid" ? null : 50,
    proof: true,
    subproblem: "network",
    workers,
    population: 50,
    crossover: 0.75,
    mutation: 0.01,
    gaStop: "trials",
    gaTrials: 40,
    gaGenerations: 100,
    ...chosen,
    ...(baseline && { baseline: trimmedBaseline(baseline) }),
  };
}

/** Refuses sites that a change at `place` has left with a minimum load above their capacity. */
export function refuseMinLoadConflicts(sites: Site[], place: string, remedy = ""): void {
  const [first, ...others] = sites.flatMap(minLoadConflicts);
  if (!first) return;
  throw inputError(place, first.message + (others.length > 0 ? ` (and ${others.length} more like it)` : "") + remedy);
}

function withCapacity(given: Site[], capacity: number): Site[] {
  const sites = given.map((site) => ({
    ...site,
    capacity,
    ...(site.sizes && { sizes: site.sizes.map(({ capacity, ...size }) => size) }),
  }));
  refuseMinLoadConflicts(sites, "--capacity");
  return sites;
}

/** The problem as the options change it: `capacity` and the rules. Applying them twice changes nothing. */
export function applyOverrides(problem: Problem, options: Options): Problem {
  const { capacity } = options;
  const overrides = RULE_NAMES.filter((rule) => options[rule] !== undefined).map((rule) => [rule, options[rule]]);
  const sites = capacity === undefined ? problem.sites : withCapacity(problem.sites, capacity);
  return { ...problem, sites, rules: { ...problem.rules, ...Object.fromEntries(overrides) } };
}
