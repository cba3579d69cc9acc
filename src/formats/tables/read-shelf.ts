import { shown } from "../../model/faults/fault-list.js";
import type { ReadOptions } from "../read-options.js";
import { columnRemedies } from "../remedy.js";
import type { Outcome } from "../seen.js";
import type { Loaded, Shelf } from "./load.js";
import { statedRole } from "./meaning/names.js";
import { BY_SHEET } from "./meaning/pools.js";
import { blocksOf } from "./shapes/blocks.js";
import { marginsByCorner } from "./shapes/corner.js";
import { Outline } from "./shapes/outline.js";
import { readWithSizes } from "./with-sizes.js";

// The bolder readings of a layout are tried only when the plain one fails, so they change no answer that it gives.

/** A table as the several that stand apart in it, if it has several. The first keeps the role that the whole had. */
function inBlocks(loaded: Loaded): Loaded[] {
  const blocks = loaded.stated?.role === "settings" ? [] : blocksOf(loaded.table);
  if (blocks.length < 2) return [loaded];
  return blocks.map((block, at) => {
    const role = statedRole(block.name);
    const stated = role ? { role, rank: BY_SHEET } : at === 0 ? loaded.stated : undefined;
    const table = { ...block, name: block.name || `${loaded.table.name} ${at + 1}` };
    return { table, key: `${loaded.key}#${at + 1}`, stated };
  });
}

/** Reads the tables, and if that fails, again with a tableau's margins told by where they stand. */
function readGuessingMargins(shelf: Shelf, options: ReadOptions): Outcome {
  const plain = readWithSizes(shelf, options);
  if (plain.problem) return plain;
  const chosen = options.column ?? {};
  const margins = shelf.tables
    .flatMap(({ table, key }) => marginsByCorner(new Outline(table, key)).map((margin) => ({ ...margin, table: key })))
    .filter(({ key, label }) => !(key in chosen) && !Object.values(chosen).includes(label));
  if (margins.length === 0) return plain;
  const column = {
    ...Object.fromEntries(margins.map(({ key, table, label }) => [key, `${table}:${label}`])),
    ...chosen,
  };
  const { problem, ...rest } = readWithSizes(shelf, { ...options, column });
  const doubts = margins.map(
    ({ key, table, label }) =>
      `${table}: took ${shown(label)} for ${key.split(".")[1]}. Confirm it with ${columnRemedies(key, [label])}.`,
  );
  return problem ? { ...rest, problem: { ...problem, warnings: [...doubts, ...problem.warnings] } } : plain;
}

/** Makes a problem of its tables, or finds the faults of them all. */
export function readShelf(shelf: Shelf, options: ReadOptions): Outcome {
  const whole = readGuessingMargins(shelf, options);
  const tables = whole.problem ? [] : shelf.tables.flatMap(inBlocks);
  if (tables.length <= shelf.tables.length) return whole;
  const cut = readGuessingMargins({ ...shelf, tables }, options);
  const isCast = (outcome: Outcome) => outcome.tables?.().some(({ role }) => role);
  return cut.problem || (isCast(cut) && (!isCast(whole) || cut.faults.length < whole.faults.length)) ? cut : whole;
}
