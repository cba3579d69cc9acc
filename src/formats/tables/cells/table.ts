/** Text, or a number that a workbook stored as one. A blank cell is the empty string. */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet shows it, from 1. */
  number: number;
  cells: Cell[];
}

/** A CSV file or a sheet. Blank rows are left out. */
export interface Table {
  /** The file's stem or the sheet's name. */
  name: string;
  /** The table's place in messages. */
  label: string;
  /** Set when the user said which table this is. */
  role?: Role;
  /** Absent in a workbook. */
  delimiter?: string;
  /** What the user should know of how it was decoded, and of the rows visited so far. */
  warnings?(): string[];
  /** The first rows, among which the header is looked for. */
  head(): Row[];
  /** A quick count of the cells that start with a digit, but for the first of each row. */
  countFigures?(): number;
  /** Visits the rows below row number `after`, without keeping them. */
  forEachRow(after: number, visit: (row: Row) => void): void;
}

export const ROLES = ["sites", "customers", "lanes", "settings"] as const;
export type Role = (typeof ROLES)[number];

export interface TableSet {
  name: string;
  source: string;
  tables: Partial<Record<Role, Table>> & Record<"sites" | "customers", Table>;
  warnings: string[];
}

export const HEAD_ROWS = 40;

export const isBlank = (cell: Cell | undefined) =>
  cell === undefined || (typeof cell === "string" && cell.trim() === "");

/** Plain digits, or a workbook's number. */
export const isFigure = (cell: Cell | undefined) => /^\s*-?\d[\d.,]*\s*$/.test(String(cell));

export const filledCells = (cells: Cell[]) => cells.filter((cell) => !isBlank(cell));

export function placeIn(table: Table, row: number, column?: Cell): string {
  return `${table.label}, row ${row}${column === undefined ? "" : `, column ${column}`}`;
}
