/** The default method: the paper's loop with lifted cuts, a warm start and a GA that knows the problem, and a proof. */
import { Random } from "../../support/random.js";
import { costCeiling, hasWholeCosts } from "../bound/range.js";
import { Relaxation } from "../bound/relaxation.js";
import { verifyCut } from "../cuts/optimality.js";
import { Breeder } from "../genetic/breeder.js";
import { chooseBroods, recordBirths } from "../genetic/population.js";
import { cutoffFor } from "../limits/tolerance.js";
import type { Network } from "../network/network.js";
import { noRegions } from "../network/regions.js";
import { findSymmetry } from "../network/symmetry.js";
import { beginProof, isDueStrengthening, slicesForBreeding } from "../proof/proof.js";
import { dive } from "../search/dive.js";
import type { Context } from "../state/context.js";
import type { Evolution } from "../state/masters.js";
import type { Method } from "../state/method.js";
import { record } from "../state/progress.js";
import type { Proof, Root } from "../state/proof.js";
import { evolutionOf, incumbentCost, type State } from "../state/state.js";
import { customerPrices } from "../subproblem/duals.js";
import { promisingFixing } from "./fixing.js";
import { openGreedily } from "./restore-feasibility.js";
import { type RootParts, strengthen } from "./strengthen.js";
import { queueTrial } from "./trials.js";
import { warmUp } from "./warm-start.js";

/** Enough steps for a sensible plan. It is tried before the ascent goes on, so that a short run has one. */
const FIRST_STEPS = 30;
const FIRST_STEP_SIZE = 0.5;
const FIRST_MUTATION_SIZE = 20;
const MOST_CUTS = 20;
/** Without the proof, the run ends after this many masters with no better plan. */
const MOST_STALLS = 5;
const MOST_BREEDING_WORK = 4e8;

/** Only the ablation benchmark leaves a part out. */
interface Parts extends RootParts {
  dives: boolean;
  breeding: boolean;
}

/** Prices start at zero, from which the warm start lifts them. */
function firstEvolution({ sites, customers }: Network): Evolution {
  return {
    prices: new Float64Array(customers),
    sitePrices: new Float64Array(sites),
    stepSize: FIRST_STEP_SIZE,
    steps: 0,
    population: [],
    newcomers: [],
    broods: [],
    mutationSize: FIRST_MUTATION_SIZE,
    work: 0,
    workAtBest: 0,
    lastCost: Infinity,
    stalls: 0,
  };
}

async function queueDive(context: Context, state: State, random: Random | null): Promise<void> {
  const { network, clock } = context;
  const evolution = evolutionOf(state);
  const { fixing } = promisingFixing(network, evolution.prices, state.incumbent);
  const { plan, sitePrices } = await dive(network, clock, fixing, evolution.prices, random);
  if (!plan) return;
  evolution.sitePrices = sitePrices;
  await queueTrial(context, state, plan);
}

/** What the tree, and the GA's searches, start from. */
function rootOf({ network, settings }: Context, state: State): Root {
  const { prices } = evolutionOf(state);
  const { fixing } = promisingFixing(network, prices, state.incumbent);
  const goal = { gap: settings.gap, ceiling: costCeiling(network), wholeCosts: hasWholeCosts(network) };
  const plain = { regions: noRegions(network.sites), cuts: [], splits: true };
  return { ...goal, ...plain, fixing, prices, symmetry: findSymmetry(network, fixing) };
}

/** Between two rounds of the proof. */
async function masterOfProof(context: Context, state: State, proof: Proof, parts: Parts): Promise<void> {
  const { settings } = context;
  if (isDueStrengthening(state, proof)) await strengthen(context, state, proof, parts);
  const count = parts.breeding ? Math.ceil(slicesForBreeding(state, proof, settings.workers)) : 0;
  evolutionOf(state).broods = chooseBroods(state, settings, count);
}

/** With no proof to share the work out, the master breeds by itself. */
async function breedAlone(context: Context, state: State): Promise<void> {
  const broods = chooseBroods(state, context.settings, 1);
  if (broods.length === 0) return;
  const breeder = new Breeder(context.network, context.clock, rootOf(context, state), new Random(state.random));
  recordBirths(state, broods, [await breeder.breed(broods[0], MOST_BREEDING_WORK, 0)]);
  record(context, state);
}

async function masterWithoutProof(context: Context, state: State, parts: Parts): Promise<void> {
  const evolution = evolutionOf(state);
  evolution.stalls = incumbentCost(state) < evolution.lastCost ? 0 : evolution.stalls + 1;
  evolution.lastCost = incumbentCost(state);
  state.exhausted = evolution.stalls >= MOST_STALLS;
  if (state.exhausted) return;
  if (parts.breeding) await breedAlone(context, state);
  if (parts.dives) await queueDive(context, state, new Random(state.random));
}

export const hybridOf = (parts: Parts): Method => ({
  batch: 4,

  async start(context, state) {
    const { network, warmStart } = context;
    state.evolution = firstEvolution(network);
    if (warmStart?.prices?.length === network.customers) state.evolution.prices.set(warmStart.prices);
    const plan = await warmUp(context, state, FIRST_STEPS);
    if (!plan) return;
    const earlier = warmStart?.plans?.filter(({ length }) => length === network.sites) ?? [];
    state.evolution.sitePrices.fill(0);
    for (const trial of [openGreedily(network, plan), ...earlier]) await queueTrial(context, state, trial);
  },

  /** At the subproblem's own duals: tight at its plan unless that is single-sourced, and nowhere weaker than the paper's. */
  cutMaker({ network }) {
    return (solved) => {
      const relaxation = new Relaxation(network, { splits: true });
      relaxation.focus(network.forced.slice(), customerPrices(network, solved.open, solved.sitePrices));
      const cut = relaxation.cut();
      relaxation.release();
      return [verifyCut(cut, solved, !network.whole)];
    };
  },

  async master(context, state) {
    const { settings, clock } = context;
    const evolution = evolutionOf(state);
    state.cuts = state.cuts.slice(-MOST_CUTS);
    if (state.proof) await masterOfProof(context, state, state.proof, parts);
    else if (evolution.stepSize !== null) {
      const plan = await warmUp(context, state, Infinity);
      if (!plan || clock.stopped() || (state.lowerBound ?? 0) >= cutoffFor(incumbentCost(state), settings.gap)) return;
      if (parts.dives && evolution.stepSize === null) await queueDive(context, state, null);
      else await queueTrial(context, state, plan);
    } else if (settings.proof) {
      state.proof = beginProof(rootOf(context, state), state.lowerBound ?? 0);
      return;
    } else await masterWithoutProof(context, state, parts);
    state.stats.masters++;
  },
});

export const hybrid = hybridOf({ dives: true, breeding: true, regions: true, roundingCuts: true });
