import { everyLane } from "../../model/lanes/lane-list.js";
import type { LaneTable, Problem } from "../../model/problem/problem.js";
import type { Scanner } from "./scanner.js";

/** What a benchmark file holds. */
export type Benchmark = Pick<Problem, "sites" | "customers" | "lanes" | "pricing">;

export const numbered = <T>(length: number, make: (id: string) => T) =>
  Array.from({ length }, (_, index) => make(String(index + 1)));

/** Reads a full matrix of costs with a row per site. */
export function scanCostRows(scanner: Scanner, sites: number, customers: number): LaneTable {
  const lanes = everyLane(sites, customers, scanner.source);
  let [site, customer] = [0, 0];
  const describe = () => `the cost from site ${site + 1} to customer ${customer + 1}`;
  for (site = 0; site < sites; site++) {
    for (customer = 0; customer < customers; customer++) lanes.cost[customer * sites + site] = scanner.number(describe);
  }
  scanner.finish(sites, customers);
  return lanes;
}
