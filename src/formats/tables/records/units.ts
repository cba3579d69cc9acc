import { shown } from "../../../model/faults/fault-list.js";
import { grouped } from "../../../support/counted.js";
import { remedy } from "../../remedy.js";
import { senseOf } from "../words/scores.js";
import { BULK_UNITS, statesUnit, type Unit } from "../words/unit.js";
import { PERIODIC_FIELDS, UNIT_PRICE_FIELDS, wordsOf } from "../words/vocabulary.js";
import type { Measure, Reading } from "./reading.js";

// Units are never converted unasked. These look for headers whose units say that the figures do not go together.

interface Stated extends Measure {
  unit: Unit;
  /** What `--scale` calls it. */
  key: string;
}

const QUANTITY_FIELDS = ["demand", "capacity", "minLoad"];
const A_YEAR: Record<string, number> = { year: 1, quarter: 4, month: 12, week: 52, day: 365 };
const IN_KG: Record<string, number> = { kg: 1, tonne: 1000, lb: 0.45359237 };
const IN_KM: Record<string, number> = { km: 1, mile: 1.609344, metre: 0.001 };

/** `--scale` with the factor `over / under`, or with N where only the user knows it. */
function scaling({ key }: Stated, over?: number, under?: number): string {
  if (!over || !under) return remedy("scale", `${key}=N`);
  const factor = Number((over / under).toPrecision(12));
  return remedy(
    "scale",
    `${key}=${String(factor).length > 8 && Number.isInteger(over) && Number.isInteger(under) ? `${over}/${under}` : factor}`,
  );
}

