import { Ascent } from "../bound/ascent.js";
import { Relaxation } from "../bound/relaxation.js";
import { type Clock, interrupted } from "../limits/clock.js";
import type { Network } from "../network/network.js";
import { CLOSED, type Fixing, FREE, OPEN, sitesFixed } from "../network/plan.js";
import { fixOrbit, type Symmetry } from "../network/symmetry.js";
import type { Node } from "../state/proof.js";
import type { Incumbent } from "./incumbent.js";
import type { PseudoCosts } from "./pseudo-costs.js";

const STEP_RULE = { stepSize: 0.3, blend: 0.5, patience: 3 };
/** The ascent goes on, between these limits, while each stretch of steps closes `CLOSING` of what is left. */
const LEAST_STEPS = 20;
const MOST_STEPS = 300;
const STRETCH = 10;
const CLOSING = 0.25;
/** Steps aim past the incumbent by this share of the first gap, or they would shrink to nothing on the way there. */
const OVERSHOOT = 0.4;
/** But no further than this share of the bound, for the incumbent may be poor or missing. */
const AIM = 0.05;
/** The share of the work that may go to pricing the relaxation's plans. */
const PLAN_SHARE = 0.1;
const NODE_WORK = 3000;

/** Does the work of one node: bounds it, fixes what the bound decides, tries a plan, and splits what is left. */
export class Brancher {
  /** The least bound of anything discarded. */
  floor = Infinity;
  readonly ascent: Ascent;
  private readonly relaxation: Relaxation;
  /** Every node counts for something, so that a slice ends even if none needs an ascent. */
  private overhead = 0;

  constructor(
    network: Network,
    private readonly clock: Clock,
    private readonly incumbent: Incumbent,
    private readonly pseudoCosts: PseudoCosts,
    private readonly rootPrices: Float64Array,
  ) {
    this.relaxation = new Relaxation(network);
    this.ascent = new Ascent(this.relaxation);
  }

  get work(): number {
    return this.ascent.work + this.incumbent.work + this.overhead;
  }

  /** Whether a bound shows that nothing worth finding lies behind it. */
  discards(bound: number): boolean {
    if (bound < this.incumbent.cutoff) return false;
    this.floor = Math.min(this.floor, bound);
    return true;
  }

  /** The nodes that replace this one, the one to take first last. */
  async expand(node: Node, symmetry: Symmetry | null): Promise<Node[]> {
    const { ascent, incumbent } = this;
    this.overhead += NODE_WORK + 20 * node.fixing.length;
    if (this.discards(node.bound)) return [];
    const fixing = node.fixing.slice();
    if (fixing.includes(FREE)) {
      await this.climb(fixing, node.prices ?? this.rootPrices);
      if (this.clock.stopped()) return [node];
      if (node.branch) {
        const { site, moved, from } = node.branch;
        this.pseudoCosts.learn(site, fixing[site] === OPEN, moved, Math.min(ascent.bound, incumbent.cost) - from);
      }
      if (this.discards(ascent.bound)) return [];
      this.relaxation.evaluate(ascent.prices);
      if (incumbent.work <= PLAN_SHARE * this.work) await this.tryPlan(fixing);
      if (this.discards(ascent.bound) || !this.fixByBound(fixing, symmetry)) return [];
    }
    if (fixing.includes(FREE)) return this.split(node, fixing, symmetry);
    return (await this.tryPlan(fixing)) ? [] : [node];
  }

  private tryPlan(fixing: Fixing): Promise<boolean> {
    return this.incumbent.consider(this.relaxation.plan(fixing), this.relaxation.sitePrices);
  }

  /** Steps on for as long as the bound closes in on the cutoff. */
  private async climb(fixing: Fixing, prices: ArrayLike<number>): Promise<void> {
    const { ascent, incumbent } = this;
    ascent.begin(fixing, prices, STEP_RULE);
    const first = ascent.bound;
    const reach = incumbent.cost + OVERSHOOT * (incumbent.cost - first);
    let before = first;
    for (let step = 1; step <= MOST_STEPS && ascent.bound < incumbent.cutoff; step++) {
      if (!ascent.step(Math.min(reach, ascent.aim(AIM)))) return;
      if (step % STRETCH !== 0) continue;
      if (step >= LEAST_STEPS && ascent.bound - before < CLOSING * (incumbent.cutoff - before)) return;
      before = ascent.bound;
      if (await interrupted(this.clock)) return;
    }
  }

  /** Fixes each site that could not go the other way under the cutoff. False if that leaves no plan. */
  private fixByBound(fixing: Fixing, symmetry: Symmetry | null): boolean {
    const { relaxation } = this;
    return relaxation.choice.free.every((site) => {
      const chosen = relaxation.chooses(site);
      if (!this.discards(relaxation.boundIf(site, !chosen))) return true;
      return fixOrbit(fixing, site, chosen ? OPEN : CLOSED, symmetry);
    });
  }

  private split(node: Node, fixing: Fixing, symmetry: Symmetry | null): Node[] {
    const { bound: from, openness } = this.ascent;
    const prices = new Float32Array(this.ascent.prices);
    const site = this.pseudoCosts.choose(sitesFixed(fixing, FREE), openness);
    // Opening a site decides far more than closing it, so that branch reaches a plan sooner and is taken first.
    return [CLOSED, OPEN].flatMap((as) => {
      const own = fixing.slice();
      if (!fixOrbit(own, site, as, symmetry)) return [];
      const bound = Math.max(node.bound, from, this.relaxation.boundIf(site, as === OPEN));
      const moved = as === OPEN ? 1 - openness[site] : openness[site];
      return { fixing: own, bound, prices, depth: node.depth + 1, branch: { site, moved, from } };
    });
  }
}
