import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkPlan, explain, InputError, readProblem, solve, sweep } from "../../src/index.js";
import { figuresOf } from "../../src/report/figures.js";
import { explainFiles, sweepReport } from "../../src/report/study/files.js";
import { explainFindings, sweepFindings } from "../../src/report/study/words.js";
import { parseCounts } from "../../src/study/counts.js";
import { Random } from "../../src/support/random.js";

/** North and South cost 760. Centre alone costs 1,300, with South 1,420, with North 1,520, and all three 1,640. */
const small = JSON.parse(readFileSync("examples/small.json", "utf8"));

function scattered(seed) {
  const random = Random.seeded(seed);
  const between = (low, high) => low + random.below(high - low);
  const place = (id) => ({ id, x: between(0, 100), y: between(0, 100) });
  return {
    sites: Array.from({ length: 7 }, (_, at) => ({
      ...place(`s${at}`),
      capacity: between(40, 120),
      fixedCost: between(200, 900),
      ...(at === 0 && { status: ["candidate", "open", "closed"][seed % 3] }),
    })),
    customers: Array.from({ length: 15 }, (_, at) => ({ ...place(`c${at}`), demand: between(5, 20) })),
    costs: { perDistance: 0.5 },
  };
}

/** Every choice of sites that the problem allows and that can serve the demand, priced with all sites forced. */
async function everyPlan(problem) {
  const plans = [];
  for (let bits = 0; bits < 2 ** problem.sites.length; bits++) {
    const sites = problem.sites.map((site, at) => ({ ...site, status: bits & (1 << at) ? "open" : "closed" }));
    if (!["candidate", sites[0].status].includes(problem.sites[0].status)) continue;
    const { open, totalCost } = await solve({ ...problem, sites }, { workers: 1 });
    if (totalCost !== null) plans.push({ open, totalCost });
  }
  return plans;
}

function expectCheapest(found, plans) {
  expect(found.status).toBe(plans.length > 0 ? "optimal" : "infeasible");
  if (plans.length > 0) expect(found.totalCost).toBeCloseTo(Math.min(...plans.map((plan) => plan.totalCost)), 4);
}

const withSizes = (problem) => ({
  ...problem,
  sites: problem.sites.map((site) => ({
    ...site,
    sizes: [
      { id: "small", minLoad: 20 },
      { id: "large", capacity: 2 * site.capacity, fixedCost: 1.5 * site.fixedCost },
    ],
  })),
});
const withSources = (problem) => ({
  ...problem,
  sources: [
    { id: "P", capacity: 120, fixedCost: 300, x: 0, y: 0 },
    { id: "Q", fixedCost: 500, x: 90, y: 70 },
  ],
  inbound: { perDistance: 0.2 },
});

it.each([
  ["a site forced open", scattered(1)],
  ["a site forced closed", scattered(2)],
  ["single sourcing", { ...scattered(4), rules: { singleSource: true } }],
  ["sizes", withSizes(scattered(3))],
  ["sources", withSources(scattered(5))],
])("both studies agree with trying every choice of sites, with %s", async (_kind, problem) => {
  const plans = await everyPlan(problem);
  const { points } = await sweep(problem, { open: [0, 1, 2, 3, 4, 5, 6, 7, 8] });
  for (const { count, result } of points) {
    expectCheapest(
      result,
      plans.filter(({ open }) => open.length === count),
    );
    if (result.totalCost !== null) expect(checkPlan(problem, result).violations).toEqual([]);
  }
  const { result, sites } = await explain(problem);
  expect(sites).toHaveLength(problem.sites[0].status === "candidate" ? 7 : 6);
  for (const { id, open, otherwise } of sites) {
    expectCheapest(
      otherwise,
      plans.filter((plan) => plan.open.includes(id) !== open),
    );
    if (otherwise.totalCost === null) continue;
    const switched = [...result.open.filter((site) => !otherwise.closed.includes(site)), ...otherwise.opened].sort();
    expect(plans.find((plan) => `${plan.open}` === `${switched}`).totalCost).toBeCloseTo(otherwise.totalCost, 4);
  }
});

