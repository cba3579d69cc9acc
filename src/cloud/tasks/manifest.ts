import { type Manifest, parseManifest } from "../../model/batch/manifest.js";
import type { Bucket } from "../aws/bucket.js";
import { workFolder } from "../layout.js";
import { decode, encode } from "../store/encoding.js";
import type { Request } from "../store/request.js";

interface Stored {
  json: unknown;
  fileName: string;
}

const manifestKey = (batch: string) => `${workFolder(batch)}manifest`;

const parse = ({ json, fileName }: Stored, { read, solve }: Request) =>
  parseManifest(json, fileName, { ...read, ...solve });

/** Refuses a manifest that is not valid. It is kept as written, since parsed it would hold a baseline per member. */
export async function saveManifest(bucket: Bucket, batch: string, stored: Stored, request: Request): Promise<Manifest> {
  const manifest = parse(stored, request);
  await bucket.put(manifestKey(batch), encode(stored));
  return manifest;
}

export async function findManifest(bucket: Bucket, batch: string, request: Request): Promise<Manifest | undefined> {
  const bytes = await bucket.find({ key: manifestKey(batch) });
  return bytes && parse(decode<Stored>(bytes, "A stored manifest"), request);
}
