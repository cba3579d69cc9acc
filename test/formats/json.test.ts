import { describe, expect, it } from "vitest";
import { parseProblem } from "../../src/model/parse/parse-problem.js";
import { dataOf, faultsOf, readText, unitCosts } from "./support.js";

const base = () => ({
  sites: [
    { id: "Köln", capacity: 5, fixedCost: 10 },
    { id: "B", x: 0, y: 0 },
  ],
  customers: [
    { id: "1", demand: 2, x: 3, y: 4 },
    { id: "2", demand: 4 },
  ],
  costs: {
    matrix: [
      [1, null],
      [3, 4],
    ],
  },
});
const faultsWith = (change) => faultsOf(() => parseProblem({ ...base(), ...change }, "p.json"));

describe("a JSON problem", () => {
  it("has no lane where the matrix has null, and no fixed cost where none is given", () => {
    const problem = parseProblem(base());
    expect(unitCosts(problem)).toEqual(base().costs.matrix);
    expect(problem.sites[1]).toEqual({ id: "B", fixedCost: 0, x: 0, y: 0 });
  });

  it("is refused when an object has a key twice, however it is spelt", async () => {
    const text = '{"name":"a:b",\n"sites":[{"id":"A","capacity":5,\n"c\\u0061pacity":6},{"id":"B"}],\n"name":"c"}';
    expect(await faultsOf(readText(text, "p.json"))).toEqual([
      'p.json, line 3, column 1: duplicate key "capacity", first used on line 2',
      'p.json, line 4, column 1: duplicate key "name", first used on line 1',
    ]);
  });

  it("prices lanes, in any order, by their cost, their distance or their coordinates", () => {
    const lanes = [
      { site: "B", customer: "2", cost: 7, distance: 100 },
      { site: "B", customer: "1" },
      { site: "Köln", customer: 2, distance: 3 },
    ];
    const problem = parseProblem({ ...base(), costs: { lanes, perDistance: 2, circuity: 1.5 } });
    expect(unitCosts(problem)).toEqual([
      [null, 6],
      [15, 7],
    ]);
  });

  it("leaves its argument alone, and takes null for a value not given", () => {
    const input = { ...base(), sites: [{ id: 1, capacity: null }, { id: "B" }], rules: { minOpen: null } };
    const copy = structuredClone(input);
    expect(parseProblem(input)).toMatchObject({ sites: [{ id: "1" }, { id: "B" }], rules: {} });
    expect(parseProblem(input).sites[0]).not.toHaveProperty("capacity");
    expect(parseProblem(input).warnings).toEqual(["sites: the capacity of 1 site is null, and was read as unlimited."]);
    expect(input).toEqual(copy);
  });

  it("leaves contradictory rules to the solver", () => {
    expect(parseProblem({ ...base(), rules: { minOpen: 5, maxOpen: 1 } }).rules).toEqual({ minOpen: 5, maxOpen: 1 });
  });

  it("lets the caller's options replace the file's rules and options", async () => {
    const text = JSON.stringify({ ...base(), rules: { maxOpen: 2 }, options: { capacity: 1, seed: 3 } });
    const problem = await readText(text, "in/plan.json", { capacity: 9, maxOpen: 1, method: "unrelated" });
    expect(problem).toMatchObject({ name: "plan", rules: { maxOpen: 1 } });
    expect(problem.options).toEqual({ seed: 3 });
    expect(problem.sites.map((site) => site.capacity)).toEqual([9, 9]);
  });

  it.each([
    ["a byte-order mark", (text) => Buffer.from(`\uFEFF${text}`)],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["Windows-1252", (text) => Buffer.from(text, "latin1")],
  ])("is read with %s", async (_, encode) => {
    expect(dataOf(await readText(encode(JSON.stringify(base())), "p"))).toEqual(dataOf(parseProblem(base())));
  });
});

