import { enforceLimit } from "../../model/faults/limits.js";
import { type Benchmark, numbered, scanCostRows } from "./costs.js";
import type { Scanner } from "./scanner.js";

/** The two sizes are unlabelled. A site has one value more than a customer, so the file's length gives their order. */
function scanSizes(scanner: Scanner): { sites: number; customers: number } {
  const [first, second] = [scanner.size("customers"), scanner.size("customers")];
  const surplus = first === second ? 0 : scanner.wordsLeft() - first * second - first - second;
  const sitesFirst = Math.abs(surplus - first) <= Math.abs(surplus - second);
  const [sites, customers] = sitesFirst ? [first, second] : [second, first];
  enforceLimit("sites", sites, scanner.place);
  enforceLimit("usable lanes", sites * customers, scanner.place);
  return { sites, customers };
}

/** Avella and Boccia's `.plc`: demands, capacities, fixed costs, then unit costs with a row per site. */
export function readAvella(scanner: Scanner): Benchmark {
  const size = scanSizes(scanner);
  const customers = numbered(size.customers, (id) => ({
    id,
    demand: scanner.number(() => `the demand of customer ${id}`),
  }));
  const sites = numbered(size.sites, (id) => ({
    id,
    capacity: scanner.number(() => `the capacity of site ${id}`),
  })).map((site) => ({ ...site, fixedCost: scanner.number(() => `the fixed cost of site ${site.id}`) }));
  return { sites, customers, lanes: scanCostRows(scanner, size.sites, size.customers), pricing: {} };
}
