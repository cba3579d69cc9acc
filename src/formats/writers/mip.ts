import { inputError } from "../../model/faults/errors.js";
import { shown } from "../../model/faults/fault-list.js";
import { LaneList } from "../../model/lanes/lane-list.js";
import { forEachLane, withinReach } from "../../model/lanes/lanes.js";
import type { Baseline } from "../../model/problem/options.js";
import type { LaneTable, Problem } from "../../model/problem/problem.js";

export interface Variable {
  name: string;
  cost: number;
  binary?: boolean;
  /** The value it must take. Without one it is 0 or more. */
  fixed?: number;
}

export interface Constraint {
  name: string;
  /** A variable's index, and its coefficient. */
  terms: [number, number][];
  sense: "=" | "<=" | ">=";
  bound: number;
}

/** A mixed-integer programme to minimise. Its parts are made on demand, since there may be millions. */
export interface Mip {
  name: string;
  /** Lines of ASCII that say what the names mean. */
  notes: string[];
  variables: number;
  variable(index: number): Variable;
  constraints(): Iterable<Constraint>;
}

/** The lanes that a plan may use, with handling included in their unit costs. */
function usableLanes(problem: Problem): LaneTable {
  const { sites, customers, rules } = problem;
  const list = new LaneList(customers.length, problem.name);
  customers.forEach(({ id, demand }, customer) => {
    if (demand === 0) return;
    forEachLane(problem, customer, (site, unitCost, distance) => {
      if (sites[site].status === "closed") return;
      if (rules.maxDistance !== undefined && Number.isNaN(distance)) {
        throw inputError("maxDistance", `the lane from ${shown(sites[site].id)} to ${shown(id)} has no distance`);
      }
      if (withinReach(problem, distance))
        list.add(site, customer, unitCost + (sites[site].handlingCost ?? 0), Number.NaN, 0);
    });
  });
  return list.build();
}

/** Closing a site costs closingCost * (1 - y). The constant is a variable fixed at 1, which every solver reads alike. */
function siteVariables({ sites }: Problem, baseline: Baseline | undefined): Variable[] {
  const openToday = new Set(baseline?.open);
  const variables = sites.map(({ id, fixedCost = 0, openingCost = 0, closingCost = 0, status }, site): Variable => {
    const change = openToday.has(id) ? -closingCost : openingCost;
    const kind = status === "open" || status === "closed" ? { fixed: Number(status === "open") } : { binary: true };
    return { name: `y${site + 1}`, cost: fixedCost + (baseline ? change : 0), ...kind };
  });
  const constant = sites.reduce((sum, { id, closingCost = 0 }) => sum + (openToday.has(id) ? closingCost : 0), 0);
  return constant > 0 ? [...variables, { name: "one", cost: constant, fixed: 1 }] : variables;
}

function notesOn({ name, sites, customers }: Problem): string[] {
  const ascii = (text: string) => shown(text).replace(/[^ -~]/g, "?");
  return [
    `Capacitated plant location: ${ascii(name)}`,
    "y<i> is 1 when site i is open. x<i>_<j> is what site i ships to customer j, and u<j> is unmet demand.",
    ...sites.map(({ id }, site) => `site ${site + 1}: ${ascii(id)}`),
    ...customers.map(({ id }, customer) => `customer ${customer + 1}: ${ascii(id)}`),
  ];
}

/** Variables in order: the sites', the unmet demands, then one for each usable lane. */
class LocationMip implements Mip {
  readonly name: string;
  readonly notes: string[];
  readonly variables: number;
  private readonly lanes: LaneTable;
  private readonly customerOf: Int32Array;
  private readonly leading: Variable[];
  private readonly unmetOf = new Map<number, number>();

