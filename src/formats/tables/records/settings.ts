import { shown } from "../../../model/faults/fault-list.js";
import { OPTION_NAMES, type Options, optionFaults } from "../../../model/problem/options.js";
import { didYouMean } from "../../../support/suggest.js";
import { READ_OPTION_RANGES, type ReadOptions } from "../../read-options.js";
import { type Cell, filledCells, isBlank, placeIn, type Row, type Table } from "../cells/table.js";
import { errorIn, textOf } from "../cells/text.js";
import { findHeader } from "../meaning/header.js";
import { keyOf } from "../meaning/vocabulary.js";
import type { Reading } from "./reading.js";

/** Rules, pricing, and the reading options that make sense once the file is decoded. */
const READ_SETTINGS = [
  "minOpen",
  "maxOpen",
  "maxDistance",
  "perDistance",
  "circuity",
  "basis",
  "decimal",
  "matrixRows",
  "matrixValues",
] as const;

/** `options.maxOpen` is the option that overrides the rule `maxOpen`. Other options need no prefix. */
const NAMES = [
  ...["name", "version", ...READ_SETTINGS, ...OPTION_NAMES].map((name) => ({ spelt: name, name })),
  ...OPTION_NAMES.map((name) => ({ spelt: `options.${name}`, name: `options.${name}` })),
  ...READ_SETTINGS.flatMap((name) => ["rules", "costs"].map((group) => ({ spelt: `${group}.${name}`, name }))),
  ...["costPerKm", "costPerDistance"].map((spelt) => ({ spelt, name: "perDistance" })),
  ...["min", "max"].flatMap((end) => ["Sites", "OpenSites"].map((rest) => ({ spelt: end + rest, name: `${end}Open` }))),
];

const SPELLINGS = NAMES.map(({ spelt }) => spelt);

const WORDS = new Map<string, boolean | null>([
  ["true", true],
  ["yes", true],
  ["false", false],
  ["no", false],
  ["none", null],
]);
const CHOICES = ["basis", "decimal", "matrixRows", "matrixValues", "method", "subproblem", "gaStop"];

export interface Settings {
  name?: string;
  read: ReadOptions;
  options: Options;
}

interface Entry {
  row: Row;
  spelt: string;
  /** Undefined when there is no such setting. */
  name: string | undefined;
  value: Cell;
  /** Digits in a cell of their own after the value: the end of an unquoted `0,5`. */
  split: boolean;
}

/** The rows that have a name and a value. The header is optional. */
function entriesOf(table: Table): Entry[] {
  const found = findHeader(table, "settings");
  const header = found?.columns.size === 2 ? found : undefined;
  const entries: Entry[] = [];
  table.forEachRow(header?.row.number ?? 0, (row) => {
    const nameAt = header?.columns.get("name") ?? row.cells.findIndex((cell) => !isBlank(cell));
    const valueAt = header?.columns.get("value") ?? nameAt + 1;
    const [spelt, value] = [textOf(row.cells[nameAt]), row.cells[valueAt]];
    const name = NAMES.find((known) => keyOf(known.spelt) === keyOf(spelt).replace(/^(min|max)imum/, "$1"))?.name;
    const split = table.delimiter === "," && /^\d+$/.test(String(row.cells[valueAt + 1]));
    // A lone cell is a title or a note, unless it is a name and value with the wrong thing between them.
    const joined = filledCells(row.cells).length === 1 && /^\w+\s*[=:;]\s*[\d.,]+$/.test(spelt);
    if (!isBlank(value) || joined) entries.push({ row, spelt, name, value: value ?? "", split });
  });
  return entries;
}

const choiceOf = (cell: Cell) =>
  textOf(cell)
    .toLowerCase()
    .replace(/[\s_]+/g, "-");

/** The `decimal` setting, which is needed before any number is read. */
export function declaredDecimal(table: Table | undefined): ReadOptions["decimal"] {
  const value = table && entriesOf(table).find(({ name }) => name === "decimal")?.value;
  return (["point", "comma"] as const).find((mark) => mark === choiceOf(value ?? ""));
}

/** JSON, or the ids of the open sites with commas or semicolons between them. */
function baselineOf(text: string): unknown {
  try {
    return text.startsWith("{") ? JSON.parse(text) : { open: text.split(/[;,]/).map(textOf).filter(Boolean) };
  } catch {
    return text;
  }
}

function settingValue(name: string, cell: Cell, table: Table, reading: Reading): { value?: unknown; fault?: string } {
  const text = textOf(cell);
  if (name === "name") return { value: text, fault: errorIn(cell) };
  if (name === "baseline") return { value: baselineOf(text) };
  if (CHOICES.includes(name)) return { value: choiceOf(cell) };
  if (WORDS.has(text.toLowerCase())) return { value: WORDS.get(text.toLowerCase()) };
  if (name === "proof" || name === "noProof") return { value: text };
  const percent = name === "gap" && text.endsWith("%");
  const value = reading.decimals.column(table, "value").read(percent ? text.slice(0, -1) : cell);
  return typeof value === "string" ? { fault: value } : { value: percent ? value / 100 : value };
}

/** Puts a value where it belongs, and says what is wrong with it. */
function store(settings: Settings, name: string, value: unknown): string | undefined {
  const readName = READ_SETTINGS.find((known) => known === name);
  if (name === "version") return value === 1 ? undefined : "is not a version that this release of sitecut reads (1)";
  if (name === "name") settings.name = value as string;
  else if (readName) {
    Object.assign(settings.read, { [name]: value });
    return READ_OPTION_RANGES[readName](value);
  } else {
    const option = { [name.replace("options.", "")]: value };
    Object.assign(settings.options, option);
    return optionFaults(option)[0]?.message;
  }
  return undefined;
}

/** Reads the table of names and values: rules, pricing and options. */
export function readSettings(table: Table | undefined, reading: Reading): Settings {
  const settings: Settings = { read: {}, options: {} };
  if (!table) return settings;
  const seen = new Map<string, number>();
  for (const { row, spelt, name, value: cell, split } of entriesOf(table)) {
    const complain = (message: string) => reading.faults.add(placeIn(table, row.number), message);
    if (!name) complain(`unknown setting ${shown(spelt)}.${didYouMean(spelt, SPELLINGS)}`);
    else if (seen.has(name)) complain(`${spelt} is already set in row ${seen.get(name)}`);
    else if (split) complain(`${spelt} has two values. Put quotes round a number with a comma in it.`);
    else {
      seen.set(name, row.number);
      const { value, fault } = settingValue(name.replace("options.", ""), cell, table, reading);
      const message = fault ?? store(settings, name, value);
      if (message) complain(`${spelt} ${message}`);
    }
  }
  return settings;
}
