import { firstFew, shown } from "../../../model/faults/fault-list.js";
import type { Range } from "../../../model/parse/ranges.js";
import { counted } from "../../../support/counted.js";
import { columnRemedies } from "../../remedy.js";
import { type Cell, isBlank, isFigure, placeIn, type Row, type Table } from "../cells/table.js";
import { errorIn, textOf } from "../cells/text.js";
import { freeColumns, type Header } from "../meaning/header.js";
import type { Column } from "../shapes/outline.js";
import { FAIR, scoreOf } from "../words/scores.js";
import { amountsAmong } from "./amounts.js";
import type { Reading } from "./reading.js";
import { type Split, splitFault, splitFinder } from "./split-numbers.js";
import { partsOf } from "./sums.js";

/** A row that stops before one of these was cut short. Other cells may be left off its end. */
const ESSENTIAL = ["capacity", "fixedCost", "demand", "source", "site", "customer", "size", "cost", "distance"];
const TEXTS = ["id", "name", "status", "singleSource", "source", "site", "customer", "size"];

/** One mistake that runs down a column should not crowd out the others. */
const MOST_FAULTS_A_COLUMN = 8;

/** The columns that could hold a field that has no column, the likeliest first. */
export function candidatesFor(header: Header, field: string): Column[] {
  return freeColumns(header)
    .filter(({ numeric, isDate }) => (numeric && !isDate) || TEXTS.includes(field))
    .sort((a, b) => scoreOf(field, b.title) - scoreOf(field, a.title));
}

/** The flags that would give a field its column. Demand by month or product is offered by its total, or else as a sum. */
function missingRemedies(header: Header, field: string): string {
  const candidates = candidatesFor(header, field);
  const headingsOf = (columns: Column[]) => columns.map(({ heading }) => heading);
  const naming = (headings: string[]) => columnRemedies(`${header.role}.${field}`, headings);
  if (field !== "demand") return naming(headingsOf(candidates));
  const amounts = amountsAmong(candidates).sort((a, b) => a.at - b.at);
  const totals = amounts.filter((column) => partsOf(column, amounts, header.outline).length > 0);
  const singly = naming(headingsOf([...new Set([...totals, ...candidates])]));
  const run = amounts.filter(({ at }) => amounts.some((other) => Math.abs(other.at - at) === 1));
  return totals.length > 0 || run.length < 3
    ? singly
    : `${singly}, or add them up with ${naming([headingsOf(run).join("+")])}`;
}

/** Reads the fields of a table that has one record a row, and reports each fault at its row and column. */
export class RecordReader {
  readonly table: Table;
  private readonly top: Row;
  private readonly shortest: number;
  private readonly findSplit: (row: Row) => Split | undefined;
  private isSplitSuspected = false;
  private readonly faultCounts = new Map<string | undefined, number>();
  private lastIsOptional: boolean | undefined;

  constructor(
    readonly header: Header,
    private readonly reading: Reading,
  ) {
    const { outline, columns } = header;
    [this.table, this.top] = [outline.table, outline.top];
    this.shortest = 1 + Math.max(...ESSENTIAL.map((field) => columns.get(field) ?? -1));
    const columnsOf = (texts: boolean) =>
      [...columns].flatMap(([field, at]) => (TEXTS.includes(field) === texts ? at : []));
    this.findSplit = splitFinder(outline, columnsOf(false), columnsOf(true));
  }

  has(field: string): boolean {
    return this.header.columns.has(field);
  }

  cell(row: Row, field: string): Cell | undefined {
    const at = this.header.columns.get(field);
    return at === undefined ? undefined : row.cells[at];
  }

  headingOf(field: string): string {
    return String(this.cell(this.top, field) ?? "").trim() || field;
  }

  place(row: Row, field?: string): string {
    return placeIn(this.table, row.number, this.header.columns.get(field ?? ""), field && this.headingOf(field));
  }

  fault(row: Row, field: string | undefined, message: string): void {
    const count = (this.faultCounts.get(field) ?? 0) + 1;
    this.faultCounts.set(field, count);
    if (count > MOST_FAULTS_A_COLUMN) return;
    const more =
      count === MOST_FAULTS_A_COLUMN
        ? ` (any more faults in ${field ? "this column" : "whole rows"} are not listed)`
        : "";
    this.reading.faults.add(this.place(row, field), message + more);
  }

