/** What a proof carries from one round to the next. */
import type { Fixing, Plan } from "../network/plan.js";
import type { Symmetry } from "../network/symmetry.js";

/** What a search must know to tell whether a bound leaves anything worth finding. */
export interface Goal {
  gap: number;
  /** Stands in for the incumbent's cost while there is none. */
  ceiling: number;
  wholeCosts: boolean;
}

/** What all slices of a proof share. */
export interface Root extends Goal {
  fixing: Fixing;
  prices: Float64Array;
  symmetry: Symmetry;
}

/** A set of plans still to be searched. */
export interface Node {
  fixing: Fixing;
  /** None of its plans costs less. */
  bound: number;
  /** Where its ascent starts. Null when memory was short: it then starts from the root's prices. */
  prices: Float32Array | null;
  depth: number;
  /** The branch that made it: the site, how far its openness moved, and the bound before. */
  branch: { site: number; moved: number; from: number } | null;
}

export interface Polishing {
  /** How many sites an attempt frees. It grows when attempts are searched out, and shrinks when they are not. */
  size: number;
  /** Attempts since the incumbent last improved. */
  misses: number;
  /** Good plans other than the incumbent, to cross with it. */
  rivals: Plan[];
}

export interface Proof {
  root: Root;
  /** In the order they are to be dealt. */
  nodes: Node[];
  /** The least bound of anything discarded. */
  floor: number;
  pseudoCosts: Float64Array;
  polishing: Polishing;
  nodeBudget: number;
  rounds: number;
  /** Work so far by the busiest slice of each round. */
  span: number;
  /** Work so far on the tree, by all slices. */
  treeWork: number;
}
