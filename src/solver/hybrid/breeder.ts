import type { Random } from "../../support/random.js";
import type { Support } from "../cuts/optimality.js";
import type { Repairer } from "../cuts/repair.js";
import type { Network } from "../network/network.js";
import { type Fixing, FREE, type Plan } from "../network/plan.js";
import type { Individual } from "../paper/genetic.js";

/** A swap takes its new site from among this many near the old one. */
const NEARBY = 12;

export interface Member extends Individual {
  /** Each cut's value at the plan. */
  values: Float64Array;
}

/** By site: the customer to which it has its cheapest lane. That customer's other lanes lead to its neighbours. */
function homeCustomers({ sites, customers, laneStart, laneSite, laneCost }: Network): Int32Array {
  const home = new Int32Array(sites).fill(-1);
  const least = new Float64Array(sites).fill(Infinity);
  for (let customer = 0; customer < customers; customer++) {
    for (let lane = laneStart[customer]; lane < laneStart[customer + 1]; lane++) {
      if (laneCost[lane] >= least[laneSite[lane]]) continue;
      least[laneSite[lane]] = laneCost[lane];
      home[laneSite[lane]] = customer;
    }
  }
  return home;
}

/** The hybrid GA's operators. A child's cut values are its mother's, corrected for the sites in which they differ. */
export class Breeder {
  /** Site `i`'s coefficients in all cuts, side by side. */
  private readonly columns: Float64Array;
  private readonly nobody: Member;
  private readonly home: Int32Array;

  constructor(
    private readonly network: Network,
    cuts: Support[],
    private readonly fixing: Fixing,
    private readonly repairer: Repairer,
    private readonly random: Random,
  ) {
    this.columns = new Float64Array(network.sites * cuts.length);
    for (const [at, { coefficients }] of cuts.entries()) {
      for (let site = 0; site < network.sites; site++) this.columns[site * cuts.length + at] = coefficients[site];
    }
    const values = Float64Array.from(cuts, (cut) => cut.constant);
    this.nobody = { plan: new Uint8Array(network.sites), cost: Infinity, values };
    this.home = homeCustomers(network);
  }

  /** Repairs a plan and values it; null if it cannot be repaired. */
  member(plan: Plan, like = this.nobody): Member | null {
    if (!this.repairer.repair(plan)) return null;
    const { columns } = this;
    const values = like.values.slice();
    for (let site = 0; site < plan.length; site++) {
      const sign = plan[site] - like.plan[site];
      if (sign === 0) continue;
      const column = site * values.length;
      for (let cut = 0; cut < values.length; cut++) values[cut] += sign * columns[column + cut];
    }
    let cost = -Infinity;
    for (let cut = 0; cut < values.length; cut++) if (values[cut] > cost) cost = values[cut];
    return { plan, cost, values };
  }

  offspring(mother: Member, father: Member, crossoverRate: number): Member | null {
    const plan = mother.plan.slice();
    let changed = this.random.next() < crossoverRate && this.cross(plan, father.plan);
    for (; !changed || this.random.next() < 0.2; changed = true) this.mutate(plan);
    return this.member(plan, mother);
  }

  /** Takes the father's choices for the sites nearest a random customer. Returns whether that changed anything. */
  private cross(plan: Plan, father: Plan): boolean {
    const { laneStart, laneSite, customers } = this.network;
    if (customers === 0) return false;
    const customer = this.random.below(customers);
    const first = laneStart[customer];
    const end = first + (laneStart[customer + 1] - first) * this.random.next() ** 2;
    let changed = false;
    for (let lane = first; lane < end; lane++) {
      changed ||= plan[laneSite[lane]] !== father[laneSite[lane]];
      plan[laneSite[lane]] = father[laneSite[lane]];
    }
    return changed;
  }

  /** Drops a site, adds one, or swaps an open one for a closed one nearby. */
  private mutate(plan: Plan): void {
    const { random } = this;
    const move = random.next();
    const site = this.pick(plan, move < 0.15 ? 0 : 1);
    if (site < 0) return;
    const other = move < 0.3 ? -1 : move < 0.85 ? this.closedNear(site, plan) : this.pick(plan, 0);
    plan[site] ^= 1;
    if (other >= 0) plan[other] = 1;
  }

  /** A free site that is open, or closed; -1 if there is none. */
  private pick(plan: Plan, open: number): number {
    const { free } = this.repairer;
    for (let attempt = 0; attempt < 4 * free.length; attempt++) {
      const site = this.random.pick(free);
      if (plan[site] === open) return site;
    }
    return -1;
  }

  private closedNear(site: number, plan: Plan): number {
    const { laneStart, laneSite } = this.network;
    const customer = this.home[site];
    if (customer < 0) return -1;
    let found = -1;
    for (
      let lane = laneStart[customer], skip = this.random.below(NEARBY);
      lane < laneStart[customer + 1] && skip >= 0;
      lane++
    ) {
      if (plan[laneSite[lane]] || this.fixing[laneSite[lane]] !== FREE) continue;
      found = laneSite[lane];
      skip--;
    }
    return found;
  }
}
