/** What the masters carry from one call to the next. */
import type { Assignment, Plan } from "../network/plan.js";

/** A plan in the GA's population. */
export interface Member {
  open: Plan;
  cost: number;
  assignment?: Assignment;
  /** The work spent on breeding from it without a better child. */
  barren: number;
}

/** An order for one child: the mother is crossed with each father in turn, then mutated. */
export interface Mating {
  mother: Member;
  fathers: Plan[];
  /** Where the mother's subproblem starts. */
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
  matings: Mating[] | null;
  mutationSize: number;
  /** The work spent on breeding so far. */
  work: number;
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
