import { Ascent } from "../bound/ascent.js";
import { costCeiling } from "../bound/range.js";
import { Relaxation } from "../bound/relaxation.js";
import { tooFewSites } from "../infeasibility/diagnose.js";
import { interrupted } from "../limits/clock.js";
import { cutoffFor } from "../limits/tolerance.js";
import { obeying, type Plan } from "../network/plan.js";
import type { Context } from "../state/context.js";
import { progressOf } from "../state/progress.js";
import { addCut, incumbentCost, raiseBound, type State } from "../state/state.js";
import { evolutionOf } from "./evolution.js";
import { obviousFixing } from "./fixing.js";

const STEP_RULE = { blend: 0.2, patience: 8 };
const LEAST_STEP_SIZE = 0.0005;
const MOST_STEPS = 1500;
const STEPS_BETWEEN_CUTS = 8;
/** Each step aims this far above the bound. */
const AIM = 0.03;
/** On a very large problem the ascent pauses this often, so that plans are tried before the time is up. */
const WORK_PER_STEP = 1e9;

/**
 * Raises the Lagrangian bound over all plans, by up to `steps` more steps. Cuts from along the way join the pool,
 * and the plans that minimise them are returned, the latest first.
 */
export async function warmUp(context: Context, state: State, steps: number): Promise<Plan[]> {
  const { network, clock, settings } = context;
  const evolution = evolutionOf(state);
  const relaxation = new Relaxation(network);
  const ascent = new Ascent(relaxation);
  const fixing = obviousFixing(network);
  const ceiling = costCeiling(network);
  const cutoff = Math.min(ceiling, cutoffFor(incumbentCost(state), settings.gap));
  const plans: Plan[] = [];
  const harvest = () => {
    addCut(state, relaxation.cut());
    plans.unshift(relaxation.plan());
    raiseBound(state, ascent.bound);
    context.onProgress?.(progressOf(context, state));
  };

  ascent.begin(fixing, evolution.prices, { ...STEP_RULE, stepSize: evolution.stepSize ?? LEAST_STEP_SIZE });
  let converged = false;
  for (let step = 1; step <= steps && !converged && ascent.work < WORK_PER_STEP; step++) {
    if (await interrupted(clock)) break;
    const moved = ascent.bound < cutoff && ascent.step(ascent.aim(AIM));
    converged = !moved || ascent.stepSize < LEAST_STEP_SIZE || ++evolution.steps >= MOST_STEPS;
    if (moved && step % STEPS_BETWEEN_CUTS === 0) harvest();
  }
  if (ascent.bound >= ceiling) {
    state.infeasible = tooFewSites(context);
    return [];
  }
  relaxation.evaluate(ascent.prices);
  harvest();
  evolution.prices = ascent.prices;
  evolution.sitePrices = relaxation.sitePrices;
  evolution.openness = obeying(fixing, ascent.openness);
  evolution.stepSize = converged ? null : ascent.stepSize;
  return plans;
}
