import { InputError, inputError } from "../model/faults/errors.js";
import { readBenchmark } from "./benchmarks/read-benchmark.js";
import { detectTextFormat, isZip } from "./detect.js";
import { ByteBudget, type NamedBytes, stemOf } from "./files.js";
import { finished } from "./finish.js";
import { gunzipIfNeeded } from "./gzip.js";
import { checkedReadOptions, formatOf, type ReadOptions } from "./read-options.js";
import type { Inspection, Outcome } from "./seen.js";
import type { Listing } from "./tables/listing.js";
import { withoutMarks } from "./unicode.js";
import { withoutFolders } from "./warnings.js";

/** Reads the tables of a listing. `load` gives the file at a position. */
export async function readListing(
  listing: Listing,
  load: (position: number, budget: ByteBudget) => Uint8Array,
  options: ReadOptions,
): Promise<Outcome> {
  const [{ loadListing }, { readShelf }] = await Promise.all([
    import("./tables/load.js"),
    import("./tables/read-shelf.js"),
  ]);
  const outcome = readShelf(await loadListing(listing, load, options.encoding), options);
  const paths = [...listing.files.map(({ path }) => path), listing.source];
  return { ...outcome, problem: outcome.problem && withoutFolders(outcome.problem, paths) };
}

async function readZip(file: NamedBytes, options: ReadOptions, mayNest: boolean): Promise<Outcome> {
  const content = (await import("./archive.js")).openArchive(file, mayNest);
  if ("listing" in content) return readListing(content.listing, (position) => content.files[position], options);
  if ("inner" in content) return readAnyFormat(content.inner, options, false);
  const [{ loadWorkbook }, { readShelf }] = await Promise.all([
    import("./tables/load.js"),
    import("./tables/read-shelf.js"),
  ]);
  return readShelf(await loadWorkbook(file), options);
}

async function readAnyFormat(packed: NamedBytes, options: ReadOptions, mayNest: boolean): Promise<Outcome> {
  const file = await gunzipIfNeeded(packed, new ByteBudget());
  if (isZip(file)) return readZip(file, options, mayNest);
  const { name } = file;
  const text = withoutMarks(file);
  const format = formatOf(options) ?? detectTextFormat(text, name);
  if (format === "xlsx") throw inputError(name, "is not an xlsx workbook");
  if (format === "csv")
    return readListing({ name: stemOf(name), source: name, files: [{ path: name }] }, () => text, options);
  if (format !== "json") {
    if (options.candidates) throw inputError("--candidates", `${name} already lists the sites`);
    return { problem: readBenchmark(text, name, format, options), faults: [] };
  }
  const { readJsonProblem } = await import("./json-problem.js");
  return { problem: readJsonProblem({ name, bytes: text }, options), faults: [] };
}

/** Reads one file of any format. Its name helps to tell the format, and stands for it in messages. */
export async function readFile(file: NamedBytes, options: ReadOptions): Promise<Outcome> {
  const outcome = await readAnyFormat(file, options, true);
  return { ...outcome, problem: outcome.problem && withoutFolders(outcome.problem, [file.name]) };
}

/** Checks the options, reads, and applies them. Bad input ends in faults, never in an exception. */
export async function outcomeOf(
  read: (options: ReadOptions) => Promise<Outcome>,
  given: ReadOptions,
): Promise<Outcome> {
  let tables: Outcome["tables"];
  try {
    const options = checkedReadOptions(given);
    const { problem, faults, tables: described } = await read(options);
    tables = described;
    return { problem: problem && finished(problem, options, tables !== undefined), faults, tables };
  } catch (error) {
    if (error instanceof InputError) return { faults: error.faults, tables };
    throw error;
  }
}

const inspectionOf = ({ tables, ...rest }: Outcome): Inspection => ({ ...rest, tables: tables?.() ?? [] });

async function readFiles(given: NamedBytes[], options: ReadOptions): Promise<Outcome> {
  const { isLitter, isTableFile } = await import("./tables/listing.js");
  const all = given.filter(({ name }) => !isLitter(name));
  if (all.length === 1) return readFile(all[0], options);
  const files = all.filter(({ name }) => isTableFile(name)).sort((a, b) => (a.name < b.name ? -1 : 1));
  const folder = /([^\\/]+)[\\/][^\\/]*$/.exec(all[0]?.name ?? "")?.[1];
  const listing = {
    name: folder ?? "problem",
    source: folder ?? "input",
    files: files.map(({ name }) => ({ path: name })),
  };
  return readListing(listing, (position) => files[position].bytes, options);
}

/** Reads one file, or the files of a folder, from memory, and says what became of each table even when that fails. */
export async function inspectFiles(files: NamedBytes[], options: ReadOptions = {}): Promise<Inspection> {
  return inspectionOf(await outcomeOf((checked) => readFiles(files, checked), options));
}
