import { firstFew, shown } from "../../../model/faults/fault-list.js";
import { enforceLimit } from "../../../model/faults/limits.js";
import { checkPlaces, type Locator } from "../../../model/parse/consistency.js";
import { RANGES, STATUSES } from "../../../model/parse/ranges.js";
import type { Place, Site } from "../../../model/problem/problem.js";
import { counted } from "../../../support/counted.js";
import { type Cell, filledCells, isBlank, placeIn, type Row } from "../cells/table.js";
import type { Header } from "../meaning/header.js";
import { keyOf } from "../meaning/vocabulary.js";
import { findTotals, isTotalLabel, mentionsTotal, totalsWarning } from "../shapes/totals.js";
import type { Reading } from "./reading.js";
import { RecordReader } from "./record-reader.js";
import { TableIds } from "./table-ids.js";

type Kind = "sites" | "customers";

/** The sites or the customers, as read from their table. */
export interface Places {
  index: TableIds;
  locator: Locator;
  header: Header;
  /** The header of the id column. */
  idTitle: string;
}

const STATUS_WORDS: Record<(typeof STATUSES)[number], string[]> = {
  candidate: ["candidate", "optional", "potential"],
  open: ["open", "forcedopen", "forceopen", "mustopen"],
  closed: ["closed", "forcedclosed", "forceclosed", "mustclose"],
};

const UNLIMITED = /^\s*(unlimited|no limit|inf|infinite|infinity|∞)\s*$/i;
const isUnlimited = (cell: Cell | undefined) => UNLIMITED.test(String(cell));

/** Rows past the limit that might yet turn out to be totals. */
const SPARE_ROWS = 1000;

function withoutTotals(rows: Row[], reader: RecordReader, reading: Reading): Row[] {
  const { table } = reader.header;
  const field = ["demand", "capacity", "fixedCost"].find((name) => reader.has(name)) ?? "";
  const column = reading.decimals.column(table, field);
  const entries = rows.map((row) => {
    const [id, cell] = [reader.cell(row, "id"), reader.cell(row, field) ?? ""];
    const label = isBlank(id) ? row.cells.find(mentionsTotal) : ([reader.cell(row, "name")].find(isTotalLabel) ?? id);
    const located = ["lat", "x"].some((axis) => !isBlank(reader.cell(row, axis)));
    return { label, located, amount: column.peek(cell) };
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

function statusOf(row: Row, reader: RecordReader): Site["status"] {
  const text = reader.text(row, "status");
  const status = STATUSES.find((name) => STATUS_WORDS[name].includes(keyOf(text ?? "")));
  if (text && !status) reader.fault(row, "status", `must be one of ${STATUSES.join(", ")}, not ${shown(text)}`);
  return status;
}

/** A reader of one row as a site or a customer. A faulty row still gives one, so that its lanes raise no error. */
function placeReader(kind: Kind, reader: RecordReader): (row: Row) => Place {
  const figures = Object.entries(RANGES[kind])
    .filter(([field]) => reader.has(field))
    .map(([field, range]) => [field, reader.numbers(field, range)] as const);
  const required = kind === "sites" ? ["id"] : ["id", "demand"];
  return (row) => {
    const place: Place & Record<string, unknown> = { id: reader.text(row, "id") ?? "" };
    if (!reader.linesUp(row)) return place;
    if (reader.has("capacity") && reader.has("fixedCost") && place.id !== "" && filledCells(row.cells).length === 1) {
      reader.fault(row, undefined, `has only ${shown(place.id)}. Delete the row if it is a note, or fill it in.`);
    }
    for (const field of required) if (isBlank(reader.cell(row, field))) reader.fault(row, field, "is blank");
    const keep = (field: string, value: unknown) => {
      if (value !== undefined) place[field] = value;
    };
    keep("name", reader.text(row, "name"));
    for (const [field, read] of figures) {
      if (field !== "capacity" || !isUnlimited(reader.cell(row, field))) keep(field, read(row));
    }
    keep("status", statusOf(row, reader));
    if (kind === "sites") place.fixedCost ??= 0;
    return place;
  };
}

function warnOfGaps(rows: Row[], reader: RecordReader, { options, warnings }: Reading): void {
  const gaps = [
    { field: "capacity", words: "capacity", meaning: "unlimited" },
    { field: "fixedCost", words: "fixed cost", meaning: "0" },
  ].filter(({ field }) => field !== "capacity" || options.capacity === undefined);
  reader.warnOfColumns(
    Object.fromEntries(
      gaps.map(({ field, words, meaning }) => [field, `no ${words} column, so every site's ${words} is ${meaning}`]),
    ),
  );
  for (const { field, words, meaning } of gaps.filter(({ field }) => reader.has(field))) {
    const blank = rows.filter((row) => isBlank(reader.cell(row, field))).map((row) => String(row.number));
    if (blank.length === 0) continue;
    const where = `${counted(blank.length, "site")} (row ${firstFew(blank)})`;
    warnings.push(`${reader.header.table.label}: the ${words} of ${where} is blank, and was read as ${meaning}.`);
  }
}

/** Reads the sites or the customers. Undefined when the header is too faulty to go on. */
export function readPlaces(kind: Kind, header: Header, reading: Reading): Places | undefined {
  const { table } = header;
  const reader = new RecordReader(header, reading);
  if (!reader.usable(kind === "sites" ? ["id"] : ["id", "demand"])) return undefined;
  const all: Row[] = [];
  reader.forEachRow((row) => enforceLimit(kind, all.push(row) - SPARE_ROWS, table.label));
  const rows = withoutTotals(all, reader, reading);
  enforceLimit(kind, rows.length, table.label);
  if (rows.length === 0) {
    reading.faults.add(table.label, `has no ${kind} below its header (row ${header.row.number})`);
    return undefined;
  }
  if (kind === "sites") warnOfGaps(rows, reader, reading);
  else reader.warnOfColumns();
  const index = new TableIds(kind === "sites" ? "site" : "customer", rows.map(placeReader(kind, reader)));
  const locator: Locator = {
    full: (position) => placeIn(table, rows[position].number),
    short: (position) => `row ${rows[position].number}`,
  };
  checkPlaces(index, locator, reading.faults);
  return { index, locator, header, idTitle: reader.titleOf("id") };
}
