import { type Benchmark, numbered, scanCostRows } from "./costs.js";
import { scanSites } from "./orlib.js";
import type { Scanner } from "./scanner.js";

/** Holmberg's layout: each site's capacity and fixed cost, all demands, then whole-demand costs with a row per site. */
export function readHolmberg(scanner: Scanner, capacity: number | undefined): Benchmark {
  const siteCount = scanner.size("sites");
  const customerCount = scanner.size("customers");
  const sites = scanSites(scanner, siteCount, capacity);
  const customers = numbered(customerCount, (id) => ({
    id,
    demand: scanner.number(() => `the demand of customer ${id}`),
  }));
  const lanes = scanCostRows(scanner, siteCount, customerCount);
  return { sites, customers, lanes, pricing: { basis: "whole-demand" } };
}
