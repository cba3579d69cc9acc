import { type FaultList, shown } from "../faults/fault-list.js";
import type { LaneList } from "../lanes/lane-list.js";
import { straightDistance } from "../problem/geometry.js";
import type { Customer, LaneTable, Place, Pricing, Site } from "../problem/problem.js";
import { minLoadConflicts } from "../problem/sizes.js";
import type { IdIndex } from "./id-index.js";

/** How a format names the position of a record: in full, and beside another position of the same list. */
export interface Locator {
  full(position: number): string;
  short(position: number): string;
}

const PAIRS = [
  ["lat", "lon"],
  ["x", "y"],
] as const;

/** Reports repeated ids, and places with half a pair of coordinates. */
export function checkPlaces(index: IdIndex, locator: Locator, faults: FaultList): void {
  index.forEachRepeat((position, first) => {
    const id = shown(index.places[position].id);
    faults.add(locator.full(position), `duplicate ${index.noun} id ${id}, first used at ${locator.short(first)}`);
  });
  index.places.forEach((place, position) => {
    for (const pair of PAIRS) {
      const [given, missing] = place[pair[0]] === undefined ? [pair[1], pair[0]] : pair;
      if (place[given] === undefined || place[missing] !== undefined) continue;
      faults.add(locator.full(position), `has ${given} but no ${missing}`);
    }
  });
}

/**
 * Reports a site's repeated sizes, and minimum loads above the capacity.
 * `locator` names the position of each size; for a site without sizes, position 0 is the site itself.
 */
export function checkSizes(site: Site, locator: Locator, faults: FaultList): void {
  const firstUse = new Map<string, number>();
  site.sizes?.forEach(({ id }, size) => {
    const first = firstUse.get(id);
    if (first === undefined) firstUse.set(id, size);
    else if (id !== "") {
      const repeated = `duplicate size ${shown(id)} of site ${shown(site.id)}`;
      faults.add(locator.full(size), `${repeated}, first used at ${locator.short(first)}`);
    }
  });
  for (const { size, message } of minLoadConflicts(site)) faults.add(locator.full(size), message);
}

/**
 * With no lanes listed, both ends of every lane need the same kind of coordinates, but for customers without demand.
 * For lanes from sources, `sites` are the sources, `customers` the destinations, and `ends` says so in messages.
 */
export function checkCoordinates(
  { sites, customers }: { sites: Site[]; customers: (Place & Partial<Customer>)[] },
  locators: { sites: Locator; customers: Locator; pricing: string },
  faults: FaultList,
  ends = "sites and customers",
): void {
  const all: Place[] = [...sites, ...customers];
  const [onGlobe, onPlane] = PAIRS.map(([first]) => all.filter((place) => place[first] !== undefined).length);
  if (onGlobe + onPlane === 0) {
    faults.add(locators.pricing, `perDistance needs lat and lon (or x and y) for ${ends}, or lanes`);
    return;
  }
  const [first, second] = PAIRS[onGlobe >= onPlane ? 0 : 1];
  const lacks = (place: Place) => place[first] === undefined && place[second] === undefined;
  const message = `has no ${first} and ${second}, which perDistance needs`;
  sites.forEach((site, position) => {
    if (lacks(site)) faults.add(locators.sites.full(position), message);
  });
  customers.forEach((customer, position) => {
    if (lacks(customer) && (customer.demand ?? 1) > 0) faults.add(locators.customers.full(position), message);
  });
}

/** Why a lane that has no cost of its own cannot be priced, if it cannot. */
export function unpricedReason(site: Place, customer: Place, distance: number, pricing: Pricing): string | undefined {
  if (pricing.perDistance === undefined) return "has no cost, and there is no perDistance to price it by distance";
  if (!Number.isNaN(distance) || !Number.isNaN(straightDistance(site, customer))) return undefined;
  return "has no cost, no distance, and no coordinates at both ends";
}

/** Sorts listed lanes into their table, and reports pairs that are listed twice. */
export function buildLanes(
  list: LaneList,
  { sites, customers }: { sites: IdIndex; customers: IdIndex },
  locator: Locator,
  faults: FaultList,
): LaneTable {
  return list.build((site, customer, origin, earlier) => {
    const pair = `${shown(sites.places[site].id)} to ${shown(customers.places[customer].id)}`;
    faults.add(locator.full(origin), `duplicate lane from ${pair}, also at ${locator.short(earlier)}`);
  });
}
