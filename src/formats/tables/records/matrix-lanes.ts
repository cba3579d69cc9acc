import { shown } from "../../../model/faults/fault-list.js";
import { enforceLimit, LIMITS } from "../../../model/faults/limits.js";
import { LaneList } from "../../../model/lanes/lane-list.js";
import { amount } from "../../../model/parse/ranges.js";
import type { LaneTable } from "../../../model/problem/problem.js";
import { counted } from "../../../support/counted.js";
import { remedy } from "../../remedy.js";
import { type Cell, filledCells, isBlank, placeIn, type Row } from "../cells/table.js";
import { textOf } from "../cells/text.js";
import { totalsWarning } from "../shapes/totals.js";
import { senseOf } from "../words/scores.js";
import { statesUnit } from "../words/unit.js";
import { type Ends, matrixOption, perDistanceAdvice } from "./ends.js";
import { Edges } from "./matrix-edges.js";
import { type MatrixLayout, rowPlaces } from "./matrix-layout.js";
import type { Reading } from "./reading.js";
import { showsThousands, splitFault } from "./split-numbers.js";

/** What people and programs write for a lane that does not exist, but also for a cost of 0 or one yet to be found. */
const NO_LANE = /^\s*([-–—x]+|n[/.]?a\.?|nan|null|none|m|\+?inf(inity)?|∞)\s*$/i;

/** One remedy serves them all. */
const MOST_NO_LANE_FAULTS = 3;

/** What a matrix says of its own cells, the nearest first: its corner, its row of units and the titles above it. */
function captionsOf({ outline, top, edge }: MatrixLayout): string[] {
  const titles = outline.table
    .head()
    .filter(({ number }) => number < top.number)
    .reverse();
  const units = outline.units?.cells[edge + 1] ?? "";
  return [top.cells[edge] ?? "", units, ...titles.map(({ cells }) => filledCells(cells).slice(0, 5).join(" "))]
    .map(textOf)
    .filter(Boolean);
}

/** Costs, unless the option, the table's name or a caption says distances. A perDistance that would go unused needs saying. */
function valuesOf(
  layout: MatrixLayout,
  { role, options }: Ends,
  { faults, doubts }: Reading,
): "cost" | "distance" | undefined {
  const { table } = layout.outline;
  const [name, captions] = [senseOf(table.name), captionsOf(layout)];
  const caption = captions.find((text) => senseOf(text).money || senseOf(text).distance);
  const saysDistance = (name.distance && !name.money) || (caption !== undefined && !senseOf(caption).money);
  const values = options.matrixValues ?? (saysDistance ? "distance" : undefined);
  const priced = options.perDistance !== undefined;
  const [asCost, asDistance] = ["cost", "distance"].map((value) => matrixOption(role, "Values", value));
  const corner = textOf(layout.top.cells[layout.edge]);
  if (!options.matrixValues && senseOf(corner).byDistance) {
    faults.add(
      table.label,
      `holds rates by distance, says ${shown(corner)}. Multiply each by its distance. If they are costs: ${asCost}.`,
    );
  } else if (values === "distance" && !priced) {
    const other = options.matrixValues ? "" : ` If it holds costs: ${asCost}.`;
    faults.add(
      table.label,
      `is a matrix of distances${caption && !name.distance && other ? `, says ${shown(caption)}` : ""}. ${perDistanceAdvice(role)}${other}`,
    );
  } else if (values || !priced) {
    const other = !values && !caption && !name.money && [table.name, corner].find((text) => senseOf(text).time);
    if (other)
      doubts.push(
        `${table.label}: the cells were read as costs, though it says ${shown(other)}. Confirm it with ${asCost}.`,
      );
    return values ?? "cost";
  } else
    faults.add(
      table.label,
      `is a matrix, and perDistance is also given. Say what its cells hold with ${asDistance} or ${asCost}.`,
    );
  return undefined;
}

/** Whether a CSV row has a cell under each id and no value elsewhere. Notes beside a sheet's matrix do no harm. */
function hasShape(
  { outline: { table }, top, edge }: MatrixLayout,
  row: Row,
  width: number,
  { faults }: Reading,
): boolean {
  const stray = (cell: Cell, at: number) =>
    at > edge && isBlank(top.cells[at]) && (table.delimiter ? !isBlank(cell) : at < width && typeof cell === "number");
  const short = table.delimiter !== undefined && row.cells.length < width;
  if (!short && !row.cells.some(stray)) return true;
  const split =
    table.delimiter === "," && row.cells.length > width ? " Put quotes round a number with a comma in it." : "";
  const found = short
    ? `has ${counted(row.cells.length, "cell")} where the top row has ${width}`
    : `has a value with no id above it.${split}`;
  faults.add(placeIn(table, row.number), found);
  return false;
}

