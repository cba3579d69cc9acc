import { type Fault, InputError } from "../../model/faults/errors.js";
import { FaultList } from "../../model/faults/fault-list.js";
import type { Problem } from "../../model/problem/problem.js";
import { picked, type ReadOptions } from "../read-options.js";
import { remedy } from "../remedy.js";
import type { Outcome } from "../seen.js";
import { Decimals } from "./cells/decimals.js";
import { describeTables, withCells } from "./describe.js";
import type { Loaded, Shelf } from "./load.js";
import { castTables } from "./meaning/cast.js";
import { Choices } from "./meaning/choices.js";
import { Evidence } from "./meaning/links.js";
import { nameScore } from "./meaning/names.js";
import { Pools } from "./meaning/pools.js";
import { entriesOf, settingsAmong } from "./meaning/setting-names.js";
import { assembleProblem, type TableSet } from "./records/assemble.js";
import { Reading } from "./records/reading.js";
import { declaredDecimal, readSettings } from "./records/settings.js";
import { isKind, MAIN_FIELDS, ROLES, type Role } from "./roles.js";
import { Outline } from "./shapes/outline.js";
import { turned } from "./shapes/turned.js";
import { SURE, scoreOf, senseOf } from "./words/scores.js";

const NO_TABLES = "has no tables. A problem needs sites.csv and customers.csv, or a workbook with those two sheets.";

/** The tables that no flag or name gave their roles, with those roles. */
function guessesOf({ cast, pools, evidence }: TableSet): Map<Outline, Role[]> {
  const guesses = new Map<Outline, Role[]>();
  for (const role of ROLES) {
    const { outline, listedAt } = cast[role] ?? {};
    if (!outline || listedAt !== undefined || pools.stated.get(outline)?.role === role) continue;
    if (role === "sizes" && evidence.header(outline, role).chosen.length > 0) continue;
    guesses.set(outline, [...(guesses.get(outline) ?? []), role]);
  }
  return guesses;
}

/** Whether a table is named for its role, or for a figure that only that role has: `Capacities`, `Mileage`. */
function isNamedFor({ table: { name } }: Outline, role: Role): boolean {
  if (role === "sources") return false;
  const fields = role === "lanes" ? ["distance"] : isKind(role) ? MAIN_FIELDS[role] : [];
  const namesField = senseOf(name).unknown === 0 && fields.some((field) => scoreOf(field, name) === SURE);
  return nameScore(name, role) > 0 || namesField;
}

/** A guess goes without saying when the table's name agrees with it, or the table is the whole problem. */
function guessWarning(outline: Outline, roles: Role[], { cast, pools }: TableSet): string[] {
  const hasSites = cast.sites?.outline === outline || (cast.sizes && cast.sites?.outline === cast.sizes.outline);
  const isWhole = hasSites && cast.customers?.outline === outline && roles.join() === "lanes";
  const isBySize = roles[0] === "sites" && cast.sizes?.outline === outline && isNamedFor(outline, "sizes");
  if (isWhole || isBySize || (roles.length === 1 && isNamedFor(outline, roles[0]))) return [];
  return [
    `${outline.table.label} was ${pools.stated.has(outline) ? "also " : ""}read as the ${roles.join(" and the ")}.`,
  ];
}

/** Errors come without the warnings, and make no sense if a guess is wrong and unstated. */
function sayingGuesses(fault: Fault, outlines: Outline[], guesses: Map<Outline, Role[]>): Fault {
  const outline = outlines.find(({ key }) => key === fault.cell?.table);
  const roles = outline && guesses.get(outline);
  if (!roles) return fault;
  const { label } = outline.table;
  return { ...fault, place: `${label} (as ${roles.join(" and ")})${fault.place.slice(label.length)}` };
}

