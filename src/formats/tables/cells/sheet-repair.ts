import { inputError } from "../../../model/faults/errors.js";
import { grouped } from "../../../support/counted.js";
import { UNCALCULATED } from "./text.js";

/** The library fills the rectangle from A1 to the last cell, which takes eight bytes a cell. */
const MOST_CELLS = 60_000_000;

const CELL = /<((?:\w+:)?)c\s([^<>]*?)(?<!\/)>((?:[^<]|<(?!\/?\1c[\s>]))*)<\/\1c>/g;
const FILLED_CELL = /[<:]c\s[^<>]*?\br=["']([A-Z]+)(\d+)["'][^<>]*(?<!\/)>(?!<\/)/g;
const ERROR_OR_FORMULA = /\bt=["']e["']|[<:]f\b/;

const attribute = (attributes: string, name: string) =>
  new RegExp(`(?:^|\\s)${name}=["']([^"']*)`).exec(attributes)?.[1];

/** For each cell style, the width to which a format such as `00000` pads its number, or 0. */
export function paddedWidths(styles: string): number[] {
  const formats = new Map<string | undefined, number>();
  for (const [, attributes] of styles.matchAll(/<(?:\w+:)?numFmt\s([^<>]*)>/g)) {
    const code = attribute(attributes, "formatCode") ?? "";
    if (/^00+$/.test(code)) formats.set(attribute(attributes, "numFmtId"), code.length);
  }
  const cellStyles = styles.split(/<\/?(?:\w+:)?cellXfs\b/)[1] ?? "";
  return [...cellStyles.matchAll(/<(?:\w+:)?xf\b([^<>]*)>/g)].map(
    ([, own]) => formats.get(attribute(own, "numFmtId")) ?? 0,
  );
}

/** The text that a cell must be read as, where the library would lose or change it. */
function textInstead(attributes: string, content: string, widths: number[]): string | undefined {
  const type = /\bt=["'](\w+)/.exec(attributes)?.[1] ?? "n";
  const value = /<(?:\w+:)?v(?:\s[^<>]*)?>([^<]*)/.exec(content)?.[1];
  if (type === "e") return value || "#ERROR!";
  // A formula whose result is the empty text has an empty value. One that was never calculated has none.
  if (!value)
    return /<(?:\w+:)?f\b/.test(content) && (type === "n" || !/<(?:\w+:)?(v|is)\b/.test(content))
      ? UNCALCULATED
      : undefined;
  const width = type === "n" ? widths[Number(/\bs=["'](\d+)/.exec(attributes)?.[1])] : 0;
  return width > value.length && /^\d+$/.test(value) ? value.padStart(width, "0") : undefined;
}

/** Refuses a sheet whose filled cells lie so far apart that the rectangle round them would not fit in memory. */
export function refuseOversizeSheet(xml: string, place: string): void {
  let [rows, last] = [0, ""];
  for (const [, letters, row] of xml.matchAll(FILLED_CELL)) {
    rows = Math.max(rows, Number(row));
    if (letters.length > last.length || (letters.length === last.length && letters > last)) last = letters;
  }
  const columns = [...last].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0);
  if (rows * Math.max(columns, 10) <= MOST_CELLS) return;
  const span = `${grouped(rows)} rows by ${grouped(columns)} columns`;
  throw inputError(place, `a sheet spans ${span}, over the limit of 60 million cells. Is there a stray cell far out?`);
}

/**
 * read-excel-file reads `#N/A` and uncalculated formulas as blank cells, and a blank means something here: no lane,
 * or no limit. It also drops the zeros that a format puts before an id. Such cells are made text before it sees them.
 */
export function repairSheet(xml: string, widths: number[]): string {
  if (!widths.some(Boolean) && !ERROR_OR_FORMULA.test(xml)) return xml;
  return xml.replace(CELL, (cell, prefix: string, attributes: string, content: string) => {
    const text = textInstead(attributes, content, widths);
    if (text === undefined) return cell;
    return `<${prefix}c r="${attribute(attributes, "r") ?? ""}" t="str"><${prefix}v>${text}</${prefix}v></${prefix}c>`;
  });
}
