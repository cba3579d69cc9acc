import type { Random } from "../../support/random.js";
import type { Clock } from "../limits/clock.js";
import type { Network } from "../network/network.js";
import { CLOSED, type Fixing, FREE, OPEN, type Plan } from "../network/plan.js";
import type { Node, Polishing } from "../state/proof.js";
import type { Brancher } from "./brancher.js";
import type { Incumbent } from "./incumbent.js";

const MOST_NODES = 40;
const REGIONS = 2;
const LEAST_SIZE = 4;

/** Improves the incumbent by freeing a few of its sites at a time and branching on those alone. */
export class Polisher {
  private prices: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly clock: Clock,
    private readonly brancher: Brancher,
    private readonly incumbent: Incumbent,
    private readonly root: { fixing: Fixing; prices: Float64Array },
    private readonly random: Random,
  ) {
    this.prices = root.prices;
  }

  /** Frees the sites in which the incumbent differs from a rival, or else those around some random customers. */
  async attempt(open: Plan, polishing: Polishing, workLimit: number): Promise<void> {
    const fixing = this.root.fixing.map((fixed, site) => (fixed !== FREE ? fixed : open[site] ? OPEN : CLOSED));
    const rival = polishing.rivals.pop();
    if (rival) for (const site of open.keys()) if (rival[site] !== open[site]) fixing[site] = this.root.fixing[site];
    if (!rival) for (let region = 0; region < REGIONS; region++) this.freeRegion(fixing, polishing.size / REGIONS);
    const before = this.incumbent.cost;
    const finished = await this.search(fixing, workLimit);
    polishing.misses = this.incumbent.cost < before ? 0 : polishing.misses + 1;
    if (!rival) polishing.size = Math.min(open.length, Math.max(LEAST_SIZE, polishing.size * (finished ? 1.05 : 0.95)));
  }

  private freeRegion(fixing: Fixing, size: number): void {
    const { laneStart, laneSite, customers } = this.network;
    const customer = this.random.below(customers);
    let left = size;
    for (let lane = laneStart[customer]; lane < laneStart[customer + 1] && left > 0; lane++) {
      const site = laneSite[lane];
      if (this.root.fixing[site] !== FREE || fixing[site] === FREE) continue;
      fixing[site] = FREE;
      left--;
    }
  }

  /** Depth-first, for a limited number of nodes. Returns whether nothing was left. */
  private async search(fixing: Fixing, workLimit: number): Promise<boolean> {
    const stack: Node[] = [{ fixing, bound: 0, prices: new Float32Array(this.prices), depth: 0, branch: null }];
    for (let nodes = 0; nodes < MOST_NODES && this.brancher.work < workLimit && !this.clock.stopped(); nodes++) {
      const node = stack.pop();
      if (!node) break;
      stack.push(...(await this.brancher.expand(node, null)));
      if (nodes === 0) this.prices = this.brancher.ascent.prices.slice();
    }
    return stack.length === 0;
  }
}
