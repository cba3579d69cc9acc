/** Site indices fit in this many low bits of a cost. */
const SITE_MASK = 0x3fff;

/**
 * Sorts one customer's lanes by cost, then by site. A comparator would dominate the start of a large problem, so
 * each site is written into the last bits of its cost, the keys are sorted natively, and one pass of insertion
 * mends the order of costs that differed only in those bits.
 */
export class LaneSorter {
  private readonly keys: Float64Array;
  /** The low word of key `k` is word `2k`: Node runs on little-endian machines. */
  private readonly words: Uint32Array;
  private readonly costOf: Float64Array;
  private count = 0;

  constructor(sites: number) {
    this.keys = new Float64Array(sites);
    this.words = new Uint32Array(this.keys.buffer);
    this.costOf = new Float64Array(sites);
  }

  add(site: number, cost: number): void {
    const at = this.count++;
    this.costOf[site] = cost;
    this.keys[at] = cost;
    this.words[2 * at] = (this.words[2 * at] & ~SITE_MASK) | site;
  }

  /** Writes the lanes added since the last call, from position `start`. Returns the position after them. */
  drain(laneSite: Uint16Array, laneCost: Float64Array, start: number): number {
    const { count, words, costOf } = this;
    this.keys.subarray(0, count).sort();
    for (let rank = 0; rank < count; rank++) {
      const site = words[2 * rank] & SITE_MASK;
      let at = start + rank;
      for (; at > start && laneCost[at - 1] > costOf[site]; at--) {
        laneSite[at] = laneSite[at - 1];
        laneCost[at] = laneCost[at - 1];
      }
      laneSite[at] = site;
      laneCost[at] = costOf[site];
    }
    this.count = 0;
    return start + count;
  }
}
