import { Random } from "../../support/random.js";
import type { Clock } from "../limits/clock.js";
import type { Network } from "../network/network.js";
import { type Assignment, type Plan, type PricedPlan, planKey } from "../network/plan.js";
import { Annealing } from "./annealing.js";
import { leastSitePrices } from "./duals.js";
import { packingOf } from "./packing.js";
import { Transport, type TransportStatus } from "./transport.js";

const EFFORT = 300;

/** `unpacked`: the plan would do if customers could be split, but no assignment under the cutoff was found. */
export type Pricing = PricedPlan | Exclude<TransportStatus, "optimal"> | "unpacked";

/**
 * Finds what a plan costs. With single sourcing that is itself a hard problem, so the split solution is packed by a
 * heuristic, and the cost is that of the assignment found.
 */
export class Pricer {
  readonly transport: Transport;
  private packingWork = 0;

  constructor(
    private readonly network: Network,
    private readonly clock: Clock,
  ) {
    this.transport = new Transport(network);
  }

  get work(): number {
    return this.transport.work + this.packingWork;
  }

  /** Only a cost under `cutoff` is of interest. The packing starts from `hint`, if there is one. */
  async price(open: Plan, startPrices?: Float64Array, cutoff = Infinity, hint?: Assignment): Promise<Pricing> {
    const { network, transport } = this;
    const status = await transport.solve(open, this.clock, startPrices, cutoff);
    if (status !== "optimal") return status;
    if (transport.cost >= cutoff) return "cut-off";
    const sitePrices = leastSitePrices(network, transport);
    if (!network.whole) return { open, cost: transport.cost, sitePrices };
    const assignment = this.pack(open, cutoff, hint);
    const packed = assignment ? await this.priceAssigned(open, assignment, sitePrices, cutoff) : "unpacked";
    return packed === "infeasible" || packed === "cut-off" ? "unpacked" : packed;
  }

  /** The cost with the single-sourced customers where `assignment` puts them. */
  async priceAssigned(open: Plan, assignment: Assignment, sitePrices: Float64Array, cutoff: number): Promise<Pricing> {
    const status = await this.transport.solve(open, this.clock, sitePrices, cutoff, assignment);
    if (status !== "optimal") return status;
    return this.transport.cost < cutoff ? { open, cost: this.transport.cost, sitePrices, assignment } : "cut-off";
  }

  private pack(open: Plan, cutoff: number, hint: Assignment | undefined): Assignment | null {
    const { network, transport } = this;
    const packing = packingOf(network, transport, open, cutoff - transport.cost, hint);
    this.packingWork += 100 * packing.size.length + network.laneSite.length;
    if (packing.size.some((_, item) => packing.start[item] === packing.start[item + 1])) return null;
    const annealing = new Annealing(packing, Random.seeded(planKey(open) + (this.work % 1024)));
    annealing.run(EFFORT);
    this.packingWork += annealing.work;
    const assignment = new Uint16Array(network.customers);
    for (const [item, customer] of packing.customer.entries())
      assignment[customer] = packing.site[annealing.best[item]];
    return assignment;
  }
}
