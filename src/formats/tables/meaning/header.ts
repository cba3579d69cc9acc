import { distance } from "fastest-levenshtein";
import { type Fault, InputError } from "../../../model/faults/errors.js";
import { firstFew, shown } from "../../../model/faults/fault-list.js";
import { didYouMean } from "../../../support/suggest.js";
import { type Cell, filledCells, isBlank, isFigure, placeIn, type Role, type Row, type Table } from "../cells/table.js";
import {
  bareKeyOf,
  ENTITY_WORDS,
  isOneOf,
  keyOf,
  PLACE_WORDS,
  VOCABULARY,
  type Vocabulary,
  wordsOf,
} from "./vocabulary.js";

/** A table's header row, and the column that holds each field. */
export interface Header {
  table: Table;
  role: Role;
  row: Row;
  columns: Map<string, number>;
  /** Columns that were asked for and are not there, and fields that several columns could hold. */
  faults: Fault[];
}

/** The `--column` option, by table and field. */
export type Chosen = Partial<Record<Role, Record<string, string>>>;

const spelling = (text: Cell) => wordsOf(text).join("");

/** Sorts `{ "sites.capacity": "plant_cap" }` by table, and refuses a table or field that does not exist. */
export function chosenColumns(column: Record<string, string> = {}): Chosen {
  const known = (["sites", "customers", "lanes"] as const).flatMap((role) =>
    Object.keys(VOCABULARY[role]).map((field) => ({ role, field, key: `${role}.${field}` })),
  );
  const chosen: Chosen = {};
  const faults: Fault[] = [];
  for (const [key, header] of Object.entries(column)) {
    const match = known.find((candidate) => spelling(candidate.key) === spelling(key));
    if (match) chosen[match.role] = { ...chosen[match.role], [match.field]: header };
    else {
      const keys = known.map((candidate) => candidate.key);
      const hint = didYouMean(key, keys) || " Give table.field, such as sites.capacity.";
      faults.push({ place: "--column", message: `unknown field ${shown(key)}.${hint}` });
    }
  }
  if (faults.length > 0) throw new InputError(faults);
  return chosen;
}

const positionsOf = <T>(items: T[], test: (item: T, at: number) => boolean) =>
  items.flatMap((item, at) => (test(item, at) ? [at] : []));

export const headersOf = ({ cells }: Row) => filledCells(cells).map((cell) => String(cell).trim());

/** Gives the field the one column among `found`, or the first of several along with a fault. */
function assign(header: Header, field: string, found: number[]): void {
  const { table, row, role } = header;
  header.columns.set(field, found[0]);
  if (found.length === 1) return;
  const rivals = found.map((at) => shown(row.cells[at])).join(" and ");
  const message = `${rivals} could each be ${field}. Rename one, or choose with --column ${role}.${field}=HEADER.`;
  header.faults.push({ place: placeIn(table, row.number), message });
}

function assignChosen(header: Header, field: string, wanted: string): void {
  const { table, row, role } = header;
  const found = [(text: Cell) => String(text).trim(), spelling]
    .map((form) => positionsOf(row.cells, (cell) => form(cell) === form(wanted)))
    .find((positions) => positions.length > 0);
  if (found) assign(header, field, found);
  else {
    const hint = didYouMean(wanted, headersOf(row)) || ` Its columns are ${firstFew(headersOf(row), 20)}.`;
    const message = `has no column ${shown(wanted)}, which --column gives for ${role}.${field}.${hint}`;
    header.faults.push({ place: placeIn(table, row.number), message });
  }
}

/** With no column called id: a first column headed `plant` or the like, such a column elsewhere, or the name. */
function fallbackId(header: Header, role: "sites" | "customers", keys: string[]): number | undefined {
  const { table, row, columns } = header;
  const taken = new Set(columns.values());
  const first = row.cells.findIndex((cell) => !isBlank(cell));
  // pandas and R write their row labels under a blank header.
  const unheaded =
    first > 0 && table.head().some(({ number, cells }) => number > row.number && !isBlank(cells[first - 1]));
  const words = [...ENTITY_WORDS.sites, ...ENTITY_WORDS.customers, ...PLACE_WORDS];
  const misspelt = (key: string) => key.length > 5 && words.some((word) => distance(word, key) <= 1);
  const namesRows = (key: string) => isOneOf(key, words) || misspelt(key) || isOneOf(spelling(table.name), [key]);
  const among = (test: (key: string, at: number) => boolean) =>
    positionsOf(keys, (key, at) => !taken.has(at) && test(key, at))[0];
  return (
    among((key, at) => at === first && namesRows(key)) ??
    among((key) => isOneOf(key, ENTITY_WORDS[role])) ??
    columns.get("name") ??
    among(namesRows) ??
    (unheaded ? first - 1 : undefined)
  );
}

/** Reads `row` as the header of a table in `role`. */
function asHeader(table: Table, row: Row, role: Role, chosen: Record<string, string>): Header {
  const header: Header = { table, role, row, columns: new Map(), faults: [] };
  for (const [field, wanted] of Object.entries(chosen)) assignChosen(header, field, wanted);
  // A distance that is chosen as the cost is still the distance.
  const taken = new Set([...header.columns].filter(([field]) => field !== "cost").map(([, at]) => at));
  // A figure names nothing, and the rows of a matrix have very many.
  const titles = row.cells.map((cell) => (isFigure(cell) ? "" : cell));
  const keys = titles.map((title) => (title === "" ? "" : keyOf(title)));
  const owners = role === "sites" || role === "customers" ? ENTITY_WORDS[role] : [];
  for (const [field, groups] of Object.entries(VOCABULARY[role] as Vocabulary)) {
    const best = (forms: (string | undefined)[]) =>
      groups
        .map((group) => positionsOf(forms, (key = "", at) => !taken.has(at) && group.includes(key)))
        .find((positions) => positions.length > 0);
    const found = best(keys) ?? best(titles.map((title) => (title === "" ? "" : bareKeyOf(title, field, owners))));
    if (found && !(field in chosen)) assign(header, field, found);
  }
  if ((role === "sites" || role === "customers") && !header.columns.has("id") && !("id" in chosen)) {
    const id = fallbackId(header, role, keys);
    if (id === header.columns.get("name")) header.columns.delete("name");
    if (id !== undefined) header.columns.set("id", id);
  }
  return header;
}

/** The row near the top that names the most fields, below any title. Undefined when the table is empty. */
export function findHeader(table: Table, role: Role, chosen: Record<string, string> = {}): Header | undefined {
  const merit = ({ columns, row }: Header) => columns.size * 1e6 + filledCells(row.cells).length;
  const candidates = table.head().map((row) => asHeader(table, row, role, chosen));
  return candidates.reduce((best, candidate) => (merit(candidate) > merit(best) ? candidate : best), candidates[0]);
}
