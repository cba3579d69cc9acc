import type { Network } from "../network/network.js";
import type { Evolution } from "../state/masters.js";
import type { State } from "../state/state.js";

const FIRST_STEP_SIZE = 0.2;

/** Prices start at zero, from which the relaxation lifts each to its customer's cheapest lane. */
export function firstEvolution({ sites, customers }: Network): Evolution {
  return {
    prices: new Float64Array(customers),
    sitePrices: new Float64Array(sites),
    openness: new Float64Array(sites),
    stepSize: FIRST_STEP_SIZE,
    steps: 0,
    population: [],
    lastCost: Infinity,
    stalls: 0,
  };
}

export function evolutionOf(state: State): Evolution {
  if (!state.evolution) throw new Error("The hybrid method has not started.");
  return state.evolution;
}
