import { firstFew, shown } from "../../../model/faults/fault-list.js";
import { counted } from "../../../support/counted.js";
import { didYouMean } from "../../../support/suggest.js";
import { columnRemedies, remedy } from "../../remedy.js";
import { placeIn } from "../cells/table.js";
import { summedIn } from "../meaning/choices.js";
import type { Evidence } from "../meaning/links.js";
import { isBystander } from "../meaning/names.js";
import type { Cast } from "../meaning/part.js";
import { isKind, isTier, MAIN_FIELDS, type Role } from "../roles.js";
import type { Column, Outline } from "../shapes/outline.js";
import { LIKELY, senseOf } from "../words/scores.js";
import { ENTITY_WORDS, keyOf, mentions } from "../words/vocabulary.js";
import { isBorneOut, isRateOfDemand } from "./corroboration.js";
import { keyInto, namesOf } from "./joins.js";
import { type Likeness, likeness, likenessOf } from "./likeness.js";
import type { Places } from "./places.js";
import type { Reading, Usage } from "./reading.js";
import { partsOf } from "./sums.js";

// The columns, tables and choices that nothing was made of.

const ROW_NUMBERS = /^(#|[fo]?id|objectid|index|row|no|nr|unnamed: 0)\.?$/i;

function passedOverWarning(outline: Outline, usage: Usage, column: Column, { looks, field, score }: Likeness): string {
  const { columns, joined } = usage;
  const role =
    field !== "openingCost" && field !== "closingCost" && [...columns.values()].includes("sizes.size")
      ? "sizes"
      : usage.role;
  const key = `${role}.${score >= LIKELY ? field : isTier(role) ? "cost" : "fixedCost"}`;
  const held = [...columns].filter(([, name]) => name === key).map(([at]) => outline.headingAt(at));
  const use = (heading: string) => columnRemedies(key, [joined ? `${outline.key}:${heading}` : heading]);
  const canUse =
    usage.matrixTop === undefined &&
    !senseOf(column.title).byDistance &&
    (score >= LIKELY || (looks === "a cost" && role !== "customers"));
  const ways = [
    canUse && `To use it: ${use(column.heading)}.`,
    canUse && looks === "a cost" && held.length > 0 && `To add it: ${use([...held, column.heading].join("+"))}.`,
    `${canUse ? "Otherwise" : "sitecut has no field for it. Confirm with"}${canUse ? ":" : ""} ${remedy("ignore", `${outline.key}:${column.heading}`)}.`,
  ];
  return [`${outline.table.label}: ${shown(column.heading)} looks like ${looks}, and was not used.`, ...ways]
    .filter(Boolean)
    .join(" ");
}

/** Warns of each column that was read as a field which its header only fairly fits. */
export function warnOfUnsureColumns(reading: Reading): void {
  const { usages, doubts, guessedRates } = reading;
  doubts.unshift(...guessedRates.flatMap(({ title, doubt }) => (isRateOfDemand(title, reading) ? [] : doubt)));
  for (const [outline, { unsure, columns }] of usages) {
    for (const [at, key] of [...columns].filter(([at]) => unsure.has(at))) {
      const column = outline.column(at);
      if (column && isBorneOut(column, key.split(".")[1], outline, reading)) continue;
      const heading = outline.headingAt(at);
      const isShared = [...usages.keys()].some(
        (other) => other !== outline && other.columns.some((column) => column.heading === heading),
      );
      const confirm = columnRemedies(key, [isShared ? `${outline.key}:${heading}` : heading]);
      doubts.push(
        `${outline.table.label}: took ${shown(heading)} for ${key.split(".")[1]}. Confirm it with ${confirm}.`,
      );
    }
  }
}

/**
 * The unread columns that are parts of a sum, which to use as well would count twice, and those that are the total of
 * one that was read. Each such total is warned of, unless `--column` chose the part.
 */
function sumsIn(
  outline: Outline,
  usage: Usage,
  unused: Column[],
  reading: Reading,
): { parts: Column[]; totals: Column[] } {
  const [parts, totals]: Column[][] = [[], []];
  for (const [at, key] of usage.matrixTop === undefined ? usage.columns : []) {
    const read = outline.column(at);
    if (!read || !/\.(demand|capacity|fixedCost|handlingCost|cost)$/.test(key)) continue;
    const own = partsOf(read, unused, outline);
    parts.push(...own);
    if (own.length > 0 || reading.options.column?.[key] !== undefined) continue;
    const figures = outline.columns.filter((column) => column === read || unused.includes(column));
    for (const total of unused.filter((column) => column.numeric && !totals.includes(column))) {
      const summands = partsOf(total, figures, outline);
      if (!summands.includes(read)) continue;
      parts.push(...summands);
      totals.push(total);
      const use = columnRemedies(key, [usage.joined ? `${outline.key}:${total.heading}` : total.heading]);
      const sum = firstFew(summands.map(({ heading }) => shown(heading)));
      reading.doubts.push(
        `${outline.table.label}: ${shown(total.heading)} is the sum of ${sum}, but only ${shown(read.heading)} was used. ` +
          `To use the sum: ${use}. Otherwise: ${remedy("ignore", `${outline.key}:${total.heading}`)}.`,
      );
    }
  }
  return { parts, totals };
}

/** What to say of a column that gives how many units each lane's price is for. Undefined for any other column. */
function lotWarning(column: Column, outline: Outline, usage: Usage, { options }: Reading): string[] | undefined {
  const key = `${usage.role}.cost`;
  const isLot = column.numeric && /^(per|pric(e|ing)unit|preiseinheit)$/.test(keyOf(column.heading));
  if (!isLot || ![...usage.columns.values()].includes(key)) return undefined;
  const [lot, other] = column.values;
  if (other === undefined && (lot === "1" || options.scale?.[key] !== undefined)) return [];
  const divide =
    other === undefined
      ? `To divide by it: ${remedy("scale", `${key}=1/${lot.replace(/[.,](?=\d{3}$)/, "")}`)}.`
      : "Divide each price by it in the table.";
  return [
    `${outline.table.label}: each price was read as that of one unit, but ${shown(column.heading)} holds ${firstFew([...column.values])}. ` +
      `${divide} Otherwise: ${remedy("ignore", `${outline.key}:${column.heading}`)}.`,
  ];
}

/** Warns of the columns that were not read: one by one where they look like costs or limits, and the rest together. */
export function warnOfColumns(reading: Reading): void {
  for (const [outline, usage] of reading.usages) {
    if (usage.role === "settings" || (usage.matrixTop ?? outline.top.number) !== outline.top.number) continue;
    const isCornerless = usage.matrixTop !== undefined && outline.rows[0]?.cells.length > outline.top.cells.length;
    const unused = outline.columns.filter(
      ({ at, heading }) => heading !== "" && !usage.columns.has(at) && !usage.explained.has(at) && !isCornerless,
    );
    const { parts, totals } = sumsIn(outline, usage, unused, reading);
    const others = unused.filter((column) => {
      if (totals.includes(column)) return false;
      const lot = lotWarning(column, outline, usage, reading);
      if (lot) {
        reading.doubts.push(...lot);
        return false;
      }
      const like = parts.includes(column) ? undefined : likenessOf(column, outline, usage, reading);
      if (like) reading.doubts.push(passedOverWarning(outline, usage, column, like));
      return !like && !(outline.complete && column.isRowCount && ROW_NUMBERS.test(column.heading));
    });
    const headings = firstFew(
      others.map(({ heading }) => shown(heading)),
      20,
    );
    if (others.length > 0)
      reading.warnings.push(`${outline.table.label}: ignored ${counted(others.length, "column")}: ${headings}.`);
  }
}

/** The role that a table which was not read could well have had, and why. */
function missedRole(outline: Outline, cast: Cast, places: Places[], evidence: Evidence): [Role, string] | undefined {
  const link =
    cast.customers && evidence.link(outline, "lanes", (cast.sites ?? cast.customers).outline, cast.customers.outline);
  if (link?.from && link.to) {
    return (evidence.asLanes(outline, "lanes", link) ?? -1) > 0
      ? ["lanes", "prices lanes between the same sites and customers"]
      : undefined;
  }
  for (const one of places) {
    const key = keyInto(outline, namesOf(one));
    const isLacking =
      one.kind === "sites" && !key?.column.numeric && MAIN_FIELDS.sites.some((field) => !one.origins.has(field));
    const column = outline.columns.find(
      (other) => other !== key?.column && (likeness(other, one.kind) || (other.numeric && isLacking)),
    );
    if (!key || !column) continue;
    const isAside = isBystander(outline.table.name) || (key.column.uniqueness < 0.8 && !evidence.hasSizes(outline));
    if (isAside && !isLacking) continue;
    return [
      one.kind === "sites" && key.column.uniqueness < 0.8 ? "sizes" : one.kind,
      `has ${shown(column.heading)} for the ${one.kind}`,
    ];
  }
  const isSupply = evidence.figures(outline, "sites").length > 0 && mentions(outline.table.name, ENTITY_WORDS.sites);
  if (isSupply)
    return [
      mentions(outline.table.name, ENTITY_WORDS.sources) && !cast.sources ? "sources" : "sites",
      "lists other places with capacities or costs",
    ];
  return evidence.figures(outline, "customers").length > 0 &&
    mentions(outline.table.name, [...ENTITY_WORDS.customers, "demand"]) &&
    !isBystander(outline.table.name)
    ? ["customers", "lists other demand"]
    : undefined;
}

/** Warns of the tables that were not read: one by one where they bear on the same places, and the rest together. */
export function warnOfTables(
  unused: Outline[],
  cast: Cast,
  places: Places[],
  evidence: Evidence,
  source: string,
  reading: Reading,
): void {
  const others = unused.filter((outline) => {
    const missed = reading.passedOver.has(outline) ? undefined : missedRole(outline, cast, places, evidence);
    if (!missed) return true;
    const ways = `To use it: ${remedy("table", `${outline.key}=${missed[0]}`)}. Otherwise: ${remedy("ignore", outline.key)}.`;
    reading.doubts.push(`${outline.table.label} ${missed[1]}, and was not used. ${ways}`);
    return false;
  });
  const names = firstFew(others.map(({ table }) => shown(table.name)));
  if (others.length > 0) reading.warnings.unshift(`${source}: ignored ${counted(others.length, "table")}: ${names}.`);
}

/** Reports each `--column` that no column answered to. */
export function reportUnusedChoices(cast: Cast, { choices, faults, usages }: Reading): void {
  for (const { role, field, outline: named, heading } of choices.columns.filter(({ found }) => !found)) {
    const outline = named ?? (role && cast[role]?.outline);
    const key = `${role ?? named?.table.name}.${field}`;
    if (!outline) {
      faults.add("--column", `${key} is given, but there is no ${role} table.`);
      continue;
    }
    const headings = outline.columns.map((column) => column.heading).filter(Boolean);
    const hint = didYouMean(summedIn(heading) ?? heading, headings) || ` Its columns are ${firstFew(headings, 20)}.`;
    const place = placeIn(outline.table, outline.top.number);
    if (!headings.includes(heading))
      faults.add(place, `has no column ${shown(heading)}, which --column gives for ${key}.${hint}`);
    else if (!(role && isKind(role) && !usages.has(outline)))
      faults.add(place, `${shown(heading)} cannot be read as ${key}, which --column asks for.`);
    else
      faults.add(
        place,
        `was not read as the ${role}, which --column ${key} needs. Add ${remedy("table", `${outline.key}=${role}`)}.`,
      );
  }
}
