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
export async function saveManifest(bucket: Bucket, batch: string, stored: Stored, request: Request): Promise<void> {
  parse(stored, request);
  await bucket.put(manifestKey(batch), encode(stored));
}

export async function loadManifest(bucket: Bucket, batch: string, request: Request): Promise<Manifest> {
  return parse(decode<Stored>(await bucket.get(manifestKey(batch)), "A stored manifest"), request);
}
