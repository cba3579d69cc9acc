import type { Problem } from "../../model/problem/problem.js";
import { stemOf } from "../files.js";
import { pricingOf, type ReadOptions } from "../read-options.js";
import { readAvella } from "./avella.js";
import { readKlose } from "./klose.js";
import { readOrLibrary } from "./orlib.js";
import { Scanner } from "./scanner.js";

const READERS = { orlib: readOrLibrary, klose: readKlose, avella: readAvella };

/** The sizes on one line and the first site on the next. */
const ORLIB_LAYOUT = /^\s*\S+[ \t]+\S+[ \t]*[\r\n]\s*\S+[ \t]+\S+[ \t]*[\r\n]/;

export function readBenchmark(text: Buffer, name: string, format: keyof typeof READERS, options: ReadOptions): Problem {
  const content = READERS[format](new Scanner(text, name), options.capacity);
  const warnings = Object.keys(pricingOf(options)).map((key) => `${name} fixes its own costs, so ${key} is ignored.`);
  // OR-Library and Avella files hold the same number of values, so either reads without error as the other.
  if (format === "orlib" && !options.format && !ORLIB_LAYOUT.test(text.toString("latin1", 0, 1000))) {
    warnings.push(`${name} was read as OR-Library, though not laid out like it. For a .plc file, use --format avella.`);
  }
  return { name: stemOf(name), ...content, rules: {}, options: {}, warnings };
}
