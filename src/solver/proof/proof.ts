/** The proof as a whole: deals its open nodes into slices, and merges what they bring back. */

import { tooFewSites } from "../infeasibility/diagnose.js";
import { FREE, sitesFixed } from "../network/plan.js";
import type { Context } from "../state/context.js";
import { record } from "../state/progress.js";
import type { Proof, Root } from "../state/proof.js";
import { incumbentCost, offerPlan, raiseBound, type State } from "../state/state.js";
import { deal, orderForDealing } from "./dealing.js";
import { atLeast, cutoffOf } from "./incumbent.js";
import { PseudoCosts } from "./pseudo-costs.js";
import type { Slice, SliceOutcome } from "./slice.js";

/** A proof that ends within this much work finds the best plan soon enough by itself. */
const WORK_BEFORE_POLISHING = 1.5e8;
const POLISH_SHARE = { intense: 0.4, later: 0.05 };
const FIRST_POLISH_SIZE = 20;
const NODE_BUDGET_BYTES = 64 * 2 ** 20;

export function beginProof(root: Root, bound: number): Proof {
  return {
    root,
    nodes: [{ fixing: root.fixing, bound, prices: null, depth: 0, branch: null }],
    floor: Infinity,
    pseudoCosts: PseudoCosts.emptyTable(root.fixing.length),
    polishing: { size: FIRST_POLISH_SIZE, misses: 0, rivals: [] },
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

/** The share of a round's work that goes to polishing. It is intense until its misses have freed about every site once. */
function polishShare(state: State, proof: Proof): number {
  const { misses, size } = proof.polishing;
  const intense = misses * size < sitesFixed(proof.root.fixing, FREE).length;
  return state.incumbent && proof.span > WORK_BEFORE_POLISHING ? POLISH_SHARE[intense ? "intense" : "later"] : 0;
}

export function splitProof(context: Context, state: State): Slice[] {
  const proof = proofOf(state);
  const share = polishShare(state, proof);
  const hands = deal(proof, context.settings.workers, state.stats.nodes, share);
  return hands.map((hand, index) => ({
    ...hand,
    root: proof.root,
    incumbent: state.incumbent,
    pseudoCosts: proof.pseudoCosts,
    polishing: { ...proof.polishing, rivals: proof.polishing.rivals.filter((_, at) => at % hands.length === index) },
    seed: state.random[0] * 2 ** 20 + ((proof.rounds * context.settings.workers + index) % 2 ** 20),
    polishWork: hand.work * share,
  }));
}

function mergePlans(state: State, proof: Proof, outcomes: SliceOutcome[]): void {
  const found = outcomes.flatMap(({ incumbent }) => incumbent ?? []).sort((a, b) => a.cost - b.cost);
  if (found.length > 0) offerPlan(state, found[0]);
  const { misses } = proof.polishing;
  proof.polishing = {
    size: outcomes.reduce((sum, { polishing }) => sum + polishing.size, 0) / outcomes.length,
    misses: outcomes.some(({ polishing }) => polishing.misses < misses)
      ? 0
      : outcomes.reduce((sum, { polishing }) => sum + polishing.misses - misses, misses),
    rivals: found.slice(1).map(({ open }) => open),
  };
}

/** Takes the outcomes of `splitProof`'s slices, in the same order. */
export function mergeSlices(context: Context, state: State, outcomes: SliceOutcome[]): void {
  const proof = proofOf(state);
  const dealt = outcomes.reduce((sum, outcome) => sum + outcome.dealt, 0);
  const nodes = [...proof.nodes.slice(dealt), ...outcomes.flatMap((outcome) => outcome.nodes)];
  proof.rounds++;
  proof.span += Math.max(...outcomes.map(({ work }) => work));
  for (const outcome of outcomes) {
    state.stats.nodes += outcome.expanded;
    proof.treeWork += outcome.treeWork;
    proof.floor = Math.min(proof.floor, outcome.floor);
    proof.pseudoCosts = proof.pseudoCosts.map((total, at) => total + outcome.pseudoCosts[at]);
  }
  mergePlans(state, proof, outcomes);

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
  if (state.exhausted && !state.incumbent) state.infeasible = tooFewSites(context);
  else raiseBound(state, Math.min(bound, incumbentCost(state)));
  record(context, state);
}
