import { shown } from "../../../model/faults/fault-list.js";
import { placeIn } from "../cells/table.js";
import type { Reading } from "../records/reading.js";
import type { Header } from "./header.js";
import { PERIODIC_FIELDS, periodOf } from "./vocabulary.js";

// Units are never converted. These look for headers whose units say that the figures cannot be taken as they stand.

export const PER_DISTANCE_ADVICE =
  "Give the cost per unit and unit of distance: --per-distance, or perDistance in settings.";

/** `Cost (thousands)`, `Demand ('000)`, `Rent [k€]`, `Fixed cost $M`, `Capacity %`. */
const SCALED = /\b(thousands?|millions?|000s?|mio|mn|k)\b|\b[km] ?(\p{Sc}|eur|usd|gbp)|\p{Sc} ?m\b|%/iu;
const PER_DISTANCE = /(\bper |\/).*\b(km|mi|miles?|kilomet(er|re)s?)\b/i;
const WHOLE = /\b(total|whole)\b/i;

function titleOf({ row, columns }: Header, field: string): string {
  return String(row.cells[columns.get(field) ?? -1] ?? "").trim();
}

const spaced = (title: string) => title.replaceAll("_", " ");

/** Warns of scaled figures and of totals taken as unit costs, and refuses a lane's cost that is a rate by distance. */
export function checkUnits(header: Header, { options, faults, warnings }: Reading): void {
  const { table, row, columns } = header;
  for (const title of [...columns.keys()].map((field) => titleOf(header, field))) {
    if (SCALED.test(spaced(title)))
      warnings.push(`${table.label}: the figures under ${shown(title)} are read unscaled.`);
  }
  const cost = titleOf(header, "cost");
  if (PER_DISTANCE.test(spaced(cost))) {
    const advice = `Multiply it by the distance, or remove the column. ${PER_DISTANCE_ADVICE}`;
    faults.add(placeIn(table, row.number, cost), `is a rate by distance, where the lane's cost is needed. ${advice}`);
  } else if (WHOLE.test(spaced(cost)) && options.basis === undefined) {
    const advice = "If they pay for a customer's whole demand, use --basis whole-demand.";
    warnings.push(`${table.label}: the figures under ${shown(cost)} are read as costs per unit. ${advice}`);
  }
}

/** Warns when capacity, fixed cost and demand are headed with different periods. */
export function periodWarnings(headers: Header[]): string[] {
  const titles = headers.flatMap((header) => PERIODIC_FIELDS.map((field) => titleOf(header, field))).filter(periodOf);
  if (new Set(titles.map(periodOf)).size < 2) return [];
  return [`${titles.map(shown).join(", ")} cover different periods, and were not converted.`];
}
