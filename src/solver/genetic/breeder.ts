import type { Random } from "../../support/random.js";
import { Relaxation } from "../bound/relaxation.js";
import { type Clock, interrupted } from "../limits/clock.js";
import { cutoffFor } from "../limits/tolerance.js";
import type { Network } from "../network/network.js";
import { countOpen, freeSites, isFree, type Plan, type PricedPlan } from "../network/plan.js";
import { homeCustomers } from "../network/regions.js";
import { isAllowed } from "../network/site-rules.js";
import { gathered, liftAssignment, liftPlan } from "../network/sub-network.js";
import { searchDepthFirst } from "../search/depth-first.js";
import { dive } from "../search/dive.js";
import type { Brood } from "../state/masters.js";
import type { Root } from "../state/proof.js";
import { Pricer } from "../subproblem/pricer.js";
import { Area } from "./area.js";

const MOST_NODES = 40;
const CROSSOVER_NODES = 100;
const SHRINK = 0.85;
const OVERHEAD = 20_000;
/** A plan is given up when mutations have freed its open sites this many times over without gain. */
export const BARREN = 1;
const LEAST_MUTATION = 4;
/** Of the sites that a mutation frees, one in this many is open. */
const OPEN_EVERY = 4;
/** The area whose flows may change has this many times the open sites that are freed, and a few more. */
const AREA = { times: 2, more: 4 };

export interface Births {
  /** One for each mating, then one for each dive. A mother that no child beat stands for herself. */
  children: { plan: PricedPlan; barren: number }[];
  mutationSize: number;
  work: number;
}

type Heritage = Pick<Root, "fixing" | "prices" | "ceiling" | "wholeCosts" | "splits">;

/**
 * The GA's one operator: it frees some of a plan's sites and finds the best way to set them, by a short branch and
 * bound on the area around them. Crossover frees the sites in which the plan differs from a father, and mutation
 * those around a random place.
 */
export class Breeder {
  private readonly pricer: Pricer;
  private readonly home: Int32Array;
  /** By site: how far the root's bound rises if it opens. */
  private readonly regret: Float64Array;
  private readonly free: number[];
  private ownWork = 0;
  private mostWork = 0;
  private mutationSize = 0;

  constructor(
    private readonly network: Network,
    private readonly clock: Clock,
    private readonly root: Heritage,
    private readonly random: Random,
  ) {
    this.pricer = new Pricer(network, clock);
    this.home = homeCustomers(network, 1).home;
    this.free = freeSites(root.fixing);
    this.regret = new Float64Array(network.sites);
    const relaxation = new Relaxation(network, { allowed: root.fixing, splits: true });
    const fixing = root.fixing.slice();
    if (relaxation.focus(fixing, root.prices)) {
      const bound = relaxation.evaluate();
      for (const site of freeSites(fixing)) this.regret[site] = Math.max(0, relaxation.boundIf(site, true) - bound);
    }
    this.ownWork = relaxation.work + network.laneSite.length / 2;
    relaxation.release();
  }

  private get work(): number {
    return this.ownWork + this.pricer.work;
  }

  /** Works for about `work`, and makes at most `mostDives` dives. */
  async breed({ matings, sitePrices, mutationSize }: Brood, work: number, mostDives = Infinity): Promise<Births> {
    const { network, clock, root } = this;
    const children: Births["children"] = [];
    this.mutationSize = mutationSize;
    this.mostWork = work;
    for (const { mother, fathers, barrenAt } of matings) {
      const { barren, ...plan } = mother;
      children.push(await this.raise({ ...plan, sitePrices }, fathers, barren, barrenAt));
    }
    for (let dives = 0; dives < mostDives && (await this.mayGoOn()); dives++) {
      const dived = await dive(network, clock, root.fixing, root.prices, this.random);
      this.ownWork += dived.work + OVERHEAD;
      const priced =
        dived.plan && isAllowed(network, dived.plan) && (await this.pricer.price(dived.plan, dived.sitePrices));
      if (priced && typeof priced !== "string") children.push(await this.raise(priced, [], 0, BARREN));
    }
    return { children, mutationSize: this.mutationSize, work: this.work };
  }

  private async mayGoOn(): Promise<boolean> {
    return this.work < this.mostWork && !(await interrupted(this.clock));
  }

  private async raise(mother: PricedPlan, fathers: Plan[], barrenSoFar: number, barrenAt: number) {
    const { network } = this;
    let [plan, barren] = [mother, barrenSoFar];
    let mates = fathers;
    if (await this.mayGoOn()) await this.findFlows(plan);
    while ((mates.length > 0 || barren < barrenAt) && (await this.mayGoOn())) {
      const area = new Area(network, plan.open, this.pricer.transport.arcs);
      const isCross = mates.length > 0;
      const freed = isCross ? this.cross(plan.open, mates, area) : this.mutate(plan.open, this.mutationSize, area);
      const { better, finished } = await this.improve(plan, area, freed, isCross ? CROSSOVER_NODES : MOST_NODES);
      mates = [];
      if (!isCross) {
        barren += Math.min(1, this.mutationSize / OPEN_EVERY / countOpen(plan.open));
        this.mutationSize = Math.max(
          LEAST_MUTATION,
          Math.min(network.sites, this.mutationSize * (finished ? 1.05 : SHRINK)),
        );
      }
      if (better) [plan, barren] = [better, 0];
    }
    return { plan, barren };
  }

