import { shown } from "../../model/faults/fault-list.js";
import { directView, inboundView } from "../../model/lanes/tiers.js";
import type { Place, Problem, Source } from "../../model/problem/problem.js";
import { isSingleSourced } from "../../model/problem/rules.js";
import { largestCapacity, sizesOf } from "../../model/problem/sizes.js";
import { type LaneStyle, LaneVariables } from "./lane-variables.js";
import { type Constraint, type Mip, negated, row, type Term, type Variable } from "./programme.js";

const openOrNot = ({ status }: Source) =>
  status === "open" || status === "closed" ? { fixed: Number(status === "open") } : { binary: true };

/** Closing a site costs closingCost * (1 - y). The constant is a variable fixed at 1, which every solver reads alike. */
function siteVariables({ sites, options: { baseline } }: Problem): Variable[] {
  const openToday = new Set(baseline?.open);
  const variables = sites.map((site, index): Variable => {
    const { id, sizes, fixedCost = 0, openingCost = 0, closingCost = 0 } = site;
    const change = openToday.has(id) ? -closingCost : openingCost;
    return { name: `y${index + 1}`, cost: (sizes ? 0 : fixedCost) + (baseline ? change : 0), ...openOrNot(site) };
  });
  const constant = sites.reduce((sum, { id, closingCost = 0 }) => sum + (openToday.has(id) ? closingCost : 0), 0);
  return constant > 0 ? [...variables, { name: "one", cost: constant, fixed: 1 }] : variables;
}

function notesOn({ name, sources, sites, customers, direct, rules }: Problem): string[] {
  const ascii = (text: string) => shown(text).replace(/[^ -~]/g, "?");
  const key = (noun: string, places: Place[] = []) => places.map(({ id }, at) => `${noun} ${at + 1}: ${ascii(id)}`);
  const whole = customers.some((customer) => isSingleSourced(customer, rules));
  const meanings = [
    "y<i> is 1 when site i is open. x<i>_<j> is what site i ships to customer j, and u<j> is unmet demand.",
    whole && "a<i>_<j> is 1 when site i ships the whole demand of single-sourced customer j.",
    sites.some(({ sizes }) => sizes) && "z<i>_<k> is 1 when site i is built in size k, and w<i>_<k> is then its load.",
    sources && "o<p> is 1 when source p is open. f<p>_<i> is what source p ships to site i.",
    direct && "d<p>_<j> is what source p ships straight to customer j.",
    direct && whole && "b<p>_<j> is 1 when source p ships the whole demand of single-sourced customer j.",
  ];
  return [
    `Capacitated plant location: ${ascii(name)}`,
    ...meanings.filter((meaning) => typeof meaning === "string"),
    ...key("source", sources),
    ...sites.flatMap(({ id, sizes }, site) => [`site ${site + 1}: ${ascii(id)}`, ...key("  size", sizes)]),
    ...key("customer", customers),
  ];
}

/** Variables in order: the sites', the sizes', the sources', the unmet demands, then one for each usable lane. */
class LocationMip implements Mip {
  readonly name: string;
  readonly notes: string[];
  readonly variables: number;
  private readonly leading: Variable[];
  /** By site, the index of its first z. Each z is followed by its w. */
  private readonly firstSize: number[];
  private readonly firstSource: number;
  private readonly unmetOf = new Map<number, number>();
  private readonly tiers: LaneVariables[] = [];
  private readonly outbound: LaneVariables;
  private readonly inbound?: LaneVariables;
  private readonly direct?: LaneVariables;

  constructor(
    private readonly problem: Problem,
    private readonly linking: boolean,
  ) {
    const { sites, sources = [], customers, rules } = problem;
    this.name = problem.name.replace(/[^\w.-]+/g, "_").slice(0, 60);
    this.notes = notesOn(problem);
    this.leading = siteVariables(problem);
    this.firstSize = sites.map((_, site) => this.addSizes(site));
    this.firstSource = this.leading.length;
    for (const [index, source] of sources.entries()) {
      this.leading.push({ name: `o${index + 1}`, cost: source.fixedCost ?? 0, ...openOrNot(source) });
    }
    customers.forEach(({ demand, unmetPenalty }, customer) => {
      if (demand === 0 || unmetPenalty === undefined) return;
      this.unmetOf.set(customer, this.leading.length);
      this.leading.push({ name: `u${customer + 1}`, cost: unmetPenalty });
    });
    const whole = customers.map((customer) => (isSingleSourced(customer, rules) ? customer.demand : 0));
    this.outbound = this.addTier(problem, { letters: ["x", "a"], whole });
    const [inbound, direct] = [inboundView(problem), directView(problem)];
    // To the inbound lanes, a site is a customer whose demand is the most that it could ship.
    const needs = inbound?.customers.map((place, site) => ({ ...place, demand: this.mostShipped(site) })) ?? [];
    this.inbound = inbound && this.addTier({ ...inbound, customers: needs }, { letters: ["f"] });
    this.direct = direct && this.addTier(direct, { letters: ["d", "b"], whole });
    this.variables = this.tiers[this.tiers.length - 1].end;
  }

