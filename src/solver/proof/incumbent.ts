import { hasAllowedCount } from "../cuts/feasibility.js";
import type { Clock } from "../limits/clock.js";
import { COST_TOLERANCE, cutoffFor } from "../limits/tolerance.js";
import type { Network } from "../network/network.js";
import type { PricedPlan } from "../network/plan.js";
import { type Plan, planKey } from "../network/plan.js";
import type { Goal } from "../state/proof.js";
import { Transport } from "../subproblem/transport.js";

/** The least cost that a plan with this bound can have. */
export function atLeast({ wholeCosts }: Goal, bound: number): number {
  return wholeCosts && bound < Infinity ? Math.max(bound, Math.ceil(bound * (1 - COST_TOLERANCE))) : bound;
}

export function cutoffOf({ gap, ceiling, wholeCosts }: Goal, best: PricedPlan | null): number {
  if (!best) return ceiling;
  return Math.min(cutoffFor(best.cost, gap), wholeCosts ? best.cost * (1 + 4 * COST_TOLERANCE) - 1 : Infinity);
}

/** The best plan that a slice knows. Prices the plans that its searches come upon. */
export class Incumbent {
  /** A bound of this or more fathoms a node. */
  cutoff: number;
  cost: number;
  private readonly transport: Transport;
  private readonly seen = new Set<number>();

  constructor(
    private readonly network: Network,
    private readonly clock: Clock,
    private readonly goal: Goal,
    public plan: PricedPlan | null,
  ) {
    this.transport = new Transport(network);
    this.cost = plan?.cost ?? goal.ceiling;
    this.cutoff = cutoffOf(goal, plan);
    if (plan) this.seen.add(planKey(plan.open));
  }

  get work(): number {
    return this.transport.work;
  }

  /** Takes the plan if it is better. False if the clock stopped before that was known. */
  async consider(open: Plan, sitePrices: Float64Array): Promise<boolean> {
    const key = planKey(open);
    if (this.seen.has(key) || !hasAllowedCount(this.network, open)) return true;
    const status = await this.transport.solve(open, this.clock, sitePrices, this.cost);
    if (status === "interrupted") return false;
    this.seen.add(key);
    if (status === "optimal" && this.transport.cost < this.cost) {
      this.plan = { open, cost: this.transport.cost, sitePrices: this.transport.sitePrices() };
      this.cost = this.plan.cost;
      this.cutoff = cutoffOf(this.goal, this.plan);
    }
    return true;
  }
}
