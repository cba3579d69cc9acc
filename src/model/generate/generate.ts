import { Random } from "../../support/random.js";
import { FaultList, shown } from "../faults/fault-list.js";
import { enforceLimit } from "../faults/limits.js";
import type { Customer, ProblemInput, Site } from "../problem/problem.js";
import { type Features, withFeatures } from "./features.js";

export const STYLES = ["paper", "cornuejols"] as const;
type Style = (typeof STYLES)[number];

export interface GenerateOptions extends Features {
  sites: number;
  customers: number;
  seed?: number;
  style?: Style;
  /** Total capacity over total demand. */
  ratio?: number;
}

interface Draft {
  sites: (Site & { capacity: number })[];
  customers: Customer[];
  perDistance: number;
}

const DEFAULT_RATIO = { paper: 4, cornuejols: 3 };

const SIDE = { paper: 100, cornuejols: 1 };

const between = (random: Random, least: number, most: number) => least + random.next() * (most - least);
const wholeBetween = (random: Random, least: number, most: number) => least + random.below(most - least + 1);
const times = <T>(length: number, make: (index: number) => T) => Array.from({ length }, (_, index) => make(index));

/** A point in a square, on a grid of 10,000 steps so that it prints briefly. */
const point = (random: Random, side: number) => ({
  x: (random.below(10_001) * side) / 10_000,
  y: (random.below(10_001) * side) / 10_000,
});

/** Lai and Sohn (2012), section 6: the first points are sites as well as customers. The figures are made up. */
function paper(random: Random, sites: number, customers: number): Draft {
  const points = times(Math.max(sites, customers), () => point(random, SIDE.paper));
  return {
    sites: times(sites, (index) => ({
      id: `S${index + 1}`,
      capacity: between(random, 30, 80),
      fixedCost: wholeBetween(random, 150, 400),
      ...points[index],
    })),
    customers: times(customers, (index) => ({
      id: `C${index + 1}`,
      demand: wholeBetween(random, 1, 10),
      ...points[index],
    })),
    perDistance: 1,
  };
}

/** Cornuéjols, Sridharan and Thizy (1991): a unit square, and fixed costs that grow with the root of capacity. */
function cornuejols(random: Random, sites: number, customers: number): Draft {
  return {
    sites: times(sites, (index) => {
      const capacity = between(random, 10, 160);
      const fixedCost = Math.round(between(random, 0, 90) + between(random, 100, 110) * Math.sqrt(capacity));
      return { id: `S${index + 1}`, capacity, fixedCost, ...point(random, SIDE.cornuejols) };
    }),
    customers: times(customers, (index) => ({
      id: `C${index + 1}`,
      demand: wholeBetween(random, 5, 35),
      ...point(random, SIDE.cornuejols),
    })),
    perDistance: 10,
  };
}

/** Scales capacities to whole numbers that add up to `total`. Rounding the running sum keeps errors from piling up. */
function scaleCapacities(sites: Draft["sites"], total: number): Draft["sites"] {
  const drawn = sites.reduce((sum, site) => sum + site.capacity, 0);
  let [running, shared] = [0, 0];
  return sites.map((site) => {
    running += site.capacity;
    const capacity = Math.max(1, Math.round((running / drawn) * total) - shared);
    shared += capacity;
    return { ...site, capacity };
  });
}

function validate(options: GenerateOptions & { ratio: number; style: Style }): void {
  const { sites, customers, seed = 1, style, ratio, sources, sizes = 1, minLoad = 0, direct } = options;
  const faults = new FaultList();
  const expect = (name: string, value: unknown, holds: boolean, expects: string) => {
    if (!holds) faults.add(`--${name}`, `must be ${expects}, not ${shown(value)}`);
  };
  expect("sites", sites, Number.isInteger(sites) && sites >= 1, "a whole number, 1 or more");
  expect("customers", customers, Number.isInteger(customers) && customers >= 1, "a whole number, 1 or more");
  expect("seed", seed, Number.isSafeInteger(seed) && seed >= 0, "a whole number, 0 or more");
  expect("style", style, STYLES.includes(style), `one of ${STYLES.join(", ")}`);
  expect("ratio", ratio, ratio >= 1 && ratio <= 1e6, "a number from 1 to 1000000");
  const isCount = (value: number, most: number) => Number.isInteger(value) && value >= 1 && value <= most;
  expect("sources", sources, isCount(sources ?? 1, 10_000), "a whole number from 1 to 10000");
  expect("sizes", sizes, isCount(sizes, 20), "a whole number from 1 to 20");
  expect("min-load", minLoad, minLoad >= 0 && minLoad <= 0.9, "a share from 0 to 0.9");
  if (direct && sources === undefined) faults.add("--direct", "needs --sources");
  faults.throwIfAny();
  enforceLimit("sites", sites, "--sites");
  enforceLimit("customers", customers, "--customers");
}

/** A random problem that is always feasible. The same arguments give the same problem. */
export function generateProblem(options: GenerateOptions): ProblemInput {
  const { sites, customers, seed = 1, style = "paper", ratio = DEFAULT_RATIO[style] ?? 1 } = options;
  validate({ ...options, style, ratio });
  const random = Random.seeded(seed);
  const draft = { paper, cornuejols }[style](random, sites, customers);
  const demand = draft.customers.reduce((sum, customer) => sum + customer.demand, 0);
  const plain = {
    version: 1 as const,
    name: `${style}-${sites}x${customers}-seed-${seed}`,
    sites: scaleCapacities(draft.sites, Math.ceil(ratio * demand)),
    customers: draft.customers,
    costs: { perDistance: draft.perDistance },
  };
  return withFeatures(plain, options, () => ({ ...point(random, SIDE[style]), weight: between(random, 1, 2) }));
}
