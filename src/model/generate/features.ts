import { sum } from "../../support/sum.js";
import type { ProblemInput, Site, Source } from "../problem/problem.js";

/** What a generated problem may have beyond sites and customers. The figures that they add are made up. */
export interface Features {
  /** How many sources supply the sites. */
  sources?: number;
  /** Whether the sources also ship straight to customers. */
  direct?: boolean;
  /** How many sizes each site has. */
  sizes?: number;
  /** The share of its capacity that an open site must ship. */
  minLoad?: number;
  singleSource?: boolean;
}

type Limited = Site & { capacity: number };
type Plain = Omit<ProblemInput, "sites"> & { sites: Limited[]; costs: { perDistance: number } };
/** Draws where a source stands, and how large it is against the others. */
type Draw = () => { x: number; y: number; weight: number };

/** Full loads travel for less than deliveries do, and a delivery that passes no site for more. */
const INBOUND_RATE = 0.4;
const DIRECT_RATE = 2;
/** The sources' total capacity over total demand. */
const SOURCE_RATIO = 2;
/** A building twice as large costs 2 to this power times as much. */
const ECONOMY_OF_SCALE = 0.7;

/** One plan, whatever it costs: each site in turn takes what it can, of whole customers the largest first. */
function fill(sites: Limited[], demands: number[], whole: boolean): { loads: number[]; left: number[] } {
  let left = whole ? demands.toSorted((a, b) => b - a) : [sum(demands, Number)];
  const loads = sites.map(({ capacity }) => {
    let load = 0;
    left = left.flatMap((demand) => {
      const taken = demand <= capacity - load ? demand : whole ? 0 : capacity - load;
      load += taken;
      return taken < demand ? demand - taken : [];
    });
    return load;
  });
  return { loads, left };
}

/** Gives the sites their minimum loads, and bends the figures just enough that one plan is sure to exist. */
function feasibleSites(plain: Plain, { minLoad = 0, singleSource = false }: Features): Limited[] {
  if (minLoad === 0 && !singleSource) return plain.sites;
  const demands = plain.customers.map(({ demand }) => demand);
  const { loads, left } = fill(plain.sites, demands, singleSource);
  for (const [index, demand] of left.entries()) loads[index % loads.length] += demand;
  return plain.sites.map((site, index) => {
    const capacity = Math.max(site.capacity, loads[index]);
    const least = Math.min(Math.floor(minLoad * capacity), loads[index] || capacity);
    return { ...site, capacity, ...(minLoad > 0 && { minLoad: least }) };
  });
}

/** The first size is the site as it was drawn, and each next one has half of that capacity more. */
function inSizes({ capacity, fixedCost = 0, minLoad, ...place }: Limited, count: number, share = 0): Site {
  const sizes = Array.from({ length: count }, (_, size) => {
    const growth = 1 + size / 2;
    const grown = Math.ceil(capacity * growth);
    return {
      id: `Z${size + 1}`,
      capacity: grown,
      fixedCost: Math.round(fixedCost * growth ** ECONOMY_OF_SCALE),
      ...(minLoad !== undefined && { minLoad: size === 0 ? minLoad : Math.floor(share * grown) }),
    };
  });
  return { ...place, sizes };
}

/** A unit of a source's capacity costs about half as much as one of a site's. */
function drawSources({ sites, customers }: Plain, count: number, draw: Draw): Source[] {
  const drawn = Array.from({ length: count }, draw);
  const perWeight = (SOURCE_RATIO * sum(customers, ({ demand }) => demand)) / sum(drawn, ({ weight }) => weight);
  const perUnit = sum(sites, ({ fixedCost = 0 }) => fixedCost) / sum(sites, ({ capacity }) => capacity) / 2;
  return drawn.map(({ x, y, weight }, index) => {
    const capacity = Math.ceil(weight * perWeight);
    const fixedCost = Math.round(perUnit * 1.5 * perWeight * (weight / 1.5) ** ECONOMY_OF_SCALE);
    return { id: `P${index + 1}`, capacity, fixedCost, x, y };
  });
}

/** The same places with the features asked for. */
export function withFeatures(plain: Plain, features: Features, draw: Draw): ProblemInput {
  const { sources, direct, sizes = 1, minLoad, singleSource } = features;
  const { perDistance } = plain.costs;
  return {
    ...plain,
    sites: feasibleSites(plain, features).map((site) => (sizes > 1 ? inSizes(site, sizes, minLoad) : site)),
    ...(sources && {
      sources: drawSources(plain, sources, draw),
      inbound: { perDistance: INBOUND_RATE * perDistance },
    }),
    ...(direct && { direct: { perDistance: DIRECT_RATE * perDistance } }),
    ...(singleSource && { rules: { singleSource } }),
  };
}
