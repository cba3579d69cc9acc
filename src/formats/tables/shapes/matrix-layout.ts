import { shown } from "../../../model/faults/fault-list.js";
import { type Cell, filledCells, isBlank, placeIn, type Row, type Table } from "../cells/table.js";
import { textOf } from "../cells/text.js";
import { ENTITY_WORDS, isOneOf, keyOf, wordsOf } from "../meaning/vocabulary.js";
import type { Ends } from "../records/long-lanes.js";
import type { Reading } from "../records/reading.js";

type Kind = keyof Ends;
const KINDS = ["sites", "customers"] as const;

/** The share of a row that must be known ids for it to be the top of a matrix. */
const ENOUGH_IDS = 0.375;

export const otherKind = (kind: Kind): Kind => (kind === "sites" ? "customers" : "sites");

/** Where a matrix lies in its table. */
export interface MatrixLayout {
  table: Table;
  /** The row of ids along the top. */
  top: Row;
  /** The column of ids down the side. */
  edge: number;
  /** The share of the top row that is known ids. */
  known: number;
}

/** How many cells are ids of one kind. One in another letter case counts a little less. */
function knownAs(kind: Kind, ends: Ends, cells: Cell[]): number {
  const { index } = ends[kind];
  const weight = (id: string) =>
    index.find(id) !== undefined ? 1 : 0.75 * Number(index.findInAnyCase(id) !== undefined);
  return cells.reduce((sum: number, cell) => sum + weight(textOf(cell)), 0);
}

const knownAsEither = (ends: Ends, cells: Cell[]) => Math.max(...KINDS.map((kind) => knownAs(kind, ends, cells)));

/** The first column, unless it has no ids and another, which no id heads, is mostly ids. */
function edgeBelow(top: Row, below: Row[], ends: Ends): number {
  const first = Math.min(...below.map(({ cells }) => cells.findIndex((cell) => !isBlank(cell))));
  const idsIn = (at: number) =>
    knownAsEither(
      ends,
      below.map(({ cells }) => cells[at]),
    );
  if (idsIn(first) > 0) return first;
  const other = top.cells.findIndex((cell, at) => knownAsEither(ends, [cell]) === 0 && idsIn(at) > below.length / 2);
  return other < 0 ? first : other;
}

/** The headings of the lanes: those after the edge, or before it when it comes last. */
function headingsOf(top: Row, edge: number): Cell[] {
  const after = filledCells(top.cells.slice(edge + 1));
  return after.length > 0 ? after : filledCells(top.cells.slice(0, edge));
}

function layoutAt(table: Table, row: Row, below: Row[], ends: Ends): MatrixLayout {
  const edge = edgeBelow(row, below, ends);
  // R writes no corner cell, which leaves the top row one cell short.
  const cornerless =
    edge === 0 && below.every(({ cells }) => cells.length === row.cells.length + 1) && !isBlank(below[0].cells.at(-1));
  const starts = knownAsEither(ends, row.cells.slice(0, 1)) > 0;
  const top = cornerless && starts ? { ...row, cells: ["", ...row.cells] } : row;
  const ids = headingsOf(top, edge);
  return { table, top, edge, known: knownAsEither(ends, ids) / (ids.length || 1) };
}

/** Finds the top row of a matrix: the first with enough ids, with nothing as wide as a table above it. */
export function findMatrix(table: Table, ends: Ends): MatrixLayout | undefined {
  const head = table.head();
  for (const [position, row] of head.slice(0, -1).entries()) {
    const layout = layoutAt(table, row, head.slice(position + 1), ends);
    if (layout.known >= ENOUGH_IDS) return layout;
    const width = filledCells(row.cells).length;
    if (width >= 3 && width >= filledCells(head[position + 1].cells).length) return undefined;
  }
  return undefined;
}

/** What the corner cell says the rows are: `plant`, `from \ to`, or the header of one table's ids. */
function namedInCorner(corner: Cell, ends: Ends): Kind | undefined {
  const [word = ""] = wordsOf(corner);
  const tests = [
    (kind: Kind) => keyOf(corner) === keyOf(ends[kind].idTitle) && keyOf(corner) !== "id" && keyOf(corner) !== "name",
    (kind: Kind) => isOneOf(word, [...ENTITY_WORDS[kind], kind === "sites" ? "from" : "to"]),
  ];
  return tests.map((test) => KINDS.filter(test)).find((kinds) => kinds.length === 1)?.[0];
}

/** Whether the rows are sites or customers: by the option, by the ids on the edges, or by the corner cell. */
export function rowKind({ table, top, edge }: MatrixLayout, ends: Ends, reading: Reading): Kind | undefined {
  if (reading.options.matrixRows) return reading.options.matrixRows;
  const across = headingsOf(top, edge);
  const impossible = KINDS.find((kind) => knownAs(otherKind(kind), ends, across) === 0);
  if (impossible) return otherKind(impossible);
  const down: Cell[] = [];
  table.forEachRow(top.number, ({ cells }) => down.push(cells[edge]));
  const [bySite, byCustomer] = KINDS.map((kind) => knownAs(kind, ends, down) + knownAs(otherKind(kind), ends, across));
  if (bySite !== byCustomer) return bySite > byCustomer ? "sites" : "customers";
  const corner = top.cells[edge];
  const named = namedInCorner(corner, ends);
  if (named)
    reading.warnings.push(`${table.label}: the rows were read as ${named}, since the corner says ${shown(corner)}.`);
  else {
    const advice = "Say what the rows are with --matrix-rows sites or --matrix-rows customers, or in the corner cell.";
    reading.faults.add(placeIn(table, top.number), `the ids on both edges could be sites or customers. ${advice}`);
  }
  return named;
}
