import { shown } from "../../../model/faults/fault-list.js";
import { columnRemedies, remedy } from "../../remedy.js";
import { parseNumeral } from "../cells/numerals.js";
import { type Cell, isBlank, placeIn } from "../cells/table.js";
import { CHOSEN } from "../meaning/header.js";
import { isUnlimited, type Outline } from "../shapes/outline.js";
import { FAIR } from "../words/scores.js";
import { rangeOf } from "./fields.js";
import type { Filled, Places } from "./places.js";
import type { Reading } from "./reading.js";

/** A field of some places that stands outside their own table: in a second one, or in the margin of a matrix. */
export interface Offer {
  outline: Outline;
  field: string;
  heading: string;
  score: number;
  /** The cell of each place that it has, by the place's position. `read` reports the cell's faults. */
  cells: Map<number, { cell: Cell | undefined; read(): unknown }>;
  /** Records that it was read. */
  claim(): void;
  /** Records that it needs no further mention. */
  dismiss(): void;
}

/** An offer's cell that stands at a row and column of its own. */
export function figureAt(
  { outline: { table }, field, heading }: Offer,
  cell: Cell | undefined,
  row: number,
  column: number,
  reading: Reading,
) {
  const read = () => {
    if (cell === undefined || isBlank(cell) || (field === "capacity" && isUnlimited(cell))) return undefined;
    const value = reading.decimals.column(table, field).read(cell);
    const fault = typeof value === "string" ? value : rangeOf(field)(value);
    if (fault) reading.faults.add(placeIn(table, row, column), `${heading} ${fault}`);
    return fault ? 0 : value;
  };
  return { cell, read };
}

const pointer = ({ outline, heading }: Offer) => `${outline.key}:${heading}`;

function agrees({ cells, field }: Offer, { index }: Places): boolean {
  return [...cells].every(([position, { cell = "" }]) => {
    const [numeral, held] = [parseNumeral(String(cell)), (index.places[position] as Filled)[field]];
    return !numeral || held === numeral.value || (numeral.ambiguous && held === Math.round(numeral.value * 1000));
  });
}

function take(offer: Offer, places: Places, { usages, measures }: Reading): void {
  const { outline, field, heading, cells } = offer;
  const all = places.index.places as Filled[];
  const replaced = places.origins.get(field);
  const usage = replaced && usages.get(replaced.outline);
  for (const [at, key] of usage?.columns ?? []) {
    if (key === `${places.kind}.${field}` && usage?.columns.delete(at) && offer.score === CHOSEN)
      usage.explained.add(at);
  }
  for (const place of replaced ? all : []) delete place[field];
  const stale = measures.findIndex((measure) => measure.role === places.kind && measure.field === field);
  if (stale >= 0) measures.splice(stale, 1);
  offer.claim();
  for (const [position, { read }] of cells) {
    const value = read();
    if (value !== undefined) all[position][field] = value;
  }
  const blank = [...all.keys()].filter((position) => isBlank(cells.get(position)?.cell));
  places.origins.set(field, { outline, heading, score: offer.score, blank });
}

/** Gives the places each field that they lack and is on offer, and warns of other figures for a field that they have. */
export function takeOffers(offers: Offer[], places: Places, reading: Reading): void {
  const taken: Offer[] = [];
  for (const offer of offers.toSorted((a, b) => b.score - a.score)) {
    const { outline, field, heading, score } = offer;
    const key = `${places.kind}.${field}`;
    const origin = places.origins.get(field);
    const isReserved =
      score < CHOSEN && reading.choices.of(places.kind, outline).some((choice) => choice.field === field);
    // A column of a template that was left empty does not stand in the way.
    if (
      !isReserved &&
      (!origin ||
        score === CHOSEN ||
        (origin.score === FAIR && score > FAIR) ||
        origin.blank.length === places.index.places.length)
    ) {
      take(offer, places, reading);
      taken.push(offer);
      continue;
    }
    if (["name", "status", "singleSource", "lat", "lon", "x", "y"].includes(field)) continue;
    offer.dismiss();
    if (!origin || isReserved || agrees(offer, places)) continue;
    const equal = taken.find((other) => other.field === field && other.score === score);
    if (equal) {
      const both = [equal, offer].map(pointer);
      reading.faults.add(
        outline.table.label,
        `${both.map(shown).join(" and ")} could each be ${field}. Choose with ${columnRemedies(key, both)}.`,
      );
    } else {
      const ways = `To use it: ${columnRemedies(key, [pointer(offer)])}. Otherwise: ${remedy("ignore", pointer(offer))}.`;
      reading.doubts.push(
        `${outline.table.label}: ${shown(heading)} was not used, and differs from ${shown(origin.heading)} in ${origin.outline.key}. ${ways}`,
      );
    }
  }
}
