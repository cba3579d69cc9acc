import { MOST_MANIFEST_BYTES, mayBeManifest } from "../model/batch/may-be-manifest.js";
import { asBuffer, ByteBudget, type NamedBytes } from "./files.js";
import { gunzipIfNeeded, isGzip } from "./gzip.js";

/** A gzip file states its size in its last four bytes. One too large for a manifest is left packed. */
async function smallContent(file: NamedBytes): Promise<Uint8Array> {
  const { bytes } = file;
  const small =
    isGzip(bytes) && bytes.length > 4 && asBuffer(bytes).readUInt32LE(bytes.length - 4) <= MOST_MANIFEST_BYTES;
  return small ? (await gunzipIfNeeded(file, new ByteBudget())).bytes : bytes;
}

/** The JSON of a manifest, gzipped or not, or undefined for any other file. */
export async function manifestIn(file: NamedBytes): Promise<unknown> {
  const bytes = await smallContent(file);
  if (!mayBeManifest(bytes)) return undefined;
  const [{ parseJson }, { isManifest }] = await Promise.all([
    import("./json.js"),
    import("../model/batch/manifest.js"),
  ]);
  const json = parseJson(bytes, file.name);
  return isManifest(json) ? json : undefined;
}
