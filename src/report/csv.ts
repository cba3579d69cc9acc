import { stringify } from "csv-stringify/sync";
import { FORMULA_SIGN, FORMULA_START } from "../support/formula.js";

export type CsvColumns<Row> = Record<string, (row: Row) => string | number | null | undefined>;

/** Where the list separator is a semicolon, Excel starts a cell after each one, even inside our quotes. */
const FORMULA_AFTER_SEPARATOR = new RegExp(`([;\\t\\r\\n])(?=[ "]*${FORMULA_SIGN})`, "g");

function asText(text: string): string {
  return (FORMULA_START.test(text) ? "'" : "") + text.replace(FORMULA_AFTER_SEPARATOR, "$1'");
}

/** A table as Excel expects it: UTF-8 with a byte-order mark, CRLF, and no more than its 15 digits. */
export function csv<Row>(rows: Row[], columns: CsvColumns<Row>): string {
  const cells = Object.values(columns);
  return stringify([Object.keys(columns), ...rows.map((row) => cells.map((cell) => cell(row)))], {
    bom: true,
    record_delimiter: "windows",
    quoted_match: /[;\t\r\n]/,
    cast: { string: asText, number: (value) => String(Number(value.toPrecision(15))) },
  });
}