  private async findFlows({ open, sitePrices, assignment }: PricedPlan): Promise<void> {
    await this.pricer.transport.solve(open, this.clock, sitePrices, Infinity, assignment);
  }

  private cross(plan: Plan, fathers: Plan[], area: Area): Set<number> {
    const freed = this.withSizes(
      this.free.filter((site) => fathers.some((father) => father[site] !== plan[site])),
      plan,
      area,
    );
    for (const site of freed) if (site < this.network.firstSource) area.add(area.nearest(this.home[site]));
    area.growTo(AREA.times * area.sites.size + AREA.more);
    return freed;
  }

  /** Frees the open sites around one or two places, and the closed ones there that the bound likes best. */
  private mutate(plan: Plan, size: number, area: Area): Set<number> {
    const { random, network, regret, home } = this;
    const open = [...plan.keys()].filter((site) => plan[site] && site < network.firstSource);
    const count = Math.max(1, Math.round(size / OPEN_EVERY));
    const places = count > 1 && random.next() < 0.5 ? 2 : 1;
    for (let place = 1; place <= places && open.length > 0; place++) {
      area.add(random.pick(open));
      area.growTo((place * count) / places);
    }
    const withSources = random.next() < 0.5;
    const isNear = (site: number) => {
      if (site >= network.firstSource) return withSources;
      const nearest = area.nearest(home[site]);
      return nearest < 0 ? random.next() * network.sites < size : area.sites.has(nearest);
    };
    const candidates = this.free.filter((site) => !plan[site] && isNear(site));
    const typical = candidates.reduce((sum, site) => sum + regret[site], 0) / candidates.length || 1;
    const ranked = candidates.map((site) => ({ site, key: (regret[site] + 0.05 * typical) * random.next() }));
    const closed = ranked.sort((a, b) => a.key - b.key).slice(0, Math.max(1, size - area.sites.size));
    const sources = this.free.filter((site) => withSources && site >= network.firstSource && plan[site]);
    const chosen = [...area.sites, ...closed.map(({ site }) => site), ...random.shuffle(sources).slice(0, count)];
    const freed = this.withSizes(chosen, plan, area);
    area.growTo(AREA.times * count + AREA.more);
    return freed;
  }

  /** The sites with the other sizes of those that are open in any size. The open ones join the area. */
  private withSizes(sites: number[], plan: Plan, area: Area): Set<number> {
    const { group, firstSource } = this.network;
    const groups = new Set(sites.map((site) => group[site]));
    const open = new Set([...plan.keys()].filter((site) => plan[site] && groups.has(group[site])));
    const built = new Set([...open].map((site) => group[site]));
    for (const site of open) if (site < firstSource) area.add(site);
    const sizes = [...plan.keys()].filter((site) => built.has(group[site]));
    return new Set([...sites, ...sizes].filter((site) => isFree(this.root.fixing[site]) || built.has(group[site])));
  }

  private async improve(plan: PricedPlan, area: Area, freed: Set<number>, mostNodes: number) {
    const { network, root, pricer } = this;
    const part = area.problem(freed, root.fixing);
    this.ownWork += OVERHEAD + 30 * (network.customers + network.sites);
    this.ownWork += (network.laneSite.length * (part?.customers.length ?? 0)) / (3 * network.customers + 1);
    if (!part) return { better: null, finished: true };
    const given = {
      open: Uint8Array.from(gathered(plan.open, part.sites)),
      cost: plan.cost,
      sitePrices: plan.sitePrices,
    };
    const search = await searchDepthFirst(part.network, this.clock, {
      splits: root.splits,
      goal: { gap: 0, ceiling: root.ceiling, wholeCosts: root.wholeCosts },
      prices: gathered(root.prices, part.customers),
      best: given,
      mostNodes,
      mostWork: this.mostWork,
    });
    this.ownWork += search.work;
    const { best, finished } = search;
    if (!best || best.cost >= cutoffFor(plan.cost)) return { better: null, finished };

    const open = liftPlan(part, best.open, plan.open);
    const sitePrices = plan.sitePrices.slice();
    for (const [at, site] of part.sites.entries())
      if (area.sites.has(site) || freed.has(site)) sitePrices[site] = best.sitePrices[at];
    const assignment = plan.assignment && liftAssignment(part, best.assignment, plan.assignment, network.sites);
    const priced = await (assignment
      ? pricer.priceAssigned(open, assignment, sitePrices, plan.cost)
      : pricer.price(open, sitePrices, plan.cost));
    if (typeof priced !== "string") return { better: priced, finished };
    await this.findFlows(plan);
    return { better: null, finished };
  }
}
