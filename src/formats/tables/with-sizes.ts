import { FaultList, firstFew, shown } from "../../model/faults/fault-list.js";
import type { ReadOptions } from "../read-options.js";
import { columnRemedies } from "../remedy.js";
import type { Outcome } from "../seen.js";
import type { Shelf } from "./load.js";
import { Choices } from "./meaning/choices.js";
import { isBystander } from "./meaning/names.js";
import { outlineOf, readTables } from "./read-tables.js";
import { MAIN_FIELDS } from "./roles.js";
import type { Outline } from "./shapes/outline.js";
import { type Spread, sizeSpreads, sizesTable } from "./shapes/wide-sizes.js";
import { isSizeName } from "./words/size-names.js";

const columnsOf = ({ columns }: Spread) => [...columns.values()].map(({ column }) => column);

/** `Low` and `High` may be scenarios, and `Small` and `Large` may not. */
function doubtsOf(spreads: Spread[], label: string, { columns }: Choices): string[] {
  const sizes = [...spreads[0].columns.values()].map(({ size }) => size);
  if (sizes.every(isSizeName) || columns.some(({ field }) => field === "size")) return [];
  const one = spreads.map(({ field, outline, columns }) => {
    const [first] = spreads[0].columns.keys();
    return columnRemedies(`sites.${field}`, [`${outline.key}:${columns.get(first)?.column.heading}`]);
  });
  return [
    `${label}: took ${firstFew(sizes.map(shown))} for sizes, of which an open site has one. ` +
      `Confirm it with ${columnRemedies("sizes.size", ["size"])}. If they are scenarios, choose one, as with ${one.join(" ")}.`,
  ];
}

/** Reads the tables, with any sizes that run across their columns made into a table of their own. */
export function readWithSizes(shelf: Shelf, options: ReadOptions): Outcome {
  const outlines = shelf.tables.map(outlineOf);
  const choices = new Choices(outlines, options, new FaultList());
  const isSettled =
    shelf.tables.some(({ stated }) => stated?.role === "sizes") ||
    [...choices.roles.values()].includes("sizes") ||
    choices.columns.some(({ role, field }) => role !== "sources" && MAIN_FIELDS.sites.includes(field));
  const open = outlines.filter((outline) => !choices.ignored.has(outline) && !isBystander(outline.table.name));
  const spreads = isSettled ? [] : sizeSpreads(open);
  if (spreads.length === 0) return readTables(shelf, options, outlines);
  const { table, faults } = sizesTable(spreads);
  if (faults.length > 0) return { faults, tables: readTables(shelf, options).tables };
  const takenFrom = (outline: Outline) => spreads.filter((spread) => spread.outline === outline).flatMap(columnsOf);
  const rest = shelf.tables.flatMap((loaded, at) => {
    const outline = outlines[at];
    const taken = takenFrom(outline);
    for (const { heading } of taken) outline.ignore(heading);
    const isSpent = taken.length > 0 && outline.columns.length === 1 && !loaded.stated && !choices.roles.has(outline);
    return isSpent ? [] : { loaded, outline };
  });
  const sizes = { table, key: `${[...new Set(spreads.map(({ outline }) => outline.key))].join("+")}#sizes` };
  const tables = [...rest.map(({ loaded }) => loaded), sizes];
  const { problem, ...outcome } = readTables({ ...shelf, tables }, options, [
    ...rest.map(({ outline }) => outline),
    outlineOf(sizes),
  ]);
  if (problem && !problem.sites.some((site) => site.sizes)) return readTables(shelf, options);
  const warnings = [...doubtsOf(spreads, table.label, choices), ...(problem?.warnings ?? [])];
  return { ...outcome, problem: problem && { ...problem, warnings } };
}
