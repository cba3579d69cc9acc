import { shown } from "../../../model/faults/fault-list.js";
import { enforceLimit } from "../../../model/faults/limits.js";
import type { Locator } from "../../../model/parse/consistency.js";
import type { Place } from "../../../model/problem/problem.js";
import { filledCells, isBlank, placeIn, type Row } from "../cells/table.js";
import { textOf } from "../cells/text.js";
import { headerOf } from "../meaning/header.js";
import type { Part } from "../meaning/part.js";
import { topIds } from "../meaning/references.js";
import { FIELDS, type Kind, NOUNS } from "../roles.js";
import { isMarginLabel, TOP } from "../shapes/margins.js";
import { folded, type Outline } from "../shapes/outline.js";
import { findTotals, isTotalLabel, mentionsTotal, namesTotal, totalsWarning } from "../shapes/totals.js";
import { SURE } from "../words/scores.js";
import { spelling } from "../words/vocabulary.js";
import { dropDescriptiveStatus, fieldReader } from "./fields.js";
import { OrderLines, repeatsIds, sumRemedies } from "./order-lines.js";
import type { Reading } from "./reading.js";
import { RecordReader } from "./record-reader.js";
import { TableIds } from "./table-ids.js";

/** Where a field came from. */
export interface Origin {
  outline: Outline;
  heading: string;
  /** How well the heading fits the field. */
  score: number;
  /** The places for which it is blank. */
  blank: number[];
}

/** The sources, the sites or the customers. */
export interface Places {
  kind: Kind;
  index: TableIds;
  locator: Locator;
  outline: Outline;
  /** The heading over the ids. */
  idTitle: string;
  origins: Map<string, Origin>;
  /** The row of each, and its reader, unless only a table of lanes lists them. */
  own?: { rows: Row[]; reader: RecordReader };
}

export type Filled = Place & Record<string, unknown>;

/** Rows past the limit that might yet turn out to be totals. */
const SPARE_ROWS = 1000;

function withoutTotals(
  rows: Row[],
  reader: RecordReader,
  inLanes: Part["inLanes"],
  lines: OrderLines | undefined,
  reading: Reading,
): Row[] {
  const { table } = reader;
  const field = ["demand", "capacity", "fixedCost"].find((name) => reader.has(name)) ?? "";
  const column = reading.decimals.column(table, field);
  const entries = rows.map((row) => {
    const [id, cell] = [reader.cell(row, "id"), reader.cell(row, field) ?? ""];
    const label = isBlank(id) ? row.cells.find(mentionsTotal) : ([reader.cell(row, "name")].find(isTotalLabel) ?? id);
    const located = ["lat", "x"].some((axis) => !isBlank(reader.cell(row, axis)));
    // What has lanes is a place, whatever it is called.
    const isPlace = mentionsTotal(id) && inLanes?.has(folded(id)) && !namesTotal(id);
    return { label: isPlace ? "place" : label, located, amount: column.peek(cell) + (lines?.further(row) ?? 0) };
  });
  const totals = findTotals(entries);
  const skipped = [...totals].map((position) => `row ${rows[position].number}`);
  reading.warnings.push(...totalsWarning(table, skipped));
  const kept = rows.filter((_, position) => !totals.has(position));
  for (const row of kept.filter((row) => isTotalLabel(reader.cell(row, "id")))) {
    reading.warnings.push(
      `${reader.place(row)}: ${shown(reader.cell(row, "id"))} is not a sum of other rows, so it was kept.`,
    );
  }
  return kept;
}

/** A reader of one row as a place. A faulty row still gives one, so that its lanes raise no error. */
function placeReader(fields: string[], reader: RecordReader): (row: Row) => Filled {
  const readers = fields.map((field) => [field, fieldReader(reader, field)] as const);
  const required = ["id", "demand"].filter((field) => reader.has(field));
  return (row) => {
    const place: Filled = { id: reader.text(row, "id") ?? "" };
    if (!reader.linesUp(row)) return place;
    if (reader.has("capacity") && reader.has("fixedCost") && place.id !== "" && filledCells(row.cells).length === 1) {
      reader.fault(row, undefined, `has only ${shown(place.id)}. Delete the row if it is a note, or fill it in.`);
    }
    for (const field of required) if (isBlank(reader.cell(row, field))) reader.fault(row, field, "is blank");
    for (const [field, read] of readers) {
      const value = read(row);
      if (value !== undefined) place[field] = value;
    }
    return place;
  };
}

