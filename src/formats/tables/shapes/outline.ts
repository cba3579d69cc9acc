import { parseNumeral } from "../cells/numerals.js";
import { type Cell, filledCells, isBlank, isFigure, type Row, type Table, visitWhile } from "../cells/table.js";
import { textOf } from "../cells/text.js";
import { findTopRow, isUnitsRow } from "./top-row.js";
import { isTotalLabel } from "./totals.js";

const SAMPLE_ROWS = 2000;
const SAMPLE_CELLS = 60_000;
/** A table wider than this is a matrix, and only the columns near its edges can be anything but lanes. */
const WIDEST = 1000;
const EDGE_COLUMNS = 50;

const DATE = /^\s*(\d\d?\.\d\d?\.\d{2,4}|\d{4}\.\d\d\.\d\d)\s*$/;

const UNLIMITED = /^\s*(unlimited|no limit|inf|infinite|infinity|∞)\s*$/i;
export const isUnlimited = (cell: Cell | undefined) => UNLIMITED.test(String(cell));

export const isNumber = (cell: Cell | undefined) =>
  isFigure(cell) ||
  (typeof cell === "string" && /\d/.test(cell) && parseNumeral(cell.replace(/°.*/, "")) !== undefined);

/** An id as tables are compared by it. */
export const folded = (cell: Cell | undefined) => textOf(cell).toLowerCase();

/** A column, as far as the sample shows it. */
export class Column {
  readonly filled: Cell[];
  /** Most of its cells are numbers. */
  readonly numeric: boolean;
  private distinct: Set<string> | undefined;

  constructor(
    readonly at: number,
    readonly heading: string,
    /** The heading with the unit that is written under it. */
    readonly title: string,
    rows: Row[],
  ) {
    this.filled = rows.map(({ cells }) => cells[at]).filter((cell) => !isBlank(cell) && !isTotalLabel(cell));
    const first = this.filled.slice(0, 100);
    this.numeric =
      first.length > 0 && 2 * first.filter((cell) => isNumber(cell) || isUnlimited(cell)).length >= first.length;
  }

  /** Its amounts are written with a currency. */
  get isMoney(): boolean {
    return this.numeric && parseNumeral(String(this.filled[0]))?.currency !== undefined;
  }

  /** It only says yes or no, with 1 and 0. */
  get isFlag(): boolean {
    return this.values.size <= 2 && [...this.values].every((value) => value === "0" || value === "1");
  }

  /** It only numbers the rows, from 0 or 1. */
  get isRowCount(): boolean {
    const first = Number(this.filled[0]);
    return (
      this.filled.length > 2 &&
      (first === 0 || first === 1) &&
      this.filled.every((cell, at) => Number(cell) === first + at)
    );
  }

  /** Its digits are dates, such as `31.12.2026`. */
  get isDate(): boolean {
    return this.filled.length > 0 && this.filled.slice(0, 100).every((cell) => DATE.test(String(cell)));
  }

  get values(): Set<string> {
    this.distinct ??= new Set(this.filled.map(folded));
    return this.distinct;
  }

  /** 1 when no value is repeated. */
  get uniqueness(): number {
    return this.values.size / (this.filled.length || 1);
  }
}

/** What a table looks like before it has a role: its header, and a sample of what stands under it. */
export class Outline {
  /** The header, or the top edge of a matrix. It has no cells in an empty table. */
  readonly top: Row;
  readonly units: Row | undefined;
  /** The text of the rows above the header. */
  readonly notes: string[];
  readonly rows: Row[] = [];
  /** Whether `rows` are all there are. */
  readonly complete: boolean;
  /** Headings and row labels that the user said to pass over. */
  readonly ignored = new Set<string>();
  private all: Column[] | undefined;
  private count: number | undefined;

  constructor(
    readonly table: Table,
    /** What options call it. */
    readonly key: string,
  ) {
    const head = table.head();
    this.top = findTopRow(head) ?? { number: 0, cells: [] };
    this.notes = head
      .filter(({ number }) => number < this.top.number)
      .map(({ cells }) => filledCells(cells).slice(0, 5).join(" "));
    const [next, ...rest] = head.filter(({ number }) => number > this.top.number);
    this.units = next && isUnitsRow(next, rest) ? next : undefined;
    let cells = 0;
    this.complete = visitWhile(table, (this.units ?? this.top).number, (row) => {
      cells += row.cells.length;
      return this.rows.push(row) < SAMPLE_ROWS && (cells < SAMPLE_CELLS || this.rows.length < 3);
    });
  }

  /** The columns that have a heading or a value, and are not to be passed over. */
  get columns(): Column[] {
    if (this.all) return this.all;
    const width = Math.max(this.top.cells.length, this.rows[0]?.cells.length ?? 0);
    this.all = Array.from({ length: width }, (_, at) => at)
      .filter((at) => width <= WIDEST || at < EDGE_COLUMNS || at >= width - EDGE_COLUMNS)
      .map((at) => new Column(at, this.headingAt(at), this.titleAt(at), this.rows))
      .filter(({ heading, filled }) => (heading !== "" || filled.length > 0) && !this.ignored.has(heading));
    return this.all;
  }

  get rowCount(): number {
    if (this.complete) return this.rows.length;
    if (this.count === undefined) {
      let count = 0;
      visitWhile(this.table, (this.units ?? this.top).number, () => ++count > 0);
      this.count = count;
    }
    return this.count;
  }

  ignore(heading: string): void {
    this.ignored.add(heading);
    this.all = undefined;
  }

  column(at: number | undefined): Column | undefined {
    return this.columns.find((column) => column.at === at);
  }

  headingAt(at: number): string {
    return String(this.top.cells[at] ?? "").trim();
  }

  titleAt(at: number): string {
    const unit = String(this.units?.cells[at] ?? "").replace(/^[\s([]+|[\s)\]]+$/g, "");
    return /[^-–]/.test(unit) ? `${this.headingAt(at)} (${unit})`.trim() : this.headingAt(at);
  }

  /** Visits the rows below `after`, which is the header unless given, but for the row of units. */
  forEachRow(visit: (row: Row) => void, after = this.top.number): void {
    let count = 0;
    this.table.forEachRow(after === this.top.number ? (this.units?.number ?? after) : after, (row) => {
      count++;
      visit(row);
    });
    this.count = count;
  }
}
