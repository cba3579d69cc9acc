import { firstFew, shown } from "../../../model/faults/fault-list.js";
import { amount, RANGES, type Range, STATUSES } from "../../../model/parse/ranges.js";
import { remedy } from "../../remedy.js";
import type { Row } from "../cells/table.js";
import type { Header } from "../meaning/header.js";
import { isUnlimited } from "../shapes/outline.js";
import { keyOf } from "../words/vocabulary.js";
import type { Reading } from "./reading.js";
import type { RecordReader } from "./record-reader.js";

const STATUS_WORDS: Record<(typeof STATUSES)[number], string[]> = {
  candidate: ["candidate", "optional", "potential", "consider"],
  open: ["open", "forcedopen", "forceopen", "mustopen"],
  closed: ["closed", "forcedclosed", "forceclosed", "mustclose"],
};

const statusFor = (text: string) => STATUSES.find((name) => STATUS_WORDS[name].includes(keyOf(text)));

export function yesOrNoIn(text: string): boolean | undefined {
  if (/^(true|yes|y|1|x|ja|oui|s[ií]|wahr|vrai)$/i.test(text)) return true;
  return /^(false|no|n|0|nein|non|falsch|faux)$/i.test(text) ? false : undefined;
}

export const rangeOf = (field: string): Range =>
  (({ ...RANGES.sites, ...RANGES.customers }) as Record<string, Range>)[field] ?? amount;

/** A reader of one field of a source, a site, a size or a customer. It gives undefined for what is not given. */
export function fieldReader(reader: RecordReader, field: string): (row: Row) => unknown {
  const word = (meaning: (text: string) => unknown, expected: string) => (row: Row) => {
    const text = reader.text(row, field);
    const value = text === undefined ? undefined : meaning(text);
    if (text && value === undefined) reader.fault(row, field, `must be ${expected}, not ${shown(text)}`);
    return value;
  };
  if (field === "name") return (row) => reader.text(row, field);
  if (field === "status") return word(statusFor, `one of ${STATUSES.join(", ")}`);
  if (field === "singleSource") return word(yesOrNoIn, "yes or no");
  const read = reader.numbers(field, rangeOf(field));
  return field === "capacity" ? (row) => (isUnlimited(reader.cell(row, field)) ? undefined : read(row)) : read;
}

/** Leaves out a column of statuses that describes the sites, as `existing` and `new` do, and forces none. */
export function dropDescriptiveStatus({ outline, role, columns }: Header, reading: Reading): void {
  const column = outline.column(columns.get("status"));
  const statuses = [...(column?.values ?? [])].map(statusFor);
  if (
    !column ||
    column.filled.length < 2 ||
    !statuses.includes(undefined) ||
    statuses.includes("open") ||
    statuses.includes("closed")
  )
    return;
  columns.delete("status");
  reading.usage(outline, role).explained.add(column.at);
  const values = firstFew([...new Set(column.filled)].map(shown), 3);
  const advice = `Write open or closed to force one, or confirm with ${remedy("ignore", `${outline.key}:${column.heading}`)}.`;
  reading.doubts.push(
    `${outline.table.label}: ${shown(column.heading)} holds ${values}, so all ${role} are candidates. ${advice}`,
  );
}
