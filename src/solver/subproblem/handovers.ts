import { grown } from "../../support/grow.js";
import { type Arcs, NONE } from "./arcs.js";

/** For each site that could take a customer off this one, the cheapest such move. */
export class Handovers {
  count = 0;
  to = new Int32Array(8);
  /** The extra cost a unit, before site prices. */
  extra = new Float64Array(8);
  leaves = new Int32Array(8);
  arrives = new Int32Array(8);
  /** The least extra cost of a move along an arc that has not been fetched. */
  unseen = Infinity;

  /** `entryOf` is scratch space, one for each site. Returns the work done. */
  collect(arcs: Arcs, from: number, entryOf: Int32Array): number {
    const { site, customer, cost, dearer, nextUsed, cheapest, nextCost } = arcs;
    let count = 0;
    let unseen = Infinity;
    let work = 10;
    for (let used = arcs.firstUsed[from]; used !== NONE; used = nextUsed[used]) {
      for (let arc = cheapest[customer[used]]; arc !== NONE; arc = dearer[arc]) {
        const to = site[arc];
        const extra = cost[arc] - cost[used];
        let entry = entryOf[to];
        work += 2;
        if (entry >= count || this.to[entry] !== to) {
          if (count === this.to.length) this.grow();
          entry = entryOf[to] = count++;
          this.to[entry] = to;
        } else if (extra >= this.extra[entry]) continue;
        this.extra[entry] = extra;
        this.leaves[entry] = used;
        this.arrives[entry] = arc;
      }
      unseen = Math.min(unseen, nextCost[customer[used]] - cost[used]);
    }
    this.count = count;
    this.unseen = unseen;
    return work;
  }

  private grow(): void {
    const length = 2 * this.to.length;
    this.to = grown(this.to, length);
    this.extra = grown(this.extra, length);
    this.leaves = grown(this.leaves, length);
    this.arrives = grown(this.arrives, length);
  }
}
