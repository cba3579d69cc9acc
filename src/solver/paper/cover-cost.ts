import type { Support } from "../cuts/optimality.js";
import { type Fixing, FREE } from "../network/plan.js";

/** One cut taken together with the need for capacity. Neither alone shows that more sites must be paid for. */
export class CoverCost {
  /** Sites with capacity, by the cut's coefficient per unit of it. */
  private readonly order: Int32Array;

  constructor(
    private readonly cut: Support,
    private readonly capacity: Float64Array,
  ) {
    const ratio = cut.coefficients.map((coefficient, site) => coefficient / capacity[site]);
    const useful = Int32Array.from(capacity.keys()).filter((site) => capacity[site] > 0);
    this.order = useful.sort((a, b) => ratio[a] - ratio[b]);
  }

  /** The least that the cut's positive coefficients add if free sites supply `short`, in part if need be. */
  least(fixing: Fixing, short: number): number {
    const { order, capacity } = this;
    const { coefficients } = this.cut;
    let cost = 0;
    for (let at = 0, left = short; at < order.length && left > 0; at++) {
      const site = order[at];
      if (fixing[site] !== FREE) continue;
      if (coefficients[site] > 0) cost += coefficients[site] * Math.min(1, left / capacity[site]);
      left -= capacity[site];
    }
    return cost;
  }

  /** The free site whose capacity is cheapest, or -1. */
  cheapest(fixing: Fixing): number {
    return this.order.find((site) => fixing[site] === FREE) ?? -1;
  }
}
