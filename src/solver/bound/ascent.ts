import type { Fixing } from "../network/plan.js";
import { costUnit } from "./range.js";
import type { Relaxation } from "./relaxation.js";
import { addTo, type Row } from "./side-rows.js";

export interface StepRule {
  /** The share of the way to the target that the first step aims for. */
  stepSize: number;
  /** The most weight that a new subgradient gets in the direction. The least is a tenth of it. */
  blend: number;
  /** Steps without gain before the step size shrinks. */
  patience: number;
}

const GROWTH = 1.1;
const SHRINKAGE = 0.66;
const MOST_STEP_SIZE = 2;
/** After this many steps that a ceiling held back, the core lanes are chosen again. */
const MOST_CLIPPED_STEPS = 10;
/** A price at its cheapest lane still moves this fast, against 1 for one of average height. */
const LEAST_SPEED = 0.2;
const MOST_SPEED = 10;
const STEPS_BETWEEN_SCALINGS = 25;

/**
 * Raises the Lagrangian bound with the volume algorithm: each step leaves the best prices so far along an average
 * of recent subgradients. The same average of the sites chosen estimates how far each is open in the relaxation.
 */
export class Ascent {
  bound = -Infinity;
  /** By site, from 0 to 1. */
  readonly openness: Float64Array;
  stepSize = Number.NaN;
  private blend = Number.NaN;
  private patience = 0;
  /** The vectors below have this many entries in use: the customers', then the rows'. */
  private size = 0;
  private best = new Float64Array(0);
  private trial = new Float64Array(0);
  private direction = new Float64Array(0);
  private gradient = new Float64Array(0);
  private floor = new Float64Array(0);
  private limit = new Float64Array(0);
  /** How fast each price moves, and that times its demand: the metric in which directions are measured. */
  private speed = new Float64Array(0);
  private metric = new Float64Array(0);
  /** The squared length of the direction, without the parts that a price's floor or limit blocks. */
  private length = 0;
  private unit = Number.NaN;
  private failures = 0;
  private clipped = 0;
  private steps = 0;
  private firstStep = 0;

  constructor(readonly relaxation: Relaxation) {
    this.openness = new Float64Array(relaxation.network.sites);
  }

  get work(): number {
    return this.relaxation.work + this.steps * (5 * this.relaxation.network.customers + 100);
  }

  /** The best prices so far: the customers', then the rows'. The next step may change them. */
  get prices(): Float64Array {
    return this.best.subarray(0, this.size);
  }

  /** A target that lies `share` of the bound above it. */
  aim(share: number): number {
    this.unit ||= costUnit(this.relaxation.network);
    return this.bound + share * Math.max(this.bound, this.unit);
  }

  /** Starts from `prices` among the plans that `fixing` and `rows` allow. The bound is infinite if there are none. */
  begin(fixing: Fixing, prices: ArrayLike<number>, rule: StepRule, rows: Row[] = []): void {
    const { relaxation } = this;
    const { customers, minLoad } = relaxation.network;
    this.reserve(customers + rows.length);
    this.best.set(prices);
    this.best.fill(0, prices.length);
    this.stepSize = rule.stepSize;
    this.blend = rule.blend;
    this.patience = rule.patience;
    this.failures = this.clipped = 0;
    this.firstStep = this.steps;
    this.bound = relaxation.focus(fixing, this.best, rows) ? relaxation.evaluate(this.best) : Infinity;
    if (this.bound === Infinity) return;
    // A site short of its minimum load pays to get customers, so their prices then have no floor.
    if (minLoad) this.floor.fill(-Infinity);
    else this.floor.set(relaxation.core.floor);
    this.floor.fill(0, customers);
    this.limit.set(relaxation.limit);
    this.limit.fill(Infinity, customers);
    this.scale();
    relaxation.subgradient(this.gradient);
    this.direction.fill(0);
    this.blendIn(1);
  }

