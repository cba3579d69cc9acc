import type { Site } from "./problem.js";

/** A size with every figure filled in. */
export interface ResolvedSize {
  /** Undefined for a site without sizes. */
  id: string | undefined;
  /** Infinity when unlimited. */
  capacity: number;
  fixedCost: number;
  handlingCost: number;
  minLoad: number;
}

/** The ways to build a site, in the order given. A site without sizes has one, and so has a source. */
export function sizesOf(site: Site): ResolvedSize[] {
  return (site.sizes ?? [undefined]).map((size) => ({
    id: size?.id,
    capacity: size?.capacity ?? site.capacity ?? Number.POSITIVE_INFINITY,
    fixedCost: size?.fixedCost ?? site.fixedCost ?? 0,
    handlingCost: size?.handlingCost ?? site.handlingCost ?? 0,
    minLoad: size?.minLoad ?? site.minLoad ?? 0,
  }));
}

/** The capacity of a site's largest size; Infinity when unlimited. */
export const largestCapacity = (site: Site): number =>
  sizesOf(site).reduce((most, { capacity }) => Math.max(most, capacity), 0);

/** Says, for each size of a site whose minimum load is above its capacity, that it is. `size` is its position. */
export function minLoadConflicts(site: Site): { size: number; message: string }[] {
  if (site.minLoad === undefined && !site.sizes) return [];
  return sizesOf(site).flatMap(({ id, capacity, minLoad }, size) => {
    if (!(minLoad > capacity)) return [];
    const owner = `${id === undefined ? "" : `size "${id}" of `}site "${site.id}"`;
    return { size, message: `${owner} has a minLoad of ${minLoad}, above its capacity of ${capacity}` };
  });
}