  /** Records that the columns of `fields` are read, with their units. */
  claim(fields = [...this.header.columns.keys()]): void {
    const { outline, role, columns, addends, scores, chosen } = this.header;
    const { reading, table } = this;
    const usage = reading.usage(outline, role);
    for (const choice of chosen) choice.found ||= fields.includes(choice.field);
    for (const field of fields) {
      const key = `${role}.${field}`;
      for (const at of [columns.get(field) ?? [], addends.get(field) ?? []].flat()) {
        if (!usage.columns.has(at)) usage.columns.set(at, key);
        if (!TEXTS.includes(field))
          reading.measures.push({ role, field, title: outline.titleAt(at), label: table.label, notes: outline.notes });
      }
      if (scores.get(field) === FAIR) usage.unsure.add(columns.get(field) as number);
    }
  }

  /** Reports the header's own faults and the `required` fields it lacks. Says whether it has them all. */
  usable(required: string[]): boolean {
    this.reading.faults.addAll(this.header.faults.splice(0));
    const missing = required.filter((field) => !this.has(field));
    for (const field of missing) this.reportMissing(field);
    return missing.length === 0;
  }

  /** A column that `--column` asked for in vain is reported with the other choices. */
  reportMissing(field: string, advice = ""): void {
    const { header } = this;
    if (header.reserved.has(field)) return;
    const found = firstFew(
      header.outline.columns.flatMap(({ heading }) => (heading ? shown(heading) : [])),
      20,
    );
    const remedies = missingRemedies(header, field);
    this.reading.faults.add(
      this.place(this.top),
      `no ${field} column among ${found}. Name it with ${remedies}.${advice}`,
    );
  }

  /** Visits the rows below the header, but for repeats of it. Warns of figures beside a field and under no header. */
  forEachRow(visit: (row: Row) => void): void {
    const { table, top } = this;
    const used = [...this.header.columns.values()];
    const unheaded = used
      .map((at) => at + 1)
      .filter((at) => at < top.cells.length && isBlank(top.cells[at]) && !used.includes(at));
    const strays: string[] = [];
    this.header.outline.forEachRow((row) => {
      if (unheaded.some((at) => isFigure(row.cells[at]))) strays.push(String(row.number));
      if (!used.every((at) => row.cells[at] === top.cells[at])) visit(row);
    });
    if (strays.length === 0) return;
    this.reading.doubts.push(
      `${table.label}: ignored the figures with no header above them in row ${firstFew(strays)}.`,
    );
  }

  /** Whether a CSV row lines up with the header. If not, its values may be under the wrong columns. */
  linesUp(row: Row): boolean {
    const { cells } = row;
    const { delimiter } = this.table;
    const width = this.top.cells.length;
    if (delimiter === undefined) return true;
    if (
      cells.length === width ||
      (cells.length >= this.shortest && cells.slice(width).every(isBlank) && !this.isShifted(row))
    ) {
      const split = this.findSplit(row);
      if (split?.sure) this.fault(row, undefined, splitFault(row, split.at));
      else if (split && !this.isSplitSuspected) {
        this.isSplitSuspected = true;
        this.reading.doubts.push(`${this.place(row)}: ${splitFault(row, split.at)} It was read as two.`);
      }
      return !split?.sure;
    }
    let hint = cells.length === 1 ? " Delete the row if it is a note." : "";
    if (cells.length > width) hint = ` Put quotes round a value that contains ${shown(delimiter)}.`;
    this.fault(row, undefined, `has ${counted(cells.length, "cell")} where the header has ${width}.${hint}`);
    return false;
  }

  /** An unquoted `1,200` moves the rest of its row along, and if the last column is optional only a blank falls off. */
  private isShifted({ cells }: Row): boolean {
    const { table, top } = this;
    const last = top.cells.length - 1;
    if (table.delimiter !== "," || cells.length <= top.cells.length || !isFigure(cells[last])) return false;
    this.lastIsOptional ??= this.header.outline.rows.some(
      (row) => row.cells.length === last + 1 && isBlank(row.cells[last]),
    );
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
    const { columns, addends } = this.header;
    const first = columns.get(field);
    if (first === undefined) return () => undefined;
    const column = this.reading.decimals.column(this.table, field);
    const readerAt = (at: number) => (row: Row) => {
      if (isBlank(row.cells[at])) return undefined;
      const value = column.read(row.cells[at]);
      const fault = typeof value === "string" ? value : range(value);
      if (fault && at === first) this.fault(row, field, fault);
      else if (fault)
        this.reading.faults.add(placeIn(this.table, row.number, at, this.header.outline.headingAt(at)), fault);
      return fault ? 0 : (value as number);
    };
    const parts = [first, ...(addends.get(field) ?? [])].map(readerAt);
    if (parts.length === 1) return parts[0];
    return (row) => {
      const values = parts.flatMap((read) => read(row) ?? []);
      return values.length > 0 ? values.reduce((sum, value) => sum + value) : undefined;
    };
  }
}