describe("faults in a JSON problem", () => {
  it("are all reported at once, each at its place", async () => {
    const sites = [
      { id: "A", capacty: 5, lat: 91, lon: 0 },
      { id: "A", fixedCost: -1, status: "shut", x: 1 },
    ];
    const customers = [{ id: "1", demand: "80" }, { id: " " }];
    expect(await faultsWith({ sites, customers, rule: {}, options: { timelimit: 1, gap: 2 } })).toEqual([
      'p.json, rule: unknown key. Did you mean "rules"?',
      'p.json, options.timelimit: unknown option. Did you mean "timeLimit"?',
      "p.json, options.gap: must be a number from 0 to 1, not 2",
      "p.json, sites[0].lat: must be a latitude from -90 to 90, not 91",
      'p.json, sites[0].capacty: unknown key. Did you mean "capacity"?',
      "p.json, sites[1].fixedCost: must be 0 or more, not -1",
      'p.json, sites[1].status: must be one of candidate, open, closed, not "shut"',
      'p.json, sites[1]: duplicate site id "A", first used at sites[0]',
      "p.json, sites[1]: has x but no y",
      'p.json, customers[0].demand: must be a number, not "80"',
      "p.json, customers[1].id: must not be blank",
      "p.json, customers[1].demand: is missing",
    ]);
  });

  const lane = { site: "B", customer: "1", cost: 1 };
  it.each([
    [{ matrix: [[1, 2]] }, "costs.matrix: has 1 row for 2 sites"],
    [{ matrix: [[1, 2], [3]] }, "costs.matrix[1]: has 1 value for 2 customers"],
    [{ matrix: [[1, 2], 3] }, "costs.matrix[1]: must be a list, not 3"],
    [
      {
        matrix: [
          [1, Number.NaN],
          [3, 4],
        ],
      },
      "costs.matrix[0][1]: must be a number, not NaN",
    ],
    [
      {
        matrix: [
          [1, 2],
          [1e31, 4],
        ],
      },
      "costs.matrix[1][0]: 1e+31 is too large",
    ],
    [{ ...base().costs, lanes: [] }, "costs: has both matrix and lanes"],
    [{ ...base().costs, perDistance: 1 }, "costs: has both matrix and perDistance"],
    [{}, "costs: needs matrix, lanes or perDistance"],
    [{ lanes: [lane, lane] }, 'costs.lanes[1]: duplicate lane from "B" to "1", also at lanes[0]'],
    [{ lanes: [{ ...lane, site: "Koln" }] }, 'costs.lanes[0].site: unknown site "Koln". Did you mean "Köln"?'],
    [{ lanes: [{ ...lane, dist: 1 }] }, "costs.lanes[0].dist: unknown key."],
    [{ lanes: [{ ...lane, cost: null, distance: 1 }] }, "costs.lanes[0]: has no cost, and there is no perDistance"],
    [{ lanes: [{ site: "B", customer: "2" }], perDistance: 1 }, "costs.lanes[0]: has no cost, no distance, and no"],
    [{ perDistance: 1 }, "sites[0]: has no x and y, which perDistance needs"],
  ])("include costs of %j", async (costs, fault) => {
    expect((await faultsWith({ costs }))[0]).toContain(`p.json, ${fault}`);
  });

  it("stop at a sensible number", async () => {
    const faults = await faultsWith({ customers: Array.from({ length: 500 }, (_, id) => ({ id, demand: -1 })) });
    expect(faults).toHaveLength(31);
    expect(faults.at(-1)).toBe("Stopped after 30 errors.");
  });

  it("are only the version, when that is newer", async () => {
    expect(await faultsWith({ version: 2, products: [] })).toEqual([
      "p.json, version: version 2 is newer than this release of sitecut reads (1). Upgrade sitecut.",
    ]);
  });

  it.each([
    ['{\n  "sites": [1, 2,]\n}', "p.json, line 2, column 18: not valid JSON: no comma may come before ]"],
    ['{\n  "sites": [{"id": "A', "p.json, line 2, column 20: not valid JSON: the file ends too soon"],
    ['{"sites": NaN, "a": 1}', 'p.json, line 1, column 11: not valid JSON: unexpected "NaN"'],
    ['{ // note\n"a": 1}', "p.json, line 1, column 3: not valid JSON: JSON has no comments"],
    ["[]", "p.json: a problem is an object"],
    ['{"totalCost": 1, "open": []}', "p.json: this is a result, not a problem"],
    [" \n", "p.json: the file is empty"],
  ])("include the text %j", async (text, fault) => {
    expect((await faultsOf(readText(text, "p.json")))[0]).toContain(fault);
  });
});
