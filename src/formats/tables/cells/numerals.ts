/** A decimal mark. */
export type Mark = "." | ",";

/** A number as someone wrote it. */
export interface Numeral {
  /** An ambiguous numeral is given as a decimal. */
  value: number;
  /** The decimal mark that the spelling shows to be in use. */
  shows?: Mark;
  /** For `1,234` and `1.234`: the mark that may be decimal or may group thousands. */
  ambiguous?: Mark;
  currency?: string;
}

const SIGN_OR_CODE = /[A-Z]{0,2}\p{Sc}|\p{L}{1,4}\.?/u.source;
const AMOUNT = new RegExp(
  `^([+-]?)(?:(${SIGN_OR_CODE}) ?)?([+-]?)([\\d.,][\\d.,' ]*?|-)([eE][+-]?\\d+)?(?: ?(${SIGN_OR_CODE}))?$`,
  "u",
);
const LOCAL_CURRENCIES = ["kr", "zł", "kč", "ft", "lei", "fr", "rs", "euro", "円", "元"];
const LONGEST = 64;

let currencies: Set<string> | undefined;

export function isCurrency(word: string): boolean {
  if (word === "€" || word === "$" || word === "£") return true;
  currencies ??= new Set([
    ...Intl.supportedValuesOf("currency").map((code) => code.toLowerCase()),
    ...LOCAL_CURRENCIES,
  ]);
  return /\p{Sc}/u.test(word) || currencies.has(word.toLowerCase().replace(".", ""));
}

/** Digits alone, or in threes with one kind of separator. With a point, also India's twos before the last three. */
const WELL_FORMED = {
  ".": /^(?=.*\d)(?:\d*|[1-9]\d{0,2}([, '])\d{3}(?:\1\d{3})*|[1-9]\d?,(?:\d\d,)+\d{3})(?:\.\d*)?$/,
  ",": /^(?=.*\d)(?:\d*|[1-9]\d{0,2}([. '])\d{3}(?:\1\d{3})*)(?:,\d*)?$/,
};

/** `digits` as JavaScript spells them. */
const spelt = (digits: string, mark: Mark) =>
  mark === "." ? digits.replace(/[, ']/g, "") : digits.replace(/[. ']/g, "").replace(",", ".");

function readDigits(sign: string, digits: string, exponent: string, currency: string | undefined): Numeral | undefined {
  const [point, comma] = [WELL_FORMED["."].test(digits), WELL_FORMED[","].test(digits)];
  if (!point && !comma) return undefined;
  const mark = point && !(comma && digits.includes(",")) ? "." : ",";
  const value = Number(sign + spelt(digits, mark) + exponent);
  if (point && comma && !digits.includes(mark)) return { value, currency };
  return point && comma && !exponent ? { value, currency, ambiguous: mark } : { value, currency, shows: mark };
}

function tidied(text: string): string {
  return text
    .replace(/[\uFF01-\uFF5E]/g, (fullWidth) => fullWidth.normalize("NFKC"))
    .replace(/[\u200B\u200E\u200F]/g, "")
    .trim()
    .replace(/\s+/g, " ")
    .replace(/[−–]/g, "-")
    .replace(/’/g, "'")
    .replace(/^'|^="(.*)"$/, "$1")
    .replace(/^\((.*)\)$/, "-$1")
    .replace(/(?<=\d[.,])--?(?!\d)/, "00");
}

/** Reads a number with its thousands separators, currency and either decimal mark. Undefined when it is none. */
export function parseNumeral(text: string): Numeral | undefined {
  const trimmed = text.trim();
  const match = trimmed.length <= LONGEST ? (AMOUNT.exec(trimmed) ?? AMOUNT.exec(tidied(trimmed))) : null;
  if (!match) return undefined;
  const [, outerSign, before, innerSign, digits, exponent = "", after] = match;
  const currency = before ?? after;
  if ((outerSign && innerSign) || (before && after) || (currency && !isCurrency(currency))) return undefined;
  // Accounting formats show zero as a currency sign and a dash.
  if (digits === "-") return currency ? { value: 0, currency } : undefined;
  return readDigits(outerSign || innerSign, digits, exponent, currency);
}
