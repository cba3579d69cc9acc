/** The GA's selection: who lives on, and who breeds next. */
import type { Settings } from "../../model/problem/options.js";
import { Random } from "../../support/random.js";
import { planKey } from "../network/plan.js";
import type { Brood, Mating, Member } from "../state/masters.js";
import { evolutionOf, incumbentCost, offerPlan, type State } from "../state/state.js";
import { BARREN, type Births } from "./breeder.js";

const FATHERS = 4;
/** The best plan is mutated for this many times as long as any other. */
const FAVOUR = 2;

/** A plan is of use to the GA if it is no further above the incumbent than that is above the first bound. */
export function admissionCost(state: State, { population: size }: Settings): number {
  const cost = incumbentCost(state);
  const bound = state.proof?.firstBound ?? state.lowerBound ?? 0;
  return Math.min(evolutionOf(state).population[size - 1]?.cost ?? Infinity, cost + Math.max(0, cost - bound));
}

/** Admits the newcomers, and keeps the cheapest plans without clones. */
function selectSurvivors(state: State, settings: Settings): void {
  const evolution = evolutionOf(state);
  const most = admissionCost(state, settings);
  const distinct = new Map<number, Member>();
  for (const member of [...evolution.population, ...evolution.newcomers].sort((a, b) => a.cost - b.cost)) {
    const key = planKey(member.open);
    if (distinct.size < settings.population && member.cost <= most && !distinct.has(key)) distinct.set(key, member);
  }
  evolution.population = [...distinct.values()];
  evolution.newcomers = [];
}

/**
 * Each of `count` slices crosses the best plan with others, newcomers first and then the winners of tournaments, and
 * then takes a lesser plan that mutation may still improve.
 */
export function chooseBroods(state: State, settings: Settings, count: number): Brood[] {
  const evolution = evolutionOf(state);
  const newcomers = new Set(evolution.newcomers);
  selectSurvivors(state, settings);
  const [best, ...others] = evolution.population;
  if (!state.incumbent || !best) return [];
  const { sitePrices } = state.incumbent;
  const random = new Random(state.random);
  const fresh = others.filter((member) => newcomers.has(member));
  const fertile = others.filter(({ barren }) => barren < BARREN);
  const tournament = () => others[Math.min(random.below(others.length), random.below(others.length))];
  return Array.from({ length: count }, (_, slice) => {
    const isCrossed =
      others.length > 0 && (random.next() < settings.crossover || (fresh.length > 0 && settings.crossover > 0));
    const fathers = Array.from(
      { length: isCrossed ? FATHERS : 0 },
      (_, turn) => (fresh[turn * (slice + 1)] ?? tournament()).open,
    );
    const matings: Mating[] = [
      { mother: best, fathers, barrenAt: best.barren + Math.max(0, FAVOUR * BARREN - best.barren) / count },
    ];
    if (fertile[slice]) matings.push({ mother: fertile[slice], fathers: [], barrenAt: BARREN });
    return { matings, sitePrices, mutationSize: evolution.mutationSize };
  });
}

/** A better child takes its mother's place. `all` are the births of `broods`, in the same order. */
export function recordBirths(state: State, broods: Brood[], all: Births[]): void {
  const evolution = evolutionOf(state);
  if (all.length === 0) return;
  evolution.work += all.reduce((sum, { work }) => sum + work, 0);
  evolution.mutationSize = all.reduce((sum, { mutationSize }) => sum + mutationSize, 0) / all.length;
  const members = new Map(evolution.population.map((member) => [planKey(member.open), { ...member }]));
  for (const [slice, { children }] of all.entries()) {
    for (const [at, { plan, barren }] of children.entries()) {
      const mother: Member | undefined = broods[slice].matings[at]?.mother;
      if (mother && plan.cost >= mother.cost) {
        const member = members.get(planKey(mother.open));
        if (member) member.barren += barren - mother.barren;
        continue;
      }
      offerPlan(state, plan, barren);
      if (mother) members.delete(planKey(mother.open));
    }
  }
  evolution.population = [...members.values()];
}
