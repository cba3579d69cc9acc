/** What the masters carry from one call to the next. */
import type { Plan } from "../network/plan.js";

/** What `hybrid` carries from one master to the next. */
export interface Evolution {
  /** The best customer prices of the warm start, and the site prices and openness that go with them. */
  prices: Float64Array;
  sitePrices: Float64Array;
  openness: Float64Array;
  /** The warm start's step size. Null once it has converged. */
  stepSize: number | null;
  steps: number;
  population: Plan[];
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
