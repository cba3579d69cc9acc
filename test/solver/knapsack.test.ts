import fc from "fast-check";
import { expect, it } from "vitest";
import { CoverKnapsack } from "../../src/solver/bound/cover-knapsack.js";

const item = fc.record({ capacity: fc.integer({ min: 0, max: 40 }), cost: fc.integer({ min: -10, max: 60 }) });
const need = fc.integer({ min: -5, max: 150 });
const shortage = fc.constantFrom(Infinity, 0.5, 3);

/** Every way to choose at most one item of each group, and exactly one of a group that is needed. */
function choicesOf(groups) {
  return groups.reduce(
    (choices, { sites, needed }) =>
      choices.flatMap((so) => [...(needed ? [] : [so]), ...sites.map((site) => [...so, site])]),
    [[]],
  );
}

function expectBest(items, groups, need, price) {
  const costOf = (sites) => {
    const short = sites.reduce((left, site) => left - items[site].capacity, need);
    return sites.reduce((sum, site) => sum + items[site].cost, short > 0 ? short * price : 0);
  };
  const choices = choicesOf(groups);
  const least = (among) => Math.min(...among.map(costOf));
  const knapsack = new CoverKnapsack(Float64Array.from(items, ({ capacity }) => capacity));
  const costs = Float64Array.from(items, ({ cost }) => cost);
  const isSingle = ({ sites, needed }) => sites.length === 1 && !needed;
  knapsack.shortagePrice = price;
  knapsack.require(
    need,
    groups.filter(isSingle).flatMap(({ sites }) => sites),
    groups.filter((group) => !isSingle(group)),
  );
  knapsack.solve(costs.toReversed());
  expect(knapsack.solve(costs)).toBeCloseTo(least(choices), 9);
  const chosen = [...items.keys()].filter((site) => knapsack.chosen[site]);
  expect(choices).toContainEqual(chosen);
  expect(costOf(chosen)).toBeCloseTo(least(choices), 9);
  if (least(choices) === Infinity) return;
  for (const site of items.keys()) {
    for (const open of [true, false]) {
      const truth = least(choices.filter((choice) => choice.includes(site) === open));
      expect(knapsack.relaxed + knapsack.lossIf(site, open, costs)).toBeLessThanOrEqual(truth + 1e-9);
    }
  }
}

it("the cover knapsack equals the best of all subsets", () => {
  const property = fc.property(fc.array(item, { maxLength: 10 }), need, shortage, (items, need, price) => {
    const groups = items.map((_, site) => ({ sites: [site], needed: false }));
    expectBest(items, groups, need, price);
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});

it("with sizes, it equals the best choice of one size a site", () => {
  const site = fc.record({ sizes: fc.array(item, { minLength: 1, maxLength: 3 }), needed: fc.boolean() });
  const property = fc.property(fc.array(site, { maxLength: 5 }), need, shortage, (sites, need, price) => {
    let next = 0;
    const groups = sites.map(({ sizes, needed }) => ({ sites: sizes.map(() => next++), needed }));
    const items = sites.flatMap(({ sizes }) => sizes);
    expectBest(items, groups, need, price);
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});
