import { crc32 } from "node:zlib";
import { type UnzipFileInfo, unzipSync } from "fflate";
import { inputError } from "../model/faults/errors.js";
import { asBuffer, type ByteBudget, type NamedBytes } from "./files.js";

function unzip({ name, bytes }: NamedBytes, filter: (entry: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, { filter });
  } catch (error) {
    throw inputError(name, `the zip file is damaged, truncated or password-protected (${(error as Error).message})`);
  }
}

/** The archive's entries, read from its directory alone. */
export function zipEntries(file: NamedBytes): UnzipFileInfo[] {
  const entries: UnzipFileInfo[] = [];
  unzip(file, (entry) => {
    entries.push(entry);
    return false;
  });
  return entries;
}

/** fflate neither checks nor reveals an entry's checksum, but a sound entry's is there to be found in the archive. */
function isIntact(content: Uint8Array, archive: Uint8Array): boolean {
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32LE(crc32(content));
  return asBuffer(archive).lastIndexOf(checksum) >= 0;
}

/** Unpacks some entries. Their stated sizes are checked first, and fflate never writes past a stated size. */
export function unpack(file: NamedBytes, names: string[], budget: ByteBudget): Record<string, Uint8Array> {
  const wanted = new Set(names);
  const entries = zipEntries(file).filter(({ name }) => wanted.has(name));
  const size = entries.reduce((sum, entry) => sum + (entry.compression ? entry.originalSize : entry.size), 0);
  budget.check(size, file.name);
  const contents = unzip(file, ({ name }) => wanted.has(name));
  for (const name of names) {
    if (!contents[name]) throw inputError(file.name, `${name} is missing`);
    if (!isIntact(contents[name], file.bytes)) throw inputError(file.name, `${name} is damaged or password-protected`);
  }
  return contents;
}