  constructor(
    private readonly problem: Problem,
    private readonly linking: boolean,
  ) {
    this.name = problem.name.replace(/[^\w.-]+/g, "_").slice(0, 60);
    this.notes = notesOn(problem);
    this.lanes = usableLanes(problem);
    this.leading = siteVariables(problem, problem.options.baseline);
    this.customerOf = new Int32Array(this.lanes.site.length);
    problem.customers.forEach(({ demand, unmetPenalty }, customer) => {
      this.customerOf.fill(customer, this.lanes.start[customer], this.lanes.start[customer + 1]);
      if (demand === 0 || unmetPenalty === undefined) return;
      this.unmetOf.set(customer, this.leading.length);
      this.leading.push({ name: `u${customer + 1}`, cost: unmetPenalty });
    });
    this.variables = this.leading.length + this.lanes.site.length;
  }

  variable(index: number): Variable {
    const lane = index - this.leading.length;
    return lane < 0 ? this.leading[index] : { name: `x${this.laneName(lane)}`, cost: this.lanes.cost[lane] };
  }

  *constraints(): Iterable<Constraint> {
    yield* this.demands();
    yield* this.capacities();
    yield* this.counts();
    if (this.linking) yield* this.links();
  }

  private laneName(lane: number): string {
    return `${this.lanes.site[lane] + 1}_${this.customerOf[lane] + 1}`;
  }

  /** sum_i x_ij + u_j = D_j. A customer that nothing reaches keeps its row, so that the programme is infeasible. */
  private *demands(): Iterable<Constraint> {
    const { start } = this.lanes;
    for (const [customer, { demand }] of this.problem.customers.entries()) {
      const terms: Constraint["terms"] = [];
      for (let lane = start[customer]; lane < start[customer + 1]; lane++) terms.push([this.leading.length + lane, 1]);
      const unmet = this.unmetOf.get(customer);
      if (unmet !== undefined) terms.push([unmet, 1]);
      yield { name: `demand${customer + 1}`, terms: terms.length > 0 ? terms : [[0, 0]], sense: "=", bound: demand };
    }
  }

  /** sum_j x_ij <= S_i y_i, where S_i is no more than the demand that site i can reach. */
  private *capacities(): Iterable<Constraint> {
    const { sites, customers } = this.problem;
    const lanesOf = sites.map((): number[] => []);
    for (const [lane, site] of this.lanes.site.entries()) lanesOf[site].push(lane);
    for (const [site, lanes] of lanesOf.entries()) {
      if (lanes.length === 0) continue;
      const reach = lanes.reduce((sum, lane) => sum + customers[this.customerOf[lane]].demand, 0);
      const terms = lanes.map((lane): [number, number] => [this.leading.length + lane, 1]);
      terms.push([site, -Math.min(reach, sites[site].capacity ?? reach)]);
      yield { name: `capacity${site + 1}`, terms, sense: "<=", bound: 0 };
    }
  }

  private *counts(): Iterable<Constraint> {
    const { minOpen, maxOpen } = this.problem.rules;
    const terms = this.problem.sites.map((_, site): [number, number] => [site, 1]);
    if (minOpen !== undefined) yield { name: "minOpen", terms, sense: ">=", bound: minOpen };
    if (maxOpen !== undefined) yield { name: "maxOpen", terms, sense: "<=", bound: maxOpen };
  }

  /** x_ij <= D_j y_i: redundant for whole y, but it makes the relaxation far tighter. */
  private *links(): Iterable<Constraint> {
    for (const [lane, site] of this.lanes.site.entries()) {
      const { demand } = this.problem.customers[this.customerOf[lane]];
      const terms: Constraint["terms"] = [
        [this.leading.length + lane, 1],
        [site, -demand],
      ];
      yield { name: `link${this.laneName(lane)}`, terms, sense: "<=", bound: 0 };
    }
  }
}

/** The whole problem, whose optimum is the plan's total cost. `linking` adds a row x <= D y for each lane. */
export const mipOf = (problem: Problem, linking: boolean): Mip => new LocationMip(problem, linking);