/** Places that have no table: the ids along an edge of a matrix, or in a column of a list of lanes. */
function listedPlaces(kind: Kind, outline: Outline, at: number, reading: Reading): Places {
  const { table, top } = outline;
  const spots = new Map<string, { id: string; row: number; column: number }>();
  const chosen = reading.choices.columns.map(({ heading }) => spelling(heading));
  const add = ({ cells, number }: Row, column: number) => {
    const id = textOf(cells[column]);
    if (
      id === "" ||
      spots.has(id) ||
      isMarginLabel(id) ||
      namesTotal(id) ||
      outline.ignored.has(id) ||
      chosen.includes(spelling(id))
    )
      return;
    enforceLimit(kind, spots.set(id, { id, row: number, column }).size, table.label);
  };
  if (at !== TOP) outline.forEachRow((row) => filledCells(row.cells).length > 1 && add(row, at));
  else
    for (const [column, cell] of top.cells.entries())
      if (topIds(outline).has(folded(cell)) || (column > 0 && !outline.column(column))) add(top, column);
  const all = [...spots.values()];
  const locator: Locator = {
    full: (position) => placeIn(table, all[position].row, at === TOP ? all[position].column : undefined),
    short: (position) => (at === TOP ? `column ${all[position].column + 1}` : `row ${all[position].row}`),
  };
  const index = new TableIds(
    NOUNS[kind],
    all.map(({ id }) => ({ id })),
  );
  return { kind, index, locator, outline, idTitle: "id", origins: new Map() };
}

/** For customers with several rows each: their sums if `--column` asks for them, or else one fault that offers them. */
function orderLinesOf(reader: RecordReader, isShared: boolean, reading: Reading): OrderLines | undefined {
  const { header } = reader;
  if (header.summed) return new OrderLines(reader);
  const remedies = !isShared && repeatsIds(header) && sumRemedies(header);
  if (!remedies) return undefined;
  reading.faults.add(
    reader.place(header.outline.top, "id"),
    `has several rows for a customer. To add them up: ${remedies}. If they are years or scenarios, keep the rows of one.`,
  );
  // The flag names the demand too, so its absence needs no fault of its own.
  header.reserved.add("demand");
  return new OrderLines(reader);
}

/** Reads the sources, the sites or the customers. Undefined when their ids cannot be found. */
export function readPlaces(
  kind: Kind,
  { outline, keys, listedAt, inLanes, keep, omit = [] }: Part,
  reading: Reading,
): Places | undefined {
  const { table } = outline;
  if (listedAt !== undefined) return listedPlaces(kind, outline, listedAt, reading);
  const header = headerOf(outline, kind, reading.choices, keys);
  for (const field of omit) header.columns.delete(field);
  dropDescriptiveStatus(header, reading);
  const reader = new RecordReader(header, reading);
  reader.claim();
  if (!reader.usable(["id"])) return undefined;
  const all: Row[] = [];
  const lines = kind === "customers" ? orderLinesOf(reader, keep !== undefined, reading) : undefined;
  reader.forEachRow((row) => {
    if ((!keep || keep(row)) && (!lines || lines.add(row))) enforceLimit(kind, all.push(row) - SPARE_ROWS, table.label);
  });
  const rows = withoutTotals(all, reader, inLanes, lines, reading);
  enforceLimit(kind, rows.length, table.label);
  if (rows.length === 0) {
    reading.faults.add(table.label, `has no ${kind} below its header (row ${outline.top.number})`);
    return undefined;
  }
  const fields = FIELDS[kind].filter((field) => field !== "id" && reader.has(field));
  const blankIn = (field: string) => [...rows.keys()].filter((position) => isBlank(reader.cell(rows[position], field)));
  const origins = new Map(
    fields.map((field) => [
      field,
      { outline, heading: reader.headingOf(field), score: header.scores.get(field) ?? SURE, blank: blankIn(field) },
    ]),
  );
  const places: Filled[] = rows.map(placeReader(fields, reader));
  if (lines && header.summed)
    for (const [at, place] of places.entries()) place.demand = Number(place.demand ?? 0) + lines.further(rows[at]);
  const index = new TableIds(NOUNS[kind], places);
  const locator: Locator = {
    full: (position) => placeIn(table, rows[position].number),
    short: (position) => `row ${rows[position].number}`,
  };
  return { kind, index, locator, outline, idTitle: reader.headingOf("id"), origins, own: { rows, reader } };
}
