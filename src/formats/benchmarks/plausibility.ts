import type { Benchmark } from "./costs.js";

/** Keeps a few equal values from counting as endless evidence. */
const LEAST_VARIANCE = 0.01;

/** The log-likelihood of values under the log-normal distribution that suits them best, less a constant per value. */
function likeness(values: ArrayLike<number>): number {
  let [sum, squares] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    const size = Math.log1p(values[at]);
    sum += size;
    squares += size * size;
  }
  const variance = squares / values.length - (sum / values.length) ** 2;
  return (-values.length / 2) * Math.log(variance + LEAST_VARIANCE);
}

const capacitiesOf = ({ sites }: Benchmark) => sites.map(({ capacity }) => capacity ?? 0);
const demandsOf = ({ customers }: Benchmark) => customers.map(({ demand }) => demand);
const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

export const coversDemand = (reading: Benchmark) => total(capacitiesOf(reading)) >= total(demandsOf(reading));

/** Higher the more alike the values of each kind are. A wrong layout mixes the kinds: it takes costs for demands. */
export const plausibility = (reading: Benchmark) =>
  likeness(capacitiesOf(reading)) +
  likeness(reading.sites.map(({ fixedCost }) => fixedCost ?? 0)) +
  likeness(demandsOf(reading)) +
  likeness(reading.lanes?.cost ?? []);
