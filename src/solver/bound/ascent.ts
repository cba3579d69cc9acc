import type { Fixing } from "../network/plan.js";
import { costUnit } from "./range.js";
import type { Relaxation } from "./relaxation.js";
import type { Row } from "./row.js";

export interface StepRule {
  /** The share of the way to the target that the first step aims for. */
  stepSize: number;
  /** The most weight that a new subgradient gets in the direction. The least is a tenth of it. */
  blend: number;
  /** Steps without gain before the step size shrinks. */
  patience: number;
}

/** After this many steps that a ceiling held back, the core lanes are chosen again. */
const MOST_CLIPPED_STEPS = 8;
const STEPS_BETWEEN_SIFTINGS = 40;
const [STUCK, CLIPPED] = [0, 2];

/** Raises a relaxation's bound by the volume algorithm of `kernel/ascent.ts`. Its `prices` are then the best so far. */
export class Ascent {
  bound = -Infinity;
  private unit = Number.NaN;
  private clipped = 0;
  private steps = 0;

  constructor(readonly relaxation: Relaxation) {}

  /** By site, from 0 to 1: how far it is open in the relaxation. A view, good until the next step. */
  get openness(): Float64Array {
    return this.relaxation.kernel.floats("openness", this.relaxation.network.sites);
  }

  get stepSize(): number {
    return this.relaxation.kernel.exports.stepSize.value;
  }

  /** A target that lies `share` of the bound above it. */
  aim(share: number): number {
    this.unit ||= costUnit(this.relaxation.network);
    return this.bound + share * Math.max(this.bound, this.unit);
  }

  /** Starts from `prices` among the plans that `fixing` and `rows` allow. The bound is infinite if there are none. */
  begin(fixing: Fixing, prices: Float32Array | Float64Array, rule: StepRule, rows: Row[] = []): void {
    const { exports } = this.relaxation.kernel;
    exports.begin(this.relaxation.focus(fixing, prices, rows), rule.stepSize, rule.blend, rule.patience);
    this.bound = exports.bound.value;
    this.clipped = this.steps = 0;
  }

  /** One step towards a bound of `target`. Returns false when the prices cannot be bettered. */
  step(target: number): boolean {
    const { exports } = this.relaxation.kernel;
    if (this.clipped >= MOST_CLIPPED_STEPS) {
      this.relaxation.refocus();
      this.clipped = 0;
    } else if (++this.steps % STEPS_BETWEEN_SIFTINGS === 0) exports.cool();
    const outcome = exports.step(target);
    this.bound = exports.bound.value;
    if (outcome === CLIPPED) this.clipped++;
    return outcome !== STUCK;
  }
}
