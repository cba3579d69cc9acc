import { describe, expect, it } from "vitest";
import { applyScenario } from "../../src/model/batch/scenario.js";
import { laneBetween } from "../../src/model/lanes/lanes.js";
import { parseProblem } from "../../src/model/parse/parse-problem.js";

const problemWith = (changes = {}) =>
  parseProblem({
    sites: [
      { id: "LYS", name: "Lyon", capacity: 10, fixedCost: 100, handlingCost: 1, x: 0, y: 0 },
      { id: "HAM", status: "closed", x: 3, y: 0 },
    ],
    customers: [{ id: "1", demand: 4, x: 3, y: 4 }],
    costs: { matrix: [[8], [null]] },
    ...changes,
  });

describe("applyScenario", () => {
  it("scales what it is asked to, and leaves the given problem alone", () => {
    const problem = problemWith();
    const scale = { demand: 2, capacity: 3, fixedCost: 4, handlingCost: 5, shippingCost: 6 };
    const changed = applyScenario(problem, { scale });
    expect(changed.customers[0].demand).toBe(8);
    expect(changed.sites[0]).toMatchObject({ capacity: 30, fixedCost: 400, handlingCost: 5 });
    expect(changed.sites[1].capacity).toBeUndefined();
    expect(laneBetween(changed, 0, 0).unitCost).toBe(48);
    expect(laneBetween(changed, 1, 0)).toBeUndefined();
    expect(problem).toEqual(problemWith());
  });

  it.each([
    [{ matrix: [[8], [8]] }, 8],
    [{ matrix: [[8], [8]], basis: "whole-demand" }, 2],
    [{ perDistance: 2 }, 10],
    [{ perDistance: 2, basis: "whole-demand" }, 2.5],
    [{ perDistance: 2, lanes: [{ site: "LYS", customer: "1", distance: 7 }] }, 14],
  ])("keeps the unit cost of %j when demand grows, and scales it with shipping", (costs, unitCost) => {
    const laneUnder = (scale) => laneBetween(applyScenario(problemWith({ costs }), { scale }), 0, 0);
    expect(laneUnder({ demand: 2 }).unitCost).toBe(unitCost);
    expect(laneUnder({ demand: 2, shippingCost: 3 })).toEqual({ ...laneUnder({}), unitCost: 3 * unitCost });
  });

  it("forces sites, and frees them", () => {
    const statuses = (scenario) => applyScenario(problemWith(), scenario).sites.map(({ status }) => status);
    expect(statuses({ closed: ["LYS"], open: ["HAM"] })).toEqual(["closed", "open"]);
    expect(statuses({ candidate: ["HAM"] })[1]).toBe("candidate");
  });

  it("sets and lifts rules, even those in the problem's options", () => {
    const problem = problemWith({ rules: { minOpen: 1, maxOpen: 1 }, options: { maxDistance: 3, capacity: 10 } });
    const changed = applyScenario(problem, { rules: { maxOpen: null, maxDistance: 9 }, scale: { capacity: 2 } });
    expect(changed.rules).toEqual({ minOpen: 1, maxDistance: 9 });
    expect(changed.options).toEqual({ capacity: 20 });
  });

  it.each([
    [{ open: ["LYN"] }, 'no site has the id "LYN". Did you mean "LYS"?'],
    [{ closed: ["lyon"] }, 'That is the name of site "LYS"'],
    [{ open: ["LYS"], closed: ["LYS"] }, 'site "LYS" is also listed under "open"'],
  ])("refuses %j", (scenario, words) => {
    expect(() => applyScenario(problemWith(), scenario)).toThrow(words);
  });
});
