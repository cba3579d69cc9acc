/** Seeded, made-up problems shaped like planners' networks: clustered towns, a few huge customers, repeated figures. */
import { dice, seeds } from "./problems.js";

const distanceOf = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

function placesOf({ random, whole, chance }, siteCount, customerCount) {
  const towns = seeds(whole(2, 6)).map(() => ({ x: whole(0, 1000), y: whole(0, 1000), radius: whole(15, 90) }));
  const bell = () => 2 * (random.next() + random.next() + random.next() - 1.5);
  const place = () => {
    const { x, y, radius } = random.pick(towns);
    return { x: Math.round(x + radius * bell()), y: Math.round(y + radius * bell()) };
  };
  const step = random.pick([1, 1, 10, 0.1]);
  const customers = seeds(customerCount).map((number) => {
    const demand = Math.ceil((50 * Math.exp(bell()) * (chance(0.05) ? 8 : 1)) / step) * step;
    return { id: `c${number}`, ...place(), demand: Number(demand.toFixed(1)) };
  });
  const sites = seeds(siteCount).map((number) => {
    const { x, y } = chance(0.5) ? random.pick(customers) : place();
    return { id: `s${number}`, x, y };
  });
  return { sites, customers };
}

/** Costs from coordinates, or without any: the same distances, tariff zones, or with missing lanes. */
function pricedByMatrix({ sites, customers, rules: { maxDistance = Infinity, ...rules } }, zoned) {
  const costOf = (distance) => (zoned ? 60 + 40 * Math.min(4, Math.floor(distance / 100)) : Math.round(distance));
  const matrix = sites.map((site) =>
    customers.map((customer) => distanceOf(site, customer)).map((own) => (own > maxDistance ? null : costOf(own))),
  );
  const bare = ({ x: _x, y: _y, ...place }) => place;
  return { sites: sites.map(bare), customers: customers.map(bare), costs: { matrix }, rules };
}

export function clusteredProblem(seed, size = {}) {
  const roll = dice(seed + 4e6);
  const { random, whole, chance } = roll;
  const { sites, customers } = placesOf(roll, size.sites ?? whole(10, 25), size.customers ?? whole(20, 40));
  const demand = customers.reduce((sum, customer) => sum + customer.demand, 0);
  const needed = whole(3, Math.ceil(sites.length / 2));
  // Exactly enough, nearly so, or with most of a site to spare.
  const capacity = Math.ceil(demand / (needed - random.pick([0, 0.02, 0.3, 0.6, 0.9])));
  const scales = random.pick([[1], [1], [1], [1, 2], [0.6, 1, 1.6]]);
  const [rent, spread] = [random.pick([15, 70, 70, 400]), random.pick([0, 0, 0.05, 0.3])];
  const [forced, unlimited] = [chance(0.2), chance(0.1)];
  for (const site of sites) {
    const scale = random.pick(scales);
    site.capacity = Math.ceil(capacity * scale);
    site.fixedCost = 100 * Math.ceil((rent * capacity * scale ** 0.7 * (1 + spread * random.next())) / 100);
    if (forced && chance(0.15)) site.status = random.pick(["open", "closed"]);
    if (unlimited && chance(0.2)) delete site.capacity;
  }
  if (chance(0.35)) {
    const [penalty, share] = [random.pick([120, 300, 5000, 1e6]), random.pick([0.4, 1])];
    for (const customer of customers) if (chance(share)) customer.unmetPenalty = penalty;
  }
  const rules = {
    ...(chance(0.3) && { maxDistance: whole(120, 450) }),
    ...(chance(0.15) && { minOpen: needed + whole(0, 2) }),
    ...(chance(0.3) && { maxOpen: needed + whole(-1, 3) }),
  };
  const problem = { sites, customers, costs: { perDistance: 1 }, rules };
  return chance(0.5) ? problem : pricedByMatrix(problem, chance(0.4));
}
