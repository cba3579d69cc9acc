import { inputError } from "../model/faults/errors.js";
import type { Problem } from "../model/problem/problem.js";
import { applyOverrides } from "../model/problem/settings.js";
import { readBenchmark } from "./benchmarks/read-benchmark.js";
import { detectTextFormat, isZip } from "./detect.js";
import { ByteBudget, isFolder, loadFile, type NamedBytes } from "./files.js";
import { gunzipIfNeeded } from "./gzip.js";
import { checkedReadOptions, formatOf, type ReadOptions, type TablePaths } from "./read-options.js";
import { withoutMarks } from "./unicode.js";
import { pricingWarnings, withoutFolders } from "./warnings.js";

export { READ_FORMATS, READ_OPTION_NAMES, type ReadOptions, type TablePaths } from "./read-options.js";

async function readOneFile(packed: NamedBytes, options: ReadOptions, mayNest = true): Promise<Problem> {
  const file = await gunzipIfNeeded(packed, new ByteBudget());
  if (isZip(file)) {
    const { readArchive } = await import("./archive.js");
    const content = await readArchive(file, options, mayNest);
    return "bytes" in content ? readOneFile(content, options, false) : content;
  }
  const text = withoutMarks(file);
  const format = formatOf(options) ?? detectTextFormat(text, file.name);
  if (format === "xlsx") throw inputError(file.name, "is not an xlsx workbook");
  if (format === "csv") {
    const ways = "a folder or zip of tables, or name each with --sites, --customers and --lanes";
    throw inputError(file.name, `one CSV table is not a whole problem. Give ${ways}.`);
  }
  if (format !== "json") return readBenchmark(text, file.name, format, options);
  const { readJsonProblem } = await import("./json-problem.js");
  return readJsonProblem({ name: file.name, bytes: text }, options);
}

/** An override also replaces the same option in the file, which would otherwise undo it when the problem is solved. */
function finished(problem: Problem, options: ReadOptions): Problem {
  const kept = Object.entries(problem.options).filter(([name]) => !Object.hasOwn(options, name));
  const warnings = [...problem.warnings, ...pricingWarnings(problem)];
  return { ...applyOverrides(problem, options), options: Object.fromEntries(kept), warnings };
}

/** Reads one file of any format from memory. `fileName` helps to tell the format, and names the file in messages. */
export async function readProblemBytes(
  bytes: Uint8Array,
  fileName: string,
  options: ReadOptions = {},
): Promise<Problem> {
  const checked = checkedReadOptions(options);
  const problem = await readOneFile({ name: fileName, bytes }, checked);
  return finished(withoutFolders(problem, [fileName]), checked);
}

/** Reads and validates a problem from a file, a folder of tables or separate tables. Bad input throws an InputError. */
export async function readProblem(input: string | TablePaths, options: ReadOptions = {}): Promise<Problem> {
  if (typeof input === "string" && !isFolder(input)) return readProblemBytes(loadFile(input).bytes, input, options);
  const checked = checkedReadOptions(options);
  const { readTables } = await import("./tables/read-tables.js");
  return finished(await readTables(input, checked), checked);
}
