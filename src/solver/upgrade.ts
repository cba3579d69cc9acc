/** Brings what an earlier release stored halfway through a run up to today's form. */
import type { PricedPlan } from "./network/plan.js";
import { noRegions } from "./network/regions.js";
import type { Slice, SliceOutcome } from "./proof/slice.js";
import type { Evolution } from "./state/masters.js";
import type { Goal, Node, Proof, Root } from "./state/proof.js";
import type { State } from "./state/state.js";

const STATE_VERSION = 2;

// Version 1 had no regions and no rounding cuts. It polished the incumbent where version 2 breeds, and its population
// was of plans without a cost, so the new one starts from the incumbent.

interface RootV1 extends Goal, Pick<Root, "fixing" | "prices"> {
  twins: { cheaper: Int32Array; dearer: Int32Array };
}

interface NodeV1 extends Omit<Node, "branch"> {
  branch: { site: number; moved: number; from: number } | null;
}

interface ProofV1 extends Omit<Proof, "root" | "nodes" | "firstBound" | "strengthenings"> {
  root: RootV1;
  nodes: NodeV1[];
  polishing: unknown;
}

interface EvolutionV1 extends Pick<Evolution, "prices" | "sitePrices" | "steps" | "lastCost" | "stalls"> {
  boldness: number | null;
}

interface StateV1 extends Omit<State, "version" | "evolution" | "proof"> {
  version: 1;
  evolution: EvolutionV1 | null;
  proof: ProofV1 | null;
}

interface SliceV1 extends Omit<Slice, "root" | "nodes" | "breeding" | "admission" | "mostNodes"> {
  root: RootV1;
  nodes: NodeV1[];
  polishing: unknown;
}

interface OutcomeV1 extends Omit<SliceOutcome, "nodes" | "plans" | "births"> {
  nodes: NodeV1[];
  incumbent: PricedPlan | null;
  polishing: unknown;
}

function upgradeRoot({ twins, ...rest }: RootV1): Root {
  const symmetry = { before: twins.cheaper, after: twins.dearer };
  return { ...rest, symmetry, regions: noRegions(rest.fixing.length), cuts: [], splits: true };
}

function upgradeNode({ branch, ...rest }: NodeV1): Node {
  if (!branch) return { ...rest, branch };
  const { site, ...move } = branch;
  return { ...rest, branch: { item: site, up: rest.fixing[site] > 0, ...move } };
}

function upgradeEvolution(stored: EvolutionV1, incumbent: PricedPlan | null): Evolution {
  const { prices, sitePrices, steps, lastCost, stalls, boldness } = stored;
  const population = incumbent ? [{ open: incumbent.open, cost: incumbent.cost, barren: 0 }] : [];
  const breeding = { population, newcomers: [], broods: [], mutationSize: 20, work: 0, workAtBest: 0 };
  return { prices, sitePrices, steps, lastCost, stalls, stepSize: boldness, ...breeding };
}

function upgradeProof({ root, nodes, polishing, ...rest }: ProofV1, firstBound: number): Proof {
  return { ...rest, root: upgradeRoot(root), nodes: nodes.map(upgradeNode), firstBound, strengthenings: 0 };
}

export function upgradeState(stored: State | StateV1): State {
  if (stored.version > STATE_VERSION) {
    throw new Error(
      `The solver's state has version ${stored.version}, and this release reads up to ${STATE_VERSION}. Upgrade sitecut.`,
    );
  }
  if (stored.version !== 1) return stored;
  const { evolution, proof, incumbent, lowerBound } = stored;
  return {
    ...stored,
    version: STATE_VERSION,
    evolution: evolution && upgradeEvolution(evolution, incumbent),
    proof: proof && upgradeProof(proof, lowerBound ?? 0),
  };
}

export function upgradeSlice(stored: Slice | SliceV1): Slice {
  if (!("polishing" in stored)) return stored;
  const { root, nodes, incumbent, pseudoCosts, seed, work, room } = stored;
  return {
    root: upgradeRoot(root),
    nodes: nodes.map(upgradeNode),
    incumbent,
    pseudoCosts,
    breeding: null,
    admission: 0,
    mostNodes: Infinity,
    seed,
    work,
    room,
  };
}

export function upgradeOutcome(stored: SliceOutcome | OutcomeV1): SliceOutcome {
  if (!("polishing" in stored)) return stored;
  const { nodes, incumbent, polishing, ...rest } = stored;
  return { ...rest, nodes: nodes.map(upgradeNode), plans: incumbent ? [incumbent] : [], births: null };
}
