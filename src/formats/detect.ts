import { inputError } from "../model/faults/errors.js";
import { asBuffer, extensionOf, type NamedBytes } from "./files.js";
import type { ReadFormat } from "./read-options.js";

const startsWith = (bytes: Uint8Array, hex: string) => asBuffer(bytes).toString("hex", 0, hex.length / 2) === hex;

/** Whether a file is a zip archive, as workbooks are too. Excel's older container is refused by name. */
export function isZip({ name, bytes }: NamedBytes): boolean {
  if (startsWith(bytes, "d0cf11e0")) {
    throw inputError(name, "is an old .xls or password-protected workbook. Save it as .xlsx, with no password.");
  }
  return startsWith(bytes, "504b0304") || startsWith(bytes, "504b0506");
}

/** The format of a text file, from how it begins or else from its extension. Bare numbers have several layouts. */
export function detectTextFormat(text: Buffer, name: string): ReadFormat | "numbers" {
  const head = text.toString("latin1", 0, 4096).trimStart();
  const extension = extensionOf(name);
  if (head === "" && text.length <= 4096) throw inputError(name, "the file is empty");
  if (/^\s*\[(CFLP-PROBLEMFILE|DEPOTS)\]/im.test(head) || extension === "cfl") return "klose";
  if (/^[{[]/.test(head) || extension === "json") return "json";
  if (extension === "plc") return "avella";
  if (extension === "csv" || extension === "tsv") return "csv";
  if (extension === "xlsx") return "xlsx";
  if (/^[\d.+-]+(\s|$)/.test(head)) return "numbers";
  const formats = "JSON, an xlsx workbook, a zip of CSV tables, or an OR-Library, Holmberg, Klose or Avella file";
  throw inputError(name, `is not ${formats}. Name its format with --format.`);
}
