/** The proof as a whole: deals its open nodes into slices, and merges what they bring back. */
import { admissionCost, recordBirths } from "../genetic/population.js";
import { whyNoPlan } from "../infeasibility/no-plan.js";
import { atLeast, cutoffOf } from "../search/incumbent.js";
import { PseudoCosts } from "../search/pseudo-costs.js";
import type { Context } from "../state/context.js";
import { record } from "../state/progress.js";
import type { Proof, Root } from "../state/proof.js";
import { evolutionOf, incumbentCost, offerPlan, raiseBound, type State } from "../state/state.js";
import { deal, orderForDealing, workPerNode } from "./dealing.js";
import type { Slice, SliceOutcome } from "./slice.js";

/**
 * A proof is strengthened after this many nodes or this much work, unless less than `left` of its gap is then left.
 * One that is over sooner would not repay it.
 */
const TRIAL = { nodes: 30, work: 2e8, left: 0.4 };
/** It is strengthened again when it has passed both of these, with more than `left` of its gap to close. */
const LONG = { nodes: 200, work: 1.5e8, left: 0.45 };
/** A proof that ends within this much work finds the best plan soon enough by itself. */
const WORK_BEFORE_BREEDING = 1e8;
/** The GA's share of a round: the most while the gap is as wide as at first, and the least once it closes. */
const BREEDING_SHARE = { most: 0.7, least: 0.04 };
/** Breeding without a better plan for as long as this many nodes take halves its share. */
const FRUITLESS_NODES = 1000;
const NODE_BUDGET_BYTES = 64 * 2 ** 20;

export function beginProof(root: Root, bound: number): Proof {
  return {
    root,
    nodes: [{ fixing: root.fixing, bound, prices: null, depth: 0, branch: null }],
    floor: Infinity,
    strengthenings: 0,
    firstBound: bound,
    pseudoCosts: PseudoCosts.emptyTable(root.regions),
    nodeBudget: NODE_BUDGET_BYTES,
    rounds: 0,
    span: 0,
    treeWork: 0,
  };
}

function proofOf(state: State): Proof {
  if (!state.proof) throw new Error("The proof has not begun.");
  return state.proof;
}

/** How much of the gap with which it began the proof has still to close. */
function gapLeft(state: State, { firstBound }: Proof): number {
  const cost = incumbentCost(state);
  return cost < Infinity ? Math.min(1, (cost - (state.lowerBound ?? 0)) / (cost - firstBound)) || 0 : 1;
}

export function isDueStrengthening(state: State, proof: Proof): boolean {
  const { nodes } = state.stats;
  if (proof.strengthenings > 0) {
    return (
      proof.strengthenings === 1 &&
      nodes >= LONG.nodes &&
      proof.treeWork > LONG.work &&
      gapLeft(state, proof) > LONG.left
    );
  }
  return (
    proof.treeWork > TRIAL.work ||
    (nodes >= TRIAL.nodes && gapLeft(state, proof) > TRIAL.left) ||
    nodes >= 8 * TRIAL.nodes
  );
}

const isDueBreeding = (state: State, proof: Proof) => state.incumbent !== null && proof.treeWork > WORK_BEFORE_BREEDING;

/** The share falls as the tree closes the gap, and as breeding goes on without a better plan. */
function breedingShare(state: State, proof: Proof): number {
  const { work, workAtBest } = evolutionOf(state);
  const left = gapLeft(state, proof);
  const patience = FRUITLESS_NODES * workPerNode(proof, state.stats.nodes);
  const fruitful = (workAtBest + patience) / (work + patience);
  return Math.max(BREEDING_SHARE.least, BREEDING_SHARE.most * left * left * fruitful);
}

/**
 * How many slices' worth of a round goes to the GA. A few slices breed throughout, rather than all a little, as each
 * pays to set breeding up. While most of the gap is left, those for which there is no node breed too.
 */
export function slicesForBreeding(state: State, proof: Proof, workers: number): number {
  if (!isDueBreeding(state, proof)) return 0;
  const idle = gapLeft(state, proof) > 0.5 ? workers - proof.nodes.length : 0;
  return Math.max(workers * breedingShare(state, proof), idle);
}

/** The slices that breed come first, in the order of the broods. */
export function splitProof({ settings }: Context, state: State): Slice[] {
  const proof = proofOf(state);
  const broods = evolutionOf(state).broods ?? [];
  const forBreeding = Math.min(broods.length, slicesForBreeding(state, proof, settings.workers));
  const withoutNodes = Math.floor(forBreeding);
  const withNodes = settings.workers - withoutNodes;
  const hands = deal(proof, withNodes, state.stats.nodes, (forBreeding - withoutNodes) / withNodes);
  const empty = Array.from({ length: withoutNodes }, () => ({ ...hands[0], nodes: [] }));
  return [...empty, ...hands].map((hand, index) => ({
    ...hand,
    root: proof.root,
    incumbent: state.incumbent,
    pseudoCosts: proof.pseudoCosts,
    breeding: index < forBreeding ? { brood: broods[index], work: hand.work * Math.min(1, forBreeding - index) } : null,
    admission: forBreeding > 0 ? admissionCost(state, settings) : 0,
    mostNodes: proof.strengthenings > 0 ? Infinity : Math.max(TRIAL.nodes, state.stats.nodes),
    seed: state.random[0] * 2 ** 20 + ((proof.rounds * settings.workers + index) % 2 ** 20),
  }));
}

/** Takes the outcomes of `splitProof`'s slices, in the same order. */
export function mergeSlices(context: Context, state: State, outcomes: SliceOutcome[]): void {
  const proof = proofOf(state);
  const evolution = evolutionOf(state);
  const dealt = outcomes.reduce((sum, outcome) => sum + outcome.dealt, 0);
  const nodes = [...proof.nodes.slice(dealt), ...outcomes.flatMap((outcome) => outcome.nodes)];
  proof.rounds++;
  proof.span += Math.max(...outcomes.map(({ work }) => work));
  for (const outcome of outcomes) {
    state.stats.nodes += outcome.expanded;
    proof.treeWork += outcome.treeWork;
    proof.floor = Math.min(proof.floor, outcome.floor);
    proof.pseudoCosts = proof.pseudoCosts.map((total, at) => total + outcome.pseudoCosts[at]);
    for (const plan of outcome.plans) offerPlan(state, plan);
  }
  recordBirths(
    state,
    evolution.broods ?? [],
    outcomes.flatMap(({ births }) => births ?? []),
  );

  const cutoff = cutoffOf(proof.root, state.incumbent);
  let least = Infinity;
  for (const { bound } of nodes) {
    if (bound >= cutoff) proof.floor = Math.min(proof.floor, bound);
    else least = Math.min(least, bound);
  }
  proof.nodes = nodes.filter(({ bound }) => bound < cutoff);
  orderForDealing(proof);

  const bound = atLeast(proof.root, Math.min(least, proof.floor));
  state.exhausted = proof.nodes.length === 0;
  if (state.exhausted && !state.incumbent) state.infeasible = whyNoPlan(context);
  else raiseBound(state, Math.min(bound, incumbentCost(state)));
  evolution.broods = isDueStrengthening(state, proof) || isDueBreeding(state, proof) ? null : [];
  record(context, state);
}
