import type { Ascent, StepRule } from "../bound/ascent.js";
import type { FlowSample } from "../bound/flow-sample.js";
import { type Clock, interrupted } from "../limits/clock.js";
import type { Incumbent } from "./incumbent.js";

export const NODE_RULE: StepRule = { stepSize: 0.5, blend: 0.3, patience: 3 };
/** The ascent goes on, between these limits, while each stretch of steps closes `CLOSING` of what is left. */
const LEAST_STEPS = 30;
const MOST_STEPS = 300;
const STRETCH = 10;
const CLOSING = 0.25;
/** Steps aim past the incumbent by this share of the first gap, or they would shrink to nothing on the way there. */
const OVERSHOOT = 0.4;
/** But no further than this share of the bound, for the incumbent may be poor or missing. */
const AIM = 0.05;

/** The bound that an ascent which began at `first` should aim for next. */
export function targetOf(ascent: Ascent, first: number, cost: number): number {
  const beyond = cost + OVERSHOOT * (cost - first);
  return beyond < ascent.bound * (1 + AIM) ? beyond : Math.min(beyond, ascent.aim(AIM));
}

/** Steps on for as long as the bound closes in on the cutoff. Returns false if the prices cannot be bettered. */
export async function climb(ascent: Ascent, incumbent: Incumbent, clock: Clock, sample?: FlowSample): Promise<boolean> {
  const first = ascent.bound;
  let before = first;
  for (let step = 1; step <= MOST_STEPS && ascent.bound < incumbent.cutoff; step++) {
    if (!ascent.step(targetOf(ascent, first, incumbent.cost))) return false;
    sample?.add();
    if (clock.stopped()) break;
    if (step % STRETCH !== 0) continue;
    if (step >= LEAST_STEPS && ascent.bound - before < CLOSING * (incumbent.cutoff - before)) break;
    before = ascent.bound;
    if (await interrupted(clock)) break;
  }
  return true;
}
