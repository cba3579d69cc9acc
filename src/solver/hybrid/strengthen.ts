/** What a proof gains once it has shown that it will not be short: regions, rounding cuts and whole knapsacks. */
import { Ascent } from "../bound/ascent.js";
import { FlowSample } from "../bound/flow-sample.js";
import { Relaxation } from "../bound/relaxation.js";
import { RoundingSeparator } from "../bound/rounding-cuts.js";
import type { Row } from "../bound/row.js";
import { interrupted } from "../limits/clock.js";
import { findRegions } from "../network/regions.js";
import { findSymmetry } from "../network/symmetry.js";
import { targetOf } from "../search/climb.js";
import { cutoffOf } from "../search/incumbent.js";
import { PseudoCosts } from "../search/pseudo-costs.js";
import type { Context } from "../state/context.js";
import { progressOf } from "../state/progress.js";
import type { Proof, Root } from "../state/proof.js";
import { raiseBound, type State } from "../state/state.js";
import { promisingFixing } from "./fixing.js";

/** Clustering takes memory with the square of this. */
const MOST_CLUSTERED = 3000;
const STEP_RULE = { stepSize: 0.3, blend: 0.1, patience: 5 };
/**
 * The first strengthening is quick, and the second, for a proof that has gone on long after it, is thorough.
 * Rounds of `steps` go on while the last two, or the first alone, close `closing` of the gap. The cuts are kept if in
 * all they close `worthwhile` of it.
 */
const QUICK = { steps: 40, rounds: 20, closing: 0.04, worthwhile: 0.1 };
const THOROUGH = { steps: 80, rounds: 25, closing: 0.01, worthwhile: 0.02 };
const UNSAMPLED = 0.3;
const MOST_WORK = 1.5e9;
/** A round adds this many cuts for each site that is open, and at least `LEAST_CUTS`. */
const CUTS_PER_SITE = 0.7;
const LEAST_CUTS = 15;
const MOST_CUTS = 2000;

/** Whole knapsacks take about three times as long, and are used among free sites only if they close this share. */
const WHOLENESS_CLOSING = 0.1;

/** The parts that an ablation may leave out. */
export interface RootParts {
  regions: boolean;
  roundingCuts: boolean;
}

interface Strengthened {
  cuts: Row[];
  prices: Float64Array;
}

/** The cuts that have a price, with the customers' prices and theirs. */
function priced(cuts: Row[], all: Float64Array): Strengthened {
  const customers = all.length - cuts.length;
  return {
    cuts: cuts.filter((_, cut) => all[customers + cut] > 0),
    prices: all.filter((price, at) => at < customers || price > 0),
  };
}

async function addRoundingCuts(
  context: Context,
  state: State,
  root: Root,
  relaxation: Relaxation,
  { steps, rounds, closing, worthwhile }: typeof QUICK,
): Promise<Strengthened> {
  const ascent = new Ascent(relaxation);
  const cost = state.incumbent?.cost ?? root.ceiling;
  const cutoff = cutoffOf(root, state.incumbent);
  const bounds: number[] = [];
  let plain: Strengthened = { cuts: [], prices: root.prices };
  let latest = plain;
  for (let added: Row[] = []; ; ) {
    const cuts = [...latest.cuts, ...added];
    const sample = new FlowSample(relaxation);
    ascent.begin(root.fixing.slice(), latest.prices, STEP_RULE, cuts);
    const first = ascent.bound;
    for (let step = 0; step < steps && ascent.bound < cutoff && !(await interrupted(context.clock)); step++) {
      if (!ascent.step(targetOf(ascent, first, cost))) break;
      if (step >= UNSAMPLED * steps) sample.add();
    }
    if (ascent.bound === Infinity) return plain;
    latest = priced(cuts, relaxation.prices);
    if (bounds.push(ascent.bound) === 1) plain = latest;
    raiseBound(state, Math.min(ascent.bound, cost));
    context.onProgress?.(progressOf(context, state));
    const earlier = bounds.at(-3) ?? (bounds.length > 1 ? bounds[0] : -Infinity);
    if (ascent.bound >= cutoff || ascent.bound - earlier < closing * (cost - ascent.bound) || sample.count === 0) break;
    if (bounds.length > rounds || relaxation.work > MOST_WORK || context.clock.stopped()) break;
    const wanted = Math.max(LEAST_CUTS, CUTS_PER_SITE * ascent.openness.reduce((sum, own) => sum + own, 0));
    added = new RoundingSeparator(relaxation, root.regions, root.fixing, sample).separate(
      Math.min(wanted, MOST_CUTS - cuts.length),
    );
    if (added.length === 0) break;
  }
  return ascent.bound - bounds[0] >= worthwhile * (cost - bounds[0]) ? latest : plain;
}

/** Whether knapsacks that take customers whole close enough of the gap to be worth their time at every node. */
async function wholenessPays(
  context: Context,
  state: State,
  root: Root,
  relaxation: Relaxation,
  { cuts, prices }: Strengthened,
): Promise<boolean> {
  const ascent = new Ascent(relaxation);
  const cost = state.incumbent?.cost ?? root.ceiling;
  const bounds: number[] = [];
  for (const splits of [true, false]) {
    relaxation.splits = splits;
    ascent.begin(root.fixing.slice(), prices, STEP_RULE, cuts);
    const first = ascent.bound;
    for (
      let step = 0;
      step < QUICK.steps && !(await interrupted(context.clock)) && ascent.step(targetOf(ascent, first, cost));
    )
      step++;
    bounds.push(ascent.bound);
  }
  return bounds[1] - bounds[0] >= WHOLENESS_CLOSING * (cost - bounds[0]);
}

/** Gives the proof its regions. If cuts or whole knapsacks pay, it also starts again from a root that has them. */
export async function strengthen(context: Context, state: State, proof: Proof, parts: RootParts): Promise<void> {
  const { network } = context;
  const { fixing, likely } = promisingFixing(network, proof.root.prices, state.incumbent);
  const clustered = likely.slice(0, MOST_CLUSTERED).sort((a, b) => a - b);
  const isFirst = proof.strengthenings++ === 0;
  const regions = parts.regions && isFirst ? findRegions(network, clustered) : proof.root.regions;
  const root = { ...proof.root, fixing, regions };
  const relaxation = new Relaxation(network, { order: regions.order, allowed: fixing, splits: true });
  const plain = { cuts: [], prices: root.prices };
  const start =
    parts.roundingCuts && regions.from.length > 0
      ? await addRoundingCuts(context, state, root, relaxation, isFirst ? QUICK : THOROUGH)
      : plain;
  const splits = !network.whole || !(await wholenessPays(context, state, root, relaxation, start));
  relaxation.release();

  const pseudoCosts = PseudoCosts.emptyTable(regions);
  pseudoCosts.set(proof.pseudoCosts);
  Object.assign(proof, { root: { ...proof.root, regions }, pseudoCosts });
  if (start.cuts.length === 0 && splits) return;
  proof.root = { ...root, cuts: start.cuts, splits, symmetry: findSymmetry(network, fixing) };
  proof.firstBound = state.lowerBound ?? 0;
  proof.floor = Infinity;
  const [prices, cuts] = [new Float32Array(start.prices), Uint16Array.from(start.cuts.keys())];
  proof.nodes = [{ fixing, bound: proof.firstBound, prices, depth: 0, branch: null, cuts }];
}
