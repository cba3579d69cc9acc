import { describe, expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { METHODS } from "../../src/model/problem/options.js";

/** Three sites and three customers on a line, at 0, 10 and 30. A unit costs 1 for each unit of distance. */
function line({ sites = {}, customers = {}, ...rest } = {}) {
  const at = (ids, shared, own) => ids.map((id, k) => ({ id, x: [0, 10, 30][k], y: 0, ...shared, ...own[id] }));
  return {
    sites: at(["A", "B", "C"], { capacity: 20, fixedCost: 150 }, sites),
    customers: at(["a", "b", "c"], { demand: 10 }, customers),
    costs: { perDistance: 1 },
    ...rest,
  };
}

describe.each(METHODS)("%s", (method) => {
  const dearA = { A: { fixedCost: 160 } };
  it.each([
    ["no rule", { sites: dearA }, ["B", "C"], 400],
    ["a forced open site", { sites: { A: { fixedCost: 160, status: "open" } } }, ["A", "C"], 410],
    ["a forced closed site", { sites: { C: { status: "closed" } } }, ["A", "B"], 500],
    ["minOpen", { rules: { minOpen: 3 } }, ["A", "B", "C"], 450],
    ["maxOpen and unlimited capacity", { sites: { B: { capacity: undefined } }, rules: { maxOpen: 1 } }, ["B"], 450],
    ["an inclusive maxDistance", { sites: dearA, rules: { maxDistance: 10 } }, ["B", "C"], 400],
    ["a shorter maxDistance", { rules: { maxDistance: 9 } }, ["A", "B", "C"], 450],
    ["a handling cost", { sites: { B: { handlingCost: 1 } } }, ["A", "C"], 400],
    ["a penalty", { sites: dearA, customers: { c: { unmetPenalty: 2 } } }, ["B"], 270],
    ["no demand at all", { customers: { a: { demand: 0 }, b: { demand: 0 }, c: { demand: 0 } } }, [], 0],
  ])("obeys %s", async (_, change, open, totalCost) => {
    expect(await solve(line(change), { method })).toMatchObject({ open, totalCost });
  });

  it("serves 0.1 and 0.2 from a capacity of 0.3", async () => {
    const customers = [0.1, 0.2].map((demand) => ({ id: `${demand}`, demand }));
    const result = await solve(
      { sites: [{ id: "A", capacity: 0.3 }], customers, costs: { matrix: [[0, 0]] } },
      { method },
    );
    expect(result).toMatchObject({ open: ["A"], totalCost: 0, flows: [{ quantity: 0.1 }, { quantity: 0.2 }] });
  });

  it("charges a change from the baseline, and says what keeping it would cost", async () => {
    const problem = line({ sites: { A: { closingCost: 5 }, B: { closingCost: 30 }, C: { openingCost: 7 } } });
    const flows = [
      { site: "A", customer: "a", quantity: 10 },
      { site: "B", customer: "c", quantity: 10 },
    ];
    const result = await solve(problem, { method, baseline: { open: ["A", "B"], flows } });
    expect(result).toMatchObject({ open: ["B", "C"], totalCost: 412, costs: { change: 12 } });
    expect(result.changes).toEqual({
      opened: ["C"],
      closed: ["A"],
      moved: [
        { customer: "a", from: ["A"], to: ["B"] },
        { customer: "c", from: ["B"], to: ["C"] },
      ],
      baselineCost: 500,
      saving: 88,
    });
  });
});

it("says why a baseline cannot be kept, and warns of sites that are gone", async () => {
  const { changes, warnings } = await solve(line(), { baseline: { open: ["A", "Z"] } });
  expect(changes).toMatchObject({
    baselineCost: null,
    saving: null,
    baselineReason: expect.stringMatching(/10 short/),
  });
  expect(warnings).toEqual([expect.stringContaining('"Z"')]);
});

it("does not open a free site that ships nothing", async () => {
  expect((await solve(line({ sites: { A: { fixedCost: 0, x: 500 } } }))).open).toEqual(["B", "C"]);
});

it("refuses maxDistance when a lane has no distance", async () => {
  const problem = { sites: [{ id: "A" }], customers: [{ id: "a", demand: 1 }], costs: { matrix: [[1]] } };
  await expect(solve(problem, { maxDistance: 5 })).rejects.toThrow(
    /maxDistance: the lane from "A" to "a" has no distance/,
  );
});

describe("an infeasible problem names its cause", () => {
  const [open, closed] = [{ status: "open" }, { status: "closed" }];
  const matrix = (...rows) => ({ costs: { matrix: rows } });
  it.each([
    ["too little capacity", { customers: { a: { demand: 47.5 } } }, /67.5 .* 60, which is 7.5 short/],
    ["capacity forced closed", { sites: { A: closed, B: closed } }, /10 short.*"A", "B"/],
    ["minOpen over maxOpen", { rules: { minOpen: 3, maxOpen: 2 } }, /minOpen is 3 but maxOpen is 2/],
    ["too many forced open", { sites: { A: open, C: open }, rules: { maxOpen: 1 } }, /maxOpen is 1 .*"A", "C"/],
    ["too few left to open", { sites: { B: closed }, rules: { minOpen: 3 } }, /minOpen is 3 but only 2 .*"B"/],
    ["too few sites for the demand", { rules: { maxOpen: 1 } }, /maxOpen 1 .*10 short.*at least 2 sites/],
    [
      "a customer out of reach",
      { customers: { c: { x: 42.5, name: "Far" } }, rules: { maxDistance: 5 } },
      /"Far \(c\)".* 12.5 would reach it/,
    ],
    [
      "two groups short of capacity",
      { customers: { a: { demand: 25 }, b: { demand: 1 }, c: { demand: 23 } }, rules: { maxDistance: 5 } },
      /"a", "c"\) need 48.*8 short/,
    ],
    [
      "a name that only repeats the id",
      { customers: { c: { x: 42.5, name: "Ç" } }, rules: { maxDistance: 5 } },
      /1 customer: "c"\./,
    ],
    ["a customer without lanes", matrix([1, null, 1], [1, null, 1], [1, null, 1]), /No site has a lane to .*"b"/],
    [
      "a customer of a closed site",
      { sites: { A: closed }, ...matrix([1, 1, 1], [null, 1, 1], [null, 1, 1]) },
      /closed \("A"\).*"a"/,
    ],
    [
      "a group short of capacity",
      { customers: { a: { demand: 36 } }, rules: { maxDistance: 10 } },
      /"a", "b"\) need 46.*"A", "B"\) is 40, which is 6 short/,
    ],
    ["customers too far apart", { rules: { maxDistance: 5, maxOpen: 2 } }, /at least 3 sites.*"a", "b", "c"/],
  ])("%s", async (_, change, reason) => {
    for (const method of METHODS) {
      const result = await solve(line(change), { method });
      expect(result).toMatchObject({ status: "infeasible", totalCost: null, reason: expect.stringMatching(reason) });
    }
  });

  it("a site count that only a search can refute", async () => {
    const roomy = { capacity: 100 };
    const triangle = { sites: { A: roomy, B: roomy, C: roomy }, ...matrix([1, 1, null], [null, 1, 1], [1, null, 1]) };
    const result = await solve(line({ ...triangle, rules: { maxOpen: 1 } }));
    expect(result).toMatchObject({ status: "infeasible", reason: expect.stringMatching(/maxOpen 1 is too few/) });
  });
});
