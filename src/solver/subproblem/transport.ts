import { type Clock, interrupted } from "../limits/clock.js";
import { CAPACITY_TOLERANCE, COVER_TOLERANCE, FLOW_NOISE } from "../limits/tolerance.js";
import type { Network } from "../network/network.js";
import { type Assignment, type Plan, sumOpen } from "../network/plan.js";
import { Arcs, NONE } from "./arcs.js";
import { PathSearch, type Pseudoflow } from "./path-search.js";
import { RoughPrices } from "./rough-prices.js";

const WORK_BETWEEN_BREATHS = 2e6;
/** After this much work for each customer, the paths start again from rough prices. */
const PATIENCE = 100;
const ROUGH_ROUNDS = 100;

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
  readonly mostSpare: Float64Array;
  readonly noise: Float64Array;
  leastPrice = 0;
  /** The plan's whole cost when `optimal`, and a lower bound on it when `cut-off`. */
  cost = 0;
  /** When `infeasible`: groups of customers whose open sites cannot serve them. Without a cutoff, all of them.
   * There are none if the only trouble is a minimum load. */
  stranded: number[][] = [];
  private readonly search: PathSearch;
  private fixedCost = 0;
  private roughWork = 0;

  constructor(private readonly network: Network) {
    this.arcs = new Arcs(network);
    this.hub = network.sites + 1;
    this.price = new Float64Array(this.hub + 1);
    this.excess = new Float64Array(this.hub + 1);
    this.spare = new Float64Array(this.hub + 1);
    this.mostSpare = new Float64Array(this.hub + 1).fill(Infinity);
    for (const [site, least] of network.minLoad?.entries() ?? []) {
      if (least > 0) this.mostSpare[site] = network.capacity[site] - least;
    }
    this.noise = new Float64Array(this.hub + 1);
    this.noise.set(network.capacity.map((capacity) => capacity * FLOW_NOISE));
    this.search = new PathSearch(this);
  }

  get work(): number {
    return this.search.work + this.arcs.lanesRead + this.roughWork;
  }

  sitePrices(): Float64Array {
    return this.price.slice(0, this.network.sites);
  }

  /** Single-sourced customers go where `assignment` says. Without it they may be split. */
  async solve(
    plan: Plan,
    clock: Clock,
    startPrices?: Float64Array,
    cutoff = Infinity,
    assignment?: Assignment,
  ): Promise<TransportStatus> {
    this.assign(plan, startPrices, assignment);
    let impatience = assignment ? Infinity : this.work + PATIENCE * this.network.customers + WORK_BETWEEN_BREATHS;
    for (;;) {
      const status = this.balance(cutoff, this.work + WORK_BETWEEN_BREATHS);
      if (status !== "interrupted" || (await interrupted(clock))) return status;
      if (this.work < impatience) continue;
      impatience = Infinity;
      const rough = new RoughPrices(this.network, plan, this.price);
      for (let round = 0; round < ROUGH_ROUNDS && !(await interrupted(clock)); round++) rough.improve();
      this.roughWork += rough.work;
      this.assign(plan, rough.prices, undefined);
    }
  }

  /** After an optimal solve: what it would cost, at the present prices, to move a unit of load from one node to another. */
  distanceBetween(source: number, target: number): number {
    const before = this.excess.slice();
    this.excess.fill(0);
    this.excess[target] = -Infinity;
    const distance =
      source === target ? 0 : this.search.run(source) === target ? this.search.distance[target] : Infinity;
    this.excess.set(before);
    return distance;
  }

  private assign(plan: Plan, startPrices: Float64Array | undefined, assignment: Assignment | undefined): void {
    const { arcs, price, excess, spare, mostSpare, active, network } = this;
    active.length = 0;
    price.fill(0);
    excess.fill(0);
    for (let site = 0; site < network.sites; site++) {
      if (!plan[site]) continue;
      active.push(site);
      if (startPrices) price[site] = mostSpare[site] < Infinity ? startPrices[site] : Math.max(0, startPrices[site]);
    }
    this.findLeastPrice();
    active.push(network.sites);
    arcs.reset(plan, assignment);
    this.stranded = [];
    for (let customer = 0; customer < network.customers; customer++) {
      if (customer >= network.firstInflow && !plan[network.customerIndex[customer]]) continue;
      let best = NONE;
      for (let least = Infinity; arcs.nextCost[customer] + this.leastPrice < least; ) {
        const arc = arcs.fetch(customer);
        if (assignment && network.whole?.[customer]) arcs.nextCost[customer] = Infinity;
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
      const least = site < network.sites ? (network.minLoad?.[site] ?? 0) : 0;
      const wanted = price[site] > 0 ? capacity : price[site] < 0 ? least : excess[site];
      const accepted = Math.max(least, Math.min(capacity, wanted));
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
    return this.stranded.length > 0 || this.missesMinLoad() ? "infeasible" : "optimal";
  }

  private missesMinLoad(): boolean {
    const { minLoad } = this.network;
    return (
      minLoad !== null && this.active.some((site) => this.arcs.loadOf(site) < minLoad[site] * (1 - COVER_TOLERANCE))
    );
  }

  private findLeastPrice(): void {
    if (this.network.minLoad)
      this.leastPrice = this.active.reduce((least, site) => Math.min(least, this.price[site]), 0);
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
    for (const site of this.active) {
      price[site] -= price[hub];
      if (price[site] < 0 && this.mostSpare[site] === Infinity) price[site] = 0;
    }
    price[hub] = 0;
    this.findLeastPrice();
  }

  private augment(source: number, target: number): void {
    const { previous, leaves, arrives } = this.search;
    const { arcs, spare, mostSpare, excess, hub } = this;
    let quantity = Math.min(excess[source], -excess[target]);
    for (let node = target; node !== source; node = previous[node]) {
      if (node === hub) quantity = Math.min(quantity, spare[previous[node]]);
      else if (previous[node] !== hub) quantity = Math.min(quantity, arcs.flow[leaves[node]]);
      else if (mostSpare[node] < Infinity) quantity = Math.min(quantity, mostSpare[node] - spare[node]);
    }
    excess[source] -= quantity;
    excess[target] += quantity;
    for (let node = target; node !== source; node = previous[node]) {
      if (node === hub) spare[previous[node]] -= quantity;
      else if (previous[node] === hub) {
        spare[node] = quantity >= mostSpare[node] - spare[node] ? mostSpare[node] : spare[node] + quantity;
      } else {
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
