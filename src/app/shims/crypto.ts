import { sha256 } from "@noble/hashes/sha2.js";

/** Web Crypto will not do: it is asynchronous. */
export function createHash(_algorithm: "sha256") {
  const state = sha256.create();
  const hash = {
    update(data: string | ArrayBufferView) {
      const isText = typeof data === "string";
      state.update(isText ? Buffer.from(data) : new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
      return hash;
    },
    digest: (encoding: BufferEncoding) => Buffer.from(state.digest()).toString(encoding),
  };
  return hash;
}
