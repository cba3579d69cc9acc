import { everyLane } from "../../model/lanes/lane-list.js";
import { type Benchmark, numbered } from "./costs.js";
import type { Scanner } from "./scanner.js";

function scanCapacity(scanner: Scanner, site: string, given: number | undefined): number {
  if (scanner.peek().toLowerCase() !== "capacity") return scanner.number(() => `the capacity of site ${site}`);
  scanner.skipWord();
  return given ?? scanner.fail('the file has the word "capacity" in place of a number. Give it with --capacity.');
}

/** Reads each site's capacity and fixed cost. */
export const scanSites = (scanner: Scanner, count: number, capacity: number | undefined) =>
  numbered(count, (id) => ({
    id,
    capacity: scanCapacity(scanner, id, capacity),
    fixedCost: scanner.number(() => `the fixed cost of site ${id}`),
  }));

/** Beasley's OR-Library: each site's capacity and fixed cost, then each customer's demand and whole-demand costs. */
export function readOrLibrary(scanner: Scanner, capacity: number | undefined): Benchmark {
  const siteCount = scanner.size("sites");
  const customerCount = scanner.size("customers");
  const lanes = everyLane(siteCount, customerCount, scanner.source);
  const sites = scanSites(scanner, siteCount, capacity);
  let position = 0;
  const describe = () =>
    `the cost from site ${(position % siteCount) + 1} to customer ${Math.floor(position / siteCount) + 1}`;
  const customers = numbered(customerCount, (id) => {
    const demand = scanner.number(() => `the demand of customer ${id}`);
    for (const end = position + siteCount; position < end; position++) lanes.cost[position] = scanner.number(describe);
    return { id, demand };
  });
  scanner.finish(siteCount, customerCount);
  return { sites, customers, lanes, pricing: { basis: "whole-demand" } };
}
