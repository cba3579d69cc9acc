/** Arrays without bounds checks, in memory that is only ever freed all at once. */
export type F64s = StaticArray<f64>;
export type I32s = StaticArray<i32>;
export type U16s = StaticArray<u16>;
export type U8s = StaticArray<u8>;
export type I8s = StaticArray<i8>;

/** Zeroed, with room for a pair to be read at the last entry. */
export function floats(length: i32): F64s {
  return new StaticArray<f64>(length + 2);
}

export function integers(length: i32): I32s {
  return new StaticArray<i32>(length + 2);
}

export function bytes(length: i32): U8s {
  return new StaticArray<u8>(length + 2);
}

export function pair(values: F64s, at: i32): v128 {
  return v128.load(changetype<usize>(values) + ((at as usize) << 3));
}

export function setPair(values: F64s, at: i32, both: v128): void {
  v128.store(changetype<usize>(values) + ((at as usize) << 3), both);
}

/** The entries at two places that need not be side by side. */
export function gather(values: F64s, first: i32, second: i32): v128 {
  const base = changetype<usize>(values);
  return v128.load64_lane(base + ((second as usize) << 3), v128.load64_zero(base + ((first as usize) << 3)), 1);
}

export function sumOf(both: v128): f64 {
  return f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
}

export function copyFloats(into: F64s, from: F64s, count: i32): void {
  for (let at = 0; at < count; at += 2) setPair(into, at, pair(from, at));
}

export function fillFloats(values: F64s, from: i32, to: i32, value: f64): void {
  let at = from;
  for (; at + 1 < to; at += 2) setPair(values, at, f64x2.splat(value));
  if (at < to) values[at] = value;
}

/** `min` and `max` take long over NaN and the sign of zero. */
export function lesser(a: f64, b: f64): f64 {
  return a < b ? a : b;
}

export function greater(a: f64, b: f64): f64 {
  return a > b ? a : b;
}
