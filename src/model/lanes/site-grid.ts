import { EARTH_KM } from "../problem/geometry.js";
import type { Place } from "../problem/problem.js";

export type Surface = "plane" | "globe";
type Point = [number, number, number];

const RADIANS = Math.PI / 180;

/** A place in space, where two places are never farther apart than they are on their surface. */
function pointOf({ lat = 0, lon = 0, x = 0, y = 0 }: Place, surface: Surface): Point {
  if (surface === "plane") return [x, y, 0];
  const radius = EARTH_KM * Math.cos(lat * RADIANS);
  return [radius * Math.cos(lon * RADIANS), radius * Math.sin(lon * RADIANS), EARTH_KM * Math.sin(lat * RADIANS)];
}

/** The first position from `start` to `end` whose value is at least `least`. */
function firstFrom(values: Float64Array, start: number, end: number, least: number): number {
  let [low, high] = [start, end];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

function spread(points: Point[], axis: number): number {
  const values = points.map((point) => point[axis]);
  return Math.max(...values) - Math.min(...values);
}

/**
 * Finds the sites near a place, since all pairs can be billions. The sites are cut into rows across one axis, half
 * a reach high, and each row is sorted along another.
 */
export class SiteGrid {
  /** What `search` found: every site within reach, and perhaps a few just beyond it. */
  readonly found: Uint16Array;
  private readonly site: Uint16Array;
  /** The axes of space, from the one in which the sites spread most. */
  private readonly axes: number[];
  private readonly along: Float64Array;
  private readonly across: Float64Array;
  private readonly depth: Float64Array;
  private readonly rowStart: number[] = [];
  private readonly rowBottom: number[] = [];
  private readonly rowTop: Float64Array;

  constructor(
    sites: Place[],
    private readonly surface: Surface,
    private readonly reach: number,
  ) {
    const points = sites.map((site) => pointOf(site, surface));
    this.axes = [0, 1, 2].sort((a, b) => spread(points, b) - spread(points, a));
    const [along, across, depth] = this.axes.map((axis) => points.map((point) => point[axis]));
    this.site = Uint16Array.from(sites.keys()).sort((a, b) => across[a] - across[b]);
    const tops: number[] = [];
    for (const [position, site] of this.site.entries()) {
      if (across[site] - (this.rowBottom.at(-1) ?? -Infinity) > reach / 2) {
        this.rowStart.push(position);
        this.rowBottom.push(across[site]);
      }
      tops[this.rowStart.length - 1] = across[site];
    }
    this.rowTop = Float64Array.from(tops);
    this.rowStart.push(sites.length);
    for (const row of tops.keys()) {
      this.site.subarray(this.rowStart[row], this.rowStart[row + 1]).sort((a, b) => along[a] - along[b]);
    }
    [this.along, this.across, this.depth] = [along, across, depth].map((values) =>
      Float64Array.from(this.site, (site) => values[site]),
    );
    this.found = new Uint16Array(sites.length + 1);
  }

  /** Fills `found`, and returns how many sites it holds. */
  search(place: Place): number {
    const { site, along, across, depth, rowStart, rowBottom, rowTop, found, axes } = this;
    const point = pointOf(place, this.surface);
    const u = point[axes[0]];
    const v = point[axes[1]];
    const w = point[axes[2]];
    // Rounding must never hide a site at the very edge.
    const reach = this.reach * (1 + 1e-9) + (Math.abs(u) + Math.abs(v) + Math.abs(w)) * 1e-12;
    let count = 0;
    for (let row = firstFrom(rowTop, 0, rowTop.length, v - reach); row < rowTop.length; row++) {
      if (rowBottom[row] > v + reach) break;
      const end = rowStart[row + 1];
      for (let at = firstFrom(along, rowStart[row], end, u - reach); at < end && along[at] <= u + reach; at++) {
        found[count] = site[at];
        count += Number((along[at] - u) ** 2 + (across[at] - v) ** 2 + (depth[at] - w) ** 2 <= reach * reach);
      }
    }
    return count;
  }
}
