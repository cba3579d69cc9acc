import { inputError } from "../model/faults/errors.js";
import { grouped } from "../support/counted.js";

const MOST_COUNTS = 1000;
/** A sweep that is given no counts goes this far to either side of the best plan's. */
const REACH = 4;

const tooMany = (place: string) => inputError(place, `has over ${grouped(MOST_COUNTS)} counts, the most for a sweep`);

function between(first: number, last: number): number[] {
  return Array.from({ length: Math.abs(last - first) + 1 }, (_, step) => first + step * Math.sign(last - first));
}

/** Reads "8..14", "11" or "5,10,20..22". */
export function parseCounts(text: string, place: string): number[] {
  const counts = text.split(",").flatMap((part) => {
    const [, first, last = first] = /^\s*(\d{1,9})\s*(?:(?:\.\.|-|–|to)\s*(\d{1,9})\s*)?$/.exec(part) ?? [];
    if (!first) throw inputError(place, `must be a range such as 8..14 or a list such as 5,10,20, not "${text}"`);
    if (Math.abs(Number(last) - Number(first)) >= MOST_COUNTS) throw tooMany(place);
    return between(Number(first), Number(last));
  });
  return checkedCounts(counts, place);
}

/** Each count once, in the order given. */
export function checkedCounts(counts: number[], place: string): number[] {
  if (!Array.isArray(counts) || counts.length === 0 || !counts.every((n) => Number.isSafeInteger(n) && n >= 0)) {
    throw inputError(place, "must list one or more whole numbers, each 0 or more");
  }
  if (counts.length > MOST_COUNTS) throw tooMany(place);
  return [...new Set(counts)];
}

export function countsAround(count: number, sites: number): number[] {
  return between(Math.min(count, Math.max(1, count - REACH)), Math.min(sites, count + REACH));
}
