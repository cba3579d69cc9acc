import { firstFew, shown } from "../../../model/faults/fault-list.js";
import { columnRemedies } from "../../remedy.js";
import type { Row } from "../cells/table.js";
import { LIKENESSES } from "../meaning/choices.js";
import { CHOSEN, freeColumns, type Header } from "../meaning/header.js";
import { MAIN_FIELDS } from "../roles.js";
import { marginField } from "../shapes/margins.js";
import { folded, type Outline } from "../shapes/outline.js";
import { FAIR, scoreOf } from "../words/scores.js";
import { ENTITY_WORDS, mentions } from "../words/vocabulary.js";
import { type Ends, offer } from "./ends.js";
import { figureAt, type Offer } from "./offers.js";
import type { Places } from "./places.js";
import type { Reading } from "./reading.js";

// Figures of the places that a table of lanes holds: in the margins of a matrix, or repeated down a list.

/** A column by its index, or a row by its number. */
type Line = { column: number } | { row: number };

/** An offer, as yet with no cells, if `heading` names a field of the places or was chosen for one. */
export function marginOffer(
  outline: Outline,
  heading: string,
  line: Line,
  places: Places,
  reading: Reading,
): Offer | undefined {
  const { kind } = places;
  const title = "column" in line ? outline.titleAt(line.column) : heading;
  const choice = reading.choices
    .of(kind, outline)
    .find(
      (one) =>
        (one.outline ?? outline) === outline &&
        !one.found &&
        !["id", "name"].includes(one.field) &&
        LIKENESSES.some((like) => like(heading, one.heading)),
    );
  const field = choice?.field ?? marginField(kind, title);
  if (!field) return undefined;
  const [key, { label }] = [`${kind}.${field}`, outline.table];
  const score = choice ? CHOSEN : scoreOf(field, title);
  const usage = reading.usage(outline, "lanes");
  const claim = () => {
    if ("column" in line) usage.columns.set(line.column, key);
    else usage.margins.push({ row: line.row, heading, field: key });
    if (choice) choice.found = true;
    reading.measures.push({ role: kind, field, title, label });
    if (score === FAIR)
      reading.doubts.push(
        `${label}: took ${shown(heading)} for ${field}. Confirm it with ${columnRemedies(key, [heading])}.`,
      );
  };
  const dismiss = () => "column" in line && usage.explained.add(line.column);
  return { outline, field, heading, score, cells: new Map(), claim, dismiss };
}

/** Gathers, lane by lane, the columns of a list that describe one end of the lane: its customer's demand, say. */
export class RepeatedFigures {
  private readonly columns: { at: number; side: number; made: Offer; uneven: string[] }[] = [];

  constructor(
    header: Header,
    private readonly ends: Ends,
    private readonly reading: Reading,
  ) {
    for (const { at, heading, numeric } of freeColumns(header)) {
      for (const [side, places] of numeric ? [ends.from, ends.to].entries() : []) {
        const made = marginOffer(header.outline, heading, { column: at }, places, reading);
        if (!made || places.origins.has(made.field)) continue;
        // A capacity in a list of lanes may well be the lane's own.
        const isOwn =
          made.field === "demand" ||
          mentions(heading, ENTITY_WORDS[places.kind]) ||
          (!places.own && MAIN_FIELDS[places.kind].includes(made.field));
        if (!isOwn && made.score !== CHOSEN) continue;
        this.columns.push({ at, side, made, uneven: [] });
        break;
      }
    }
  }

  add(row: Row, from: number, to: number): void {
    for (const { at, side, made, uneven } of this.columns) {
      const [position, cell] = [side === 0 ? from : to, row.cells[at]];
      const earlier = folded(made.cells.get(position)?.cell);
      if (earlier === "") made.cells.set(position, figureAt(made, cell, row.number, at, this.reading));
      else if (folded(cell) !== "" && folded(cell) !== earlier) uneven.push(String(row.number));
    }
  }

  finish(): void {
    for (const { side, made, uneven } of this.columns) {
      const places = side === 0 ? this.ends.from : this.ends.to;
      if (uneven.length === 0) offer(this.ends, places, made);
      else if (!places.own || made.score === CHOSEN) {
        const found = `${shown(made.heading)} differs between lanes of the same ${places.index.noun}, in row ${firstFew(uneven)}`;
        this.reading.faults.add(made.outline.table.label, found);
      }
    }
  }
}
