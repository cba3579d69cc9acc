/** Seeded, made-up problems for the property tests. Small numbers make ties and degeneracy common. */
import { Random } from "../../src/support/random.js";

export const seeds = (count, first = 1) => Array.from({ length: count }, (_, at) => first + at);

export function dice(seed) {
  const random = Random.seeded(seed);
  const whole = (least, most) => least + random.below(most - least + 1);
  const decimals = random.next() < 0.5;
  return {
    random,
    whole,
    chance: (probability) => random.next() < probability,
    value: (least, most) => (decimals ? whole(10 * least, 10 * most) / 10 : whole(least, most)),
  };
}

/** A problem with every lane and no rules. `ratio` is total capacity over total demand, roughly. */
export function plainProblem(seed, { sites = 6, customers = 10, ratio = undefined } = {}) {
  const { random, value, chance } = dice(seed);
  const demands = seeds(customers).map(() => (chance(0.08) ? 0 : value(1, 30)));
  const weights = seeds(sites).map(() => value(2, 10));
  const sum = (values) => values.reduce((total, own) => total + own, 0);
  const unit = ((ratio ?? random.pick([1.05, 1.5, 2, 4, 20])) * sum(demands)) / sum(weights);
  const [dearest, fixed] = [random.pick([2, 10, 50]), random.pick([5, 100, 600])];
  return {
    sites: weights.map((weight, at) => ({
      id: `s${at}`,
      capacity: Math.ceil(weight * unit),
      fixedCost: chance(0.08) ? 0 : value(fixed / 5, fixed),
    })),
    customers: demands.map((demand, at) => ({ id: `c${at}`, demand })),
    costs: { matrix: weights.map(() => demands.map(() => value(0, dearest))) },
  };
}

/** A problem that mixes all the rules. A good share of them are infeasible. */
export function ruledProblem(seed, size = {}) {
  const problem = plainProblem(seed, { sites: 3 + (seed % 6), customers: 4 + (seed % 9), ...size });
  const { random, value, whole, chance } = dice(seed + 1e6);
  const sometimes = (often) => (chance(0.5) ? often : 0);
  const [unlimited, handled, forced, penalised, missing] = [0.4, 0.6, 0.2, 0.6, 0.45].map(sometimes);
  const penalty = random.pick([15, 100, 100_000]);
  for (const place of [...problem.sites, ...problem.customers])
    Object.assign(place, { x: whole(0, 20), y: whole(0, 20) });
  for (const site of problem.sites) {
    if (chance(unlimited)) delete site.capacity;
    else if (chance(0.06)) site.capacity = 0;
    if (chance(handled)) site.handlingCost = value(0, 5);
    if (chance(forced)) site.status = random.pick(["open", "closed"]);
    if (chance(0.5)) Object.assign(site, { openingCost: value(0, 80), closingCost: value(0, 200) });
  }
  for (const customer of problem.customers) if (chance(penalised)) customer.unmetPenalty = value(0, penalty);
  problem.costs = chance(0.3)
    ? { perDistance: value(1, 3), circuity: random.pick([1, 1.25]) }
    : { matrix: problem.costs.matrix.map((row) => row.map((cost) => (chance(missing) ? null : cost))) };
  if (chance(0.2)) problem.costs.basis = "whole-demand";
  const count = problem.sites.length;
  problem.rules = {
    ...(chance(0.3) && { minOpen: whole(1, count - 1) }),
    ...(chance(0.45) && { maxOpen: whole(count >> 2, count) }),
    ...(chance(0.35) && { maxDistance: whole(9, 22) }),
  };
  const open = problem.sites.filter(() => chance(0.5)).map(({ id }) => id);
  if (chance(0.4)) problem.options = { baseline: { open } };
  return problem;
}

/** Each site of a plain problem `copies` times over. */
export function withCopies(problem, copies) {
  const repeat = (items, copy) => items.flatMap((item) => seeds(copies).map((number) => copy(item, number)));
  return {
    ...problem,
    sites: repeat(problem.sites, (site, number) => ({ ...site, id: `${site.id}-${number}` })),
    costs: { matrix: repeat(problem.costs.matrix, (row) => row) },
  };
}

/** A plain problem in other units. Its optimum is `money * quantity` times the original's. */
export function rescaled({ sites, customers, costs }, money, quantity) {
  return {
    sites: sites.map(({ id, capacity, fixedCost }) => ({
      id,
      capacity: capacity * quantity,
      fixedCost: fixedCost * money * quantity,
    })),
    customers: customers.map(({ id, demand }) => ({ id, demand: demand * quantity })),
    costs: { matrix: costs.matrix.map((row) => row.map((cost) => cost * money)) },
  };
}
