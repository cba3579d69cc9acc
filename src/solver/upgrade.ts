/** Brings what an earlier release stored halfway through a run up to today's form. */
import type { Slice, SliceOutcome } from "./proof/slice.js";
import type { Evolution } from "./state/masters.js";
import type { Root } from "./state/proof.js";
import type { State } from "./state/state.js";

const STATE_VERSION = 2;

interface RootV1 extends Omit<Root, "symmetry"> {
  twins: { cheaper: Int32Array; dearer: Int32Array };
}

interface EvolutionV1 extends Omit<Evolution, "stepSize"> {
  boldness: number | null;
}

function upgradeRoot(root: Root | RootV1): Root {
  if (!("twins" in root)) return root;
  const { twins, ...rest } = root;
  return { ...rest, symmetry: { before: twins.cheaper, after: twins.dearer } };
}

function upgradeEvolution(evolution: Evolution | EvolutionV1): Evolution {
  if (!("boldness" in evolution)) return evolution;
  const { boldness, ...rest } = evolution;
  return { ...rest, stepSize: boldness };
}

export function upgradeState(stored: State): State {
  const { version, evolution, proof } = stored;
  if (version > STATE_VERSION) {
    throw new Error(
      `The solver's state has version ${version}, and this release reads up to ${STATE_VERSION}. Upgrade sitecut.`,
    );
  }
  return {
    ...stored,
    version: STATE_VERSION,
    evolution: evolution && upgradeEvolution(evolution),
    proof: proof && { ...proof, root: upgradeRoot(proof.root) },
  };
}

export function upgradeSlice(stored: Slice): Slice {
  return { ...stored, root: upgradeRoot(stored.root) };
}

export function upgradeOutcome(stored: SliceOutcome): SliceOutcome {
  return stored;
}
