const BYTES_PER_VALUE = 16;

/** Roughly the memory that some plain data holds. What is reached twice counts once. */
export function footprintOf(value: unknown, seen = new Set<object>()): number {
  if (typeof value === "string") return BYTES_PER_VALUE + value.length;
  if (typeof value !== "object" || value === null) return BYTES_PER_VALUE;
  const held = ArrayBuffer.isView(value) ? value.buffer : value;
  if (seen.has(held)) return 0;
  seen.add(held);
  if (ArrayBuffer.isView(value)) return value.buffer.byteLength;
  return Object.values(value).reduce<number>((sum, part) => sum + footprintOf(part, seen), BYTES_PER_VALUE);
}