/** Refuses a matrix that is plainly over the limit, without parsing it. Its edges and totals are not lanes. */
function refuseOversize({ outline: { table } }: MatrixLayout, ends: Ends): void {
  const [origins, destinations] = [ends.from.index.places.length, ends.to.index.places.length];
  if (origins * destinations <= LIMITS["usable lanes"] || !table.countFigures) return;
  enforceLimit("usable lanes", table.countFigures() - 2 * (origins + destinations), table.label);
}

function claim(
  layout: MatrixLayout,
  edges: Edges,
  field: string,
  rows: string,
  { role }: Ends,
  reading: Reading,
): void {
  const { outline, top, edge } = layout;
  const usage = reading.usage(outline, role);
  usage.matrixTop = top.number;
  usage.columns.set(edge, `${role}.${rows}`);
  for (const { at } of edges.columns) usage.columns.set(at, `${role}.${field}`);
  const corner = textOf(top.cells[edge]);
  const title = [...captionsOf(layout), outline.table.name].find((text) => {
    const { money, distance, shipping, unit } = senseOf(text);
    // A corner such as `Origin / Destination` names the two edges, and is no price for each destination.
    const namesEdges = text === corner && /\p{L}\s*\/\s*\p{L}/u.test(text) && !shipping && !statesUnit(unit.per ?? "");
    return statesUnit(text) && (money || distance || (unit.per && !namesEdges));
  });
  if (title) reading.measures.push({ role, field, title, label: outline.table.label });
}

/** Reads a matrix with ids along both edges. A blank cell is a missing lane. Null when it is too faulty to read. */
export function readMatrixLanes(layout: MatrixLayout, ends: Ends, reading: Reading): LaneTable | null {
  const { outline, top, edge } = layout;
  const { table } = outline;
  refuseOversize(layout, ends);
  const down = rowPlaces(layout, ends, reading);
  // The cells are checked even when it is not known what they hold.
  const values = valuesOf(layout, ends, reading) ?? "cost";
  if (!down) return null;
  const edges = new Edges(layout, down, down === ends.from ? ends.to : ends.from, ends, reading);
  claim(layout, edges, values, down.index.noun, ends, reading);
  const list = new LaneList(ends.to.index.places.length, table.label);
  const numbers = reading.decimals.column(table, values);
  const width = top.cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  const { missingLane } = reading.options;
  let [blanks, noLanes] = [0, 0];
  outline.forEachRow((row) => {
    const own = edges.placeOf(row);
    if (own === undefined || !hasShape(layout, row, width, reading)) return;
    edges.readMargins(row, own);
    for (const { at, position } of edges.columns) {
      const cell = row.cells[at];
      if (isBlank(cell)) {
        blanks++;
        continue;
      }
      if (missingLane !== undefined && textOf(cell) === missingLane) continue;
      const value = numbers.read(cell);
      let fault = typeof value === "string" ? value : amount(value);
      if (table.delimiter === "," && at - 1 !== edge && showsThousands(row.cells[at - 1], cell))
        fault = splitFault(row, at - 1);
      const isNoLane = fault !== undefined && NO_LANE.test(String(cell));
      if (fault && (!isNoLane || ++noLanes <= MOST_NO_LANE_FAULTS)) {
        const hint = isNoLane
          ? `. Leave the cell blank for no lane. For all such cells: ${remedy("missing-lane", textOf(cell))}.`
          : "";
        reading.faults.add(placeIn(table, row.number, at, shown(textOf(top.cells[at]))), fault + hint);
      }
      const [origin, destination] = down === ends.from ? [own, position] : [position, own];
      const [cost, distance] = values === "cost" ? [Number(value), Number.NaN] : [Number.NaN, Number(value)];
      list.add(origin, destination, cost, distance, row.number);
    }
  }, top.number);
  reading.warnings.push(...totalsWarning(table, [...edges.totals.rows, ...edges.totals.columns]));
  if (blanks > 0) reading.warnings.push(`${table.label}: read ${counted(blanks, "blank cell")} as no lane.`);
  return list.build();
}
