import { firstFew, shown } from "../../../model/faults/fault-list.js";
import { checkCoordinates } from "../../../model/parse/consistency.js";
import type { Customer, LaneTable } from "../../../model/problem/problem.js";
import { counted } from "../../../support/counted.js";
import { columnRemedies } from "../../remedy.js";
import { placeIn, type Table } from "../cells/table.js";
import { headerOf } from "../meaning/header.js";
import type { Part } from "../meaning/part.js";
import { type Ends, perDistanceAdvice } from "./ends.js";
import { readLongLanes } from "./long-lanes.js";
import { readMatrixLanes } from "./matrix-lanes.js";
import { findMatrix } from "./matrix-layout.js";
import type { Reading } from "./reading.js";

/** A site or customer that the table never mentions is more often an oversight than a rule. */
export function warnOfUnconnected(
  table: Table,
  lanes: LaneTable,
  { from, to }: Ends,
  served: (position: number) => boolean,
  { warnings }: Reading,
): void {
  const connected = new Uint8Array(from.index.places.length);
  for (const site of lanes.site) connected[site] = 1;
  const unconnected = [
    [from.index.noun, from.index.places.filter((_, at) => !connected[at])],
    [
      to.index.noun,
      (to.index.places as Customer[]).filter(
        ({ demand = 1 }, at) => demand > 0 && lanes.start[at] === lanes.start[at + 1] && !served(at),
      ),
    ],
  ] as const;
  for (const [noun, places] of unconnected) {
    const ids = firstFew(places.map(({ id }) => id));
    if (places.length > 0) warnings.push(`${table.label}: no lanes for ${counted(places.length, noun)}: ${ids}.`);
  }
}

function warnOfCase(table: Table, { from, to }: Ends, { warnings }: Reading): void {
  const pairs = [from, to].flatMap(({ index }) => [...index.recased].map((pair) => pair.map(shown).join(" as ")));
  for (const { index } of [from, to]) index.recased.clear();
  if (pairs.length > 0) warnings.push(`${table.label}: ids differ in letter case. Read ${firstFew(pairs, 3)}.`);
}

function readEitherForm({ outline, keys }: Part, ends: Ends, reading: Reading): LaneTable | null {
  const { table, top } = outline;
  if (top.cells.length === 0) return null;
  const header = headerOf(outline, ends.role, reading.choices, keys);
  const [from, to] = [ends.from.index.noun, ends.to.index.noun];
  const long = header.columns.has(from) && header.columns.has(to);
  const chosen = header.reserved.has(from) || header.reserved.has(to) || header.chosen.length > 0;
  const matrix = chosen || (from in keys && to in keys) ? undefined : findMatrix(outline, ends);
  // A matrix may have `customer` in its corner and a site called `Depot`.
  const isMatrix = matrix && (!long || (matrix.known === 1 && matrix.top.number === top.number));
  if (isMatrix) return readMatrixLanes(matrix, ends, reading);
  if (chosen || header.columns.size > 1) return readLongLanes(header, ends, reading);
  const headings = outline.columns.map(({ heading }) => heading).filter(Boolean);
  const remedies = [from, to]
    .map((noun, at) => columnRemedies(`${ends.role}.${noun}`, headings.slice(at, at + 1)))
    .join(" ");
  reading.faults.add(
    placeIn(table, top.number),
    `${firstFew(headings.map(shown), 10)} is neither the header of a list of lanes (${from}, ${to}, cost) nor the top of a matrix ` +
      `(${from} or ${to} ids). For a list, name the columns, as with ${remedies}.`,
  );
  return null;
}

/** Reads the lanes as a list or as a matrix. Null when the table has none, or is too faulty to read. */
export function readLanes(part: Part, ends: Ends, reading: Reading): LaneTable | null {
  const lanes = readEitherForm(part, ends, reading);
  warnOfCase(part.outline.table, ends, reading);
  return lanes;
}

/** With no lanes listed, checks that coordinates can price every pair. `table` is a table of lanes that has none. */
export function checkPricedByCoordinates(
  table: Table | undefined,
  source: string,
  { role, from, to, options }: Ends,
  reading: Reading,
): void {
  if (options.perDistance === undefined) {
    const lack = table
      ? "has no lanes"
      : role === "lanes"
        ? "there is no lanes table"
        : `there are sources but no ${role} table`;
    reading.faults.add(
      table?.label ?? (role === "lanes" ? source : from.outline.table.label),
      `${lack}, so costs must come from coordinates. ${perDistanceAdvice(role)}`,
    );
    return;
  }
  if (table) reading.warnings.push(`${table.label} has no lanes, so every pair is priced from coordinates.`);
  const locators = { sites: from.locator, customers: to.locator, pricing: source };
  checkCoordinates(
    { sites: from.index.places, customers: to.index.places },
    locators,
    reading.faults,
    `${from.kind} and ${to.kind}`,
  );
}

/** Gives each lane the distance that a second table has for the same pair. */
export function withDistances(lanes: LaneTable, measured: LaneTable): LaneTable {
  const distance = new Float64Array(lanes.site.length).fill(Number.NaN);
  for (let owner = 0; owner + 1 < lanes.start.length; owner++) {
    let other = measured.start[owner];
    for (let at = lanes.start[owner]; at < lanes.start[owner + 1]; at++) {
      while (other < measured.start[owner + 1] && measured.site[other] < lanes.site[at]) other++;
      if (other < measured.start[owner + 1] && measured.site[other] === lanes.site[at])
        distance[at] = measured.distance?.[other] ?? Number.NaN;
    }
  }
  return { ...lanes, distance };
}
