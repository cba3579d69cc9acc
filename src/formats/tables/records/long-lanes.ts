import { LaneList } from "../../../model/lanes/lane-list.js";
import { buildLanes, unpricedReason } from "../../../model/parse/consistency.js";
import { amount } from "../../../model/parse/ranges.js";
import type { LaneTable } from "../../../model/problem/problem.js";
import { type Cell, isBlank, placeIn, type Row } from "../cells/table.js";
import { errorIn, textOf } from "../cells/text.js";
import type { Header } from "../meaning/header.js";
import { PER_DISTANCE_ADVICE } from "../meaning/units.js";
import { isTotalLabel, mentionsTotal, totalsWarning } from "../shapes/totals.js";
import type { Places } from "./places.js";
import type { Reading } from "./reading.js";
import { RecordReader } from "./record-reader.js";
import type { TableIds } from "./table-ids.js";

/** The two ends of every lane. */
export type Ends = Record<"sites" | "customers", Places>;

/** A totals row has a label in place of one end. `Total Paris` with a real other end is more likely a wrong id. */
const isTotal = (end: Cell | undefined, position: number | undefined, other: Cell | undefined) =>
  position === undefined && (isTotalLabel(end) || (mentionsTotal(end) && isBlank(other)));

function reportEnd(row: Row, index: TableIds, reader: RecordReader, reading: Reading): void {
  const cell = reader.cell(row, index.noun) ?? "";
  if (index.match(textOf(cell)) !== undefined) return;
  const fault = isBlank(cell) ? "is blank" : errorIn(cell);
  if (fault) reader.fault(row, index.noun, fault);
  else index.reportUnknown(textOf(cell), reader.place(row, index.noun), reading.faults);
}

/** Whether the header gives some way to price the lanes. If not, a fault is added. */
function hasPrices(reader: RecordReader, { options }: Reading): boolean {
  if (options.perDistance !== undefined) return true;
  if (reader.has("cost") || !reader.has("distance")) return reader.usable(["cost"]);
  reader.fault(reader.header.row, undefined, `has distances but no cost column. ${PER_DISTANCE_ADVICE}`);
  return false;
}

/** Reads a table with one lane a row. Null when it has a header and nothing else, or is too faulty to read. */
export function readLongLanes(header: Header, ends: Ends, reading: Reading): LaneTable | null {
  const { table } = header;
  const [sites, customers] = [ends.sites.index, ends.customers.index];
  const reader = new RecordReader(header, reading);
  if (!reader.usable(["site", "customer"]) || !hasPrices(reader, reading)) return null;
  reader.warnOfColumns();
  const [costOf, distanceOf] = [reader.numbers("cost", amount), reader.numbers("distance", amount)];
  const list = new LaneList(customers.places.length, table.label);
  const totals: string[] = [];
  reader.forEachRow((row) => {
    const [from, to] = [reader.cell(row, "site"), reader.cell(row, "customer")];
    const [site, customer] = [sites.match(textOf(from)), customers.match(textOf(to))];
    const known = site !== undefined && customer !== undefined;
    if (!known && (isTotal(from, site, to) || isTotal(to, customer, from))) {
      totals.push(`row ${row.number}`);
      return;
    }
    if (!reader.linesUp(row)) return;
    if (!known) for (const index of [sites, customers]) reportEnd(row, index, reader, reading);
    const [cost, distance = Number.NaN] = [costOf(row), distanceOf(row)];
    if (!known) return;
    const reason =
      cost === undefined && unpricedReason(sites.places[site], customers.places[customer], distance, reading.options);
    if (reason) reader.fault(row, reader.has("cost") ? "cost" : "distance", `the lane ${reason}`);
    list.add(site, customer, cost ?? Number.NaN, distance, row.number);
  });
  reading.warnings.push(...totalsWarning(table, totals));
  const locator = { full: (row: number) => placeIn(table, row), short: (row: number) => `row ${row}` };
  const lanes = buildLanes(list, { sites, customers }, locator, reading.faults);
  return lanes.site.length > 0 ? lanes : null;
}
