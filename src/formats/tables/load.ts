import { type Fault, InputError, inputError } from "../../model/faults/errors.js";
import { firstFew, shown } from "../../model/faults/fault-list.js";
import { isZip } from "../detect.js";
import { ByteBudget, extensionOf, type NamedBytes, stemOf } from "../files.js";
import { gunzipIfNeeded } from "../gzip.js";
import { csvTable } from "./cells/csv-table.js";
import type { Table } from "./cells/table.js";
import type { Listing } from "./listing.js";
import { statedRole } from "./meaning/names.js";
import { BY_FILE, BY_FLAG, BY_SHEET, type Stated } from "./meaning/pools.js";
import type { Role } from "./roles.js";

/** A table as it came out of its file. */
export interface Loaded {
  table: Table;
  /** What options call it. */
  key: string;
  stated?: Stated;
}

/** The tables of one problem, before it is known which is which. */
export interface Shelf {
  name: string;
  source: string;
  tables: Loaded[];
  /** Files that could not be read. Those that are `needed` have a role by their name or a flag. */
  broken: { key: string; faults: Fault[]; needed: boolean }[];
}

const statedAs = (role: Role | undefined, rank: number) => role && { role, rank };

async function sheetsOf(file: NamedBytes, budget: ByteBudget): Promise<Table[]> {
  const { workbookTables } = await import("./cells/workbook.js");
  const sheets = await workbookTables(file, budget);
  return sheets.filter((sheet) => sheet.head().length > 0 || statedRole(sheet.name));
}

/** The tables of one workbook among several files. Where it stands for one table, that is the sheet named for it, or its only one. */
function sheetsAmongFiles(file: string, sheets: Table[], key: string, stated: Stated | undefined): Loaded[] {
  const named = stated && sheets.find((sheet) => statedRole(sheet.name) === stated.role);
  if (named && stated.rank === BY_FLAG) return [{ table: named, key, stated }];
  if (stated?.rank === BY_FLAG && sheets.length !== 1) {
    const found = firstFew(sheets.map((sheet) => shown(sheet.name))) || "none";
    throw inputError(file, `needs one sheet, or one named ${stated.role}. It has ${found}.`);
  }
  return sheets.map((sheet) => {
    if (sheet === named) return { table: sheet, key, stated };
    const isNameless = /^\p{L}+ ?\d$|^data$/iu.test(sheet.name);
    const table = { ...sheet, name: isNameless || sheets.length === 1 ? stemOf(file) : sheet.name };
    const own = statedAs(statedRole(sheet.name), BY_SHEET);
    return sheets.length === 1
      ? { table, key, stated: stated ?? own }
      : { table, key: `${key}/${sheet.name}`, stated: own };
  });
}

async function tablesIn(
  packed: NamedBytes,
  key: string,
  stated: Stated | undefined,
  budget: ByteBudget,
  encoding?: string,
): Promise<Loaded[]> {
  const file = await gunzipIfNeeded(packed, budget);
  if (isZip(file)) return sheetsAmongFiles(file.name, await sheetsOf(file, budget), key, stated);
  if (extensionOf(file.name) === "xlsx" && !stated) throw inputError(file.name, "is not an xlsx workbook");
  budget.spend(file.bytes.length, file.name);
  const table = csvTable(file, encoding);
  table.head();
  return [{ table, key, stated }];
}

/** A text file may be anything. It counts as a table if nearly all its rows have the same few cells, with figures among them. */
function isTabular({ table }: Loaded): boolean {
  const rows = table.head();
  const alike = rows.filter(({ cells }) => cells.length > 1 && cells.length === rows.at(-1)?.cells.length);
  return (
    alike.length >= Math.max(2, 0.7 * rows.length) &&
    alike.some(({ cells }) => cells.some((cell) => /^[\d.,]+$/.test(`${cell}`)))
  );
}

/** Loads the files of a listing. `load` gives the one at a position, and is called for one at a time. */
export async function loadListing(
  { name, source, files }: Listing,
  load: (position: number, budget: ByteBudget) => Uint8Array,
  encoding?: string,
): Promise<Shelf> {
  const budget = new ByteBudget();
  const shelf: Shelf = { name, source, tables: [], broken: [] };
  const baseOf = (path: string) => path.replace(/^.*[\\/]/, "");
  for (const [position, { path, role }] of files.entries()) {
    const isAlone = files.filter((other) => baseOf(other.path) === baseOf(path)).length === 1;
    const key = isAlone
      ? baseOf(path)
      : (role ?? (path.startsWith(`${source}/`) ? path.slice(source.length + 1) : path));
    const stated = statedAs(role, BY_FLAG) ?? statedAs(statedRole(stemOf(path)), BY_FILE);
    const isNote = extensionOf(path) === "txt" && !stated;
    try {
      const tables = await tablesIn({ name: path, bytes: load(position, budget) }, key, stated, budget, encoding);
      shelf.tables.push(...tables.filter((loaded) => !isNote || isTabular(loaded)));
    } catch (error) {
      if (!(error instanceof InputError) || error.faults[0].place.startsWith("--")) throw error;
      if (!isNote) shelf.broken.push({ key, faults: error.faults, needed: stated !== undefined });
    }
  }
  return shelf;
}

/** Loads the sheets of a workbook that is the whole input. */
export async function loadWorkbook(file: NamedBytes): Promise<Shelf> {
  const sheets = await sheetsOf(file, new ByteBudget());
  const tables = sheets.map((table) => ({ table, key: table.name, stated: statedAs(statedRole(table.name), BY_FILE) }));
  return { name: stemOf(file.name), source: file.name, tables, broken: [] };
}
