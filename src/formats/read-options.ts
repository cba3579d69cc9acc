import { FaultList, shown } from "../model/faults/fault-list.js";
import { amount, BASES, RANGES, type Range } from "../model/parse/ranges.js";
import type { Pricing } from "../model/problem/problem.js";
import type { Rules } from "../model/problem/rules.js";

export const READ_FORMATS = ["json", "csv", "xlsx", "orlib", "klose", "avella"] as const;
export type ReadFormat = (typeof READ_FORMATS)[number];

const FORMAT_ALIASES: Record<string, ReadFormat> = { zip: "csv", tables: "csv", cfl: "klose", plc: "avella" };

/** The paths of tables that stand in for one input. */
export interface TablePaths {
  sites: string;
  customers: string;
  lanes?: string;
  settings?: string;
}

/** How to read an input that does not describe itself, and what to change in it. */
export interface ReadOptions extends Rules, Pricing {
  /** One of READ_FORMATS. Detected when absent. */
  format?: string;
  /** Headers for fields, such as `{ "sites.capacity": "plant_cap" }`. */
  column?: Record<string, string>;
  /** Every site's capacity. */
  capacity?: number;
  /** The decimal mark of numbers in tables. */
  decimal?: "point" | "comma";
  /** The code page of text that is not Unicode. */
  encoding?: string;
  /** What the rows of a lanes matrix are. */
  matrixRows?: "sites" | "customers";
  /** What the cells of a lanes matrix hold. */
  matrixValues?: "cost" | "distance";
}

const oneOf =
  (choices: readonly string[]): Range =>
  (value) =>
    choices.includes(value as string) ? undefined : `must be one of ${choices.join(", ")}, not ${shown(value)}`;

export const READ_OPTION_RANGES: Record<keyof ReadOptions, Range> = {
  format: (value) => (Object.hasOwn(FORMAT_ALIASES, String(value)) ? undefined : oneOf(READ_FORMATS)(value)),
  column: (value) =>
    typeof value === "object" && value !== null && Object.values(value).every((header) => typeof header === "string")
      ? undefined
      : 'must give a header for each field, such as {"sites.capacity": "plant_cap"}',
  capacity: amount,
  ...RANGES.rules,
  ...RANGES.pricing,
  basis: oneOf(BASES),
  decimal: oneOf(["point", "comma"]),
  encoding: (value) => (typeof value === "string" ? undefined : `must be text, not ${shown(value)}`),
  matrixRows: oneOf(["sites", "customers"]),
  matrixValues: oneOf(["cost", "distance"]),
};

export const READ_OPTION_NAMES = Object.keys(READ_OPTION_RANGES) as (keyof ReadOptions)[];

/** The keys of `record` that are among `names` and have a value. */
export function picked<T extends object, Key extends keyof T>(record: T, names: readonly Key[]): Pick<T, Key> {
  const entries = names.filter((name) => record[name] !== undefined).map((name) => [name, record[name]]);
  return Object.fromEntries(entries);
}

export const pricingOf = (options: Pricing): Pricing => picked(options, ["basis", "perDistance", "circuity"]);

export const formatOf = ({ format }: ReadOptions) =>
  (format && (FORMAT_ALIASES[format] ?? format)) as ReadFormat | undefined;

/** An option as the command line spells it. */
export const flagOf = (name: string) => `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** The reading options among `options`, validated. */
export function checkedReadOptions(options: ReadOptions): ReadOptions {
  const known = picked(options, READ_OPTION_NAMES);
  const faults = new FaultList();
  for (const [name, value] of Object.entries(known)) {
    const fault = READ_OPTION_RANGES[name as keyof ReadOptions](value);
    if (fault) faults.add(flagOf(name), fault);
  }
  faults.throwIfAny();
  return known;
}
