import { shown } from "../../model/faults/fault-list.js";
import { enforceLimit } from "../../model/faults/limits.js";
import { coordinate } from "../../model/parse/ranges.js";
import { straightDistance } from "../../model/problem/geometry.js";
import type { Customer, Place, Site } from "../../model/problem/problem.js";
import { type Benchmark, scanCostRows } from "./costs.js";
import type { Scanner } from "./scanner.js";

function skipTo(scanner: Scanner, section: string): void {
  while (scanner.more()) if (scanner.line().toUpperCase() === section) return;
  scanner.fail(`the file ends before its ${section} section: is it truncated?`);
}

/** Reads a section: a header line, then a line for each place that ends in its coordinates and name. */
function scanPlaces<T>(
  scanner: Scanner,
  kind: "sites" | "customers",
  scanFigures: (which: string) => T,
): (T & Place)[] {
  skipTo(scanner, kind === "sites" ? "[DEPOTS]" : "[CUSTOMERS]");
  if (!/^[\d.]/.test(scanner.peek())) scanner.line();
  const places: (T & Place)[] = [];
  const ids = new Set<string>();
  while (scanner.more() && !scanner.peek().startsWith("[")) {
    const number = places.length + 1;
    enforceLimit(kind, number, scanner.source);
    const which = `${kind.slice(0, -1)} ${number}`;
    const figures = scanFigures(which);
    const [x, y] = ["x", "y"].map((axis) => scanner.number(() => `the ${axis} of ${which}`, coordinate));
    const id = scanner.restOfLine() || String(number);
    if (ids.has(id)) scanner.faults.add(scanner.place, `duplicate id ${shown(id)}`);
    ids.add(id);
    places.push({ id, ...figures, x, y });
  }
  return places;
}

/** Whether the first customer's costs are in proportion to distance, give or take the rounding of coordinates. */
function followsCoordinates(sites: Site[], customer: Customer, costs: Float64Array): boolean {
  const distances = sites.map((site) => straightDistance(site, customer));
  const longest = Math.max(...distances);
  const dearest = costs[distances.indexOf(longest)];
  return distances.every(
    (distance, site) => Math.abs(costs[site] * longest - distance * dearest) <= 0.02 * longest * dearest,
  );
}

/** Klose and Görtz's `.cfl`: depots, customers, then whole-demand costs with a row per site. */
export function readKlose(scanner: Scanner): Benchmark {
  const sites: Site[] = scanPlaces(scanner, "sites", (which) => {
    const [capacity, fixedCost, handlingCost] = ["capacity", "fixed cost", "variable cost"].map((figure) =>
      scanner.number(() => `the ${figure} of ${which}`),
    );
    return { capacity, fixedCost, ...(handlingCost > 0 && { handlingCost }) };
  });
  const customers: Customer[] = scanPlaces(scanner, "customers", (which) => ({
    demand: scanner.number(() => `the demand of ${which}`),
  }));
  skipTo(scanner, "[MATRIX]");
  if (scanner.peek().toLowerCase() === "dim") scanner.skipWord();
  const [rows, columns] = [scanner.size("sites"), scanner.size("customers")];
  if (rows !== sites.length || columns !== customers.length) {
    scanner.fail(`the matrix is ${rows} by ${columns}, for ${sites.length} sites and ${customers.length} customers`);
  }
  const lanes = scanCostRows(scanner, rows, columns);
  // Square files have the coordinates of sites and customers swapped, which would give false distances and maps.
  if (!followsCoordinates(sites, customers[0], lanes.cost)) {
    for (const place of [...sites, ...customers]) {
      delete place.x;
      delete place.y;
    }
  }
  return { sites, customers, lanes, pricing: { basis: "whole-demand" } };
}
