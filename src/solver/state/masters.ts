/** What the masters carry from one call to the next. */
import type { Assignment, Plan } from "../network/plan.js";

/** A plan in the GA's population. */
export interface Member {
  open: Plan;
  cost: number;
  assignment?: Assignment;
  /** How many times over its open sites have been freed by mutations, since one last made it better. */
  barren: number;
}

/** An order for one child: the mother is crossed with the fathers, then mutated until she is `barrenAt`. */
export interface Mating {
  mother: Member;
  fathers: Plan[];
  barrenAt: number;
}

/** What one slice breeds. With work to spare after the matings, it brings in new plans by diving. */
export interface Brood {
  matings: Mating[];
  /** Where the mothers' subproblems start. */
  sitePrices: Float64Array;
  /** How many sites a mutation frees. */
  mutationSize: number;
}

/** What `hybrid` carries from one master to the next. */
export interface Evolution {
  /** The best customer prices of the warm start, and the site prices that go with them. */
  prices: Float64Array;
  sitePrices: Float64Array;
  /** The warm start's step size. Null once it has converged. */
  stepSize: number | null;
  steps: number;
  /** Cheapest first. */
  population: Member[];
  /** Plans found since the last master, which it may admit. */
  newcomers: Member[];
  /** For the slices of the proof's next round. Null when the master is to choose them first. */
  broods: Brood[] | null;
  mutationSize: number;
  /** The work spent on breeding so far, and when the incumbent last fell. */
  work: number;
  workAtBest: number;
  /** The incumbent's cost at the last master, and the masters since it last fell. */
  lastCost: number;
  stalls: number;
}

/** Where an implicit enumeration stands, so that it can be interrupted and resumed. */
export interface Enumeration {
  /** The branches from the root: `site` while it is tried open, then `~site` while it is tried closed. */
  path: number[];
  /** The best plan of a master that is being optimised. */
  best: { plan: Plan; value: number } | null;
}