/** Reads the tables once on trust, and again if that shows an ambiguous number to have been misread. */
function readCast(set: TableSet, given: ReadOptions): { problem?: Problem; reading: Reading } {
  const { cast, pools, evidence } = set;
  const outline = cast.settings?.outline;
  const decimals = new Decimals(given.decimal ?? declaredDecimal(outline));
  const attempt = () => {
    const reading = new Reading(given, evidence.choices, decimals);
    for (const choice of evidence.choices.columns) choice.found = false;
    const settings = reading.apart(() =>
      readSettings(outline, outline !== undefined && pools.stated.has(outline), reading),
    );
    if (!settings) return { reading };
    reading.options = { ...picked(settings.options, ["capacity"]), ...settings.read, ...given };
    reading.hasBaseline = (given.baseline ?? settings.options.baseline) !== undefined;
    return { problem: assembleProblem(set, settings, reading), reading };
  };
  const first = attempt();
  return decimals.settle() ? attempt() : first;
}

function decide(
  { name, source, tables }: Shelf,
  outlines: Outline[],
  options: ReadOptions,
  faults: FaultList,
): TableSet {
  const evidence = new Evidence(new Choices(outlines, options, faults));
  const named = new Map(tables.flatMap(({ stated }, at) => (stated ? [[outlines[at], stated] as const] : [])));
  const pools = new Pools(outlines, named, evidence);
  const settings = settingsAmong(pools);
  if (settings) pools.withdraw(settings);
  const rated = settings && entriesOf(settings).some((entry) => entry.name === "perDistance");
  evidence.hasRate = options.perDistance !== undefined || rated === true;
  const cast = castTables({ pools, evidence, options, source, faults });
  return { name, source, pools, evidence, cast: { ...cast, settings: settings && { outline: settings, keys: {} } } };
}

export function outlineOf({ table, key, stated }: Loaded): Outline {
  const outline = new Outline(table, key);
  const other = !stated || isKind(stated.role) ? turned(outline) : undefined;
  return other ? new Outline(other, key) : outline;
}

/** Gives the tables their roles and reads them. */
export function readTables(shelf: Shelf, given: ReadOptions, outlines = shelf.tables.map(outlineOf)): Outcome {
  const broken = shelf.broken.filter(({ key }) => !given.ignore?.includes(key));
  const options = { ...given, ignore: given.ignore?.filter((name) => !shelf.broken.some(({ key }) => key === name)) };
  let guesses = new Map<Outline, Role[]>();
  const failed = (faults: readonly Fault[], reading?: Reading): Outcome => {
    const placed = withCells([...broken.flatMap((file) => file.faults), ...faults], outlines).map((fault) =>
      sayingGuesses(fault, outlines, guesses),
    );
    return { faults: placed, tables: () => describeTables(outlines, reading, placed) };
  };
  if (outlines.length === 0) return failed(broken.length > 0 ? [] : [{ place: shelf.source, message: NO_TABLES }]);
  const faults = new FaultList();
  let set: TableSet;
  try {
    set = decide(shelf, outlines, options, faults);
  } catch (error) {
    if (error instanceof InputError) return failed(error.faults);
    throw error;
  }
  const lacksFile = broken.some(({ needed }) => needed);
  if (!set.cast.customers) return failed(lacksFile ? [] : faults.all);
  guesses = guessesOf(set);
  const { problem, reading } = readCast(set, options);
  // Without one of its files, what is said of the whole would mislead.
  const own = reading.allFaults.filter(({ place }) => !lacksFile || place !== shelf.source);
  if (!problem || !faults.empty || lacksFile) return failed([...faults.all, ...own], reading);
  const unread = broken.map(
    ({ key, faults: [{ place, message }] }) =>
      `${place}: ${message.replace(/\.$/, "")}. The file was not used. Confirm with ${remedy("ignore", key)}.`,
  );
  const warnings = [
    ...new Set([
      ...reading.doubts,
      ...unread,
      ...[...guesses].flatMap(([outline, roles]) =>
        guessWarning(
          outline,
          roles.filter((role) => role !== "direct" || problem.direct || roles.length === 1),
          set,
        ),
      ),
      ...reading.warnings,
    ]),
  ];
  return { problem: { ...problem, warnings }, faults: [], tables: () => describeTables(outlines, reading, []) };
}
