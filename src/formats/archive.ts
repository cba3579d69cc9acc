import { inputError } from "../model/faults/errors.js";
import type { Problem } from "../model/problem/problem.js";
import { ByteBudget, type NamedBytes, stemOf } from "./files.js";
import { memberOf, PACK_INDEX, parsePackIndex } from "./pack.js";
import type { ReadOptions } from "./read-options.js";
import { isLitter, isTableFile, type Listing } from "./tables/listing.js";
import { readListing, readWorkbook } from "./tables/read-tables.js";
import { unpack, zipEntries } from "./zip.js";

/** Members by which the spreadsheet formats that are not read give themselves away. */
const OTHER_SPREADSHEETS = ["content.xml", "xl/workbook.bin", "Index/Document.iwa"];

function member(file: NamedBytes, name: string): NamedBytes {
  return { name: `${file.name}/${name}`, bytes: unpack(file, [name], new ByteBudget())[name] };
}

function readMembers(file: NamedBytes, members: string[], listing: Listing, options: ReadOptions): Promise<Problem> {
  const contents = unpack(file, members, new ByteBudget());
  return readListing(listing, (position) => contents[members[position]], options);
}

/** Reads a workbook or a zip of tables. A zip that holds one file of another kind gives that file, if `mayNest`. */
export async function readArchive(
  file: NamedBytes,
  options: ReadOptions,
  mayNest: boolean,
): Promise<Problem | NamedBytes> {
  const names = zipEntries(file).flatMap(({ name }) => (isLitter(name) ? [] : name));
  if (names.includes("xl/workbook.xml")) return readWorkbook(file, options);
  if (names.some((name) => OTHER_SPREADSHEETS.includes(name))) {
    throw inputError(file.name, "is a spreadsheet of a kind that sitecut does not read. Save it as .xlsx.");
  }
  if (names.includes(PACK_INDEX)) {
    const listing = parsePackIndex(member(file, PACK_INDEX));
    return readMembers(file, listing.files.map(memberOf), listing, options);
  }
  if (mayNest && names.length === 1 && !isTableFile(names[0])) return member(file, names[0]);
  const members = names.filter(isTableFile).sort();
  const files = members.map((name) => ({ path: `${file.name}/${name}` }));
  return readMembers(file, members, { name: stemOf(file.name), source: file.name, files }, options);
}
