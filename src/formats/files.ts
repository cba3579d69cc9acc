import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { InputError, inputError } from "../model/faults/errors.js";
import { enforceLimit } from "../model/faults/limits.js";

/** A file's content, and the name that messages call it by. */
export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "is a folder, where a file is needed",
  EBUSY: "is in use by another program",
};

/** Counts the bytes of one input, which may be many files, against the limit. */
export class ByteBudget {
  private spent = 0;

  /** Refuses `count` more bytes if they would not fit. */
  check(count: number, place: string): void {
    enforceLimit("bytes after decompression", this.spent + count, place);
  }

  spend(count: number, place: string): void {
    this.check(count, place);
    this.spent += count;
  }
}

/** The same memory as a Buffer. */
export const asBuffer = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** A file's name without its folders and extensions. */
export const stemOf = (name: string) =>
  name
    .replace(/[\\/]+$/, "")
    .replace(/^.*[\\/]/, "")
    .replace(/\.gz$/i, "")
    .replace(/(?<=.)\.[a-z][a-z\d]{1,4}$/i, "");

/** In lower case, without the dot and without `.gz`. */
export const extensionOf = (name: string) => /\.(\w+?)(\.gz)?$/i.exec(name)?.[1].toLowerCase() ?? "";

/** Runs `access`, and turns a refusal by the file system into an InputError. */
export function accessing<T>(path: string, access: () => T): T {
  try {
    return access();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw inputError(path, CAUSES[code] ?? `cannot be read: ${message}`);
  }
}

export const isFolder = (path: string) => accessing(path, () => statSync(path).isDirectory());

/** A pipe does not say how long it is, so the limit is checked as it flows. */
function readPipe(descriptor: number, path: string, budget: ByteBudget): Uint8Array {
  const chunks: Buffer[] = [];
  const scratch = Buffer.alloc(2 ** 16);
  for (let total = 0, read = readSync(descriptor, scratch); read > 0; read = readSync(descriptor, scratch)) {
    total += read;
    budget.check(total, path);
    chunks.push(Buffer.from(scratch.subarray(0, read)));
  }
  return Buffer.concat(chunks);
}

/** Reads a file, unless it is over the limit. */
export function loadFile(path: string, budget = new ByteBudget()): NamedBytes {
  return accessing(path, () => {
    const descriptor = openSync(path, "r");
    try {
      const stats = fstatSync(descriptor);
      budget.check(stats.size, path);
      return { name: path, bytes: stats.isFile() ? readFileSync(descriptor) : readPipe(descriptor, path, budget) };
    } finally {
      closeSync(descriptor);
    }
  });
}
