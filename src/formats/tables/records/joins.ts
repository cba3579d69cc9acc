import { firstFew, shown } from "../../../model/faults/fault-list.js";
import { counted } from "../../../support/counted.js";
import { isBlank, type Row } from "../cells/table.js";
import { textOf } from "../cells/text.js";
import { CHOSEN, type Header, headerOf } from "../meaning/header.js";
import { isBystander } from "../meaning/names.js";
import { FIELDS, KINDS, MAIN_FIELDS, NOUNS } from "../roles.js";
import { type Column, folded, type Outline } from "../shapes/outline.js";
import { mentionsTotal } from "../shapes/totals.js";
import { bestField, FAIR, namesFigure, SURE, scoreOf, senseOf } from "../words/scores.js";
import { ENTITY_WORDS, mentions, spelling } from "../words/vocabulary.js";
import { dropDescriptiveStatus, fieldReader } from "./fields.js";
import type { Offer } from "./offers.js";
import { OrderLines } from "./order-lines.js";
import type { Places } from "./places.js";
import type { Reading } from "./reading.js";
import { RecordReader } from "./record-reader.js";

/** The column of a second table that names the places, and the position of the place that each value names. */
interface Key {
  column: Column;
  positions: Map<string, number>;
}

/** The ways to name a place: by its id, or by any other text of its row that no other place shares. */
export function namesOf({ index, own, outline }: Places): Map<string, number>[] {
  const texts = own
    ? outline.columns.filter(({ numeric, uniqueness }) => !numeric && uniqueness === 1).slice(0, 4)
    : [];
  const others = texts.map(({ at }) => own?.rows.map(({ cells }) => folded(cells[at])) ?? []);
  return [index.places.map(({ id }) => id.toLowerCase()), ...others].map(
    (names) => new Map(names.map((name, at) => [name, at])),
  );
}

/** The column of `outline` that best names the places, if most of its values do or it names most of them. */
export function keyInto(outline: Outline, names: Map<string, number>[]): Key | undefined {
  const columns = outline.columns.slice(0, 30).filter(({ numeric, title }) => !(numeric && namesFigure(title)));
  const keys = columns.flatMap((column) =>
    names.map((positions) => {
      const found = [...column.values].filter((value) => positions.has(value)).length;
      const fits = found > 0 && (2 * found >= column.values.size || found >= 0.8 * positions.size);
      return { column, positions, merit: fits ? found - (column.numeric ? 0.5 : 0) : 0 };
    }),
  );
  return keys.filter(({ merit }) => merit > 0).sort((a, b) => b.merit - a.merit)[0];
}

/** Ids such as 1, 2, 3 match by chance, so some word must also tie the table to these places. */
function isAbout({ kind, idTitle }: Places, { table }: Outline, { heading }: Column): boolean {
  const speaksOf = (other: typeof kind) => mentions(`${table.name} ${heading}`, ENTITY_WORDS[other]);
  if (spelling(heading) === spelling(idTitle) && spelling(heading) !== "id") return true;
  return speaksOf(kind) || (!KINDS.some(speaksOf) && kind !== "sources" && bestField(kind, table.name).score >= FAIR);
}

function rowsByPlace(reader: RecordReader, { positions }: Key, places: Places) {
  const rows = new Map<number, Row>();
  const [unknown, repeated]: Row[][] = [[], []];
  const lines = reader.header.summed ? new OrderLines(reader) : undefined;
  reader.forEachRow((row) => {
    const cell = reader.cell(row, "id");
    const position = places.index.find(textOf(cell)) ?? positions.get(folded(cell));
    if (isBlank(cell) || position === undefined) {
      if (!isBlank(cell) && !mentionsTotal(cell)) unknown.push(row);
    } else if (lines) {
      if (lines.add(row, String(position))) rows.set(position, row);
    } else if (rows.has(position)) repeated.push(row);
    else rows.set(position, row);
  });
  return { rows, unknown, repeated, lines };
}

