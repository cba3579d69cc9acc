import { checkSizes } from "../../../model/parse/consistency.js";
import type { Customer, Site, Size } from "../../../model/problem/problem.js";
import { isBlank, type Row } from "../cells/table.js";
import { freeColumns, headerOf } from "../meaning/header.js";
import type { Part } from "../meaning/part.js";
import { FIELDS } from "../roles.js";
import { isUnlimited } from "../shapes/outline.js";
import { isTotalLabel } from "../shapes/totals.js";
import { FAIR } from "../words/scores.js";
import { fieldReader } from "./fields.js";
import { guessSizeCapacity } from "./guesses.js";
import type { Places } from "./places.js";
import type { Reading } from "./reading.js";
import { RecordReader } from "./record-reader.js";

/** A size that says `unlimited` must not inherit its site's capacity, so that passes to the other sizes. */
function releaseCapacity(site: Site, unlimited: boolean[]): void {
  if (site.capacity === undefined || !unlimited.includes(true)) return;
  site.sizes = site.sizes?.map((size, at) => (unlimited[at] ? size : { capacity: site.capacity, ...size }));
  delete site.capacity;
}

/** Reads a row for each site and size into the sites, and checks them. */
export function readSizes(
  { outline, keys }: Part,
  { index, origins }: Places,
  customers: Customer[],
  reading: Reading,
): void {
  const header = headerOf(outline, "sizes", reading.choices, keys);
  const label = freeColumns(header).find(({ numeric }) => !numeric);
  if (label && !header.columns.has("size") && !header.reserved.has("size")) header.columns.set("size", label.at);
  if ("size" in keys) header.scores.set("size", FAIR);
  if (!origins.has("capacity")) guessSizeCapacity(header, customers, reading);
  const reader = new RecordReader(header, reading);
  reader.claim();
  if (!reader.usable(["site", "size"])) return;
  const readers = FIELDS.sizes.slice(2).map((field) => [field, fieldReader(reader, field)] as const);
  const rowsOf = new Map<Site, Row[]>();
  reader.forEachRow((row) => {
    if (!reader.linesUp(row)) return;
    const [siteId, id = ""] = [reader.text(row, "site"), reader.text(row, "size")];
    const position = siteId === undefined ? undefined : index.match(siteId);
    if (position === undefined && isTotalLabel(siteId)) return;
    for (const field of ["site", "size"]) if (isBlank(reader.cell(row, field))) reader.fault(row, field, "is blank");
    if (siteId !== undefined && position === undefined)
      index.reportUnknown(siteId, reader.place(row, "site"), reading.faults);
    const figures = readers.map(([field, read]) => [field, read(row)]).filter(([, value]) => value !== undefined);
    if (position === undefined) return;
    const site: Site = index.places[position];
    site.sizes = [...(site.sizes ?? []), { id, ...Object.fromEntries(figures) } as Size];
    rowsOf.set(site, [...(rowsOf.get(site) ?? []), row]);
  });
  for (const [site, rows] of rowsOf) {
    releaseCapacity(
      site,
      rows.map((row) => isUnlimited(reader.cell(row, "capacity"))),
    );
    checkSizes(site, { full: (at) => reader.place(rows[at]), short: (at) => `row ${rows[at].number}` }, reading.faults);
  }
}

/** Reports a minimum load above the capacity, for the sites that have no sizes. */
export function checkMinLoads({ index, locator }: Places, { faults }: Reading): void {
  for (const [position, site] of (index.places as Site[]).entries()) {
    if (!site.sizes)
      checkSizes(site, { full: () => locator.full(position), short: () => locator.short(position) }, faults);
  }
}
