import type { Customer, LaneTable, Place, Problem, Site } from "../../model/problem/problem.js";
import type { Cell, Role } from "../tables/cells/table.js";
import { cellFor } from "../tables/cells/text.js";
import { listedLanes, suitsMatrix } from "./listed-lanes.js";

/** Undefined is a blank cell. */
export type OutputRow = (Cell | undefined)[];

export interface OutputTable {
  name: Role;
  /** The header comes first. */
  rows: Iterable<OutputRow>;
}

/** Every optional column is written, even empty, so that the tables serve as a template. */
const SITE_FIELDS = ["capacity", "fixedCost", "handlingCost", "status", "openingCost", "closingCost"] as const;
const CUSTOMER_FIELDS = ["demand", "unmetPenalty"] as const;

const NOTES = {
  perDistance: "Cost per unit and km (or unit of x/y distance), for lanes without a cost",
  circuity: "Multiplies distances taken from coordinates",
  basis: "per-unit or whole-demand: what a lane's cost pays for",
  minOpen: "Fewest sites to open",
  maxOpen: "Most sites to open",
  maxDistance: "Longest lane that may be used",
};

const headerFor = (field: string) => field.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

function coordinateFields(places: Place[]): (keyof Place)[] {
  const planar = places.some(({ x }) => x !== undefined);
  const global = !planar || places.some(({ lat }) => lat !== undefined);
  return [...(global ? (["lat", "lon"] as const) : []), ...(planar ? (["x", "y"] as const) : [])];
}

function* placeRows<T extends Site | Customer>(places: T[], own: readonly (keyof T & string)[]): Iterable<OutputRow> {
  const fields = ["id", "name", ...own, ...coordinateFields(places)] as (keyof T & string)[];
  yield fields.map(headerFor);
  for (const place of places) {
    yield fields.map((field) => (place[field] as Cell | undefined) ?? (field === "capacity" ? "unlimited" : undefined));
  }
}

/** A row per customer, since a sheet has room for far more rows than columns. */
function* matrixRows({ sites, customers }: Problem, lanes: LaneTable): Iterable<OutputRow> {
  yield ["customer", ...sites.map(({ id }) => id)];
  for (const [customer, { id }] of customers.entries()) {
    const row: OutputRow = [id, ...sites.map(() => undefined)];
    for (let at = lanes.start[customer]; at < lanes.start[customer + 1]; at++) row[1 + lanes.site[at]] = lanes.cost[at];
    yield row;
  }
}

function* listRows(problem: Problem, lanes: LaneTable): Iterable<OutputRow> {
  yield ["site", "customer", "cost", "distance"];
  for (const { site, customer, cost, distance } of listedLanes(problem, lanes)) yield [site, customer, cost, distance];
}

function optionCell(value: unknown): Cell {
  if (typeof value === "number" || typeof value === "string") return value;
  return value === null ? "none" : JSON.stringify(value);
}

function* settingRows(problem: Problem, matrix: boolean): Iterable<OutputRow> {
  const { name, sites, customers, pricing, rules, options } = problem;
  const values: Record<string, Cell | undefined> = {
    ...pricing,
    ...rules,
    singleSource: rules.singleSource?.toString(),
  };
  yield ["name", "value", "note"];
  yield ["version", 1, "The version of this layout"];
  yield ["name", name, "The problem's name"];
  for (const [setting, note] of Object.entries(NOTES)) yield [setting, values[setting], note];
  const siteIds = new Set(sites.map(({ id }) => id));
  if (matrix && customers.some(({ id }) => siteIds.has(id)))
    yield ["matrixRows", "customers", "What the rows of lanes are"];
  if (matrix && pricing.perDistance !== undefined) yield ["matrixValues", "cost", "What the cells of lanes hold"];
  for (const [option, value] of Object.entries(options)) {
    if (value !== undefined) yield [option in NOTES ? `options.${option}` : option, optionCell(value), undefined];
  }
}

function* escaped(rows: Iterable<OutputRow>, format: "csv" | "xlsx"): Iterable<OutputRow> {
  for (const row of rows) yield row.map((cell) => (typeof cell === "string" ? cellFor(cell, format) : cell));
}

/** The tables that read back as exactly this problem. */
export function tablesOf(problem: Problem, format: "csv" | "xlsx"): OutputTable[] {
  const { lanes } = problem;
  // A list with no rows would mean that no lanes were given, so "there are none" takes a blank matrix.
  const matrix = lanes !== null && (lanes.site.length === 0 || suitsMatrix(problem, lanes));
  const tables: OutputTable[] = [
    { name: "sites", rows: placeRows(problem.sites, SITE_FIELDS) },
    { name: "customers", rows: placeRows(problem.customers, CUSTOMER_FIELDS) },
    ...(lanes ? [{ name: "lanes" as const, rows: (matrix ? matrixRows : listRows)(problem, lanes) }] : []),
    { name: "settings", rows: settingRows(problem, matrix) },
  ];
  return tables.map(({ name, rows }) => ({ name, rows: escaped(rows, format) }));
}
