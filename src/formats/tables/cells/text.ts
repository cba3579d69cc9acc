import { shown } from "../../../model/faults/fault-list.js";
import { FORMULA_START } from "../../../support/formula.js";
import { mentionsTotal } from "../shapes/totals.js";
import type { Cell } from "./table.js";

/** Stands in a workbook's cell for a formula whose result was not saved. */
export const UNCALCULATED = "#UNCALCULATED!";

const ERROR_VALUE = /^(#[¡¿]?[A-Z][A-Z/0]+[!?]|#N\/[AD]|#NV|#NA|NaN|#{3,})$/;

/** Printable ASCII that neither starts nor ends with anything `textOf` would remove. */
const PLAIN = /^\w(?:[ -~]*[!-~])?$/;

/** Why a cell is no value at all, if a spreadsheet left an error in it. */
export function errorIn(cell: Cell): string | undefined {
  const text = String(cell).trim();
  if (!ERROR_VALUE.test(text)) return undefined;
  if (text === UNCALCULATED)
    return "is a formula with no saved result. Open the workbook in a spreadsheet and save it.";
  return `holds the error value ${shown(text)}`;
}

/**
 * A cell as an id or a name: trimmed, with accents composed, and without the marks that keep text from becoming
 * a number or a formula (`'007`, `="007"`). Text between apostrophes is taken exactly as it stands.
 */
export function textOf(cell: Cell | undefined): string {
  if (typeof cell !== "string") return cell === undefined ? "" : String(cell);
  if (PLAIN.test(cell)) return cell;
  const trimmed = cell
    .replace(/^[\s\u200B\u200E\u200F]+/, "")
    .replace(/(?<![\s\u200B\u200E\u200F])[\s\u200B\u200E\u200F]+$/, "");
  if (trimmed.length > 1 && trimmed.startsWith("'") && trimmed.endsWith("'")) return trimmed.slice(1, -1);
  const unmarked = /^="(.*)"$/s.exec(trimmed)?.[1] ?? trimmed.replace(/^'(?=[=+\-@\d])/, "");
  return unmarked.normalize("NFC");
}

/** The cell that `textOf` reads back as `text`. In CSV it also must not be taken for a formula. */
export function cellFor(text: string, format: "csv" | "xlsx"): string {
  const formula = format === "csv" && FORMULA_START.test(text);
  const cell = formula ? `'${text}` : text;
  const misleading = text === "" || /^(# |")/.test(text) || errorIn(text) || mentionsTotal(text);
  return !misleading && textOf(cell) === text ? cell : `'${text}'`;
}
