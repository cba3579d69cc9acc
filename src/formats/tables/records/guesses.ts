import type { Customer } from "../../../model/problem/problem.js";
import { isBlank } from "../cells/table.js";
import { freeColumns } from "../meaning/header.js";
import type { Column } from "../shapes/outline.js";
import { FAIR, senseOf } from "../words/scores.js";
import { mentions, PLACE_WORDS } from "../words/vocabulary.js";
import { fieldReader } from "./fields.js";
import type { Filled, Places } from "./places.js";
import type { Reading } from "./reading.js";
import { RecordReader } from "./record-reader.js";

// A last resort for a demand or a capacity that no header names. What is taken here is always warned of.

/** The columns of amounts that are not read, and whose headers do not say that they are something else. */
function spareAmounts({ own, origins }: Places, field: string, { usages }: Reading): Column[] {
  const header = own?.reader.header;
  if (!header || origins.has(field) || header.reserved.has(field)) return [];
  return freeColumns(header).filter(({ at, numeric, isMoney, title }) => {
    const { money, time, distance, aside, capacity, least, unit } = senseOf(title);
    const isCode = mentions(title, [...PLACE_WORDS, "phone", "plz", "nr"]) && !unit.quantity;
    const isOther = isMoney || money || time || distance || aside || capacity || least || isCode;
    return numeric && !isOther && !usages.get(header.outline)?.columns.has(at);
  });
}

/** What a header counts: a known unit, or any word of its own, such as `trays`. */
function goodsIn(title: string): string[] {
  const { unit, others } = senseOf(title);
  return [unit.quantity, unit.per, ...others].flatMap((word) => word?.replace(/s$/, "") ?? []);
}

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

/** Takes the customers' only other amount as their demand, or the only one in the unit of the capacities or prices. */
export function guessDemand(customers: Places, reading: Reading): void {
  const spare = spareAmounts(customers, "demand", reading);
  const [column, rival] = spare.length === 1 ? spare : inSameUnit(spare, reading);
  if (column && !rival) take(column, "demand", customers, reading);
}

/** Takes the sites' only amount in the unit of the demand as their capacity, if there is enough of it. */
export function guessCapacity(sites: Places, customers: Customer[], reading: Reading): void {
  const isLoad = ({ title }: Column) =>
    senseOf(title).volume || mentions(title, ["current", "actual", "today", "shipped"]);
  const [column, rival] = inSameUnit(spareAmounts(sites, "capacity", reading), reading).filter((one) => !isLoad(one));
  if (!column || rival || reading.options.capacity !== undefined) return;
  const numbers = reading.decimals.column(sites.outline.table, "capacity");
  const total = (sites.own?.rows ?? []).reduce((sum, { cells }) => sum + numbers.peek(cells[column.at] ?? ""), 0);
  if (total > customers.reduce((sum, { demand }) => sum + demand, 0)) take(column, "capacity", sites, reading);
}
