import { FaultList } from "../../../model/faults/fault-list.js";
import { checkCoordinates } from "../../../model/parse/consistency.js";
import type { Customer, LaneTable, Problem } from "../../../model/problem/problem.js";
import { picked, pricingOf, type ReadOptions } from "../../read-options.js";
import { Decimals } from "../cells/decimals.js";
import type { TableSet } from "../cells/table.js";
import { type Chosen, chosenColumns, findHeader } from "../meaning/header.js";
import { PER_DISTANCE_ADVICE, periodWarnings } from "../meaning/units.js";
import { readLanes } from "./lanes.js";
import type { Ends } from "./long-lanes.js";
import { type Places, readPlaces } from "./places.js";
import type { Reading } from "./reading.js";
import { declaredDecimal, readSettings } from "./settings.js";

function placesOf(kind: keyof Ends, { tables }: TableSet, chosen: Chosen, reading: Reading): Places | undefined {
  const header = findHeader(tables[kind], kind, chosen[kind]);
  if (!header) reading.faults.add(tables[kind].label, "is empty");
  return header && readPlaces(kind, header, reading);
}

/** The listed lanes, or null once it is checked that coordinates can price every pair. */
function lanesOf({ tables, source }: TableSet, chosen: Chosen, ends: Ends, reading: Reading): LaneTable | null {
  const { faults, options, warnings } = reading;
  const lanes = tables.lanes ? readLanes(tables.lanes, chosen.lanes, ends, reading) : null;
  if (lanes || (tables.lanes && !faults.empty)) return lanes;
  if (options.perDistance === undefined) {
    const lack = tables.lanes ? "has no lanes" : "there is no lanes table";
    faults.add(tables.lanes?.label ?? source, `${lack}, so costs must come from coordinates. ${PER_DISTANCE_ADVICE}`);
    return null;
  }
  if (tables.lanes) warnings.push(`${tables.lanes.label} has no lanes, so every pair is priced from coordinates.`);
  const places = { sites: ends.sites.index.places, customers: ends.customers.index.places as Customer[] };
  checkCoordinates(places, { sites: ends.sites.locator, customers: ends.customers.locator, pricing: source }, faults);
  return null;
}

/** One reading of all the tables. Its faults are left for the caller to throw. */
function attempt(set: TableSet, given: ReadOptions, decimals: Decimals): { problem: Problem; faults: FaultList } {
  const chosen = chosenColumns(given.column);
  const reading: Reading = {
    options: given,
    decimals,
    faults: new FaultList(),
    warnings: [...set.warnings],
  };
  const settings = readSettings(set.tables.settings, reading);
  reading.options = { ...picked(settings.options, ["capacity"]), ...settings.read, ...given };
  const sites = placesOf("sites", set, chosen, reading);
  const customers = placesOf("customers", set, chosen, reading);
  reading.warnings.push(...periodWarnings([sites, customers].flatMap((places) => places?.header ?? [])));
  const problem = {
    name: settings.name || set.name,
    sites: sites?.index.places ?? [],
    customers: (customers?.index.places ?? []) as Customer[],
    lanes: sites && customers ? lanesOf(set, chosen, { sites, customers }, reading) : null,
    pricing: pricingOf(reading.options),
    rules: picked(reading.options, ["minOpen", "maxOpen", "maxDistance"]),
    options: settings.options,
    warnings: reading.warnings,
  };
  return { problem, faults: reading.faults };
}

/** Makes a problem of its tables, or throws an InputError with the faults of them all. */
export function assembleProblem(set: TableSet, options: ReadOptions): Problem {
  const decimals = new Decimals(options.decimal ?? declaredDecimal(set.tables.settings));
  const first = attempt(set, options, decimals);
  const { problem, faults } = decimals.settle() ? attempt(set, options, decimals) : first;
  faults.throwIfAny();
  problem.warnings.push(...Object.values(set.tables).flatMap((table) => table.warnings?.() ?? []));
  if (decimals.currencies.size > 1) {
    problem.warnings.push(`Amounts in ${[...decimals.currencies].join(" and ")} were not converted.`);
  }
  return problem;
}
