import { inputError } from "../../model/faults/errors.js";
import { firstFew, shown } from "../../model/faults/fault-list.js";
import type { Problem } from "../../model/problem/problem.js";
import { isZip } from "../detect.js";
import { ByteBudget, loadFile, type NamedBytes, stemOf } from "../files.js";
import { gunzipIfNeeded } from "../gzip.js";
import type { ReadOptions, TablePaths } from "../read-options.js";
import { withoutFolders } from "../warnings.js";
import { csvTable } from "./cells/csv-table.js";
import type { Role, Table } from "./cells/table.js";
import { type Listing, listTables } from "./listing.js";
import { assignRoles, statedRole } from "./meaning/roles.js";
import { assembleProblem } from "./records/assemble.js";

async function sheetsOf(file: NamedBytes, budget: ByteBudget): Promise<Table[]> {
  const { workbookTables } = await import("./cells/workbook.js");
  const sheets = await workbookTables(file, budget);
  return sheets.filter((sheet) => sheet.head().length > 0 || statedRole(sheet.name));
}

/** A file that stands for one table. Of a workbook, that is the sheet named for `role`, or its only one. */
async function oneTable(
  packed: NamedBytes,
  role: Role | undefined,
  budget: ByteBudget,
  encoding?: string,
): Promise<Table> {
  const file = await gunzipIfNeeded(packed, budget);
  if (!isZip(file)) {
    budget.spend(file.bytes.length, file.name);
    return csvTable(file, encoding);
  }
  const sheets = await sheetsOf(file, budget);
  const named = sheets.find((sheet) => role && statedRole(sheet.name) === role);
  if (named || sheets.length === 1) return named ?? { ...sheets[0], name: stemOf(file.name) };
  const found = firstFew(sheets.map((sheet) => shown(sheet.name))) || "none";
  throw inputError(file.name, `needs one sheet, or one named ${role ?? "for its table"}. It has ${found}.`);
}

/** Reads the files of a listing. `load` gives the one at a position, and is called for one at a time. */
export async function readListing(
  { name, source, files }: Listing,
  load: (position: number, budget: ByteBudget) => Uint8Array,
  options: ReadOptions,
): Promise<Problem> {
  const budget = new ByteBudget();
  const tables: Table[] = [];
  for (const [position, { path, role }] of files.entries()) {
    const file = { name: path, bytes: load(position, budget) };
    tables.push({ ...(await oneTable(file, role ?? statedRole(stemOf(path)), budget, options.encoding)), role });
  }
  const problem = assembleProblem({ name, source, ...assignRoles(tables, source) }, options);
  return withoutFolders(problem, [...files.map(({ path }) => path), source]);
}

/** Reads a folder of tables, or tables named one by one. */
export function readTables(input: string | TablePaths, options: ReadOptions): Promise<Problem> {
  const listing = listTables(input);
  return readListing(listing, (position, budget) => loadFile(listing.files[position].path, budget).bytes, options);
}

export async function readWorkbook(file: NamedBytes, options: ReadOptions): Promise<Problem> {
  const sheets = await sheetsOf(file, new ByteBudget());
  return assembleProblem({ name: stemOf(file.name), source: file.name, ...assignRoles(sheets, file.name) }, options);
}