  variable(index: number): Variable {
    return this.leading[index] ?? this.tiers.find(({ end }) => index < end)?.variable(index);
  }

  *constraints(): Iterable<Constraint> {
    const { sites, sources = [] } = this.problem;
    yield* this.demands();
    for (const site of sites.keys()) yield* this.loads(site);
    if (this.inbound) yield* this.balances(this.inbound);
    for (const [index, source] of sources.entries()) yield* this.supply(source, index);
    yield* this.counts();
    if (!this.linking) return;
    yield* this.outbound.links("link", 0);
    yield* this.inbound?.links("inlink", this.firstSource) ?? [];
    yield* this.direct?.links("directlink", this.firstSource) ?? [];
  }

  private addSizes(site: number): number {
    const first = this.leading.length;
    if (!this.problem.sites[site].sizes) return first;
    for (const [size, { fixedCost, handlingCost }] of sizesOf(this.problem.sites[site]).entries()) {
      const name = `${site + 1}_${size + 1}`;
      this.leading.push({ name: `z${name}`, cost: fixedCost, binary: true }, { name: `w${name}`, cost: handlingCost });
    }
    return first;
  }

  private addTier(view: Problem, style: LaneStyle): LaneVariables {
    const tier = new LaneVariables(view, this.tiers.at(-1)?.end ?? this.leading.length, style);
    this.tiers.push(tier);
    return tier;
  }

  private mostShipped(site: number): number {
    return Math.min(this.outbound.reach(site), largestCapacity(this.problem.sites[site]));
  }

  /** sum_i x_ij + sum_p d_pj + u_j = D_j. A customer that nothing reaches keeps its row, so that the programme is infeasible. */
  private *demands(): Iterable<Constraint> {
    for (const [customer, { demand }] of this.problem.customers.entries()) {
      const terms = [...this.outbound.into(customer), ...(this.direct?.into(customer) ?? [])];
      const unmet = this.unmetOf.get(customer);
      if (unmet !== undefined) terms.push([unmet, 1]);
      yield { name: `demand${customer + 1}`, terms: terms.length > 0 ? terms : [[0, 0]], sense: "=", bound: demand };
    }
  }

  /**
   * L_i y_i <= sum_j x_ij <= S_i y_i, where S_i is no more than the demand that site i can reach.
   * With sizes these hold for each w_ik and z_ik, which add up to the site's load and its y.
   */
  private *loads(site: number): Iterable<Constraint> {
    const record = this.problem.sites[site];
    const [shipped, reach] = [this.outbound.outOf(site), this.outbound.reach(site)];
    const sizes = sizesOf(record).map((figures, size) => {
      if (!record.sizes) return { ...figures, name: `${site + 1}`, built: site, load: shipped };
      const built = this.firstSize[site] + 2 * size;
      return { ...figures, name: `${site + 1}_${size + 1}`, built, load: [[built + 1, 1] as Term] };
    });
    if (record.sizes) {
      yield row(`size${site + 1}`, [...sizes.map(({ built }): Term => [built, 1]), [site, -1]], "=");
      yield row(`load${site + 1}`, [...shipped, ...negated(sizes.flatMap(({ load }) => load))], "=");
    }
    for (const { name, built, load, capacity, minLoad } of sizes) {
      if (load.length > 0) yield row(`capacity${name}`, [...load, [built, -Math.min(reach, capacity)]], "<=");
      if (minLoad > 0) yield row(`minLoad${name}`, [...load, [built, -minLoad]], ">=");
    }
  }

  /** sum_p f_pi = sum_j x_ij */
  private *balances(inbound: LaneVariables): Iterable<Constraint> {
    for (const site of this.problem.sites.keys()) {
      const terms = [...inbound.into(site), ...negated(this.outbound.outOf(site))];
      if (terms.length > 0) yield row(`balance${site + 1}`, terms, "=");
    }
  }

  /** sum_i f_pi + sum_j d_pj <= S_p o_p, where S_p is no more than what the lanes of source p could take. */
  private *supply({ capacity = Number.POSITIVE_INFINITY }: Source, source: number): Iterable<Constraint> {
    const tiers = this.tiers.slice(1);
    const terms = tiers.flatMap((tier) => tier.outOf(source));
    const most = Math.min(
      capacity,
      tiers.reduce((sum, tier) => sum + tier.reach(source), 0),
    );
    if (terms.length > 0) yield row(`supply${source + 1}`, [...terms, [this.firstSource + source, -most]], "<=");
  }

  private *counts(): Iterable<Constraint> {
    const { minOpen, maxOpen } = this.problem.rules;
    const terms = this.problem.sites.map((_, site): Term => [site, 1]);
    if (minOpen !== undefined) yield { name: "minOpen", terms, sense: ">=", bound: minOpen };
    if (maxOpen !== undefined) yield { name: "maxOpen", terms, sense: "<=", bound: maxOpen };
  }
}

/** The whole problem, whose optimum is the plan's total cost. `linking` adds a row x <= D y for each lane. */
export const mipOf = (problem: Problem, linking: boolean): Mip => new LocationMip(problem, linking);
