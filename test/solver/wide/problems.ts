/** Seeded, made-up problems with sizes, minimum loads, sources and single sourcing, on top of all the other rules. */
import { dice, plainProblem, ruledProblem, seeds } from "../problems.js";

const tenths = (value) => Math.round(10 * value) / 10;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const demandOf = ({ customers }) => tenths(sum(customers.map(({ demand }) => demand)));

/** Each adds one feature to a problem. They are applied in this order. */
const FEATURES = {
  /** Capacities that some assignment of whole customers fills exactly, or misses by a tenth. */
  packing({ sites, customers }, { whole, chance, random }) {
    const bins = whole(Math.min(2, sites.length), sites.length);
    const loads = sites.map(() => 0);
    for (const { demand } of customers) loads[whole(0, bins - 1)] += demand;
    for (const [at, site] of sites.entries()) site.capacity = tenths(at < bins ? loads[at] : random.pick(loads));
    if (chance(0.2) && sites[0].capacity > 0) {
      sites[0].capacity = tenths(sites[0].capacity - 0.1);
      sites[1].capacity = tenths(sites[1].capacity + 0.1);
    }
  },

  sizes(problem, { whole, value, chance, random }) {
    for (const [at, site] of problem.sites.entries()) {
      if (at > 0 && chance(0.3)) continue;
      const capacity = site.capacity ?? demandOf(problem) / 2;
      site.sizes = seeds(whole(1, 3)).map((number) => {
        const scale = random.pick([0.3, 0.5, 1, 1.5, 2.5]);
        return {
          id: `z${number}`,
          ...(chance(0.85) && { capacity: tenths(capacity * scale) }),
          ...(chance(0.85) && { fixedCost: tenths(site.fixedCost * scale ** 0.7 + value(0, 3)) }),
          ...(chance(0.35) && { handlingCost: value(0, 5) }),
        };
      });
    }
  },

  minLoad(problem, { value, chance, random }) {
    const shares = random.pick([
      [0.1, 0.3, 0.5],
      [0.3, 0.6, 0.9, 1],
      [0.8, 1],
    ]);
    const ample = demandOf(problem) * random.pick([0.4, 0.7, 1.1]);
    const under = (capacities) => tenths(random.pick(shares) * Math.min(ample, ...capacities));
    for (const [at, site] of problem.sites.entries()) {
      const capacityOf = (size) => size.capacity ?? site.capacity ?? Infinity;
      if (at === 0 || chance(0.6)) site.minLoad = under([site, ...(site.sizes ?? [])].map(capacityOf));
      for (const size of site.sizes ?? []) if (chance(0.5)) size.minLoad = under([capacityOf(size)]);
    }
    // Low penalties and forced sites make lanes that are dearer than the penalty worth using.
    if (!chance(0.3)) return;
    for (const customer of problem.customers) if (chance(0.6)) customer.unmetPenalty = value(0, 6);
    problem.sites[0].status = "open";
  },

  sources(problem, roll) {
    const { whole, value, chance, random } = roll;
    const count = whole(1, Math.min(4, Math.ceil(problem.sites.length * 0.6)));
    const share = (demandOf(problem) * random.pick([0.9, 1, 1.2, 1.6, 2, 3, 5])) / count;
    const [even, fixed] = [chance(0.4), random.pick([0, 20, 400])];
    problem.sources = seeds(count).map((number) => ({
      id: `p${number}`,
      x: whole(0, 20),
      y: whole(0, 20),
      ...(chance(0.8) && { capacity: tenths(even ? share : share * (0.6 + random.next())) }),
      ...(chance(0.8) && { fixedCost: value(0, fixed) }),
      ...(chance(0.4) && { handlingCost: value(0, 5) }),
      ...(count > 1 && chance(0.12) && { status: random.pick(["open", "closed"]) }),
    }));
    problem.inbound = lanesFrom(problem.sources, problem.sites, "site", random.pick([0, 0, 0.3]), roll);
  },

  direct(problem, roll) {
    problem.direct = lanesFrom(problem.sources, problem.customers, "customer", roll.random.pick([0, 0.5, 0.8]), roll);
  },

  singleSource(problem, { chance, random }) {
    const form = random.pick(["rule", "rule", "exceptions", "some"]);
    if (form !== "some") problem.rules.singleSource = true;
    if (form === "rule") return;
    for (const [at, customer] of problem.customers.entries()) {
      if (at === 0 || chance(0.4)) customer.singleSource = form === "some";
    }
  },
};

/** Lanes in any of the three forms. Some listed ones have a distance of their own. */
function lanesFrom(sources, ends, kind, missing, { value, chance, random }) {
  const form = random.pick(["matrix", "lanes", "perDistance"]);
  if (form === "perDistance") return { perDistance: random.pick([0.1, 0.5, 1, 3]) };
  const dearest = random.pick([3, 15, 60]);
  const matrix = sources.map((_, i) => ends.map((_, j) => (i + j > 0 && chance(missing) ? null : value(0, dearest))));
  if (form === "matrix") return { matrix };
  const lanes = sources.flatMap((source, i) =>
    ends.map((end, j) => ({
      source: source.id,
      [kind]: end.id,
      cost: matrix[i][j],
      ...(chance(0.3) && { distance: value(0, 30) }),
    })),
  );
  return { lanes: lanes.filter(({ cost }) => cost !== null) };
}

/** A third of the problems have no other rule, so that the features themselves decide. */
function baseProblem(seed, size) {
  if (seed % 3 > 0) return ruledProblem(seed, size);
  const problem = plainProblem(seed, size);
  const { whole } = dice(seed + 3e6);
  const placed = (place) => ({ ...place, x: whole(0, 20), y: whole(0, 20) });
  return { ...problem, sites: problem.sites.map(placed), customers: problem.customers.map(placed), rules: {} };
}

/** `features` are keys of FEATURES. One that ends in `?` is there half the time, and `direct` needs `sources`. */
export function wideProblem(seed, features, size = {}) {
  const roll = dice(seed + 2e6);
  const problem = baseProblem(seed, { sites: roll.whole(3, 7), customers: roll.whole(4, 12), ...size });
  for (const [name, add] of Object.entries(FEATURES)) {
    const wanted = features.includes(name) || (features.includes(`${name}?`) && roll.chance(0.5));
    if (wanted && (name !== "direct" || problem.sources)) add(problem, roll);
  }
  return problem;
}

/** Feature by feature, then together. */
export const SPLIT_MIXES = {
  sizes: ["sizes"],
  "minimum loads": ["minLoad"],
  "sizes with minimum loads": ["sizes", "minLoad"],
  sources: ["sources"],
  "direct lanes": ["sources", "direct"],
  "everything, split": ["packing?", "sizes", "minLoad", "sources", "direct?"],
};

export const WHOLE_MIXES = {
  "single sourcing": ["singleSource"],
  "whole customers that fit exactly": ["packing", "singleSource"],
  "whole customers and sizes": ["packing?", "sizes", "singleSource"],
  "whole customers and minimum loads": ["packing?", "minLoad", "singleSource"],
  "whole customers and sources": ["packing?", "sources", "direct?", "singleSource"],
  "everything, whole": ["packing?", "sizes", "minLoad", "sources", "direct?", "singleSource"],
};
