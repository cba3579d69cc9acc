import { Random } from "../../support/random.js";
import { allFeasibilityCuts } from "../cuts/feasibility.js";
import { Repairer } from "../cuts/repair.js";
import { interrupted } from "../limits/clock.js";
import { cutoffFor } from "../limits/tolerance.js";
import { type Fixing, obeying, type Plan, planKey } from "../network/plan.js";
import type { Context } from "../state/context.js";
import { incumbentCost, type State } from "../state/state.js";
import { Breeder, type Member } from "./breeder.js";
import { evolutionOf } from "./evolution.js";

/** Keeps the best `size` distinct plans, cheapest first. */
function survivors(members: Member[], size: number): Member[] {
  const distinct = new Map(members.map((member) => [planKey(member.plan), member]));
  return [...distinct.values()].sort((a, b) => a.cost - b.cost).slice(0, size);
}

/**
 * The hybrid's master. The population lives on from the last one, joined by the incumbent, `seeds`, and plans drawn
 * from the relaxation's openness. Returns the untried plans that the cuts put under the incumbent, cheapest first.
 */
export async function evolve(
  { network, settings, clock }: Context,
  state: State,
  fixing: Fixing,
  seeds: Plan[],
  generations: number,
): Promise<Plan[]> {
  const evolution = evolutionOf(state);
  const random = new Random(state.random);
  const repairer = new Repairer(network, allFeasibilityCuts(network, state.requirements), fixing, random);
  const breeder = new Breeder(network, state.cuts, fixing, repairer, random);
  const drawn = Array.from({ length: settings.population >> 2 }, () =>
    Uint8Array.from(evolution.openness, (openness) => (random.next() < openness ? 1 : 0)),
  );
  const founders = [...(state.incumbent ? [state.incumbent.open] : []), ...seeds, ...evolution.population, ...drawn]
    .map((plan) => obeying(fixing, plan))
    .flatMap((plan) => breeder.member(plan) ?? []);

  let population = survivors(founders, settings.population);
  const tournament = () => population[Math.min(random.below(population.length), random.below(population.length))];
  for (let generation = 0; generation < generations && population.length > 0; generation++) {
    if (await interrupted(clock)) break;
    const worst = population.length < settings.population ? Infinity : population[population.length - 1].cost;
    const children: Member[] = [];
    for (let birth = 0; birth < settings.population; birth++) {
      const child = breeder.offspring(tournament(), tournament(), settings.crossover);
      if (child && child.cost < worst) children.push(child);
    }
    if (children.length > 0) population = survivors([...population, ...children], settings.population);
  }
  evolution.population = population.map(({ plan }) => plan);

  const tried = new Set(state.tried);
  const cutoff = cutoffFor(incumbentCost(state));
  return population.filter(({ plan, cost }) => cost < cutoff && !tried.has(planKey(plan))).map(({ plan }) => plan);
}
