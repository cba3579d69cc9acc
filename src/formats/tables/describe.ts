import type { Fault } from "../../model/faults/errors.js";
import type { TableSeen } from "../seen.js";
import { type Row, visitWhile } from "./cells/table.js";
import type { Reading } from "./records/reading.js";
import type { Outline } from "./shapes/outline.js";

const ROWS_SHOWN = 8;

/** The faults, each with the table and the cell that its place names. */
export function withCells(faults: readonly Fault[], outlines: Outline[]): Fault[] {
  return faults.map((fault) => {
    const outline = outlines.find(({ table }) => table.label === fault.place || table.cited.has(fault.place));
    return outline ? { ...fault, cell: { table: outline.key, ...outline.table.cited.get(fault.place) } } : fault;
  });
}

/** The header, the first rows, and those whose numbers are `wanted`. */
function rowsOf({ table, top, units, rows }: Outline, wanted: number[]): Row[] {
  const shown = [top, units ?? [], rows.slice(0, ROWS_SHOWN)].flat().filter(({ number }) => number > 0);
  const missing = new Set(wanted.filter((number) => !shown.some((row) => row.number === number)));
  if (missing.size > 0) {
    visitWhile(table, 0, (row) => {
      if (missing.delete(row.number)) shown.push(row);
      return missing.size > 0;
    });
  }
  return shown.sort((a, b) => a.number - b.number);
}

/** What became of each table and each column. Without a `reading`, no table has a role. */
export function describeTables(outlines: Outline[], reading: Reading | undefined, faults: Fault[]): TableSeen[] {
  return outlines.map((outline) => {
    const { key, top, rowCount } = outline;
    const usage = reading?.usages.get(outline);
    const faulty = faults.flatMap(({ cell }) => (cell?.table === key ? (cell.row ?? []) : []));
    const columns = top.cells.map((_, index) => ({
      index,
      heading: outline.headingAt(index),
      field: usage?.columns.get(index) ?? null,
    }));
    return {
      key,
      role: usage?.role ?? null,
      joined: usage?.joined ?? false,
      form: usage?.matrixTop === undefined ? "list" : "matrix",
      headerRow: top.number,
      rowCount,
      columns: columns.filter(({ heading, field }) => heading !== "" || field),
      margins: usage?.margins ?? [],
      rows: rowsOf(outline, faulty).map(({ number, cells }) => ({ number, cells: cells.map(String) })),
    };
  });
}
