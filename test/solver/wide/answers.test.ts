import { describe, expect, it } from "vitest";
import { solve } from "../../../src/index.js";
import { changed, twoTier } from "../../model/two-tier.js";
import { seeds } from "../problems.js";
import { wideOptimum } from "./highs.js";
import { wideProblem } from "./problems.js";

/** Two sites and three customers, every lane at 1. */
const plain = (sites, demands, more = {}) => ({
  sites: sites.map((site, at) => ({ id: "AB"[at], ...site })),
  customers: demands.map((demand, at) => ({ id: `c${at}`, demand })),
  costs: { matrix: sites.map(() => demands.map(() => 1)) },
  ...more,
});
const whole = { rules: { singleSource: true } };

describe("why there is no plan", () => {
  it.each([
    [
      "the plants are too small",
      changed(twoTier(), ({ sources }) => Object.assign(sources[1], { capacity: 5 }) && sources.pop()),
      /must be served is 70 but the capacity of the sources \("Port \(P\)", "Quarry \(Q\)"\) is 55, which is 15 short/,
    ],
    [
      "the only plant in reach is too small",
      plain([{}, {}], [10, 10], {
        costs: {
          matrix: [
            [1, null],
            [null, 1],
          ],
        },
        sources: [{ id: "P", capacity: 4 }, { id: "Q" }],
        inbound: {
          matrix: [
            [1, null],
            [null, 1],
          ],
        },
      }),
      /Customer "c0" needs 10, but the capacity in reach \(source "P"\) is 4, which is 6 short/,
    ],
    [
      "no plant supplies a customer's only site",
      plain([{}, {}], [10, 10], {
        costs: {
          matrix: [
            [1, null],
            [null, 1],
          ],
        },
        sources: [{ id: "P" }],
        inbound: { matrix: [[null, 1]] },
      }),
      /No site that reaches "c0" can be used: no source that may open has a lane to "A"/,
    ],
    [
      "a forced site cannot reach its minimum",
      plain([{ status: "open", minLoad: 50 }, {}], [10, 20]),
      /"A" is forced open, but "A" cannot reach its minLoad of 50, as the customers that it can serve need only 30/,
    ],
    [
      "the forced minimums come to more than the demand",
      plain(
        [
          { status: "open", minLoad: 20 },
          { status: "open", minLoad: 20 },
        ],
        [10, 20],
      ),
      /minimum loads of the sites forced open \("A", "B"\) come to 40, but the whole demand is 30/,
    ],
    [
      "no choice of sites fits the minimums",
      plain(
        [
          { capacity: 20, minLoad: 18 },
          { capacity: 20, minLoad: 18 },
        ],
        [10, 20],
      ),
      /enough capacity, but no plan gives every open site its minimum load\. The hardest minimums to meet: "A" \(minLoad 18/,
    ],
    [
      "a customer is larger than any site",
      plain([{ capacity: 20 }, { capacity: 25 }], [30, 5], whole),
      /Customer "c0" is single-sourced and needs 30, but the largest site that can reach it \("B"\) holds 25/,
    ],
    [
      "whole customers cannot be packed",
      plain([{ capacity: 10 }, { capacity: 10 }], [6, 6, 6], whole),
      /^There is enough capacity, but no plan serves each single-sourced customer whole\. The largest .* "c0" \(6\)/,
    ],
  ])("%s", async (_, given, reason) => {
    const problem = changed(given, ({ sources, inbound }) => inbound?.matrix.splice(sources.length));
    expect(await solve(problem)).toMatchObject({ status: "infeasible", reason: expect.stringMatching(reason) });
  });
});

describe("against a baseline", () => {
  const sized = (demand) =>
    plain(
      [
        {
          sizes: [
            { id: "small", capacity: 10, fixedCost: 5 },
            { id: "large", capacity: 30, fixedCost: 9 },
          ],
        },
      ],
      [demand],
    );

  it("a changed size is a change, and the old size is what is kept", async () => {
    const { changes } = await solve(sized(8), { baseline: await solve(sized(20)) });
    expect(changes).toMatchObject({
      opened: [],
      closed: [],
      resized: [{ site: "A", from: "large", to: "small" }],
      baselineCost: 17,
      saving: 4,
    });
  });

  it("a size that has become too small cannot be kept", async () => {
    const { changes } = await solve(sized(20), { baseline: await solve(sized(8)) });
    expect(changes).toMatchObject({
      baselineCost: null,
      baselineReason: expect.stringMatching(/needs 20.* is 10, which is 10 short/),
    });
  });

  it("keeping it costs what HiGHS finds with its sites forced", async () => {
    let priced = 0;
    for (const seed of seeds(40)) {
      const { options, ...problem } = wideProblem(seed, ["sizes", "minLoad", "sources", "singleSource?"]);
      const wasOpen = ({ status }, at) => status === "open" || (status !== "closed" && (at + seed) % 4 > 0);
      const baseline = { open: problem.sites.filter(wasOpen).map(({ id }) => id) };
      const { changes } = await solve(problem, { baseline, workers: 1 });
      if (!changes) continue;
      const sites = problem.sites.map((site, at) => ({ ...site, status: wasOpen(site, at) ? "open" : "closed" }));
      const kept = wideOptimum({ ...problem, sites, options: { baseline } });
      if (kept === null) expect(changes.baselineCost, `seed ${seed}`).toBeNull();
      else expect(changes.baselineCost, `seed ${seed}`).toBeCloseTo(kept, 5);
      if (kept !== null) priced++;
    }
    expect(priced).toBeGreaterThan(10);
  });
});

describe("capacityValue", () => {
  it.each([[["minLoad"]], [["sources"]], [["minLoad", "sources", "direct"]]])(
    "with %s is what a little more capacity saves",
    async (features) => {
      let priced = 0;
      for (const seed of seeds(40)) {
        const { options, ...problem } = wideProblem(seed, features);
        const result = await solve(problem, { workers: 1 });
        const forced = (places, outcomes) =>
          places?.map((own, at) => ({ ...own, status: outcomes[at].open ? "open" : "closed" }));
        const kept = {
          ...problem,
          sites: forced(problem.sites, result.sites),
          sources: forced(problem.sources, result.sources),
        };
        for (const [at, site] of result.sites.entries()) {
          if (!site.open || !site.capacity) continue;
          const larger = await solve({
            ...kept,
            sites: kept.sites.with(at, { ...kept.sites[at], capacity: site.capacity + 0.001 }),
          });
          expect(site.capacityValue, `seed ${seed}, ${site.id}`).toBeCloseTo(
            (result.totalCost - larger.totalCost) / 0.001,
            4,
          );
          if (site.capacityValue > 0.01) priced++;
        }
      }
      expect(priced).toBeGreaterThan(3);
    },
  );

  it("claims nothing with single sourcing", async () => {
    const problem = plain([{ capacity: 10 }, {}], [6, 6], {
      costs: {
        matrix: [
          [1, 1],
          [5, 5],
        ],
      },
    });
    expect((await solve(problem)).sites[0].capacityValue).toBe(4);
    expect(await solve(problem, { singleSource: true })).toMatchObject({
      totalCost: 36,
      singleSourced: 2,
      sites: [{ capacityValue: 0 }, { capacityValue: 0 }],
    });
  });
});

it("a lane dearer than the penalty is used to reach a minimum load", async () => {
  const problem = plain([{ minLoad: 15 }], [10, 10], { costs: { matrix: [[1, 9]] } });
  problem.customers[1].unmetPenalty = 2;
  expect(await solve(problem)).toMatchObject({
    status: "optimal",
    totalCost: 65,
    unmet: [{ customer: "c1", quantity: 5 }],
  });
});
