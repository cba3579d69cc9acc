import CRC32 from "crc-32";
import { gunzipSync as gunzip } from "fflate";

export const gunzipSync = (bytes: Uint8Array) => Buffer.from(gunzip(bytes));

export const crc32 = (bytes: Uint8Array) => CRC32.buf(bytes) >>> 0;

/** Only as `for await (const chunk of createGunzip().end(bytes))`. */
export const createGunzip = () => ({
  async *end(bytes: Uint8Array<ArrayBuffer>) {
    const chunks = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).getReader();
    for (let chunk = await chunks.read(); !chunk.done; chunk = await chunks.read()) yield Buffer.from(chunk.value);
  },
});
