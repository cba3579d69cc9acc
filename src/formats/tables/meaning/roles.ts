import { inputError } from "../../../model/faults/errors.js";
import { firstFew, shown } from "../../../model/faults/fault-list.js";
import { counted } from "../../../support/counted.js";
import { ROLES, type Role, type Table, type TableSet } from "../cells/table.js";
import { findHeader } from "./header.js";
import { ENTITY_WORDS, isOneOf, wordsOf } from "./vocabulary.js";

const NAME_WORDS: Record<Role, string[]> = {
  sites: ENTITY_WORDS.sites,
  customers: [...ENTITY_WORDS.customers, "demand"],
  lanes: ["lane", "cost", "distance", "route", "arc", "matrix", "transport", "shipping", "freight", "rate"],
  settings: ["setting", "parameter", "option", "rule", "config"],
};

/** The role that a name states outright: `Sites`, `site`, or `Network - sites` as a sheet is exported. */
export function statedRole(name: string): Role | undefined {
  const words = wordsOf(name.split(" - ").at(-1) ?? "");
  return ROLES.find((role) => words.length === 1 && isOneOf(words[0], [role.slice(0, -1)]));
}

/** The role that a word in a name hints at. `site_customer_costs` is lanes, so they are tried first. */
function hintedRole(name: string): Role | undefined {
  const words = wordsOf(name);
  const hints = (role: Role) => words.some((word) => isOneOf(word, NAME_WORDS[role]));
  const plainly = words.some((word) => isOneOf(word, ["site"])) ? "sites" : "customers";
  return (["lanes", "settings", plainly, "sites"] as const).find(hints);
}

/** Columns say more than names do: a table of warehouses may be the sites or the customers. */
function guessedRole(table: Table): Role | undefined {
  const has = (role: Role, ...fields: string[]) => fields.every((field) => findHeader(table, role)?.columns.has(field));
  // A plan's own flows.csv, written beside the input, has the columns of a lanes table.
  if (table.name.toLowerCase() === "flows" || table.head().length === 0) return undefined;
  if (has("lanes", "site", "customer", "cost") || has("lanes", "customer", "distance")) return "lanes";
  if (has("sites", "capacity") || has("sites", "fixedCost")) return "sites";
  return has("customers", "demand") ? "customers" : hintedRole(table.name);
}

function only(role: Role, tables: Table[], roleOf: (table: Table) => Role | undefined, source: string) {
  const candidates = tables.filter((table) => roleOf(table) === role);
  if (candidates.length <= 1) return candidates[0];
  const rivals = candidates.map((table) => table.label).join(" and ");
  throw inputError(source, `${rivals} could each be the ${role}. Only one may have the name ${shown(role)}.`);
}

/** Decides which table is which: by name, and for roles still open by what the other tables hold. */
export function assignRoles(all: Table[], source: string): Pick<TableSet, "tables" | "warnings"> {
  const tables: Partial<Record<Role, Table>> = {};
  const warnings: string[] = [];
  const roleOf = (table: Table) => table.role ?? statedRole(table.name);
  const unnamed = all.filter((table) => !roleOf(table));
  const guesses = new Map<Table, Role | undefined>();
  for (const role of ROLES) {
    const named = only(role, all, roleOf, source);
    if (!named && guesses.size === 0) for (const table of unnamed) guesses.set(table, guessedRole(table));
    const table = named ?? only(role, unnamed, (other) => guesses.get(other), source);
    if (!table) continue;
    tables[role] = table;
    if (named) continue;
    warnings.push(`${table.label} was read as the ${role}.`);
    // An error comes without the warnings, and makes no sense if the guess is wrong and unstated.
    table.label += ` (as ${role})`;
  }
  const { sites, customers } = tables;
  if (!sites || !customers) {
    const names = all.map((table) => shown(table.name));
    const missing = [sites ? [] : "sites", customers ? [] : "customers"].flat().join(" or ");
    const advice = `Found ${firstFew(names, 10)}. Rename them, or use --sites, --customers and --lanes.`;
    const none = "has no tables. A problem needs sites.csv and customers.csv, or a workbook with those two sheets.";
    throw inputError(source, all.length > 0 ? `no table is named ${missing}. ${advice}` : none);
  }
  const unused = all.filter((table) => !Object.values(tables).includes(table)).map((table) => shown(table.name));
  if (unused.length > 0) warnings.push(`${source}: ignored ${counted(unused.length, "table")}: ${firstFew(unused)}.`);
  return { tables: { ...tables, sites, customers }, warnings };
}
