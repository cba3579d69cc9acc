import { shown } from "../../../model/faults/fault-list.js";
import { enforceLimit, LIMITS } from "../../../model/faults/limits.js";
import { LaneList } from "../../../model/lanes/lane-list.js";
import { amount } from "../../../model/parse/ranges.js";
import type { LaneTable } from "../../../model/problem/problem.js";
import { counted } from "../../../support/counted.js";
import { type Cell, isBlank, placeIn, type Row } from "../cells/table.js";
import { textOf } from "../cells/text.js";
import { PER_DISTANCE_ADVICE } from "../meaning/units.js";
import { isOneOf, wordsOf } from "../meaning/vocabulary.js";
import { type MatrixLayout, otherKind, rowKind } from "../shapes/matrix-layout.js";
import { totalsWarning } from "../shapes/totals.js";
import type { Ends } from "./long-lanes.js";
import { Edge, TopEdge } from "./matrix-edges.js";
import type { Reading } from "./reading.js";

const DISTANCE_WORDS = ["distance", "dist", "km", "mile"];
/** What people write for a lane that does not exist, but also for a cost of 0 or one they have yet to find. */
const NO_LANE = /^\s*([-–—x]+|n\/?a|none|inf)\s*$/i;

/** Costs, unless the option or the table's name says distances. A perDistance that would go unused needs saying. */
function valuesOf({ table }: MatrixLayout, { options, faults }: Reading): "cost" | "distance" | undefined {
  const words = wordsOf(table.name);
  const named = words.some((word) => isOneOf(word, DISTANCE_WORDS)) && !words.some((word) => isOneOf(word, ["cost"]));
  const values = options.matrixValues ?? (named ? "distance" : undefined);
  const priced = options.perDistance !== undefined;
  if (values === "distance" && !priced) faults.add(table.label, `is a matrix of distances. ${PER_DISTANCE_ADVICE}`);
  else if (values || !priced) return values ?? "cost";
  else {
    const advice = "Say what its cells hold with --matrix-values distance or --matrix-values cost.";
    faults.add(table.label, `is a matrix, and perDistance is also given. ${advice}`);
  }
  return undefined;
}

/** Whether a CSV row has a cell under each id and no value elsewhere. Notes beside a sheet's matrix do no harm. */
function hasShape({ table, top, edge }: MatrixLayout, row: Row, { faults }: Reading): boolean {
  const width = top.cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  const stray = (cell: Cell, at: number) =>
    at > edge && isBlank(top.cells[at]) && (table.delimiter ? !isBlank(cell) : at < width && typeof cell === "number");
  const short = table.delimiter !== undefined && row.cells.length < width;
  if (!short && !row.cells.some(stray)) return true;
  const found = short
    ? `has ${counted(row.cells.length, "cell")} where the top row has ${width}`
    : "has a value with no id above it";
  faults.add(placeIn(table, row.number), found);
  return false;
}

/** Refuses a matrix that is plainly over the limit, without parsing it. Its edges and totals are not lanes. */
function refuseOversize({ table }: MatrixLayout, ends: Ends): void {
  const [sites, customers] = [ends.sites.index.places.length, ends.customers.index.places.length];
  if (sites * customers <= LIMITS["usable lanes"] || !table.countFigures) return;
  enforceLimit("usable lanes", table.countFigures() - 2 * (sites + customers), table.label);
}

/** Reads a matrix with ids along both edges. A blank cell is a missing lane. Null when it is too faulty to read. */
export function readMatrixLanes(layout: MatrixLayout, ends: Ends, reading: Reading): LaneTable | null {
  const { table, top, edge } = layout;
  refuseOversize(layout, ends);
  const [kind, values] = [rowKind(layout, ends, reading), valuesOf(layout, reading)];
  if (!kind || !values) return null;
  const down = new Edge(ends[kind].index, reading);
  const across = new TopEdge(layout, ends[otherKind(kind)].index, reading);
  const list = new LaneList(ends.customers.index.places.length, table.label);
  const numbers = reading.decimals.column(table, values);
  let blanks = 0;
  table.forEachRow(top.number, (row) => {
    const own = down.find(row.cells[edge], `row ${row.number}`, placeIn(table, row.number));
    if (own === undefined || !hasShape(layout, row, reading)) return;
    across.checkUnknown(row);
    for (const { at, position } of across.columns) {
      if (isBlank(row.cells[at])) {
        blanks++;
        continue;
      }
      const value = numbers.read(row.cells[at]);
      const fault = typeof value === "string" ? value : amount(value);
      if (fault) {
        const hint = NO_LANE.test(String(row.cells[at])) ? ". Leave the cell blank for no lane." : "";
        reading.faults.add(placeIn(table, row.number, shown(textOf(top.cells[at]))), fault + hint);
      }
      const [site, customer] = kind === "sites" ? [own, position] : [position, own];
      const [cost, distance] = values === "cost" ? [Number(value), Number.NaN] : [Number.NaN, Number(value)];
      list.add(site, customer, cost, distance, row.number);
    }
  });
  reading.warnings.push(...totalsWarning(table, [...down.totals, ...across.totals]), ...across.warnings());
  if (blanks > 0) reading.warnings.push(`${table.label}: read ${counted(blanks, "blank cell")} as no lane.`);
  return list.build();
}
