import type { Customer } from "../../../model/problem/problem.js";
import { isBlank, type Row, type Table } from "../cells/table.js";
import { freeColumns, type Header } from "../meaning/header.js";
import type { Column } from "../shapes/outline.js";
import { FAIR, senseOf } from "../words/scores.js";
import { statesUnit } from "../words/unit.js";
import { mentions } from "../words/vocabulary.js";
import { amountsAmong, goodsIn } from "./amounts.js";
import { fieldReader } from "./fields.js";
import type { Filled, Places } from "./places.js";
import type { Reading } from "./reading.js";
import { RecordReader } from "./record-reader.js";
import { partsOf } from "./sums.js";

// A last resort for a demand, a capacity or a handling cost that no header names. What is taken here is always warned of.

/** The columns of numbers that are not read, if `field` is still to be found. */
function spareFor(header: Header | undefined, field: string, { usages }: Reading): Column[] {
  if (!header || header.columns.has(field) || header.reserved.has(field)) return [];
  return freeColumns(header).filter(({ at, numeric }) => numeric && !usages.get(header.outline)?.columns.has(at));
}

const spareOf = ({ own, origins }: Places, field: string, reading: Reading) =>
  origins.has(field) ? [] : spareFor(own?.reader.header, field, reading);

/** The columns that count the same goods as a demand, a capacity or a lane's price that was read. */
function inSameUnit(columns: Column[], { measures }: Reading): Column[] {
  const known = measures.filter(({ field }) => ["demand", "capacity", "cost"].includes(field));
  const goods = known.flatMap(({ title }) => goodsIn(title));
  return columns.filter(({ title }) => goodsIn(title).some((word) => goods.includes(word)));
}

function take(
  { at, heading }: Column,
  field: string,
  { own, index, origins, outline }: Places,
  reading: Reading,
): void {
  if (!own) return;
  const { header } = own.reader;
  header.columns.set(field, at);
  header.scores.set(field, FAIR);
  const reader = new RecordReader(header, reading);
  reader.claim([field]);
  const read = fieldReader(reader, field);
  for (const [position, row] of own.rows.entries()) {
    const value = reader.linesUp(row) ? read(row) : 0;
    if (value !== undefined) (index.places[position] as Filled)[field] = value;
    else if (field === "demand") reader.fault(row, field, "is blank");
  }
  const blank = [...own.rows.keys()].filter((position) => isBlank(own.rows[position].cells[at]));
  origins.set(field, { outline, heading, score: FAIR, blank });
}

/** Takes the customers' only other amount as their demand, or the total of the others, or the only one in the unit of the capacities or prices. */
export function guessDemand(customers: Places, reading: Reading): void {
  const spare = amountsAmong(spareOf(customers, "demand", reading));
  const totals = spare.filter((one) => partsOf(one, spare, customers.outline).length > 0);
  const [column, rival] = [spare, totals].find(({ length }) => length === 1) ?? inSameUnit(spare, reading);
  if (column && !rival) take(column, "demand", customers, reading);
}

/** The only amount in the unit of the demand, if there is enough of it in `rows`. */
function loneCapacity(spare: Column[], table: Table, rows: Row[], customers: Customer[], reading: Reading) {
  const isLoad = ({ title }: Column) =>
    senseOf(title).volume || mentions(title, ["current", "actual", "today", "shipped"]);
  const [column, rival] = inSameUnit(amountsAmong(spare), reading).filter((one) => !isLoad(one));
  if (!column || rival || reading.options.capacity !== undefined) return undefined;
  const numbers = reading.decimals.column(table, "capacity");
  const total = rows.reduce((sum, { cells }) => sum + numbers.peek(cells[column.at] ?? ""), 0);
  return total > customers.reduce((sum, { demand }) => sum + demand, 0) ? column : undefined;
}

export function guessCapacity(sites: Places, customers: Customer[], reading: Reading): void {
  const spare = spareOf(sites, "capacity", reading);
  const column = loneCapacity(spare, sites.outline.table, sites.own?.rows ?? [], customers, reading);
  if (column) take(column, "capacity", sites, reading);
}

/** The same for a table of sizes, before it is read. */
export function guessSizeCapacity(header: Header, customers: Customer[], reading: Reading): void {
  const { table, rows } = header.outline;
  const column = loneCapacity(spareFor(header, "capacity", reading), table, rows, customers, reading);
  if (!column) return;
  header.columns.set("capacity", column.at);
  header.scores.set("capacity", FAIR);
}

/** Takes the only cost for each unit of what is demanded, such as `Brewing cost (£/hl)`, as the handling cost. */
export function guessHandlingCost(places: Places, reading: Reading): void {
  const goods = reading.measures.flatMap(({ field, title }) => (field === "demand" ? goodsIn(title) : []));
  const [column, rival] = spareOf(places, "handlingCost", reading).filter(({ title, isMoney }) => {
    const { money, unit } = senseOf(title);
    return (money || isMoney) && goods.includes(unit.per?.replace(/s$/, "") ?? "");
  });
  if (!column || rival) return;
  const sense = senseOf(column.title);
  const others = ["income", "aside", "time", "fixed", "rent", "shipping", "capacity", "opening", "penalty"] as const;
  // Money for each unit may also be a price or a value, so the header must call it a cost.
  const isCost = sense.words.some((word) => word !== "currency" && senseOf(word).money && !statesUnit(word));
  // What a unit costs today, all told, already holds the fixed cost and the freight.
  const isOutcome = mentions(column.title, [
    "current",
    "actual",
    "today",
    "average",
    "avg",
    "total",
    "landed",
    "target",
  ]);
  if (isCost && !isOutcome && !sense.unit.period && !others.some((idea) => sense[idea]))
    take(column, "handlingCost", places, reading);
}
