import type { Random } from "../../support/random.js";
import type { Network } from "../network/network.js";
import { countOpen, type Fixing, FREE, type Plan, sitesFixed } from "../network/plan.js";
import { type FeasibilityCut, shortfall } from "./feasibility.js";

/** Opening a site for one requirement can break the site count, and closing one can break a requirement. */
const ATTEMPTS = 8;

/** Changes a plan's free sites at random until it meets the requirements and the site count. */
export class Repairer {
  readonly free: number[];

  constructor(
    private readonly network: Network,
    private readonly requirements: FeasibilityCut[],
    private readonly fixing: Fixing,
    private readonly random: Random,
  ) {
    this.free = sitesFixed(fixing, FREE);
  }

  /** Returns false if it could not. */
  repair(plan: Plan): boolean {
    const { minOpen, maxOpen } = this.network;
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (!this.requirements.every((requirement) => this.meet(requirement, plan))) return false;
      const count = countOpen(plan);
      if (count <= maxOpen) return this.openSome(plan, minOpen - count);
      const surplus = this.closeSpare(plan, count - maxOpen);
      if (surplus === 0) return true;
      for (const site of this.shuffled(plan, 1).slice(0, surplus + 1)) plan[site] = 0;
    }
    return false;
  }

  private shuffled(plan: Plan, open: number): number[] {
    return this.random.shuffle(this.free.filter((site) => plan[site] === open));
  }

  private meet(requirement: FeasibilityCut, plan: Plan): boolean {
    const { sites, supply } = requirement;
    let short = shortfall(requirement, plan);
    if (short <= 0) return true;
    const terms: number[] = [];
    for (let term = 0; term < sites.length; term++) {
      if (!plan[sites[term]] && this.fixing[sites[term]] === FREE && supply[term] > 0) terms.push(term);
    }
    while (short > 0 && terms.length > 0) {
      const at = this.random.below(terms.length);
      plan[sites[terms[at]]] = 1;
      short -= supply[terms[at]];
      terms[at] = terms[terms.length - 1];
      terms.pop();
    }
    return short <= 0;
  }

  private openSome(plan: Plan, count: number): boolean {
    if (count <= 0) return true;
    const sites = this.shuffled(plan, 0).slice(0, count);
    for (const site of sites) plan[site] = 1;
    return sites.length === count;
  }

  /** Closes up to `count` sites that no requirement needs, smallest first. Returns how many are still to close. */
  private closeSpare(plan: Plan, count: number): number {
    const { capacity } = this.network;
    let left = count;
    for (const site of this.shuffled(plan, 1).sort((a, b) => capacity[a] - capacity[b])) {
      if (left === 0) break;
      plan[site] = 0;
      if (this.requirements.some((requirement) => shortfall(requirement, plan) > 0)) plan[site] = 1;
      else left--;
    }
    return left;
  }
}
