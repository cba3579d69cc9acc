import { shown } from "../../../model/faults/fault-list.js";
import { LaneList } from "../../../model/lanes/lane-list.js";
import { buildLanes, unpricedReason } from "../../../model/parse/consistency.js";
import { amount } from "../../../model/parse/ranges.js";
import type { LaneTable } from "../../../model/problem/problem.js";
import { columnRemedies } from "../../remedy.js";
import { type Cell, isBlank, placeIn, type Row } from "../cells/table.js";
import { errorIn, textOf } from "../cells/text.js";
import { freeColumns, type Header, LISTED } from "../meaning/header.js";
import type { Column } from "../shapes/outline.js";
import { isTotalLabel, mentionsTotal, totalsWarning } from "../shapes/totals.js";
import { FAIR, scoreOf, senseOf } from "../words/scores.js";
import { type Ends, perDistanceAdvice } from "./ends.js";
import { RepeatedFigures } from "./margin-offers.js";
import type { Reading } from "./reading.js";
import { RecordReader } from "./record-reader.js";
import type { TableIds } from "./table-ids.js";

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

/** With a rate by distance, only a plain cost column overrides it. With none, a list's only figure that varies is its cost. */
function settleCost(header: Header, { options }: Ends): void {
  const { columns, scores, reserved } = header;
  if (options.perDistance !== undefined) {
    if ((scores.get("cost") ?? LISTED) < LISTED) columns.delete("cost");
    return;
  }
  const numbers = freeColumns(header).filter(({ numeric, isDate }) => numeric && !isDate);
  // An export repeats its codes and its price unit on every row.
  const isCode = ({ values, filled, isMoney, title }: Column) =>
    values.size === 1 && filled.length > 3 && !isMoney && scoreOf("cost", title) === 0;
  const figures = numbers.length > 1 ? numbers.filter((column) => !isCode(column)) : numbers;
  if (columns.has("cost") || columns.has("distance") || reserved.has("cost") || figures.length !== 1) return;
  const { money, time, volume, demand, capacity, aside, unit } = senseOf(figures[0].title);
  if (money || time || volume || demand || capacity || aside || unit.quantity) return;
  columns.set("cost", figures[0].at);
  scores.set("cost", FAIR);
}

/** Whether the header gives some way to price the lanes. If not, a fault is added. */
function hasPrices(reader: RecordReader, { role, options }: Ends): boolean {
  const { header } = reader;
  if (
    reader.has("cost") &&
    senseOf(header.outline.titleAt(header.columns.get("cost") ?? 0)).byDistance &&
    header.scores.get("cost") !== undefined
  ) {
    const advice = `Multiply it by the distance, or remove the column. ${perDistanceAdvice(role)}`;
    reader.fault(header.outline.top, "cost", `is a rate by distance, where the lane's cost is needed. ${advice}`);
  }
  if (options.perDistance !== undefined || reader.has("cost")) return true;
  if (!reader.has("distance") || header.reserved.has("cost")) return reader.usable(["cost"]);
  const costs = freeColumns(header).filter(
    ({ numeric, title }) => numeric && senseOf(title).money && !senseOf(title).byDistance,
  );
  const other =
    costs.length > 0
      ? ` If ${shown(costs[0].heading)} is the cost: ${columnRemedies(`${role}.cost`, [costs[0].heading])}.`
      : "";
  reader.fault(header.outline.top, undefined, `has distances but no cost column. ${perDistanceAdvice(role)}${other}`);
  return false;
}

/** Reads a table with one lane a row. Null when it has a header and nothing else, or is too faulty to read. */
export function readLongLanes(header: Header, ends: Ends, reading: Reading): LaneTable | null {
  const { table } = header.outline;
  const [origins, destinations] = [ends.from.index, ends.to.index];
  settleCost(header, ends);
  const reader = new RecordReader(header, reading);
  reader.claim();
  const [tied, priced] = [reader.usable([origins.noun, destinations.noun]), hasPrices(reader, ends)];
  if (!tied) return null;
  const [costOf, distanceOf] = [reader.numbers("cost", amount), reader.numbers("distance", amount)];
  const list = new LaneList(destinations.places.length, table.label);
  const repeated = new RepeatedFigures(header, ends, reading);
  const { missingLane } = reading.options;
  const price = reader.has("cost") ? "cost" : "distance";
  const isMissing = (row: Row) => missingLane !== undefined && textOf(reader.cell(row, price)) === missingLane;
  const totals: string[] = [];
  reader.forEachRow((row) => {
    const [from, to] = [reader.cell(row, origins.noun), reader.cell(row, destinations.noun)];
    const [origin, destination] = [origins.match(textOf(from)), destinations.match(textOf(to))];
    const known = origin !== undefined && destination !== undefined;
    if (!known && ends.belongsElsewhere?.(textOf(from), textOf(to))) return;
    if (!known && (isTotal(from, origin, to) || isTotal(to, destination, from))) {
      totals.push(`row ${row.number}`);
      return;
    }
    if (!reader.linesUp(row) || isMissing(row)) return;
    if (!known) for (const index of [origins, destinations]) reportEnd(row, index, reader, reading);
    const [cost, distance = Number.NaN] = [costOf(row), distanceOf(row)];
    if (!known) return;
    const reason =
      cost === undefined &&
      priced &&
      unpricedReason(origins.places[origin], destinations.places[destination], distance, ends.options);
    if (reason) reader.fault(row, price, `the lane ${reason}`);
    list.add(origin, destination, cost ?? Number.NaN, distance, row.number);
    repeated.add(row, origin, destination);
  });
  repeated.finish();
  reading.warnings.push(...totalsWarning(table, totals));
  const locator = { full: (row: number) => placeIn(table, row), short: (row: number) => `row ${row}` };
  const lanes = buildLanes(list, { sites: origins, customers: destinations }, locator, reading.faults);
  return lanes.site.length > 0 ? lanes : null;
}
