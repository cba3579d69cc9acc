import { inputError } from "../../model/faults/errors.js";
import type { Baseline } from "../../model/problem/options.js";
import type { Problem, Site } from "../../model/problem/problem.js";
import { type ResolvedSize, sizesOf } from "../../model/problem/sizes.js";
import { grouped } from "../../support/counted.js";

/** The lane sorter has 14 bits for a site's number. */
const MOST_FACILITIES = 16_000;

/** What a site of the network is in the problem: a plain site, one size of a site, or a source. */
export interface Facility extends ResolvedSize {
  place: Site;
  /** Its position among the problem's sites and then its sources. */
  group: number;
}

export function facilitiesOf({ name, sites, sources = [] }: Problem): Facility[] {
  const facilities = [...sites, ...sources].flatMap((place, group) =>
    sizesOf(place).map((size) => ({ ...size, place, group })),
  );
  if (facilities.length <= MOST_FACILITIES) return facilities;
  throw inputError(name, `over the limit of ${grouped(MOST_FACILITIES)} sites, sizes and sources together`);
}

/** What a site is charged for being open, and for being closed, given the baseline. */
export function changeCosts(sites: Site[], baseline: Baseline | undefined): { open: number; closed: number }[] {
  const wasOpen = new Set(baseline?.open);
  return sites.map(({ id, openingCost = 0, closingCost = 0 }) => ({
    open: baseline && !wasOpen.has(id) ? openingCost : 0,
    closed: wasOpen.has(id) ? closingCost : 0,
  }));
}