  /** One step towards a bound of `target`. Returns false when the prices cannot be bettered. */
  step(target: number): boolean {
    const { relaxation, trial, direction, gradient, metric, best, floor, limit, length } = this;
    const size = (this.stepSize * (target - this.bound)) / length;
    if (!(size > 0 && size < Infinity)) return false;
    if (this.clipped >= MOST_CLIPPED_STEPS) {
      relaxation.refocus(best);
      this.clipped = 0;
    }
    this.clipped += this.move(size);
    const value = relaxation.evaluate(trial, this.bound);
    relaxation.subgradient(gradient);
    let agreement = 0;
    let own = 0;
    for (let at = 0; at < this.size; at++) {
      if (trial[at] === best[at] && (direction[at] > 0 ? best[at] >= limit[at] : best[at] <= floor[at])) continue;
      const weighted = metric[at] * gradient[at];
      agreement += weighted * direction[at];
      own += weighted * gradient[at];
    }
    this.judge(value, agreement);
    if ((++this.steps - this.firstStep) % STEPS_BETWEEN_SCALINGS === 0) this.scale();

    // The blend that makes the direction shortest, within limits.
    const shortest = (length - agreement) / (length - 2 * agreement + own);
    this.blendIn(Math.min(this.blend, Math.max(this.blend / 10, shortest || 0)));
    return true;
  }

  private reserve(size: number): void {
    this.size = size;
    if (size <= this.best.length) return;
    const room = () => new Float64Array(size + 32);
    [this.best, this.trial, this.direction, this.gradient] = [room(), room(), room(), room()];
    [this.speed, this.metric, this.floor, this.limit] = [room(), room(), room(), room()];
  }

  /** A price moves in proportion to its height over the cheapest lane: far in the country, and little in a town. */
  private scale(): void {
    const { network, core, side } = this.relaxation;
    const { customers, demand, firstInflow } = network;
    const { speed, metric, best, limit } = this;
    let [heights, total] = [0, 0];
    for (let customer = 0; customer < firstInflow; customer++) {
      if (best[customer] >= limit[customer]) continue;
      heights += demand[customer] * Math.abs(best[customer] - core.floor[customer]);
      total += demand[customer];
    }
    for (let customer = 0; customer < customers; customer++) {
      const height = heights > 0 ? (Math.abs(best[customer] - core.floor[customer]) * total) / heights : 1;
      speed[customer] = customer >= firstInflow ? 1 : Math.min(MOST_SPEED, LEAST_SPEED + (1 - LEAST_SPEED) * height);
      metric[customer] = speed[customer] * demand[customer];
    }
    for (const [row, { weight }] of side.rows.entries()) {
      speed[customers + row] = 1;
      metric[customers + row] = weight;
    }
  }

  private blendIn(blend: number): void {
    const { direction, gradient, metric, best, floor, limit, openness } = this;
    const { share } = this.relaxation;
    let length = 0;
    for (let at = 0; at < this.size; at++) {
      const average = direction[at] + blend * (gradient[at] - direction[at]);
      direction[at] = average;
      if ((best[at] < limit[at] || average < 0) && (best[at] > floor[at] || average > 0)) {
        length += metric[at] * average * average;
      }
    }
    for (let site = 0; site < openness.length; site++) openness[site] += blend * (share[site] - openness[site]);
    this.length = length;
  }

  /** Sets the trial prices. Returns 1 if a lane left out of the core held one back. */
  private move(size: number): number {
    const { best, direction, trial, speed, floor, limit } = this;
    const { ceiling } = this.relaxation.core;
    const { rows } = this.relaxation.side;
    trial.set(best);
    for (let at = ceiling.length; at < this.size; at++) {
      const { customers, lift } = rows[at - ceiling.length];
      trial[at] = Math.max(0, best[at] + size * direction[at]);
      if (trial[at] !== best[at]) addTo(customers, trial, lift * (trial[at] - best[at]));
    }
    let clipped = 0;
    for (let customer = 0; customer < ceiling.length; customer++) {
      let price = trial[customer] + size * speed[customer] * direction[customer];
      if (price < floor[customer]) price = floor[customer];
      if (price > limit[customer]) price = limit[customer];
      if (price > ceiling[customer]) {
        price = ceiling[customer];
        clipped = 1;
      }
      trial[customer] = price;
    }
    return clipped;
  }

  private judge(value: number, agreement: number): void {
    if (value > this.bound) {
      this.bound = value;
      this.best.set(this.trial);
      this.failures = 0;
      if (agreement >= 0) this.stepSize = Math.min(MOST_STEP_SIZE, this.stepSize * GROWTH);
    } else if (++this.failures >= this.patience) {
      this.failures = 0;
      this.stepSize *= SHRINKAGE;
    }
  }
}
