import { CAPACITY_TOLERANCE } from "../limits/tolerance.js";
import type { Network } from "../network/network.js";
import { type Assignment, type Fixing, OPEN, sitesFixed } from "../network/plan.js";
import { type SubNetwork, subNetwork } from "../network/sub-network.js";

const GONE = 0;
const USABLE = 1;

/** The lanes that are left to the single-sourced customers of a node in which every site is fixed. */
export class LaneDomain {
  /** Of the customers that are decided. */
  readonly assignment: Assignment;
  /** The single-sourced customers that are not. */
  undecided: number[] = [];
  /** Customer `j` has the lanes from `first[j]` to `first[j + 1] - 1` in this list. A forced one is `~lane`. */
  private lanes: Int32Array = new Int32Array(0);
  private readonly first: Int32Array;
  /** By lane of the network. */
  private readonly status: Uint8Array;
  private readonly load: Float64Array;
  private readonly demandLeft: Float64Array;
  private cost = 0;

  constructor(private readonly network: Network) {
    this.assignment = new Uint16Array(network.customers);
    this.first = new Int32Array(network.firstInflow + 1);
    this.status = new Uint8Array(network.laneSite.length);
    this.load = new Float64Array(network.sites);
    this.demandLeft = new Float64Array(network.firstInflow);
  }

  /** Turns to a node's `lanes`, or without them to all the lanes of its open sites. */
  enter(fixing: Fixing, lanes = this.openLanes(fixing)): void {
    const { firstInflow, laneStart, whole, demand } = this.network;
    const { first, status } = this;
    for (const lane of this.lanes) status[lane < 0 ? ~lane : lane] = GONE;
    this.lanes = lanes.slice();
    this.load.fill(0);
    this.demandLeft.set(demand.subarray(0, firstInflow));
    this.cost = 0;
    this.undecided = [];
    for (let customer = 0, at = 0; customer < firstInflow; customer++) {
      const end = laneStart[customer + 1];
      for (; at < lanes.length && (lanes[at] < 0 ? ~lanes[at] : lanes[at]) < end; at++) {
        if (lanes[at] >= 0) status[lanes[at]] = USABLE;
      }
      first[customer + 1] = at;
      if (at > first[customer] && lanes[at - 1] < 0) this.assign(customer, ~lanes[at - 1]);
      else if (whole?.[customer]) this.undecided.push(customer);
    }
  }

  remove(lane: number): void {
    this.status[lane] = GONE;
  }

  has(lane: number): boolean {
    return this.status[lane] === USABLE;
  }

  /** Gives a customer to one of its lanes. It stays in `undecided` until the next `propagate`. */
  assign(customer: number, lane: number): void {
    const { demand, laneSite, laneCost } = this.network;
    const { lanes, first } = this;
    for (let at = first[customer]; at < first[customer + 1]; at++) {
      if (lanes[at] >= 0) this.status[lanes[at]] = GONE;
      if (lanes[at] === lane) lanes[at] = ~lane;
    }
    this.assignment[customer] = laneSite[lane];
    this.load[laneSite[lane]] += demand[customer];
    this.cost += demand[customer] * laneCost[lane];
    this.demandLeft[customer] = 0;
  }

  /** Removes the lanes that no longer fit, and decides the customers that have no choice. False if one has no way. */
  propagate(): boolean {
    const { demand, penalty, capacity, laneSite, sites } = this.network;
    const { lanes, first, status, load, demandLeft } = this;
    for (let before = -1; before !== this.undecided.length; ) {
      before = this.undecided.length;
      for (const customer of this.undecided) {
        if (demandLeft[customer] === 0) continue;
        let count = 0;
        let last = -1;
        for (let at = first[customer]; at < first[customer + 1]; at++) {
          const site = laneSite[lanes[at]];
          if (load[site] + demand[customer] > capacity[site] * (1 + CAPACITY_TOLERANCE)) status[lanes[at]] = GONE;
          if (status[lanes[at]] === GONE) continue;
          count++;
          last = lanes[at];
        }
        if (penalty[customer] === Infinity) {
          if (count === 0) return false;
          if (count === 1) this.assign(customer, last);
        } else if (count === 0) {
          this.assignment[customer] = sites;
          this.cost += demand[customer] * penalty[customer];
          demandLeft[customer] = 0;
        }
      }
      this.undecided = this.undecided.filter((customer) => demandLeft[customer] > 0);
    }
    return true;
  }

  /** The undecided and the divisible customers, on what room the others leave. Null if that cannot work. */
  remainder(fixing: Fixing): SubNetwork | null {
    const { network, status, load, cost } = this;
    const usable = (lane: number, customer: number) => status[lane] === USABLE || !network.whole?.[customer];
    return subNetwork(network, {
      sites: sitesFixed(fixing, OPEN),
      fixing,
      demand: this.demandLeft,
      load,
      cost,
      usable,
    });
  }

  /** The lanes as a node stores them. */
  stored(): Int32Array {
    return this.lanes.filter((lane) => lane < 0 || this.status[lane] === USABLE);
  }

  private openLanes(fixing: Fixing): Int32Array {
    const { firstInflow, laneStart, laneSite, whole } = this.network;
    const lanes: number[] = [];
    for (let customer = 0; customer < firstInflow; customer++) {
      for (let lane = laneStart[customer]; whole?.[customer] && lane < laneStart[customer + 1]; lane++) {
        if (fixing[laneSite[lane]] === OPEN) lanes.push(lane);
      }
    }
    return Int32Array.from(lanes);
  }
}
