import { shown } from "../../../model/faults/fault-list.js";
import { columnRemedies, remedy } from "../../remedy.js";
import { parseNumeral } from "../cells/numerals.js";
import { type Cell, filledCells, isBlank, placeIn, type Row } from "../cells/table.js";
import { textOf } from "../cells/text.js";
import { MAIN_FIELDS } from "../roles.js";
import { namesTotal } from "../shapes/totals.js";
import { LIKELY, namesFigure } from "../words/scores.js";
import { type Ends, offer } from "./ends.js";
import { marginOffer } from "./margin-offers.js";
import type { MatrixLayout } from "./matrix-layout.js";
import { figureAt, type Offer } from "./offers.js";
import type { Places } from "./places.js";
import type { Reading } from "./reading.js";

/** Follows the ids along the two edges of a matrix, and gathers the totals and margins that stand among them. */
export class Edges {
  /** Each column of lanes, and the position of its place. */
  readonly columns: { at: number; position: number }[] = [];
  /** Where the totals were. */
  readonly totals = { rows: [] as string[], columns: [] as string[] };
  private readonly seen = new Map<Places, Map<number, string>>();
  private readonly margins: { at: number; made: Offer; places: Places }[] = [];
  /** A heading that is no id may be over names or remarks, so it is a fault only once a number is under it. */
  private readonly unknown = new Set<number>();

  constructor(
    private readonly layout: MatrixLayout,
    private readonly down: Places,
    private readonly across: Places,
    private readonly ends: Ends,
    private readonly reading: Reading,
  ) {
    const { outline, top, edge } = layout;
    for (const [at, cell] of top.cells.entries()) {
      const heading = textOf(cell);
      if (at === edge || heading === "" || outline.ignored.has(heading)) continue;
      if (across.index.match(heading) !== undefined) this.addColumn(at);
      else if (!this.addMarginColumn(at, heading) && at > edge) this.unknown.add(at);
    }
  }

  /** The position of the place that a row is for. Undefined for a total, a margin, a note or a fault. */
  placeOf(row: Row): number | undefined {
    const { outline, edge } = this.layout;
    const label = textOf(row.cells[edge]);
    if (outline.ignored.has(label)) return undefined;
    if (this.down.index.match(label) === undefined) {
      if (this.addMarginRow(row, label)) return undefined;
      if (
        !this.down.own &&
        filledCells(row.cells).length === 1 &&
        !row.cells.some((cell) => parseNumeral(String(cell)))
      ) {
        this.reading.warnings.push(`${placeIn(outline.table, row.number)}: skipped as a note.`);
        return undefined;
      }
    }
    return this.find(this.down, row.cells[edge], `row ${row.number}`, () => placeIn(outline.table, row.number));
  }

  /** Takes what a row of lanes has outside the columns of lanes. */
  readMargins(row: Row, position: number): void {
    for (const { at, made, places } of this.margins) {
      const owner = places === this.down ? position : places.index.match(this.down.index.places[position].id);
      if (owner !== undefined) made.cells.set(owner, figureAt(made, row.cells[at], row.number, at, this.reading));
    }
    for (const at of this.unknown) {
      if (!parseNumeral(String(row.cells[at]))) continue;
      this.unknown.delete(at);
      this.addColumn(at);
    }
  }

  private addColumn(at: number): void {
    const { outline, top } = this.layout;
    const position = this.find(this.across, top.cells[at], `column ${at + 1}`, () =>
      placeIn(outline.table, top.number, at),
    );
    if (position !== undefined) this.columns.push({ at, position });
  }

  /** Where the same towns are both sites and customers, a column may describe either. */
  private addMarginColumn(at: number, heading: string): boolean {
    const { outline } = this.layout;
    const sameIds = this.down.index.places.some(({ id }) => this.across.index.find(id) !== undefined);
    for (const places of sameIds ? [this.down, this.across] : [this.down]) {
      const made = marginOffer(outline, heading, { column: at }, places, this.reading);
      if (!made) continue;
      this.margins.push({ at, made, places });
      offer(this.ends, places, made);
      return true;
    }
    if (!namesTotal(heading)) return false;
    this.totals.columns.push(`column ${at + 1}`);
    this.reading.usage(outline, this.ends.role).explained.add(at);
    return true;
  }

  private addMarginRow(row: Row, label: string): boolean {
    const made = marginOffer(this.layout.outline, label, { row: row.number }, this.across, this.reading);
    if (made) {
      for (const { at, position } of this.columns)
        made.cells.set(position, figureAt(made, row.cells[at], row.number, at, this.reading));
      offer(this.ends, this.across, made);
    } else if (namesTotal(label)) this.totals.rows.push(`row ${row.number}`);
    else return false;
    return true;
  }

  private find(places: Places, cell: Cell | undefined, where: string, place: () => string): number | undefined {
    const { index } = places;
    const { faults } = this.reading;
    const seen = this.seen.get(places) ?? new Map<number, string>();
    this.seen.set(places, seen);
    const id = textOf(cell);
    const position = index.match(id);
    const earlier = position === undefined ? undefined : seen.get(position);
    if (position !== undefined && !earlier) {
      seen.set(position, where);
      return position;
    }
    if (earlier) faults.add(place(), `duplicate ${index.noun} ${shown(id)}, first used at ${earlier}`);
    else if (isBlank(cell)) faults.add(place(), `has no ${index.noun} id`);
    else if (!this.reportMargin(id, places, place())) index.reportUnknown(id, place(), faults);
    return undefined;
  }

  /** An unknown label may head a margin, if its words hint at a figure or the places across from it still lack one. */
  private reportMargin(label: string, places: Places, place: string): boolean {
    const other = places === this.down ? this.across : this.down;
    const missing = MAIN_FIELDS[other.kind].filter((field) => !other.origins.has(field));
    if (
      !namesFigure(label, LIKELY) &&
      (missing.length === 0 || this.seen.get(places)?.size !== places.index.places.length)
    )
      return false;
    const uses = missing.map((field) => columnRemedies(`${other.kind}.${field}`, [label]));
    const ignore = remedy("ignore", `${this.layout.outline.key}:${label}`);
    this.reading.faults.add(
      place,
      `unknown ${places.index.noun} ${shown(label)}. If it is none, use ${[...uses, ignore].join(" or ")}.`,
    );
    return true;
  }
}
