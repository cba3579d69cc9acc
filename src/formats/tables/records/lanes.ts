import { firstFew, shown } from "../../../model/faults/fault-list.js";
import type { Customer, LaneTable } from "../../../model/problem/problem.js";
import { counted } from "../../../support/counted.js";
import { placeIn, type Table } from "../cells/table.js";
import { findHeader, headersOf } from "../meaning/header.js";
import { findMatrix } from "../shapes/matrix-layout.js";
import { type Ends, readLongLanes } from "./long-lanes.js";
import { readMatrixLanes } from "./matrix-lanes.js";
import type { Reading } from "./reading.js";

/** A site or customer that the table never mentions is more often an oversight than a rule. */
function warnOfUnconnected(table: Table, lanes: LaneTable, { sites, customers }: Ends, { warnings }: Reading): void {
  const connected = new Uint8Array(sites.index.places.length);
  for (const site of lanes.site) connected[site] = 1;
  const unconnected = {
    site: sites.index.places.filter((_, site) => !connected[site]),
    customer: (customers.index.places as Customer[]).filter(
      ({ demand }, customer) => demand > 0 && lanes.start[customer] === lanes.start[customer + 1],
    ),
  };
  for (const [noun, places] of Object.entries(unconnected)) {
    const ids = firstFew(places.map(({ id }) => id));
    if (places.length > 0) warnings.push(`${table.label}: no lanes for ${counted(places.length, noun)}: ${ids}.`);
  }
}

function warnOfCase(table: Table, ends: Ends, { warnings }: Reading): void {
  const pairs = Object.values(ends).flatMap(({ index }) =>
    [...index.recased].map((pair) => pair.map(shown).join(" as ")),
  );
  if (pairs.length > 0) warnings.push(`${table.label}: ids differ in letter case. Read ${firstFew(pairs, 3)}.`);
}

function readEitherForm(
  table: Table,
  chosen: Record<string, string> | undefined,
  ends: Ends,
  reading: Reading,
): LaneTable | null {
  const header = findHeader(table, "lanes", chosen);
  if (!header) return null;
  const long = header.columns.has("site") && header.columns.has("customer");
  const matrix = chosen ? undefined : findMatrix(table, ends);
  // A matrix may have `customer` in its corner and a site called `Depot`.
  const isMatrix = matrix && (!long || (matrix.known === 1 && matrix.top.number === header.row.number));
  if (isMatrix) return readMatrixLanes(matrix, ends, reading);
  if (chosen || header.columns.size > 1) return readLongLanes(header, ends, reading);
  const [first] = table.head();
  const row = header.columns.size > 0 ? header.row : first;
  reading.faults.add(
    placeIn(table, row.number),
    `${firstFew(headersOf(row).map(shown), 10)} is neither the header of a list of lanes (site, customer, cost) nor the top of a matrix ` +
      "(site or customer ids). For a list, name the columns with --column lanes.site=HEADER and so on.",
  );
  return null;
}

/** Reads the lanes as a list or as a matrix. Null when the table has none, or is too faulty to read. */
export function readLanes(
  table: Table,
  chosen: Record<string, string> | undefined,
  ends: Ends,
  reading: Reading,
): LaneTable | null {
  const lanes = readEitherForm(table, chosen, ends, reading);
  warnOfCase(table, ends, reading);
  if (lanes) warnOfUnconnected(table, lanes, ends, reading);
  return lanes;
}
