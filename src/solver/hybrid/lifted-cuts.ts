import { Ascent } from "../bound/ascent.js";
import { Relaxation } from "../bound/relaxation.js";
import type { Support } from "../cuts/optimality.js";
import type { Network } from "../network/network.js";
import type { PricedPlan } from "../network/plan.js";
import { CLOSED, OPEN } from "../network/plan.js";
import { customerPrices } from "../subproblem/duals.js";

const TIGHTENING_STEPS = 15;
const TIGHTENING_RULE = { stepSize: 1, blend: 0.5, patience: 2 };

/** Makes the cuts cost(Y) >= sum_j D_j v_j + sum_i (F_i - K_i(v)) Y_i for a solved subproblem. */
export class CutLifter {
  private readonly relaxation: Relaxation;
  private readonly ascent: Ascent;

  constructor(private readonly network: Network) {
    this.relaxation = new Relaxation(network);
    this.ascent = new Ascent(this.relaxation);
  }

  /** At the subproblem's own duals: tight at its plan, and nowhere weaker than the paper's cut. */
  lifted({ open, sitePrices }: PricedPlan): Support {
    return this.relaxation.cutAt(customerPrices(this.network, open, sitePrices));
  }

  /** At prices between the root's and the plan's: nearly tight, and better informed about other plans. */
  tightened({ open, cost }: PricedPlan, rootPrices: Float64Array): Support {
    const { ascent } = this;
    ascent.begin(
      Int8Array.from(open, (own) => (own ? OPEN : CLOSED)),
      rootPrices,
      TIGHTENING_RULE,
    );
    for (let step = 0; step < TIGHTENING_STEPS && ascent.bound < cost; step++) ascent.step(cost);
    return this.relaxation.cutAt(ascent.prices);
  }
}
