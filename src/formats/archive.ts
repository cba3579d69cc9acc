import { inputError } from "../model/faults/errors.js";
import { ByteBudget, extensionOf, type NamedBytes, stemOf } from "./files.js";
import { memberOf, PACK_INDEX, parsePackIndex } from "./pack.js";
import { isLitter, isTableFile, type Listing } from "./tables/listing.js";
import { unpack, zipEntries } from "./zip.js";

/** Members by which the spreadsheet formats that are not read give themselves away. */
const OTHER_SPREADSHEETS = ["content.xml", "xl/workbook.bin", "Index/Document.iwa"];

function member(file: NamedBytes, name: string): NamedBytes {
  return { name: `${file.name}/${name}`, bytes: unpack(file, [name], new ByteBudget())[name] };
}

/** What a zip file holds: the parts of a workbook, tables, or one file of another kind. */
type Content = { workbook: true } | { listing: Listing; files: Uint8Array[] } | { inner: NamedBytes };

function tablesIn(file: NamedBytes, members: string[], listing: Listing): Content {
  const contents = unpack(file, members, new ByteBudget());
  return { listing, files: members.map((name) => contents[name]) };
}

/** Opens a workbook or a zip of tables. A zip that holds one file of another kind gives that file, if `mayNest`. */
export function openArchive(file: NamedBytes, mayNest: boolean): Content {
  const names = zipEntries(file).flatMap(({ name }) => (isLitter(name) ? [] : name));
  if (names.includes("xl/workbook.xml")) return { workbook: true };
  if (names.some((name) => OTHER_SPREADSHEETS.includes(name))) {
    throw inputError(file.name, "is a spreadsheet of a kind that sitecut does not read. Save it as .xlsx.");
  }
  if (names.includes(PACK_INDEX)) {
    const listing = parsePackIndex(member(file, PACK_INDEX));
    return tablesIn(file, listing.files.map(memberOf), listing);
  }
  if (mayNest && names.length === 1 && !["csv", "tsv"].includes(extensionOf(names[0])))
    return { inner: member(file, names[0]) };
  const members = names.filter(isTableFile).sort();
  const files = members.map((name) => ({ path: `${file.name}/${name}` }));
  return tablesIn(file, members, { name: stemOf(file.name), source: file.name, files });
}
