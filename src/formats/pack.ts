import { zipSync } from "fflate";
import { inputError } from "../model/faults/errors.js";
import { asBuffer, ByteBudget, isFolder, loadFile, type NamedBytes } from "./files.js";
import type { TablePaths } from "./read-options.js";
import { type Listing, listTables } from "./tables/listing.js";

/** The member of a packed zip that keeps the paths as the user typed them, and which table each file is. */
export const PACK_INDEX = "sitecut-tables.json";

/** The earliest day a zip can state, in local time as zips have it. The same tables then give the same bytes. */
const NO_DATE = new Date(1980, 0, 1, 12);

export const memberOf = ({ path, role }: Listing["files"][number]) =>
  [role, path.replace(/^.*[\\/]/, "")].filter(Boolean).join("/");

export function parsePackIndex({ name, bytes }: NamedBytes): Listing {
  let index: Partial<Listing> & { version?: unknown };
  try {
    index = { ...JSON.parse(asBuffer(bytes).toString()) };
  } catch {
    throw inputError(name, "is damaged");
  }
  if (index.version !== 1) throw inputError(name, "is not a version that this release of sitecut reads (1)");
  const texts = Array.isArray(index.files) ? [index.name, index.source, ...index.files.map((file) => file?.path)] : [0];
  if (!texts.every((text) => typeof text === "string")) throw inputError(name, "is damaged");
  return index as Listing;
}

/** An input as one file, which `readProblemBytes` reads just as `readProblem` reads the input, messages included. */
export async function packInput(input: string | TablePaths): Promise<NamedBytes> {
  if (typeof input === "string" && !isFolder(input)) return loadFile(input);
  const listing = listTables(input);
  const budget = new ByteBudget();
  const members: Record<string, Uint8Array> = { [PACK_INDEX]: Buffer.from(JSON.stringify({ version: 1, ...listing })) };
  for (const file of listing.files) {
    const { bytes } = loadFile(file.path, budget);
    budget.spend(bytes.length, file.path);
    members[memberOf(file)] = bytes;
  }
  return { name: `${listing.name}.zip`, bytes: zipSync(members, { mtime: NO_DATE, level: 3 }) };
}
