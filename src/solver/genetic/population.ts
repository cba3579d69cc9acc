/** The GA's selection: who lives on, and who breeds next. */
import type { Settings } from "../../model/problem/options.js";
import { Random } from "../../support/random.js";
import { planKey } from "../network/plan.js";
import type { Evolution, Mating, Member } from "../state/masters.js";
import { evolutionOf, offerPlan, type State } from "../state/state.js";
import type { Birth } from "./breeder.js";

const FATHERS = 2;
/** A member is taken to have been barren for this share of all breeding already, so the best is not given up at once. */
const PATIENCE = 0.15;

/** Admits the newcomers, and keeps the cheapest `size` plans without clones. */
export function selectSurvivors(evolution: Evolution, size: number): void {
  const distinct = new Map<number, Member>();
  for (const member of [...evolution.population, ...evolution.newcomers].sort((a, b) => a.cost - b.cost)) {
    if (distinct.size < size && !distinct.has(planKey(member.open))) distinct.set(planKey(member.open), member);
  }
  evolution.population = [...distinct.values()];
  evolution.newcomers = [];
}

/** The best plan breeds for as long as it gives better children. The longer it has not, the more the others do. */
function chooseMother({ population, work }: Evolution, random: Random): Member {
  let [mother, least] = [population[0], Infinity];
  for (const [rank, member] of population.entries()) {
    const wait = (member.barren + PATIENCE * work + 1) * (1 + rank) * (1 + 0.5 * random.next());
    if (wait < least) [mother, least] = [member, wait];
  }
  return mother;
}

/** Fathers are the best of the newcomers, and then the winners of tournaments. */
export function chooseMatings(state: State, settings: Settings, count: number): Mating[] {
  const evolution = evolutionOf(state);
  const newcomers = new Set(evolution.newcomers);
  selectSurvivors(evolution, settings.population);
  const { population, mutationSize } = evolution;
  if (!state.incumbent || population.length === 0) return [];
  const { sitePrices } = state.incumbent;
  const random = new Random(state.random);
  return Array.from({ length: count }, () => {
    const mother = chooseMother(evolution, random);
    // A lesser mother is not crossed with the best plan, or she would only turn into it.
    const others = population.slice(1).filter((member) => member !== mother);
    const fresh = others.filter((member) => newcomers.has(member));
    const fathers = new Set<Member>();
    for (let turn = 0; turn < FATHERS && others.length > 0; turn++) {
      const tournament = () => others[Math.min(random.below(others.length), random.below(others.length))];
      if (random.next() < settings.crossover || (turn === 0 && fresh.length > 0 && settings.crossover > 0))
        fathers.add(fresh[turn] ?? tournament());
    }
    return { mother, fathers: [...fathers].map(({ open }) => open), sitePrices, mutationSize };
  });
}

/** A better child takes its mother's place. `births` are those of `matings`, in the same order. */
export function recordBirths(state: State, matings: Mating[], births: Birth[]): void {
  const evolution = evolutionOf(state);
  if (births.length === 0) return;
  for (const [at, { child, work }] of births.entries()) {
    const key = planKey(matings[at].mother.open);
    const isMother = ({ open }: Member) => planKey(open) === key;
    evolution.work += work;
    if (child) offerPlan(state, child);
    if (child) evolution.population = evolution.population.filter((member) => !isMother(member));
    else for (const member of evolution.population.filter(isMother)) member.barren += work;
  }
  evolution.mutationSize = births.reduce((sum, birth) => sum + birth.mutationSize, 0) / births.length;
}
