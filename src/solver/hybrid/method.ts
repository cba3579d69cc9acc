/** The default method: the paper's loop with lifted cuts, a warm start and a GA that knows the problem, then a proof. */
import { Random } from "../../support/random.js";
import { costCeiling, hasWholeCosts } from "../bound/range.js";
import { verifyCut } from "../cuts/optimality.js";
import { cutoffFor } from "../limits/tolerance.js";
import type { Network } from "../network/network.js";
import { type Plan, planKey } from "../network/plan.js";
import { findSymmetry } from "../network/symmetry.js";
import { beginProof } from "../proof/proof.js";
import type { Context } from "../state/context.js";
import type { Evolution } from "../state/masters.js";
import type { Method } from "../state/method.js";
import { incumbentCost, type State } from "../state/state.js";
import { dive } from "./dive.js";
import { evolutionOf, firstEvolution } from "./evolution.js";
import { promisingFixing } from "./fixing.js";
import { evolve } from "./genetic.js";
import { CutLifter } from "./lifted-cuts.js";
import { restoreFeasibility } from "./restore-feasibility.js";
import { warmUp } from "./warm-start.js";

/** Enough steps for a sensible plan. It is tried before the ascent goes on, so that a short run has one. */
const FIRST_STEPS = 48;
const TRIALS = 4;
const MOST_CUTS = 120;
const GENERATIONS = 15;
/** Before a proof the loop is short: its slices go on improving the plan, and among few sites they do it sooner. */
const mastersBeforeProof = ({ sites }: Network) => (sites > 150 ? 2 : 1);
const MOST_STALLS = 5;

/** The sources of trial plans. Only the ablation benchmark leaves one out. */
interface Parts {
  dives: boolean;
  breeding: boolean;
}

async function queueTrials(context: Context, state: State, seeds: Plan[], parts: Parts): Promise<void> {
  const evolution = evolutionOf(state);
  const fixing = promisingFixing(context.network, evolution.prices, state.incumbent);
  const random = state.stats.masters > 0 ? new Random(state.random) : null;
  const dived =
    parts.dives && evolution.stepSize === null ? await dive(context, fixing, evolution.prices, random) : null;
  const sound = dived && (await restoreFeasibility(context, dived, evolution.sitePrices));
  const fresh = sound && !state.tried.includes(planKey(sound)) ? [sound] : [];
  state.cuts = state.cuts.slice(-MOST_CUTS);
  const bred = parts.breeding ? await evolve(context, state, fixing, [...fresh, ...seeds], GENERATIONS) : [];
  const distinct = new Map([...fresh, ...bred].map((plan) => [planKey(plan), plan]));
  state.waiting.push(...[...distinct.values()].slice(0, TRIALS));
  state.stats.masters++;
}

function handOver({ network, settings }: Context, state: State, { prices }: Evolution): void {
  const fixing = promisingFixing(network, prices, state.incumbent);
  const goal = { gap: settings.gap, ceiling: costCeiling(network), wholeCosts: hasWholeCosts(network) };
  state.proof = beginProof({ ...goal, fixing, prices, symmetry: findSymmetry(network, fixing) }, state.lowerBound ?? 0);
}

export const hybridOf = (parts: Parts): Method => ({
  batch: TRIALS,

  async start(context, state) {
    const { network } = context;
    state.evolution = firstEvolution(network);
    const { prices, plans = [] } = context.warmStart ?? {};
    if (prices?.length === network.customers) state.evolution.prices.set(prices);
    const seeds = [...plans, ...(await warmUp(context, state, FIRST_STEPS))];
    if (state.infeasible) return;
    const trials = await evolve(context, state, promisingFixing(network, state.evolution.prices, null), seeds, 0);
    if (trials.length > 0) state.waiting.push(await restoreFeasibility(context, trials[0], state.evolution.sitePrices));
  },

  cutMaker({ network }, state) {
    const lifter = new CutLifter(network);
    return (solved) => [
      verifyCut(lifter.lifted(solved), solved, true),
      verifyCut(lifter.tightened(solved, evolutionOf(state).prices), solved, false),
    ];
  },

  async master(context, state) {
    const { settings, clock } = context;
    const evolution = evolutionOf(state);
    const cost = incumbentCost(state);
    const warming = evolution.stepSize !== null;
    const seeds = warming ? await warmUp(context, state, Infinity) : [];
    if (state.infeasible || clock.stopped() || (state.lowerBound ?? 0) >= cutoffFor(cost, settings.gap)) return;

    evolution.stalls = warming || cost < evolution.lastCost ? 0 : evolution.stalls + 1;
    evolution.lastCost = cost;
    const { masters } = state.stats;
    const goesOn = settings.proof ? masters < mastersBeforeProof(context.network) : evolution.stalls < MOST_STALLS;
    if (warming || goesOn) await queueTrials(context, state, seeds, parts);
    else if (settings.proof) handOver(context, state, evolution);
    else state.exhausted = true;
  },
});

export const hybrid = hybridOf({ dives: true, breeding: true });
