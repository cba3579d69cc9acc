import { inputError } from "../../model/faults/errors.js";
import { shown } from "../../model/faults/fault-list.js";
import { LaneList } from "../../model/lanes/lane-list.js";
import { forEachLane, withinReach } from "../../model/lanes/lanes.js";
import type { LaneTable, Problem } from "../../model/problem/problem.js";
import { type Constraint, row, type Term, type Variable } from "./programme.js";

/** The lanes that a plan may use. Unit costs include handling, except at a site with sizes, where it depends on the size. */
function usableLanes(view: Problem): LaneTable {
  const { sites, customers, rules } = view;
  const list = new LaneList(customers.length, view.name);
  customers.forEach(({ id, demand }, customer) => {
    if (demand === 0) return;
    forEachLane(view, customer, (site, unitCost, distance) => {
      const { status, sizes, handlingCost = 0 } = sites[site];
      if (status === "closed") return;
      if (rules.maxDistance !== undefined && Number.isNaN(distance)) {
        throw inputError("maxDistance", `the lane from ${shown(sites[site].id)} to ${shown(id)} has no distance`);
      }
      if (withinReach(view, distance)) list.add(site, customer, unitCost + (sizes ? 0 : handlingCost), Number.NaN, 0);
    });
  });
  return list.build();
}

export interface LaneStyle {
  /** The first letter of a variable for a quantity, and of a binary one for a whole demand. */
  letters: [quantity: string, whole?: string];
  /** By destination: the demand that must come down one lane, or 0 when it may be split. */
  whole?: number[];
}

/** A variable for each usable lane of one tier, at the indices from `first` up to `end`. */
export class LaneVariables {
  readonly end: number;
  private readonly lanes: LaneTable;
  private readonly destination: Int32Array;
  private readonly leaving: number[][];

  constructor(
    private readonly view: Problem,
    private readonly first: number,
    private readonly style: LaneStyle,
  ) {
    this.lanes = usableLanes(view);
    const { start, site } = this.lanes;
    this.end = first + site.length;
    this.destination = new Int32Array(site.length);
    for (const to of view.customers.keys()) this.destination.fill(to, start[to], start[to + 1]);
    this.leaving = view.sites.map(() => []);
    for (const [lane, from] of site.entries()) this.leaving[from].push(lane);
  }

  variable(index: number): Variable {
    const lane = index - this.first;
    const whole = this.wholeOf(lane);
    const name = `${this.style.letters[whole > 0 ? 1 : 0]}${this.ends(lane)}`;
    return { name, cost: this.lanes.cost[lane] * (whole || 1), binary: whole > 0 };
  }

  /** The quantity that arrives at a destination. */
  into(to: number): Term[] {
    const { start } = this.lanes;
    return Array.from({ length: start[to + 1] - start[to] }, (_, offset) => this.quantity(start[to] + offset));
  }

  /** The quantity that leaves an origin. */
  outOf(from: number): Term[] {
    return this.leaving[from].map((lane) => this.quantity(lane));
  }

  /** The demand that an origin's lanes reach. */
  reach(from: number): number {
    return this.leaving[from].reduce((sum, lane) => sum + this.view.customers[this.destination[lane]].demand, 0);
  }

  /** x_ij <= D_j y_i: redundant for whole y, but it makes the relaxation far tighter. The y start at `firstOpen`. */
  *links(prefix: string, firstOpen: number): Iterable<Constraint> {
    for (const [lane, from] of this.lanes.site.entries()) {
      const { demand } = this.view.customers[this.destination[lane]];
      yield row(`${prefix}${this.ends(lane)}`, [this.quantity(lane), [firstOpen + from, -demand]], "<=");
    }
  }

  private wholeOf(lane: number): number {
    return this.style.whole?.[this.destination[lane]] ?? 0;
  }

  private quantity(lane: number): Term {
    return [this.first + lane, this.wholeOf(lane) || 1];
  }

  private ends(lane: number): string {
    return `${this.lanes.site[lane] + 1}_${this.destination[lane] + 1}`;
  }
}
