import { FLOW_NOISE } from "../limits/tolerance.js";
import { hasSources, type Network } from "../network/network.js";
import { CLOSED, type Fixing, OPEN, type Plan } from "../network/plan.js";
import { type SubNetwork, subNetwork } from "../network/sub-network.js";
import { type Arcs, NONE } from "../subproblem/arcs.js";

/** A site's neighbours are the open sites that its customers would take next, up to this many each. */
const NEXT_BEST = 3;

/** Some of a plan's open sites, which grows from a few of them through their neighbours. `arcs` has the plan's flows. */
export class Area {
  readonly sites = new Set<number>();
  /** By open site outside: how much of the area's demand it could take over. */
  private readonly pull = new Map<number, number>();

  constructor(
    private readonly network: Network,
    private readonly plan: Plan,
    private readonly arcs: Arcs,
  ) {}

  /** The open site with the cheapest lane to a customer, or -1. */
  nearest(customer: number): number {
    const { laneStart, laneSite, firstSource } = this.network;
    if (customer < 0) return -1;
    const sites = laneSite.subarray(laneStart[customer], laneStart[customer + 1]);
    return sites.find((site) => this.plan[site] === 1 && site < firstSource) ?? -1;
  }

  add(site: number): void {
    const { laneStart, laneSite, firstInflow, firstSource } = this.network;
    const { arcs, plan, pull, sites } = this;
    if (site < 0 || sites.has(site)) return;
    sites.add(site);
    pull.delete(site);
    for (let arc = arcs.firstUsed[site]; arc !== NONE; arc = arcs.nextUsed[arc]) {
      const customer = arcs.customer[arc];
      if (customer >= firstInflow) continue;
      for (let lane = laneStart[customer], rank = 0; lane < laneStart[customer + 1] && rank < NEXT_BEST; lane++) {
        const other = laneSite[lane];
        if (!plan[other] || other === site || other >= firstSource) continue;
        rank++;
        if (!sites.has(other)) pull.set(other, (pull.get(other) ?? 0) + arcs.flow[arc] / (rank * rank));
      }
    }
  }

  /** Adds the closest neighbours until it has `size` sites, or there are none. */
  growTo(size: number): void {
    while (this.sites.size < size && this.pull.size > 0) {
      let [best, most] = [-1, -1];
      for (const [site, pull] of this.pull) if (pull > most) [best, most] = [site, pull];
      this.add(best);
    }
  }

  /**
   * The problem of serving the area's customers anew, with the `freed` sites as `allowed` has them. All other flows
   * stay. Neighbouring sites lend what room they have, and sources are always part of it.
   */
  problem(freed: Set<number>, allowed: Fixing): SubNetwork | null {
    const { network, plan, arcs } = this;
    const fixing = Int8Array.from(plan, (open, site) => (freed.has(site) ? allowed[site] : open ? OPEN : CLOSED));
    const demand = new Float64Array(network.firstInflow);
    const load = new Float64Array(network.sites);
    let cost = 0;
    for (let arc = 0; arc < arcs.count; arc++) {
      const [site, customer, flow] = [arcs.site[arc], arcs.customer[arc], arcs.flow[arc]];
      if (customer >= network.firstInflow || flow <= network.demand[customer] * FLOW_NOISE) continue;
      const isInside =
        site === network.sites ? this.reaches(customer, freed) : site >= network.firstSource || this.sites.has(site);
      if (isInside) demand[customer] += flow;
      else cost += flow * arcs.cost[arc];
      if (!isInside && site < network.sites) load[site] += flow;
    }
    const lends = (site: number) => hasSources(network) || (this.pull.has(site) && load[site] < network.capacity[site]);
    const sites = [...plan.keys()].filter(
      (site) => freed.has(site) || (plan[site] && (this.sites.has(site) || lends(site))),
    );
    return subNetwork(network, { sites, fixing, demand, load, cost });
  }

  private reaches(customer: number, freed: Set<number>): boolean {
    const { laneStart, laneSite } = this.network;
    return laneSite
      .subarray(laneStart[customer], laneStart[customer + 1])
      .some((site) => freed.has(site) || this.sites.has(site));
  }
}
