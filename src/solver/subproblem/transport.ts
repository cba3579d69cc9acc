import { type Clock, interrupted } from "../limits/clock.js";
import { CAPACITY_TOLERANCE, FLOW_NOISE } from "../limits/tolerance.js";
import type { Network } from "../network/network.js";
import { type Plan, sumOpen } from "../network/plan.js";
import { Arcs, NONE } from "./arcs.js";
import { PathSearch, type Pseudoflow } from "./path-search.js";

const WORK_BETWEEN_BREATHS = 2e6;

/** `cut-off`: the plan costs at least the cutoff. */
export type TransportStatus = "optimal" | "infeasible" | "cut-off" | "interrupted";

/**
 * The subproblem (6)-(9), by successive shortest paths between sites. Each customer starts at the site where lane
 * cost plus site price is least; paths then move load off overloaded sites while their prices rise.
 * Any prices will do to start from, and good ones leave few paths to find.
 */
export class Transport implements Pseudoflow {
  readonly arcs: Arcs;
  readonly active: number[] = [];
  readonly hub: number;
  readonly price: Float64Array;
  readonly excess: Float64Array;
  readonly spare: Float64Array;
  readonly noise: Float64Array;
  /** The plan's whole cost when `optimal`, and a lower bound on it when `cut-off`. */
  cost = 0;
  /** When `infeasible`: groups of customers whose open sites cannot serve them. Without a cutoff, all of them. */
  stranded: number[][] = [];
  private readonly search: PathSearch;
  private fixedCost = 0;

  constructor(private readonly network: Network) {
    this.arcs = new Arcs(network);
    this.hub = network.sites + 1;
    this.price = new Float64Array(this.hub + 1);
    this.excess = new Float64Array(this.hub + 1);
    this.spare = new Float64Array(this.hub + 1);
    this.noise = new Float64Array(this.hub + 1);
    this.noise.set(network.capacity.map((capacity) => capacity * FLOW_NOISE));
    this.search = new PathSearch(this);
  }

  get work(): number {
    return this.search.work + this.arcs.lanesRead;
  }

  sitePrices(): Float64Array {
    return this.price.slice(0, this.network.sites);
  }

  async solve(plan: Plan, clock: Clock, startPrices?: Float64Array, cutoff = Infinity): Promise<TransportStatus> {
    this.assign(plan, startPrices);
    for (;;) {
      const status = this.balance(cutoff, this.work + WORK_BETWEEN_BREATHS);
      if (status !== "interrupted" || (await interrupted(clock))) return status;
    }
  }

  private assign(plan: Plan, startPrices: Float64Array | undefined): void {
    const { arcs, price, excess, spare, active, network } = this;
    active.length = 0;
    price.fill(0);
    excess.fill(0);
    for (let site = 0; site < network.sites; site++) {
      if (!plan[site]) continue;
      active.push(site);
      if (startPrices) price[site] = startPrices[site];
    }
    active.push(network.sites);
    arcs.reset(plan);
    this.stranded = [];
    for (let customer = 0; customer < network.customers; customer++) {
      let best = NONE;
      for (let least = Infinity; arcs.nextCost[customer] < least; ) {
        const arc = arcs.fetch(customer);
        const priced = arcs.cost[arc] + price[arcs.site[arc]];
        if (priced >= least) continue;
        least = priced;
        best = arc;
      }
      if (best === NONE) {
        this.stranded.push([customer]);
        continue;
      }
      arcs.ship(best, network.demand[customer]);
      excess[arcs.site[best]] += network.demand[customer];
    }
    for (const site of active) {
      const capacity = site < network.sites ? network.capacity[site] : Infinity;
      const accepted = price[site] > 0 ? capacity : Math.min(capacity, excess[site]);
      spare[site] = capacity - accepted;
      excess[site] -= accepted;
      excess[this.hub] -= excess[site];
    }
    this.fixedCost = network.baseCost + sumOpen(network.fixedCost, plan);
    this.cost = this.dualValue();
  }

  private balance(cutoff: number, workLimit: number): TransportStatus {
    const { excess, noise, search } = this;
    for (const source of [...this.active, this.hub]) {
      while (excess[source] > noise[source]) {
        if (this.stranded.length > 0 && cutoff < Infinity) return "infeasible";
        if (this.cost >= cutoff) {
          // The running value has gathered rounding errors; only a fresh one may reject a plan.
          this.cost = this.dualValue();
          if (this.cost >= cutoff) return "cut-off";
        }
        if (this.work > workLimit) return "interrupted";
        const target = search.run(source);
        if (target === NONE) {
          this.noteStranded();
          excess[source] = 0;
        } else {
          this.raisePrices(search.distance[target]);
          this.augment(source, target);
        }
      }
    }
    this.cost = this.flowCost();
    return this.stranded.length > 0 ? "infeasible" : "optimal";
  }

  /** With no path left, the sites reached are the minimum cut: all full, and their customers have no others. */
  private noteStranded(): void {
    const { arcs, network } = this;
    const { settled } = this.search;
    if (settled.includes(this.hub)) return;
    const customers = new Set<number>();
    for (const site of settled) {
      for (let arc = arcs.firstUsed[site]; arc !== NONE; arc = arcs.nextUsed[arc]) customers.add(arcs.customer[arc]);
    }
    const group = [...customers].sort((a, b) => a - b);
    // The data decide, not the excess: rounding can leave some at a site that no longer serves anyone.
    const demand = group.reduce((sum, customer) => sum + network.demand[customer], 0);
    const capacity = settled.reduce((sum, site) => sum + network.capacity[site], 0);
    if (demand > capacity * (1 + CAPACITY_TOLERANCE)) this.stranded.push(group);
  }

  private raisePrices(length: number): void {
    const { price, hub } = this;
    for (const node of this.search.settled) {
      const rise = Math.max(0, length - this.search.distance[node]);
      price[node] += rise;
      this.cost += rise * this.excess[node];
    }
    if (price[hub] === 0) return;
    for (const site of this.active) price[site] = Math.max(0, price[site] - price[hub]);
    price[hub] = 0;
  }

  private augment(source: number, target: number): void {
    const { previous, leaves, arrives } = this.search;
    const { arcs, spare, excess, hub } = this;
    let quantity = Math.min(excess[source], -excess[target]);
    for (let node = target; node !== source; node = previous[node]) {
      if (node === hub) quantity = Math.min(quantity, spare[previous[node]]);
      else if (previous[node] !== hub) quantity = Math.min(quantity, arcs.flow[leaves[node]]);
    }
    excess[source] -= quantity;
    excess[target] += quantity;
    for (let node = target; node !== source; node = previous[node]) {
      if (node === hub) spare[previous[node]] -= quantity;
      else if (previous[node] === hub) spare[node] += quantity;
      else {
        arcs.ship(arrives[node], quantity);
        arcs.flow[leaves[node]] -= quantity;
        if (arcs.flow[leaves[node]] <= 0) arcs.dropDry(previous[node]);
      }
    }
  }

  /** A crumb of flow left by rounding is not charged: on a lane of huge cost it would show in the total. */
  private flowCost(): number {
    const { count, flow, cost, customer } = this.arcs;
    const { demand } = this.network;
    let sum = this.fixedCost;
    for (let arc = 0; arc < count; arc++) {
      if (flow[arc] > demand[customer[arc]] * FLOW_NOISE) sum += flow[arc] * cost[arc];
    }
    return sum;
  }

  /** The objective (11) at the current prices. */
  private dualValue(): number {
    return this.active.reduce((sum, site) => sum + this.price[site] * this.excess[site], this.flowCost());
  }
}
