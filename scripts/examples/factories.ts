import type { ProblemInput, Site } from "../../src/model/problem/problem.js";
import { europe } from "./europe.js";

const COUNTRIES = /^(DE|NL|BE|LU|AT|CH|CZ|PL|FR)-/;
const WAREHOUSES =
  "Amsterdam Berlin Bordeaux Hamburg Köln Kraków Leipzig Lyon München Nantes Paris Poznań Praha Strasbourg Wien".split(
    " ",
  );

/** A factory's town, its pallets a year, its fixed cost and what it costs to make a pallet. */
const FACTORIES = [
  ["Bremen", 120_000, 1_500_000, 34],
  ["Dijon", 120_000, 1_300_000, 32],
  ["Charleroi", 80_000, 1_600_000, 37],
  ["Wrocław", 100_000, 900_000, 24],
  ["Linz", 80_000, 1_400_000, 35],
] as const;

/** Pallets a year, and the fixed cost at the average level of prices. */
const SIZES = { small: [20_000, 520_000], medium: [40_000, 850_000], large: [70_000, 1_150_000] };
const LEAST_USE = 0.6;

/** The sites of Europe cost 9 a pallet to handle at the average level of prices. */
function inSizes({ id, name, lat, lon, handlingCost = 9 }: Site): Site {
  const sizes = Object.entries(SIZES).map(([size, [capacity, fixedCost]]) => ({
    id: size,
    capacity,
    fixedCost: Math.round((fixedCost * handlingCost) / 9 / 10_000) * 10_000,
    minLoad: LEAST_USE * capacity,
  }));
  return { id, name, handlingCost, lat, lon, sizes };
}

/** Factories supply warehouses of three sizes in the middle of Europe: real places, made-up figures. */
export function factories(): ProblemInput {
  const { sites, customers, costs } = europe();
  const sources = FACTORIES.map(([town, capacity, fixedCost, handlingCost]) => {
    const market = customers.find(({ name }) => name === town);
    if (!market) throw new Error(`${town} is not one of the markets of Europe.`);
    const { id, lat, lon } = market;
    return { id: id.replace(COUNTRIES, "F-"), name: `${town} factory`, capacity, fixedCost, handlingCost, lat, lon };
  });
  return {
    name: "factories",
    sources,
    sites: sites.filter(({ name = "" }) => WAREHOUSES.includes(name)).map(inSizes),
    customers: customers.filter(({ id }) => COUNTRIES.test(id)),
    inbound: { perDistance: 0.04, circuity: costs.circuity },
    costs,
    direct: { perDistance: 0.3, circuity: costs.circuity },
  };
}
