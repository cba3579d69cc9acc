import { isCurrency } from "../cells/numerals.js";
import { PERIODS, wordsOf } from "./vocabulary.js";

/** What a header says of the unit of its figures. */
export interface Unit {
  /** What the figures must be multiplied by: 1000 for `k€`, 0.01 for `per 100 kg`. */
  scale?: number;
  currency?: string;
  period?: string;
  /** What is counted, as in `Demand (pallets)`. */
  quantity?: string;
  /** What a price is for, as in `$/pallet`. */
  per?: string;
  length?: string;
}

const patterns = (spellings: Record<string, string>) =>
  Object.entries(spellings).map(([name, pattern]) => [name, new RegExp(`\\b(?:${pattern})\\b`)] as const);

const nameIn = (text: string, known: ReturnType<typeof patterns>) => known.find(([, form]) => form.test(text))?.[0];

const QUANTITIES = patterns({
  pallet: "pallets?|plts?|palett?e[ns]?|pale?ts",
  case: "cases?|cartons?|box|boxes|crates?|cajas?",
  tonne: "t|kt|mt|tons?|tonne[sn]?|toneladas?",
  kg: "kgs?|kilos?|kilograms?",
  lb: "lbs?",
  cwt: "cwt",
  litre: "l|lit(?:re|er)s?",
  hectolitre: "hl",
  gallon: "gal|gallons?",
  barrel: "bbl|barrels?",
  "cubic metre": "m3|cbm",
  "floor area": "sq|sqft|sqm|m2|ft2|square|qm",
  container: "containers?|teus?|feus?",
  truck: "trucks?|truckloads?|ftl|lorry|lkw|trips?",
  parcel: "parcels?|packages?",
  unit: "[km]?units?|pcs|pieces?|items?|each|ea|stk|stuck|unidad(?:es)?",
});

/** Units that hold very many of whatever is demanded, or that do not count goods at all. */
export const BULK_UNITS = ["container", "truck", "load", "shipment", "floor area", "cwt"];

const LENGTHS = patterns({ km: "t?kms?|kilomet(?:er|re)s?", mile: "mi|miles?", metre: "met(?:er|re)s" });
const PERIOD_FORMS = patterns(PERIODS);

const SCALES = patterns({
  1e3: "k|thousands?|000s?|x?1000s?|tsd|keur|kusd|kgbp|kunits?|kt",
  1e5: "lakhs?",
  1e6: "millions?|millionen|mio|mn|mm|mln|meur|musd|munits?|m (?:currency|units)|currency m",
  1e7: "crores?",
  1e9: "billions?|bn",
  0.01: "percent|pct",
});

const SIGNS: Record<string, string> = { $: "$", usd: "$", "€": "€", eur: "€", euro: "€", "£": "£", gbp: "£" };

/** A currency's code is often a word too (`all`, `top`, `try`), so a rarer one counts only at the end or before a unit. */
function currencyIn(title: string): string | undefined {
  const words = wordsOf(title.replace(/\/.*|\bper\b.*/i, ""));
  const common = words
    .map((word) => SIGNS[word.replace(/^[km](?=...$)|s$/, "")])
    .find((sign) => typeof sign === "string");
  const last = words.at(-1) ?? "";
  const isCode =
    words.length > 1 && last.length === 3 && !["all", "top", "cup", "lei"].includes(last) && isCurrency(last);
  return common ?? (isCode ? last.toUpperCase() : /\p{Sc}/u.exec(title)?.[0]);
}

/** The words of a header, with its signs spelt out. */
export const spokenWords = (title: string) =>
  wordsOf(
    title
      .replace(/\p{Sc}/gu, " currency ")
      .replaceAll("/", " per ")
      .replaceAll("%", " percent "),
  );

/** Figures that are `per` one of these are for a whole site or lane. */
const WHOLES = /^(site|plant|facility|depot|warehouse|dc|location|customer|store|lane|route|a|period)$/;

export function unitOf(title: string): Unit {
  const text = spokenWords(title).join(" ");
  const [counted, ...divisors] = text.split(/\b(?:per|pro|je|par|por) /);
  const per = divisors.map((part) => part.trim()).find((part) => !nameIn(part.split(" ")[0], PERIOD_FORMS));
  const [, lot, perWord] = /^(1 ?000|100)? ?(\S*)/.exec(per ?? "") ?? [];
  const scale =
    Number(nameIn(counted.replace(/\b(eur|usd|gbp)\b/g, "currency"), SCALES) ?? 1) / Number(lot?.replace(" ", "") ?? 1);
  return {
    scale: scale === 1 || title.trim().length === 1 ? undefined : scale,
    currency: currencyIn(title),
    period: nameIn(text, PERIOD_FORMS),
    quantity: nameIn(counted, QUANTITIES),
    per: per && !WHOLES.test(perWord) ? (nameIn(per, LENGTHS) ?? nameIn(per, QUANTITIES) ?? perWord) : undefined,
    length: nameIn(text, LENGTHS),
  };
}

/** `Cost/km`, `$ per pallet per mile`. */
export const isRateByDistance = (title: string) =>
  nameIn(/\bper .*/.exec(spokenWords(title).join(" "))?.[0] ?? "", LENGTHS) !== undefined;

export const statesUnit = (title: string) => Object.values(unitOf(title)).some((part) => part !== undefined);
