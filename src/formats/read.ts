import { InputError } from "../model/faults/errors.js";
import type { Problem } from "../model/problem/problem.js";
import { isFolder, loadFile } from "./files.js";
import { outcomeOf, readFile, readListing } from "./inspect.js";
import type { ReadOptions, TablePaths } from "./read-options.js";
import type { Outcome } from "./seen.js";

export { READ_FORMATS, READ_OPTION_NAMES, type ReadOptions, type TablePaths } from "./read-options.js";

export function problemOf({ problem, faults }: Outcome): Problem {
  if (problem) return problem;
  throw new InputError(faults.map(({ place, message }) => ({ place, message })));
}

export const readBytes = (bytes: Uint8Array, name: string, options: ReadOptions): Promise<Outcome> =>
  outcomeOf((checked) => readFile({ name, bytes }, checked), options);

/** Reads a file, a folder of tables or separate tables. */
export function readPaths(input: string | TablePaths, options: ReadOptions): Promise<Outcome> {
  return outcomeOf(async (checked) => {
    if (typeof input === "string" && !isFolder(input)) return readFile(loadFile(input), checked);
    const listing = (await import("./tables/listing.js")).listTables(input);
    return readListing(listing, (position, budget) => loadFile(listing.files[position].path, budget).bytes, checked);
  }, options);
}

/** Reads one file of any format from memory. `fileName` helps to tell the format, and names the file in messages. */
export async function readProblemBytes(
  bytes: Uint8Array,
  fileName: string,
  options: ReadOptions = {},
): Promise<Problem> {
  return problemOf(await readBytes(bytes, fileName, options));
}

/** Reads and validates a problem from a file, a folder of tables or separate tables. Bad input throws an InputError. */
export async function readProblem(input: string | TablePaths, options: ReadOptions = {}): Promise<Problem> {
  return problemOf(await readPaths(input, options));
}
