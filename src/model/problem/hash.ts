import { createHash } from "node:crypto";
import type { Problem } from "./problem.js";

const sorted = (record: object) =>
  Object.entries(record)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));

/** Identifies a problem's data and rules. Its name, options and warnings do not count. */
export function hashProblem({ sites, customers, lanes, pricing, rules }: Problem): string {
  const hash = createHash("sha256");
  const prices = [pricing.basis ?? "per-unit", pricing.perDistance ?? null, pricing.circuity ?? 1];
  hash.update(JSON.stringify([sites.map(sorted), customers.map(sorted), prices, sorted(rules)]));
  if (lanes) {
    hash.update(lanes.start).update(lanes.site);
    // NaN has many bit patterns, and storage need not keep the one it was given.
    for (const values of [lanes.cost, lanes.distance ?? new Float64Array()]) {
      hash.update(values.includes(Number.NaN) ? values.map((value) => (Number.isNaN(value) ? -1 : value)) : values);
    }
  }
  return hash.digest("hex");
}
