import type { ReadOptions } from "../../formats/read-options.js";
import type { TableSeen } from "../../formats/seen.js";

// A choice in a menu, as the reading options that the command line takes too.

function without<Value>(record: Record<string, Value> | undefined, drops: (key: string, value: Value) => boolean) {
  return Object.fromEntries(Object.entries(record ?? {}).filter(([key, value]) => !drops(key, value)));
}

const unlessEmpty = <Value extends object>(value: Value) => (Object.keys(value).length > 0 ? value : undefined);

/** No role means that the table is not used. Earlier choices about its columns were for its old role, and go. */
export function withTableRole(options: ReadOptions, key: string, role: TableSeen["role"] | undefined): ReadOptions {
  const isAbout = (name: string) => name === key || name.startsWith(`${key}:`);
  const ignored = (options.ignore ?? []).filter((name) => !isAbout(name));
  return {
    ...options,
    table: unlessEmpty({ ...without(options.table, isAbout), ...(role && { [key]: role }) }),
    column: unlessEmpty(without(options.column, (_, heading) => isAbout(heading))),
    ignore: unlessEmpty(role ? ignored : [...ignored, key]),
  };
}

/** No field means that the column is not used. */
export function withColumnField(options: ReadOptions, key: string, heading: string, field?: string): ReadOptions {
  const name = `${key}:${heading}`;
  const ignored = (options.ignore ?? []).filter((other) => other !== name);
  const others = without(options.column, (_, other) => other === name || other === heading);
  return {
    ...options,
    column: unlessEmpty({ ...others, ...(field && { [field]: name }) }),
    ignore: unlessEmpty(field ? ignored : [...ignored, name]),
  };
}
