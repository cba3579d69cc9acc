import { InputError, inputError } from "../model/faults/errors.js";
import { LIMITS } from "../model/faults/limits.js";
import { asBuffer, type ByteBudget, type NamedBytes } from "./files.js";

/** Deflate shrinks nothing by more than this. */
const BEST_RATIO = 1032;
const MOST_BYTES = LIMITS["bytes after decompression"];

export const isGzip = (bytes: Uint8Array) => bytes[0] === 0x1f && bytes[1] === 0x8b;

async function inflate({ name, bytes }: NamedBytes, budget: ByteBudget, keep: boolean): Promise<Uint8Array> {
  const { createGunzip } = await import("node:zlib");
  const chunks: Buffer[] = [];
  let total = 0;
  try {
    for await (const chunk of createGunzip({ chunkSize: 2 ** 20 }).end(bytes)) {
      total += chunk.length;
      budget.check(total, name);
      if (keep) chunks.push(chunk);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw inputError(name, `the gzip file is damaged or truncated (${(error as Error).message})`);
  }
  return Buffer.concat(chunks);
}

/**
 * The file's content, decompressed if it is gzip. The size that a gzip file states wraps at 4 GB, covers only its
 * last member and is noise when the file is cut short. So a file that could be over the limit, and does not state
 * a believable size under it, is first measured without being kept.
 */
export async function gunzipIfNeeded(file: NamedBytes, budget: ByteBudget): Promise<NamedBytes> {
  const { name, bytes } = file;
  budget.check(bytes.length, name);
  if (!isGzip(bytes)) return file;
  if (bytes.length * BEST_RATIO > MOST_BYTES) {
    const stated = asBuffer(bytes).readUInt32LE(bytes.length - 4);
    if (stated > MOST_BYTES || stated < bytes.length || stated > bytes.length * 20) await inflate(file, budget, false);
  }
  return { name, bytes: await inflate(file, budget, true) };
}
