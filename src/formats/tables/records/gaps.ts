import { firstFew, shown } from "../../../model/faults/fault-list.js";
import type { Site } from "../../../model/problem/problem.js";
import { counted } from "../../../support/counted.js";
import { columnRemedies, MOST_REMEDIES, remedy } from "../../remedy.js";
import { headerOf } from "../meaning/header.js";
import { MAIN_FIELDS, NOUNS } from "../roles.js";
import type { Column, Outline } from "../shapes/outline.js";
import { senseOf } from "../words/scores.js";
import { guessDemand } from "./guesses.js";
import { keyInto, namesOf } from "./joins.js";
import { repeatsIds, sumRemedies } from "./order-lines.js";
import type { Places } from "./places.js";
import type { Reading } from "./reading.js";
import { candidatesFor } from "./record-reader.js";

// What is still missing once every table has given what it has.

/** How to take the demand from a table that has several rows for each customer, if there is one. */
function orderLinesAdvice(customers: Places, spare: Outline[], { choices }: Reading): string {
  const names = namesOf(customers);
  const advice = spare.flatMap((outline) => {
    const key = keyInto(outline, names);
    const header = key && headerOf(outline, "customers", choices, { id: key.column.at });
    const remedies = header && repeatsIds(header) && sumRemedies(header, outline.key);
    return remedies ? ` To add up the rows of ${outline.key}: ${remedies}.` : [];
  });
  return advice.slice(0, MOST_REMEDIES).join("");
}

/** Reports customers without a demand. A guess is only made for tables that fit together in every other way. */
export function checkDemand(customers: Places, spare: Outline[], reading: Reading): void {
  const { own, outline, index, locator } = customers;
  if (reading.faultless) guessDemand(customers, reading);
  const origin = customers.origins.get("demand");
  if (!origin) {
    if (own) own.reader.reportMissing("demand", orderLinesAdvice(customers, spare, reading));
    else
      reading.faults.add(outline.table.label, `has no demand. Name it with ${columnRemedies("customers.demand", [])}.`);
    return;
  }
  // A blank in the customers' own table was reported with its row.
  if (own && origin.outline === outline) return;
  for (const position of origin.blank) {
    const { id } = index.places[position];
    const margins = MAIN_FIELDS.sites.map((field) => columnRemedies(`sites.${field}`, [id]));
    const advice = own
      ? ""
      : ` If it is no customer, use ${[...margins, remedy("ignore", `${outline.key}:${id}`)].join(" or ")}.`;
    reading.faults.add(
      locator.full(position),
      `${shown(id)} has no demand under ${shown(origin.heading)} in ${origin.outline.key}.${advice}`,
    );
  }
}

const DEFAULTS = [
  { field: "capacity", words: "capacity", meaning: "unlimited" },
  { field: "fixedCost", words: "fixed cost", meaning: "0" },
] as const;

/** Warns of capacities and fixed costs that were left to their defaults. Sources often have no fixed cost. */
export function warnOfGaps(places: Places, reading: Reading): void {
  const { kind, own, outline, origins, locator } = places;
  const all = places.index.places as Site[];
  for (const { field, words, meaning } of DEFAULTS) {
    const lacks = (position: number) => all[position].sizes?.some((size) => size[field] === undefined) ?? true;
    if (kind === "sites" ? reading.options[field] !== undefined : field === "fixedCost") continue;
    const origin = origins.get(field);
    const blank = origin?.blank.filter(lacks) ?? [];
    if (origin && blank.length > 0) {
      const where =
        origin.outline === outline && own
          ? `row ${firstFew(blank.map((at) => locator.short(at).replace("row ", "")))}`
          : firstFew(blank.map((at) => shown(all[at].id)));
      reading.doubts.push(
        `${origin.outline.table.label}: the ${words} of ${counted(blank.length, NOUNS[kind])} (${where}) is blank, and was read as ${meaning}.`,
      );
    }
    if (
      origin ||
      ![...all.keys()].some(lacks) ||
      reading.measures.some(
        (measure) => measure.role === "sizes" && measure.field === field && all.every(({ sizes }) => sizes),
      )
    )
      continue;
    // A cost of opening is the likeliest fixed cost, and has a warning of its own.
    if (
      field === "fixedCost" &&
      origins.has("openingCost") &&
      !reading.hasBaseline &&
      origins.get("openingCost")?.blank.length !== all.length
    )
      continue;
    const usage = reading.usages.get(outline);
    const isKindred = ({ title }: Column) =>
      !/(object|\b|_)id$|^(no|nr|index)$/i.test(title) &&
      (field === "capacity" ? !senseOf(title).money : !senseOf(title).capacity);
    const columns = own
      ? candidatesFor(own.reader.header, field).filter((column) => !usage?.columns.has(column.at) && isKindred(column))
      : [];
    for (const { at } of columns.slice(0, MOST_REMEDIES)) usage?.explained.add(at);
    const free = columns.map(({ heading }) => heading);
    const role = [...(usage?.columns.values() ?? [])].includes("sizes.size") ? "sizes" : kind;
    const flag = field === "capacity" ? "--capacity N" : "--fixed-cost 0";
    const ways = [
      free.length > 0 && `To use a column: ${columnRemedies(`${role}.${field}`, free)}.`,
      kind === "sites" && `To give all the same: ${flag}.`,
    ];
    reading.doubts.push(
      [`${outline.table.label}: no ${words} column, so every ${NOUNS[kind]}'s ${words} is ${meaning}.`, ...ways]
        .filter(Boolean)
        .join(" "),
    );
  }
}

/** Warns that costs of opening and closing go uncharged, as they do without a baseline. */
export function warnOfChangeCosts({ origins, index }: Places, reading: Reading): void {
  for (const field of reading.hasBaseline ? [] : (["openingCost", "closingCost"] as const)) {
    const origin = origins.get(field);
    if (!origin || !(index.places as Site[]).some((site) => site[field])) continue;
    const { outline, heading } = origin;
    const fixed = origins.get("fixedCost");
    const isSum = fixed?.outline === outline && fixed.blank.length < index.places.length;
    const charge = columnRemedies("sites.fixedCost", [isSum ? `${fixed.heading}+${heading}` : heading]);
    const ways =
      field === "openingCost" ? `To charge it for every open site: ${charge}.` : "Give today's plan with --baseline.";
    const ignore = remedy("ignore", `${outline.key}:${heading}`);
    reading.doubts.push(
      `${outline.table.label}: ${shown(heading)} is not charged, since it applies only to changes from a baseline. ${ways} Otherwise: ${ignore}.`,
    );
  }
}
