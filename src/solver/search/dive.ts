import type { Random } from "../../support/random.js";
import { Ascent } from "../bound/ascent.js";
import { Relaxation } from "../bound/relaxation.js";
import { type Clock, interrupted } from "../limits/clock.js";
import type { Network } from "../network/network.js";
import { CLOSED, type Fixing, freeSites, OPEN, type Plan } from "../network/plan.js";

const STEP_RULE = { stepSize: 0.2, blend: 0.15, patience: 3 };
const STEPS = 40;
/** A round starts with this many times the step size that the last one ended with. */
const REGROWTH = 15;
const AIM = 0.005;
/** Each round opens this share of the sites still to open, and every site whose openness is over `SURE`. */
const SHARE = 0.2;
const SURE = 0.95;
/** How much randomness may add to a site's openness when sites are ranked. */
const NOISE = 0.7;

function commit({ group }: Network, fixing: Fixing, ranked: number[], openness: Float64Array, expected: number): void {
  const built = new Set<number>();
  for (const [rank, site] of ranked.entries()) {
    if (built.has(group[site])) continue;
    if (rank < SHARE * expected || openness[site] > SURE) {
      fixing[site] = OPEN;
      built.add(group[site]);
    }
    // Closing what is plainly unused makes the next rounds cheap. Enough is kept to replace any open site.
    else if (openness[site] < 0.001 && rank > 3 * expected + 10) fixing[site] = CLOSED;
  }
}

/** Frees again the sites of any customer that the dive's closings have left without a lane. */
function keepInReach({ firstInflow, laneStart, laneSite, penalty }: Network, fixing: Fixing, start: Fixing): void {
  for (let customer = 0; customer < firstInflow; customer++) {
    const end = laneStart[customer + 1];
    let lane = laneStart[customer];
    while (lane < end && fixing[laneSite[lane]] === CLOSED) lane++;
    if (lane < end || penalty[customer] < Infinity) continue;
    for (lane = laneStart[customer]; lane < end; lane++) fixing[laneSite[lane]] = start[laneSite[lane]];
  }
}

/**
 * A plan that follows the relaxation. Its own choices mix parts of different good plans, so this opens the sites it
 * is surest of, lets the prices settle, and repeats. With `random`, each dive takes a different way.
 */
export async function dive(
  network: Network,
  clock: Clock,
  start: Fixing,
  prices: Float64Array,
  random: Random | null,
): Promise<{ plan: Plan | null; sitePrices: Float64Array; work: number }> {
  const relaxation = new Relaxation(network, { allowed: start, splits: true });
  const ascent = new Ascent(relaxation);
  const fixing = start.slice();
  let plan: Plan | null = null;
  for (
    ascent.begin(fixing, prices, STEP_RULE);
    ascent.bound < Infinity;
    ascent.begin(fixing, relaxation.prices.slice(), {
      ...STEP_RULE,
      stepSize: Math.min(STEP_RULE.stepSize, REGROWTH * ascent.stepSize),
    })
  ) {
    for (let step = 0; step < STEPS && ascent.step(ascent.aim(AIM)); step++) {
      if (await interrupted(clock)) break;
    }
    plan = clock.stopped() ? null : relaxation.plan();
    const { openness } = ascent;
    const merit = openness.map((own) => own * (1 + NOISE * (random?.next() ?? 0)));
    const ranked = freeSites(fixing).sort((a, b) => merit[b] - merit[a]);
    const expected = ranked.reduce((sum, site) => sum + openness[site], 0);
    if (!plan || expected < 0.5) break;
    commit(network, fixing, ranked, openness, expected);
    keepInReach(network, fixing, start);
  }
  const outcome = { plan, sitePrices: relaxation.sitePrices.slice(), work: relaxation.work };
  relaxation.release();
  return outcome;
}
