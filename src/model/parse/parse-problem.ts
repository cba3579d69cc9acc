import { counted } from "../../support/counted.js";
import { inputError } from "../faults/errors.js";
import { FaultList } from "../faults/fault-list.js";
import { enforceLimit } from "../faults/limits.js";
import { optionFaults } from "../problem/options.js";
import type { Customer, LaneTable, Place, Pricing, Problem, Site } from "../problem/problem.js";
import { checkCoordinates, checkPlaces, type Locator } from "./consistency.js";
import { IdIndex } from "./id-index.js";
import { type LaneContext, parseLaneList, parseMatrix } from "./parse-lanes.js";
import { customerSchema, id, problemSchema, siteSchema } from "./problem-schema.js";
import { isRecord, jsonPlace, refuseNewerVersion, schemaFaults } from "./schema.js";

type Kind = "sites" | "customers";

/** A copy without the keys that are null or undefined: both mean "not given". */
const given = (record: unknown) =>
  Object.fromEntries(Object.entries(isRecord(record) ? record : {}).filter(([, value]) => value != null));

const locator = (source: string, kind: Kind): Locator => ({
  full: (position) => jsonPlace(source, [kind, position]),
  short: (position) => `${kind}[${position}]`,
});

/** Faulty records stay in the list, so that positions hold and lanes to them raise no second error. */
function parsePlaces(records: unknown[], kind: Kind, source: string, faults: FaultList): IdIndex {
  const [noun, schema] = kind === "sites" ? (["site", siteSchema] as const) : (["customer", customerSchema] as const);
  enforceLimit(kind, records.length, jsonPlace(source, [kind]));
  if (records.length === 0) faults.add(jsonPlace(source, [kind]), `must list at least one ${noun}`);
  const places = Array.from(records, (record, position): Place => {
    faults.addAll(schemaFaults(schema, record, source, [kind, position]));
    const fields = given(record);
    if (kind === "sites") fields.fixedCost ??= 0;
    return { ...fields, id: id(fields.id) ? "" : String(fields.id) };
  });
  const index = new IdIndex(noun, places);
  checkPlaces(index, locator(source, kind), faults);
  return index;
}

function parseCosts(matrix: unknown, lanes: unknown, context: LaneContext): LaneTable | null {
  const { source, faults, pricing } = context;
  const place = jsonPlace(source, ["costs"]);
  const priced = pricing.perDistance !== undefined;
  if (matrix !== undefined && lanes !== undefined) faults.add(place, "has both matrix and lanes: give one");
  if (matrix !== undefined && priced) faults.add(place, "has both matrix and perDistance: give one");
  if (Array.isArray(matrix)) return parseMatrix(matrix, context);
  if (Array.isArray(lanes)) return parseLaneList(lanes, context);
  if (priced) {
    const places = { sites: context.sites.places, customers: context.customers.places as Customer[] };
    const locators = { sites: locator(source, "sites"), customers: locator(source, "customers"), pricing: place };
    checkCoordinates(places, locators, faults);
  } else if (matrix === undefined && lanes === undefined) faults.add(place, "needs matrix, lanes or perDistance");
  return null;
}

/** A program that writes JSON turns NaN into null, so a null may be a figure that went missing. */
function nullWarnings(sites: Record<string, unknown>[], source: string): string[] {
  return Object.entries({ capacity: "unlimited", fixedCost: "0" }).flatMap(([field, meaning]) => {
    const count = sites.filter((site) => site[field] === null).length;
    const warning = `the ${field} of ${counted(count, "site")} is null, and was read as ${meaning}.`;
    return count > 0 ? `${jsonPlace(source, ["sites"])}: ${warning}` : [];
  });
}

/**
 * Validates a problem written as JSON, and throws an InputError with every fault found.
 * `source` names the file in messages. `overrides` take the place of the same keys of `costs`.
 */
export function parseProblem(json: unknown, source = "", overrides: Pricing = {}): Problem {
  if (!isRecord(json)) throw inputError(source, 'a problem is an object with "sites", "customers" and "costs"');
  refuseNewerVersion(json, source);
  if ("totalCost" in json && "open" in json) throw inputError(source, "this is a result, not a problem");
  const faults = new FaultList();
  const costs = json.costs ?? (overrides.perDistance === undefined ? undefined : {});
  faults.addAll(schemaFaults(problemSchema, { ...json, costs }, source));
  const options = isRecord(json.options) ? { ...json.options } : {};
  faults.addAll(optionFaults(options, (name) => jsonPlace(source, ["options", name])));

  const [sites, customers] = (["sites", "customers"] as const).map((kind) =>
    Array.isArray(json[kind]) ? parsePlaces(json[kind], kind, source, faults) : undefined,
  );
  const { matrix, lanes: listed, ...pricing } = { ...given(costs), ...given(overrides) };
  const ready = sites && customers && isRecord(costs);
  const lanes = ready ? parseCosts(matrix, listed, { sites, customers, pricing, source, faults }) : null;
  faults.throwIfAny();
  return {
    name: (json.name as string | undefined) || "problem",
    sites: sites?.places as Site[],
    customers: customers?.places as Customer[],
    lanes,
    pricing,
    rules: given(json.rules),
    options,
    warnings: nullWarnings(json.sites as Record<string, unknown>[], source),
  };
}
