import type { Fault } from "../../../model/faults/errors.js";
import { shown } from "../../../model/faults/fault-list.js";
import { filledCells, isBlank, placeIn, type Row, type Table, tableOfRows } from "../cells/table.js";
import { textOf } from "../cells/text.js";
import { MAIN_FIELDS } from "../roles.js";
import { bestField, FAIR } from "../words/scores.js";
import { sizeInHeading } from "../words/size-names.js";
import { statesUnit } from "../words/unit.js";
import { spelling } from "../words/vocabulary.js";
import { edgeOf } from "./margins.js";
import { type Column, folded, type Outline } from "./outline.js";
import { isTotalLabel } from "./totals.js";

// Sizes may run across the columns: `Capacity small`, `Capacity large`, or `Small`, `Large` in a table of capacities.

/** One field of the sites, with a column for each size. */
export interface Spread {
  outline: Outline;
  edge: Column;
  field: string;
  /** What the headings, the corner, the name and the title say of the unit. */
  unit: string;
  /** By the spelling of the size. */
  columns: Map<string, { size: string; column: Column }>;
}

function spreadsIn(outline: Outline): Spread[] {
  const sized = outline.columns.flatMap((column) => {
    const parts = column.numeric && sizeInHeading(column.title);
    return parts ? { column, ...parts } : [];
  });
  const edge = sized.length > 1 && outline.complete && edgeOf(outline);
  if (!edge || edge.uniqueness < 1) return [];
  const spreads = new Map<string, Spread>();
  for (const { column, size, rest } of sized) {
    const own = bestField("sizes", rest).score >= FAIR;
    const texts = own ? [rest, ...outline.notes] : [rest, edge.title, outline.table.name, ...outline.notes];
    const named = (own ? [rest] : texts).map((text) => bestField("sizes", text)).find(({ score }) => score >= FAIR);
    if (!named) continue;
    const unit = texts
      .filter(statesUnit)
      .join(" ")
      .replace(/[\s_()[\]]+/g, " ")
      .trim();
    const spread = spreads.get(spelling(rest)) ?? { outline, edge, field: named.field, unit, columns: new Map() };
    spreads.set(spelling(rest), spread);
    spread.columns.set(spelling(size), { size, column });
  }
  return [...spreads.values()].filter(({ columns }) => columns.size > 1);
}

/** The fields that are given by size. One figure alone may be a range or scenarios, so capacity and fixed cost must both be. */
export function sizeSpreads(outlines: Outline[]): Spread[] {
  const all = outlines.flatMap(spreadsIn);
  const sizesOf = ({ columns }: Spread) => [...columns.keys()].sort().join();
  const capacity = all.find(({ field }) => field === "capacity");
  const spreads = capacity ? all.filter((spread) => sizesOf(spread) === sizesOf(capacity)) : [];
  const fields = new Set(spreads.map(({ field }) => field));
  return fields.size === spreads.length && MAIN_FIELDS.sites.every((field) => fields.has(field)) ? spreads : [];
}

/** A row with a cell too many has lost its place under the headings. */
function overlongRows({ table, top, rows }: Outline): Fault[] {
  const message = `has more cells than the header. Put quotes round a value that contains ${shown(table.delimiter ?? "")}.`;
  return rows
    .filter(({ cells }) => table.delimiter !== undefined && filledCells(cells.slice(top.cells.length)).length > 0)
    .map(({ number }) => ({ place: placeIn(table, number), message }));
}

/** The same figures with a row for each site and size. A size that is blank throughout is not on offer at that site. */
export function sizesTable(spreads: Spread[]): { table: Table; faults: Fault[] } {
  const outlines = [...new Set(spreads.map(({ outline }) => outline))];
  const faults = outlines.flatMap(overlongRows);
  const rowsById = spreads.map(
    ({ outline, edge }) => new Map(outline.rows.map((row) => [folded(row.cells[edge.at]), row])),
  );
  const ids = new Map(spreads.flatMap(({ edge }) => edge.filled.map((id) => [folded(id), id] as const)));
  const header = ["site", "size", ...spreads.map(({ field, unit }) => (unit ? `${field} (${unit})` : field))];
  const rows: Row[] = [{ number: 1, cells: header }];
  const origins: string[][] = [];
  for (const [key, id] of [...ids].filter(([, id]) => !isTotalLabel(id))) {
    for (const [spelt, { size }] of spreads[0].columns) {
      const figures = spreads.map(({ outline, field, columns }, at) => {
        const [row, column] = [rowsById[at].get(key), columns.get(spelt)?.column as Column];
        return { outline, field, row, column, cell: row?.cells[column.at] ?? "" };
      });
      if (figures.every(({ cell }) => isBlank(cell))) continue;
      for (const { outline, field, row, column, cell } of figures) {
        if (!isBlank(cell) || !MAIN_FIELDS.sites.includes(field)) continue;
        faults.push({
          place: row ? placeIn(outline.table, row.number, column.at, column.heading) : outline.table.label,
          message: `has no ${field} for size ${shown(size)} of ${shown(textOf(id))}. Give it one, or leave all of that size's figures blank.`,
        });
      }
      rows.push({ number: rows.length + 1, cells: [id, size, ...figures.map(({ cell }) => cell)] });
      origins[rows.length] = figures.map(
        ({ outline, row, column }) =>
          `row ${(row ?? outline.top).number}, column ${column.heading}${outlines.length > 1 ? ` of ${outline.key}` : ""}`,
      );
    }
  }
  const [{ table: first }, ...others] = outlines;
  const table: Table = {
    ...tableOfRows("sizes", [first.label, ...others.map(({ key }) => key)].join(" and "), rows),
    delimiter: others.every(({ table }) => table.delimiter === first.delimiter) ? first.delimiter : undefined,
    warnings: () => outlines.flatMap(({ table }) => table.warnings?.() ?? []),
    whereIs: (row, column = 0) => origins[row]?.[Math.max(0, column - 2)] ?? "the header",
  };
  return { table, faults };
}
