import { firstFew, shown } from "../../../model/faults/fault-list.js";
import type { Range } from "../../../model/parse/ranges.js";
import { counted } from "../../../support/counted.js";
import { type Cell, isBlank, isFigure, placeIn, type Row } from "../cells/table.js";
import { errorIn, textOf } from "../cells/text.js";
import { type Header, headersOf } from "../meaning/header.js";
import { checkUnits } from "../meaning/units.js";
import type { Reading } from "./reading.js";

/** A row that stops before one of these was cut short. Other cells may be left off its end. */
const ESSENTIAL = ["capacity", "fixedCost", "demand", "site", "customer", "cost", "distance"];

/** Reads the fields of a table that has one record a row, and reports each fault at its row and column. */
export class RecordReader {
  private readonly shortest: number;
  private lastIsOptional: boolean | undefined;

  constructor(
    readonly header: Header,
    private readonly reading: Reading,
  ) {
    this.shortest = 1 + Math.max(...ESSENTIAL.map((field) => header.columns.get(field) ?? -1));
  }

  has(field: string): boolean {
    return this.header.columns.has(field);
  }

  cell(row: Row, field: string): Cell | undefined {
    const at = this.header.columns.get(field);
    return at === undefined ? undefined : row.cells[at];
  }

  titleOf(field: string): string {
    return String(this.cell(this.header.row, field) ?? "").trim() || field;
  }

  place(row: Row, field?: string): string {
    return placeIn(this.header.table, row.number, field && this.titleOf(field));
  }

  fault(row: Row, field: string | undefined, message: string): void {
    this.reading.faults.add(this.place(row, field), message);
  }

  /** Reports the header's own faults and the `required` fields it lacks. Says whether the rows can be read. */
  usable(required: string[]): boolean {
    const { row, role, faults } = this.header;
    this.reading.faults.addAll(faults);
    const missing = faults.length > 0 ? [] : required.filter((field) => !this.has(field));
    for (const field of missing) {
      const found = firstFew(headersOf(row).map(shown), 20);
      this.fault(row, undefined, `no ${field} column among ${found}. Name it with --column ${role}.${field}=HEADER.`);
    }
    return faults.length + missing.length === 0;
  }

  /** Warns of columns that are not read, and of `expected` fields that have none, with what that means. */
  warnOfColumns(expected: Record<string, string> = {}): void {
    const { table, row, role, columns } = this.header;
    const { warnings } = this.reading;
    const used = new Set(columns.values());
    const others = headersOf({ ...row, cells: row.cells.filter((_, at) => !used.has(at)) });
    const ignored = `${counted(others.length, "column")}: ${firstFew(others.map(shown), 20)}`;
    const missing = Object.entries(expected).filter(([field]) => !this.has(field));
    for (const [field, meaning] of missing) {
      const advice = others.length > 0 ? ` Ignored ${ignored}. To use one: --column ${role}.${field}=HEADER.` : "";
      warnings.push(`${table.label}: ${meaning}.${advice}`);
    }
    if (missing.length === 0 && others.length > 0) warnings.push(`${table.label}: ignored ${ignored}.`);
    checkUnits(this.header, this.reading);
  }

  /** Visits the rows below the header, but for repeats of it. Warns of figures beside a field and under no header. */
  forEachRow(visit: (row: Row) => void): void {
    const { table, row: top, columns } = this.header;
    const used = [...columns.values()];
    const unheaded = used
      .map((at) => at + 1)
      .filter((at) => at < top.cells.length && isBlank(top.cells[at]) && !used.includes(at));
    const strays: string[] = [];
    table.forEachRow(top.number, (row) => {
      if (unheaded.some((at) => isFigure(row.cells[at]))) strays.push(String(row.number));
      if (!used.every((at) => row.cells[at] === top.cells[at])) visit(row);
    });
    if (strays.length === 0) return;
    this.reading.warnings.push(
      `${table.label}: ignored the figures with no header above them in row ${firstFew(strays)}.`,
    );
  }

  /** Whether a CSV row lines up with the header. If not, its values may be under the wrong columns. */
  linesUp(row: Row): boolean {
    const { cells } = row;
    const { delimiter } = this.header.table;
    const width = this.header.row.cells.length;
    if (cells.length === width || delimiter === undefined) return true;
    if (cells.length >= this.shortest && cells.slice(width).every(isBlank) && !this.isShifted(row)) return true;
    let hint = cells.length === 1 ? " Delete the row if it is a note." : "";
    if (cells.length > width) hint = ` Put quotes round a value that contains ${shown(delimiter)}.`;
    this.fault(row, undefined, `has ${counted(cells.length, "cell")} where the header has ${width}.${hint}`);
    return false;
  }

  /** An unquoted `1,200` moves the rest of its row along, and if the last column is optional only a blank falls off. */
  private isShifted({ cells }: Row): boolean {
    const { table, row: top } = this.header;
    const last = top.cells.length - 1;
    if (table.delimiter !== "," || cells.length <= top.cells.length || !isFigure(cells[last])) return false;
    this.lastIsOptional ??= table
      .head()
      .some((row) => row.number > top.number && row.cells.length === last + 1 && isBlank(row.cells[last]));
    return this.lastIsOptional;
  }

  /** Undefined when the cell is blank or faulty. */
  text(row: Row, field: string): string | undefined {
    const cell = this.cell(row, field);
    if (cell === undefined || isBlank(cell)) return undefined;
    const error = errorIn(cell);
    if (error) this.fault(row, field, error);
    return error ? undefined : textOf(cell);
  }

  /** A reader of one numeric field. It gives undefined for a blank cell, and 0 for a faulty one. */
  numbers(field: string, range: Range): (row: Row) => number | undefined {
    const at = this.header.columns.get(field);
    if (at === undefined) return () => undefined;
    const column = this.reading.decimals.column(this.header.table, field);
    return (row) => {
      if (isBlank(row.cells[at])) return undefined;
      const value = column.read(row.cells[at]);
      const fault = typeof value === "string" ? value : range(value);
      if (fault) this.fault(row, field, fault);
      return fault ? 0 : (value as number);
    };
  }
}
