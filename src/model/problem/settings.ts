import { InputError } from "../faults/errors.js";
import { type Options, optionFaults, type Settings } from "./options.js";
import type { Problem } from "./problem.js";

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
    ...(baseline && { baseline: { open: baseline.open, ...(baseline.flows && { flows: baseline.flows }) } }),
  };
}

/** The problem as the options change it: `capacity` and the three rules. Applying them twice changes nothing. */
export function applyOverrides(problem: Problem, options: Options): Problem {
  const { capacity } = options;
  const rules = { ...problem.rules };
  for (const rule of ["minOpen", "maxOpen", "maxDistance"] as const) {
    if (options[rule] !== undefined) rules[rule] = options[rule];
  }
  const sites = capacity === undefined ? problem.sites : problem.sites.map((site) => ({ ...site, capacity }));
  return { ...problem, sites, rules };
}