describe("sweep", () => {
  it("keeps the order asked for, and replaces the problem's own counts", async () => {
    const found = await sweep({ ...small, rules: { minOpen: 2 }, options: { maxOpen: 2 } }, { open: [3, 1, 2, 4] });
    expect(found.points.map(({ result }) => result.totalCost)).toEqual([1640, 1300, 760, null]);
    expect(found.best).toBe(2);
  });

  it("goes around the best count when given none", async () => {
    expect((await sweep(small)).points.map(({ count }) => count)).toEqual([1, 2, 3]);
  });

  it("stops with the counts that it has", async () => {
    const stop = new AbortController();
    const onProgress = ({ done }) => done === 1 && stop.abort();
    const found = await sweep(scattered(3), { open: [3, 4, 5, 6], signal: stop.signal, onProgress });
    expect(found.points[0].result.status).toBe("optimal");
    expect(found.notRun).toEqual([5, 6]);
    expect(sweepFindings(found)).toContain("The sweep was stopped. Not tried: 5, 6.");
  });

  it("hears a stop between solves that are too short to pause", async () => {
    const stop = new AbortController();
    const open = Array.from({ length: 1000 }, (_, count) => count + 1);
    const onProgress = ({ done }) => done === 0 && setImmediate(() => stop.abort());
    expect(
      (await sweep(scattered(3), { open: [4, ...open.slice(1)], signal: stop.signal, onProgress })).notRun,
    ).toContain(1000);
  });

  it("says when the cheapest is at the end of the range, or is not proved cheapest", async () => {
    const found = await sweep(small, { open: [2, 3] });
    expect(sweepFindings(found).join(" ")).toContain("Fewer sites may cost less still");
    Object.assign(found.points[1].result, { status: "feasible", lowerBound: 700 });
    expect(sweepFindings(found)).toContain("Counts that might still be cheaper: 3.");
  });

  it("draws no line across a count without a plan", async () => {
    const found = await sweep(small, { open: [1, 2, 3] });
    expect(sweepReport(found).match(/<polyline/g)).toHaveLength(1);
    Object.assign(found.points[1].result, { status: "unknown", totalCost: null, costs: null });
    expect(sweepReport({ ...found, best: 1 }).match(/<polyline/g)).toHaveLength(2);
  });

  it("reads ranges and lists, and refuses anything else", async () => {
    expect(parseCounts("8..10, 3,9, 2..1", "--open")).toEqual([8, 9, 10, 3, 2, 1]);
    for (const text of ["", "8..", "1.5", "-1", "1..99999"])
      expect(() => parseCounts(text, "--open")).toThrow(/^--open/);
    for (const options of [{ open: [] }, { open: [1.5] }, { open: "1..3" }, { open: [1], maxOpen: 2 }]) {
      await expect(sweep(small, options)).rejects.toThrow(InputError);
    }
  });
});

describe("explain", () => {
  it("puts the close calls first and the impossible last", async () => {
    const { sites } = await explain({ ...small, rules: { minOpen: 3 } });
    expect(sites.map(({ otherwise }) => otherwise.status)).toEqual(["infeasible", "infeasible", "infeasible"]);
    const europe = await explain(await readProblem("examples/europe"), { only: ["leipzig", "DC-Madrid"] });
    expect(europe.sites.map(({ id }) => id)).toEqual(["DC-Madrid", "DC-Leipzig"]);
  });

  it("claims no proof for a site that a stop came before", async () => {
    const stop = new AbortController();
    const onProgress = ({ done }) => done === 2 && stop.abort();
    const [whole, part] = [
      await explain(scattered(3)),
      await explain(scattered(3), { signal: stop.signal, onProgress }),
    ];
    expect(part.sites.map(({ otherwise }) => otherwise.status)).toContain("unknown");
    for (const { id, otherwise } of part.sites) {
      const truth = whole.sites.find((site) => site.id === id).otherwise.totalCost ?? Infinity;
      expect(otherwise.lowerBound ?? 0).toBeLessThanOrEqual(truth + 1e-6);
      expect(otherwise.totalCost ?? Infinity).toBeGreaterThanOrEqual(truth - 1e-6);
      if (otherwise.status === "optimal") expect(otherwise.totalCost).toBeCloseTo(truth, 4);
    }
    expect(explainFindings(part, figuresOf(part.result).siteName).at(-1)).toMatch(/^Not proved for \d of 7 sites/);
  });

  it("lists the sizes and sources that change with a site", async () => {
    const sizes = [
      { id: "small", capacity: 10, fixedCost: 10 },
      { id: "large", capacity: 20, fixedCost: 50 },
    ];
    const found = await explain(
      {
        sources: [
          { id: "P", capacity: 10 },
          { id: "Q", name: "Quarry", capacity: 10, fixedCost: 1 },
          { id: "R", capacity: 10, fixedCost: 2 },
        ],
        sites: [
          { id: "A", sizes },
          { id: "B", capacity: 10, fixedCost: 10 },
        ],
        customers: [{ id: "c", demand: 20 }],
        inbound: { lanes: ["PA", "QB", "RA"].map(([source, site]) => ({ source, site, cost: 0 })) },
        costs: { matrix: [[1], [1]] },
      },
      { only: ["B"] },
    );
    expect(found.sites[0].otherwise).toMatchObject({
      totalCost: 72,
      closed: ["B"],
      resized: [{ site: "A", from: "small", to: "large" }],
      sourcesOpened: ["R"],
      sourcesClosed: ["Q"],
    });
    const files = explainFiles(found);
    expect(files["report.html"]).toContain("Resizes A to large; starts to draw on R; stops drawing on Quarry");
    expect(files["explain.csv"]).toMatch(/,resized,sources_opened,sources_closed\r\n.*,A from small to large,R,Q\r\n/);
  });

  it("refuses a site that is unknown or forced", async () => {
    await expect(explain(small, { only: ["Nort"] })).rejects.toThrow(/no site has the id or name "Nort".*North/);
    await expect(explain(scattered(1), { only: ["s0"] })).rejects.toThrow("is forced open");
  });

  it("keeps names as text in its report", async () => {
    const sites = small.sites.map((site) => ({ ...site, name: `<i>${site.id}` }));
    const report = explainFiles(await explain({ ...small, sites }))["report.html"];
    expect(report).toContain("Opens &lt;i&gt;Centre; closes &lt;i&gt;South");
    expect(report).not.toContain("<i>Centre");
  });
});
