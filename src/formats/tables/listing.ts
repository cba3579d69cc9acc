import { readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { inputError } from "../../model/faults/errors.js";
import { accessing, extensionOf, stemOf } from "../files.js";
import type { TablePaths } from "../read-options.js";
import { ROLES, type Role } from "./cells/table.js";
import { statedRole } from "./meaning/roles.js";

/** The files of a problem in tables. */
export interface Listing {
  /** The problem's name, unless its settings give one. */
  name: string;
  /** The place of the whole in messages. */
  source: string;
  /** `role` is set where the user said which table a file is. */
  files: { path: string; role?: Role }[];
}

/** Folders, and what operating systems and open spreadsheets leave beside people's files. */
export const isLitter = (path: string) =>
  /(^|[\\/])(__MACOSX[\\/]|(\.[^\\/]*|~\$[^\\/]*|Thumbs\.db|desktop\.ini)?$)/i.test(path);

/** Any CSV file. A text file or workbook counts only if its name is a table's, since it may be anything. */
export function isTableFile(path: string): boolean {
  const extension = extensionOf(path);
  const named = ["txt", "xlsx"].includes(extension) && statedRole(stemOf(path)) !== undefined;
  return !isLitter(path) && (named || extension === "csv" || extension === "tsv");
}

/** The tables of a folder, or those named one by one. */
export function listTables(input: string | TablePaths): Listing {
  if (typeof input === "string") {
    const names = accessing(input, () => readdirSync(input)).filter(isTableFile);
    return {
      name: basename(resolve(input)),
      source: input,
      files: names.sort().map((name) => ({ path: join(input, name) })),
    };
  }
  if (!input.sites || !input.customers) throw inputError("", "separate tables need both --sites and --customers");
  return {
    name: basename(dirname(resolve(input.sites))) || "problem",
    source: `${input.sites} and ${input.customers}`,
    files: ROLES.flatMap((role) => (input[role] === undefined ? [] : [{ path: input[role], role }])),
  };
}
