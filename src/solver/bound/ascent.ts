import type { Fixing } from "../network/plan.js";
import { costUnit } from "./range.js";
import type { Relaxation } from "./relaxation.js";

export interface StepRule {
  /** The share of the way to the target that the first step aims for. */
  stepSize: number;
  /** The most weight that a new subgradient gets in the direction. The least is a tenth of it. */
  blend: number;
  /** Steps without gain before stepSize shrinks. */
  patience: number;
}

const GROWTH = 1.1;
const SHRINKAGE = 0.66;
const MOST_STEP_SIZE = 2;
/** After this many steps that a ceiling held back, the core lanes are chosen again. */
const MOST_CLIPPED_STEPS = 10;

/** The inner product weighted by demand, under which a customer split in two moves just as the whole would. */
function product(demand: Float64Array, a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let customer = 0; customer < demand.length; customer++) sum += demand[customer] * a[customer] * b[customer];
  return sum;
}

function blendInto(average: Float64Array, latest: Float64Array, blend: number): void {
  for (let at = 0; at < average.length; at++) average[at] += blend * (latest[at] - average[at]);
}

/** At its penalty a customer's unserved demand is paid for, and is no reason to move. */
function forgiveUnmet(gradient: Float64Array, prices: Float64Array, penalty: Float64Array): void {
  for (let customer = 0; customer < prices.length; customer++) {
    if (prices[customer] === penalty[customer]) gradient[customer] = Math.min(0, gradient[customer]);
  }
}

/**
 * Raises the Lagrangian bound with the volume algorithm: each step leaves the best prices so far along an average
 * of recent subgradients. The same average of the sites chosen estimates how far each is open in the relaxation.
 */
export class Ascent {
  /** The best prices so far, and their bound. */
  readonly prices: Float64Array;
  bound = -Infinity;
  /** By free site, from 0 to 1. */
  readonly openness: Float64Array;
  stepSize = Number.NaN;
  private blend = Number.NaN;
  private patience = 0;
  private readonly trial: Float64Array;
  private readonly direction: Float64Array;
  private readonly gradient: Float64Array;
  private readonly unit: number;
  private readonly hasPenalties: boolean;
  private failures = 0;
  private clipped = 0;
  private steps = 0;

  constructor(readonly relaxation: Relaxation) {
    const { customers, sites, penalty } = relaxation.network;
    this.prices = new Float64Array(customers);
    this.trial = new Float64Array(customers);
    this.direction = new Float64Array(customers);
    this.gradient = new Float64Array(customers);
    this.openness = new Float64Array(sites);
    this.unit = costUnit(relaxation.network);
    this.hasPenalties = penalty.some(Number.isFinite);
  }

  get work(): number {
    return this.relaxation.work + this.steps * (5 * this.prices.length + 100);
  }

  /** A target that lies `share` of the bound above it. */
  aim(share: number): number {
    return this.bound + share * Math.max(this.bound, this.unit);
  }

  /** Starts from `prices` among the plans that `fixing` allows. The bound is infinite if there are none. */
  begin(fixing: Fixing, prices: ArrayLike<number>, rule: StepRule): void {
    const { relaxation } = this;
    this.prices.set(prices);
    this.stepSize = rule.stepSize;
    this.blend = rule.blend;
    this.patience = rule.patience;
    this.failures = this.clipped = 0;
    this.bound = relaxation.focus(fixing, this.prices) ? relaxation.evaluate(this.prices) : Infinity;
    if (this.bound === Infinity) return;
    this.readGradient(this.prices, this.direction);
    this.openness.set(relaxation.choice.share);
  }

  /** One step towards a bound of `target`. Returns false when the prices cannot be bettered. */
  step(target: number): boolean {
    const { relaxation, trial, direction, gradient } = this;
    const { demand } = relaxation.network;
    const length = product(demand, direction, direction);
    const size = (this.stepSize * (target - this.bound)) / length;
    if (!(size > 0 && size < Infinity)) return false;
    this.steps++;
    if (this.clipped >= MOST_CLIPPED_STEPS) {
      relaxation.refocus(this.prices);
      this.clipped = 0;
    }
    this.clipped += this.move(size);
    const value = relaxation.evaluate(trial, this.bound);
    this.readGradient(trial, gradient);
    const agreement = product(demand, gradient, direction);
    this.judge(value, agreement);

    // The blend that makes the direction shortest, within limits.
    const shortest = (length - agreement) / (length - 2 * agreement + product(demand, gradient, gradient));
    const blend = Math.min(this.blend, Math.max(this.blend / 10, shortest || 0));
    blendInto(direction, gradient, blend);
    blendInto(this.openness, relaxation.choice.share, blend);
    return true;
  }

  /** Sets the trial prices. Returns 1 if a lane left out of the core held one back. */
  private move(size: number): number {
    const { prices, direction, trial } = this;
    const { floor, ceiling } = this.relaxation.core;
    const { penalty } = this.relaxation.network;
    let clipped = 0;
    for (let customer = 0; customer < prices.length; customer++) {
      const price = prices[customer] + size * direction[customer];
      const most = ceiling[customer];
      trial[customer] = Math.min(most, Math.max(floor[customer], price));
      clipped |= +(price > most) & +(most < penalty[customer]);
    }
    return clipped;
  }

  private readGradient(prices: Float64Array, into: Float64Array): void {
    this.relaxation.subgradient(into);
    if (this.hasPenalties) forgiveUnmet(into, prices, this.relaxation.network.penalty);
  }

  private judge(value: number, agreement: number): void {
    if (value > this.bound) {
      this.bound = value;
      this.prices.set(this.trial);
      this.failures = 0;
      if (agreement >= 0) this.stepSize = Math.min(MOST_STEP_SIZE, this.stepSize * GROWTH);
    } else if (++this.failures >= this.patience) {
      this.failures = 0;
      this.stepSize *= SHRINKAGE;
    }
  }
}
