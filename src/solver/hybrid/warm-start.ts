import { Ascent } from "../bound/ascent.js";
import { costCeiling, costUnit } from "../bound/range.js";
import { Relaxation } from "../bound/relaxation.js";
import { whyNoPlan } from "../infeasibility/no-plan.js";
import { interrupted } from "../limits/clock.js";
import { cutoffFor } from "../limits/tolerance.js";
import type { Network } from "../network/network.js";
import { type Fixing, freeSites, type Plan } from "../network/plan.js";
import { isAllowed } from "../network/site-rules.js";
import { targetOf } from "../search/climb.js";
import type { Context } from "../state/context.js";
import { progressOf } from "../state/progress.js";
import { addCut, evolutionOf, incumbentCost, raiseBound, type State } from "../state/state.js";
import { obviousFixing } from "./fixing.js";

const STEP_RULE = { blend: 0.3, patience: 5 };
const MOST_STEPS = 1000;
const STRETCH = 25;
/** The ascent has converged when its steps are this small and a stretch gains this little of the gap and the bound. */
const SETTLED = { stepSize: 0.05, ofGap: 0.02, ofBound: 3e-4 };
/** On a very large problem the ascent pauses this often, so that plans are tried before the time is up. */
const WORK_PER_STEP = 3e9;
const LIKELY = 0.25;
const RISE = 2.5;

/** Lifts all prices by the same amount over the cheapest lanes, as far as that raises the bound. */
async function levelPrices({ network, clock }: Context, relaxation: Relaxation, fixing: Fixing, prices: Float64Array) {
  const { firstInflow, demand, fixedCost, capacity } = network;
  if (!relaxation.focus(fixing, prices)) return;
  const floor = relaxation.cheapest.slice();
  const trial = floor.slice();
  const ceiling = costCeiling(network);
  // Under the least cost of a unit of capacity, no site pays its way.
  const leastRate = freeSites(fixing).reduce(
    (least, site) => Math.min(least, fixedCost[site] / capacity[site] || 0),
    Infinity,
  );
  let rise = Math.max(
    (0.1 * costUnit(network)) / demand.reduce((sum, own) => sum + own, 0),
    leastRate < Infinity ? leastRate : 0,
  );
  for (let best = -Infinity; best < ceiling && !(await interrupted(clock)); rise *= RISE) {
    for (let customer = 0; customer < trial.length; customer++)
      trial[customer] = floor[customer] + (customer < firstInflow ? rise : rise / 2);
    const bound = relaxation.focus(fixing, trial) ? relaxation.evaluate() : Infinity;
    if (!(bound > best)) return;
    best = bound;
    prices.set(trial);
  }
}

/** Early choices mix parts of different plans and leave gaps. With the other likely sites, the subproblem is quick. */
function generous(network: Network, plan: Plan, openness: Float64Array): Plan {
  const wider = plan.map((open, site) => +(open === 1 || openness[site] > LIKELY));
  return isAllowed(network, wider) && !network.minLoad ? wider : plan;
}

/**
 * Raises the Lagrangian bound over all plans, by up to `steps` more steps. The cut at its best prices joins the pool,
 * and the plan that minimises that cut is returned.
 */
export async function warmUp(context: Context, state: State, steps: number): Promise<Plan | null> {
  const { network, clock, settings } = context;
  const evolution = evolutionOf(state);
  const relaxation = new Relaxation(network, { isCold: true, splits: true });
  const ascent = new Ascent(relaxation);
  const fixing = obviousFixing(network);
  const ceiling = costCeiling(network);
  const cost = Math.min(ceiling, incumbentCost(state));
  const cutoff = state.incumbent ? cutoffFor(cost, settings.gap) : ceiling;
  if (evolution.prices.every((price) => price === 0)) await levelPrices(context, relaxation, fixing, evolution.prices);

  ascent.begin(fixing, evolution.prices, { ...STEP_RULE, stepSize: evolution.stepSize ?? SETTLED.stepSize });
  const first = ascent.bound;
  let [converged, before] = [false, first];
  for (let step = 1; step <= steps && !converged && relaxation.work < WORK_PER_STEP; step++) {
    if (await interrupted(clock)) break;
    const moved = ascent.bound < cutoff && ascent.step(targetOf(ascent, first, cost));
    converged = !moved || ++evolution.steps >= MOST_STEPS;
    if (converged || step % STRETCH !== 0) continue;
    const little = Math.min(SETTLED.ofGap * (cost - before), SETTLED.ofBound * Math.abs(before));
    converged =
      ascent.stepSize < SETTLED.stepSize &&
      ascent.bound - before <= little &&
      ascent.stepSize * (cost - before) < 200 * little;
    before = ascent.bound;
    raiseBound(state, ascent.bound);
    context.onProgress?.(progressOf(context, state));
  }
  if (ascent.bound >= ceiling) {
    state.infeasible = whyNoPlan(context);
    return null;
  }
  raiseBound(state, ascent.bound);
  evolution.prices = relaxation.prices.slice();
  evolution.stepSize = converged ? null : ascent.stepSize;
  relaxation.evaluate();
  evolution.sitePrices = relaxation.sitePrices.slice();
  const plan = converged ? relaxation.plan() : generous(network, relaxation.plan(), ascent.openness);
  addCut(state, relaxation.cut());
  relaxation.release();
  return plan;
}