function offersOf(header: Header, key: Key, places: Places, said: boolean, reading: Reading): Offer[] {
  const { outline, scores } = header;
  const { kind } = places;
  const reader = new RecordReader(header, reading);
  const { rows, unknown, repeated, lines } = rowsByPlace(reader, key, places);
  const idOf = (row: Row) => shown(reader.cell(row, "id"));
  const use = () => reading.usage(outline, kind, true).columns.set(key.column.at, `${kind}.id`);
  let checked = false;
  const checkOnce = (field: string) => {
    if (checked) return;
    checked = true;
    reader.usable([]);
    for (const row of rows.values()) reader.linesUp(row);
    for (const row of repeated) reader.fault(row, "id", `duplicate ${NOUNS[kind]} ${idOf(row)}`);
    const isComplete = unknown.length === 0 && rows.size === places.index.places.length;
    const { unknown: strange, aside, words } = senseOf(outline.table.name);
    const isUnqualified = strange === 0 && !aside && !words.some((word) => /\d/.test(word));
    const isNamed = scoreOf(field, outline.table.name) > FAIR || (isComplete && isUnqualified);
    const isPlain = said || (!key.column.numeric && isNamed);
    if (!isPlain)
      reading.warnings.push(`${outline.table.label} was joined to the ${kind} by ${shown(key.column.heading)}.`);
    if (unknown.length === 0 || !MAIN_FIELDS[kind].includes(field)) return;
    const strangers = [...new Set(unknown.map(idOf))];
    const ids = `${counted(strangers.length, "id")} not among the ${kind}: ${firstFew(strangers)}`;
    reading.doubts.push(`${outline.table.label}: ignored ${ids}. Correct them, or add them to ${places.outline.key}.`);
  };
  return FIELDS[kind]
    .filter((field) => field !== "id" && reader.has(field))
    .map((field) => {
      const read = fieldReader(reader, field);
      const cells: Offer["cells"] = new Map(
        [...rows].map(([position, row]) => [position, { cell: reader.cell(row, field), read: () => read(row) }]),
      );
      // A customer with no rows has ordered nothing.
      for (const position of lines && field === "demand" ? places.index.places.keys() : []) {
        const row = rows.get(position);
        const sum = () => (row ? Number(read(row) ?? 0) + (lines?.further(row) ?? 0) : 0);
        cells.set(position, { cell: row ? reader.cell(row, field) : 0, read: sum });
      }
      return {
        outline,
        field,
        heading: reader.headingOf(field),
        score: scores.get(field) === CHOSEN ? CHOSEN : Math.min(SURE, scores.get(field) ?? SURE),
        cells,
        claim() {
          use();
          checkOnce(field);
          reader.claim([field]);
        },
        dismiss: () => reading.passedOver.add(outline),
      };
    });
}

/** The fields that other tables, with a row for each of the same places, have for them. `said` are those known to be theirs. */
export function joinedOffers(places: Places, others: Outline[], said: Outline[], reading: Reading): Offer[] {
  const names = others.length > 0 ? namesOf(places) : [];
  return others.flatMap((outline) => {
    const key = keyInto(outline, names);
    const isSaid =
      said.includes(outline) || reading.choices.of(places.kind, outline).some((choice) => choice.outline === outline);
    if (!key && isSaid)
      reading.faults.add(
        outline.table.label,
        `has no column with the ids of the ${places.kind} in ${places.outline.key}`,
      );
    if (!key) return [];
    const { column } = key;
    const byChance = column.numeric && !isAbout(places, outline, column);
    if (!isSaid && (column.uniqueness < 0.8 || byChance || isBystander(outline.table.name))) return [];
    const header = headerOf(outline, places.kind, reading.choices, { id: column.at });
    header.columns.set("id", column.at);
    if (header.columns.get("name") === column.at) header.columns.delete("name");
    if (places.origins.has("status")) header.columns.delete("status");
    // Names alone are not worth joining a table for.
    if (!isSaid && [...header.columns.keys()].every((field) => ["id", "name"].includes(field))) return [];
    dropDescriptiveStatus(header, reading);
    return offersOf(header, key, places, isSaid, reading);
  });
}
