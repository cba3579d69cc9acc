import { inputError } from "../faults/errors.js";
import { EARTH_KM } from "../problem/geometry.js";
import type { Place, Problem } from "../problem/problem.js";
import { forEachLane, laneBetween, withinReach } from "./lanes.js";

type Visit = (site: number, unitCost: number) => void;

/** How far north a place is, in the unit of its distances. Two places are at least this far apart. */
type Northing = (place: Place) => number | undefined;

function northingOf({ sites, customers }: Problem): Northing | undefined {
  const places = [...sites, ...customers];
  if (places.every(({ lat }) => lat !== undefined)) return ({ lat = 0 }) => (lat * Math.PI * EARTH_KM) / 180;
  return places.every(({ lat, y }) => lat === undefined && y !== undefined) ? ({ y }) => y : undefined;
}

/** Looks only at the sites in a band around each customer, since all pairs can be billions. */
function bandVisitor(problem: Problem, northing: Northing, maxDistance: number) {
  const reach = (maxDistance / (problem.pricing.circuity ?? 1)) * (1 + 1e-9);
  const ranked = problem.sites.map((place, site) => ({ site, north: northing(place) ?? 0 }));
  ranked.sort((a, b) => a.north - b.north);
  return (customer: number, visit: Visit) => {
    const north = northing(problem.customers[customer]) ?? 0;
    const width = reach + Math.abs(north) * 1e-12;
    let first = 0;
    for (let end = ranked.length; first < end; ) {
      const middle = (first + end) >> 1;
      if (ranked[middle].north < north - width) first = middle + 1;
      else end = middle;
    }
    for (let rank = first; rank < ranked.length && ranked[rank].north <= north + width; rank++) {
      const lane = laneBetween(problem, ranked[rank].site, customer);
      if (lane && withinReach(problem, lane.distance)) visit(ranked[rank].site, lane.unitCost);
    }
  };
}

/** Makes a function that visits those of a customer's lanes that `maxDistance` allows, in no set order. */
export function usableLaneVisitor(problem: Problem): (customer: number, visit: Visit) => void {
  const { maxDistance } = problem.rules;
  if (maxDistance === undefined) return (customer, visit) => forEachLane(problem, customer, visit);
  const northing = problem.lanes ? undefined : northingOf(problem);
  if (northing) return bandVisitor(problem, northing, maxDistance);
  return (customer, visit) =>
    forEachLane(problem, customer, (site, unitCost, distance) => {
      if (withinReach(problem, distance)) return visit(site, unitCost);
      if (!Number.isNaN(distance)) return;
      const lane = `"${problem.sites[site].id}" to "${problem.customers[customer].id}"`;
      throw inputError("maxDistance", `the lane from ${lane} has no distance. Give distances or coordinates.`);
    });
}
