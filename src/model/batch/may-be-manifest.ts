/** A larger file is taken for a problem, which is then parsed only once. */
export const MOST_MANIFEST_BYTES = 4 * 2 ** 20;

/** Whether a file is worth parsing to find out. It needs no parser, so other inputs do not wait for one to load. */
export function mayBeManifest(bytes: Uint8Array): boolean {
  const head = String.fromCharCode(...bytes.subarray(0, 1024));
  // A brace after any byte-order mark and blank space, in UTF-8 or UTF-16.
  return bytes.length <= MOST_MANIFEST_BYTES && /^[\s\0\xbb\xbf\xef\xfe\xff]*\{/.test(head);
}
