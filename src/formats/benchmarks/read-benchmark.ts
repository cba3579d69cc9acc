import { InputError, inputError } from "../../model/faults/errors.js";
import type { Problem } from "../../model/problem/problem.js";
import { stemOf } from "../files.js";
import { pricingOf, type ReadOptions } from "../read-options.js";
import { readAvella } from "./avella.js";
import type { Benchmark } from "./costs.js";
import { readHolmberg } from "./holmberg.js";
import { readKlose } from "./klose.js";
import { LAYOUTS, type Layout, surveyLineBreaks } from "./line-breaks.js";
import { readOrLibrary } from "./orlib.js";
import { coversDemand, plausibility } from "./plausibility.js";
import { Scanner } from "./scanner.js";

const READERS = { orlib: readOrLibrary, holmberg: readHolmberg, klose: readKlose, avella: readAvella };
type Format = keyof typeof READERS;

const ORDERS: Record<Layout, string> = {
  orlib: "each demand followed by that customer's costs",
  holmberg: "sites, all demands, then a row of costs per site",
  avella: "demands, capacities, fixed costs, then a row of unit costs per site",
};

/** The lead in log-likelihood by which a reading is clearly the more plausible: odds of about 3,000 to 1. */
const CLEAR_LEAD = 8;

interface Reading {
  format: Format;
  content: Benchmark;
  warnings: string[];
}

type Read = (format: Format) => Reading;

/** The readings in those of the layouts that the file is valid in. */
function validReadings(layouts: readonly Layout[], read: Read): Reading[] {
  return layouts.flatMap((layout) => {
    try {
      return [read(layout)];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

/** A reading must cover its demand. It needs a clear lead over a rival that does so too, and any lead over another. */
function outweighs({ content }: Reading, rival: Reading, lead = coversDemand(rival.content) ? CLEAR_LEAD : 0): boolean {
  return coversDemand(content) && plausibility(content) > plausibility(rival.content) + lead;
}

function unclearLayout(name: string): InputError {
  const choices = LAYOUTS.map((layout) => `--format ${layout} (${ORDERS[layout]})`);
  const advice = `Give ${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}.`;
  return inputError(name, `neither its lines nor its figures show which layout its numbers are in. ${advice}`);
}

/** Reads bare numbers in the layout that their lines show, or failing that, in the one clearly most plausible. */
function readNumbers(scanner: Scanner, read: Read): Reading {
  const { fitting, evenlyWrapped } = surveyLineBreaks(scanner);
  if (fitting.length === 1) {
    const reading = read(fitting[0]);
    if (coversDemand(reading.content) && !evenlyWrapped) return reading;
    const others = LAYOUTS.filter((layout) => layout !== reading.format);
    if (!validReadings(others, read).some((rival) => outweighs(rival, reading, CLEAR_LEAD))) return reading;
    throw unclearLayout(scanner.source);
  }
  const layouts = fitting.length > 0 ? fitting : LAYOUTS;
  const valid = validReadings(layouts, read);
  // Being the only valid reading is no evidence where the lines disagree: a damaged file can have the right length.
  if (valid.length < (fitting.length > 0 ? 1 : 2)) return read(layouts[0]);
  // With one customer, Holmberg's layout is OR-Library's.
  const same = valid[0].format === "orlib" && valid[0].content.customers.length === 1;
  const readings = valid.filter(({ format }) => !same || format !== "holmberg");
  if (readings.length === 1) return readings[0];
  const best = readings.find((reading) => readings.every((rival) => rival === reading || outweighs(reading, rival)));
  if (!best) throw unclearLayout(scanner.source);
  const guess = `${scanner.source} was read as --format ${best.format}, going by its figures, as its lines do not show the layout.`;
  return { ...best, warnings: [...best.warnings, `${guess} Give --format to be sure.`] };
}

export function readBenchmark(text: Buffer, name: string, format: Format | "numbers", options: ReadOptions): Problem {
  const read: Read = (format) => {
    const scanner = new Scanner(text, name);
    return { format, content: READERS[format](scanner, options.capacity), warnings: scanner.warnings };
  };
  const { content, warnings } = format === "numbers" ? readNumbers(new Scanner(text, name), read) : read(format);
  const ignored = Object.keys(pricingOf(options)).map((key) => `${name} fixes its own costs, so ${key} is ignored.`);
  return { name: stemOf(name), ...content, rules: {}, options: {}, warnings: [...ignored, ...warnings] };
}