/** A note above the header, such as `All amounts in € thousands`, that gives a scale to a header which has none. */
function scaleNote({ field, unit, notes = [] }: Stated): string | undefined {
  const isLump = ["fixedCost", "openingCost", "closingCost"].includes(field);
  if (unit.scale || !(isLump || QUANTITY_FIELDS.includes(field))) return undefined;
  return notes.find((note) => {
    const { money, unit: noted, words } = senseOf(note);
    // `Top 1000 stores` and `Budget: 5 million` count something, and give no unit.
    const counts = /(?<![x×'’\d]\s?)\b(?!20\d\d\b)[1-9]/.test(note.replace(/\bin 1[ ,.]?000/i, ""));
    const isAbout = money ? isLump : noted.quantity ? !isLump : words.includes("in");
    return (noted.scale ?? 1) > 1 && !counts && isAbout;
  });
}

function scaleWarnings(open: Stated[], all: Stated[]): string[] {
  return open.flatMap((stated) => {
    const { label, title, field, key } = stated;
    const note = scaleNote(stated);
    const unit = note ? senseOf(note).unit : stated.unit;
    if (!unit.scale) return [];
    const isPeer = (other: Stated) =>
      QUANTITY_FIELDS.includes(other.field) === QUANTITY_FIELDS.includes(field) &&
      !["lat", "lon", "x", "y", "distance"].includes(other.field);
    const peer = all.find((other) => isPeer(other) && !other.unit.scale && statesUnit(other.title));
    const beside = note ? `, though the table says ${shown(note)}` : peer ? `, beside ${shown(peer.title)}` : "";
    const factor = unit.scale > 1 ? grouped(unit.scale) : unit.scale;
    const ways = `To multiply them by ${factor}: ${scaling(stated, unit.scale, 1)}. To keep them: ${remedy("scale", `${key}=1`)}.`;
    return `${label}: the figures under ${shown(title)} are read unscaled${beside}. ${ways}`;
  });
}

/** What a header counts: a known unit, or a word of its own that stands in brackets or in the plural, as `bottles` does. */
function quantityOf({ title, unit }: Stated): string | undefined {
  const bracketed = wordsOf(/[([](.*)[)\]]/.exec(title)?.[1] ?? "");
  const own = senseOf(title).others.find(
    (word) => word !== unit.per && (bracketed.includes(word) || /..[^s]s$/.test(word)),
  );
  return unit.quantity ?? own?.replace(/s$/, "");
}

/** Capacities are held against the demand's unit, and so are prices of one unit. */
function quantityWarnings(open: Stated[], demand: Stated | undefined): string[] {
  const wanted = demand && quantityOf(demand);
  const against =
    demand && wanted
      ? `${shown(demand.title)} counts ${wanted === "unit" ? "units" : `by the ${wanted}`}`
      : "the demand does not say so";
  return open.flatMap((stated) => {
    const { label, title, field, unit } = stated;
    const isPrice = UNIT_PRICE_FIELDS.includes(field) || field === "perDistance";
    const own =
      field === "perDistance"
        ? senseOf(title.replace(/(per |\/)?\b(km|mi|miles?)\b/i, "")).unit.per
        : isPrice
          ? unit.per
          : QUANTITY_FIELDS.includes(field)
            ? quantityOf(stated)
            : undefined;
    if (
      !own ||
      own.replace(/s$/, "") === wanted?.replace(/s$/, "") ||
      own in IN_KM ||
      (wanted ? own === "unit" && isPrice : !BULK_UNITS.includes(own))
    )
      return [];
    const [over, under] = isPrice ? [IN_KG[wanted ?? ""], IN_KG[own]] : [IN_KG[own], IN_KG[wanted ?? ""]];
    const says = isPrice ? `is a price per ${own}` : own === "floor area" ? "is a floor area" : `counts by the ${own}`;
    return `${label}: ${shown(title)} ${says}, but ${against}. Nothing was converted. To convert it: ${scaling(stated, over, under)}.`;
  });
}

/** Figures that differ from the first that states a period or a currency. */
function mismatches(
  stated: Stated[],
  open: Stated[],
  part: "period" | "currency",
): { first: Stated; others: Stated[] } {
  const [first, ...rest] = stated.filter(({ unit }) => unit[part]);
  return {
    first,
    others:
      first && open.includes(first)
        ? rest.filter((other) => other.unit[part] !== first.unit[part] && open.includes(other))
        : [],
  };
}

function periodWarnings(all: Stated[], open: Stated[]): string[] {
  const periodic = all.filter(({ field }) => PERIODIC_FIELDS.includes(field));
  const { first, others } = mismatches(
    periodic.toSorted((a, b) => Number(b.field === "demand") - Number(a.field === "demand")),
    open,
    "period",
  );
  if (others.length === 0) return [];
  const titles = periodic.filter((one) => one === first || others.includes(one)).map(({ title }) => shown(title));
  const ways = others
    .map((other) => scaling(other, A_YEAR[other.unit.period ?? ""], A_YEAR[first.unit.period ?? ""]))
    .join(" ");
  return [
    `${titles.join(", ")} cover different periods, and were not converted. To make all per ${first.unit.period}: ${ways}.`,
  ];
}

function currencyWarnings(all: Stated[], open: Stated[]): string[] {
  const { first, others } = mismatches(all, open, "currency");
  if (others.length === 0) return [];
  const titles = [first, ...others].map(({ title }) => shown(title)).join(", ");
  return [
    `${titles} are in different currencies, and were not converted. To convert: ${others.map((other) => scaling(other)).join(" ")}.`,
  ];
}

/** A rate per mile, with distances in km. Those from latitudes and longitudes are in km. */
function lengthWarnings(all: Stated[], open: Stated[]): string[] {
  const rate = open.find(({ field }) => field === "perDistance");
  const distance = all.find(({ role, field }) => role === "lanes" && field === "distance");
  const actual = distance ? distance.unit.length : all.some(({ field }) => field === "lat") ? "km" : undefined;
  if (!rate?.unit.length || !actual || actual === rate.unit.length || (distance && !open.includes(distance))) return [];
  const ways = scaling(rate, IN_KM[actual], IN_KM[rate.unit.length]);
  return [
    `${rate.label}: ${shown(rate.title)} is per ${rate.unit.length}, but distances are by the ${actual}. To convert it: ${ways}.`,
  ];
}

/** Warnings of units that do not agree. A field that `--scale` names is the user's to answer for. */
export function unitWarnings({ measures, options }: Reading): string[] {
  const distinct = [
    ...new Map(measures.map((measure) => [`${measure.role} ${measure.field} ${measure.title}`, measure])).values(),
  ];
  const all = distinct.map((measure) => ({
    ...measure,
    unit: senseOf(measure.title).unit,
    key: `${measure.role === "sizes" ? "sites" : measure.role}.${measure.field}`,
  }));
  const open = all.filter(({ key }) => options.scale?.[key] === undefined);
  const demand = all.find(({ field }) => field === "demand");
  const wholes = open.filter(
    ({ role, field, title }) =>
      role === "lanes" && field === "cost" && senseOf(title).total && !senseOf(title).unit.per,
  );
  const advice = "If they pay for a customer's whole demand, use --basis whole-demand.";
  return [
    ...scaleWarnings(open, all),
    ...(demand && !open.includes(demand)
      ? []
      : quantityWarnings(
          open.filter(({ role, field }) => !(options.basis === "whole-demand" && role === "lanes" && field === "cost")),
          demand,
        )),
    ...periodWarnings(all, open),
    ...currencyWarnings(all, open),
    ...lengthWarnings(all, open),
    ...(options.basis ? [] : wholes).map(
      ({ label, title }) => `${label}: the figures under ${shown(title)} are read as costs per unit. ${advice}`,
    ),
  ];
}
