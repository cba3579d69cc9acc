import { expect, it } from "vitest";
import { readProblem } from "../../src/formats/read.js";
import { solve } from "../../src/run/solve.js";
import { dataPath, describeWithData } from "../support/data.js";

const solved = async (input, options?) => solve(await readProblem(input, options), { workers: 1 });

describeWithData("public files, read as they are", () => {
  it("gurobi-plants gives its optimum, as a folder and as three tables", async () => {
    const [sites, customers, lanes] = ["plants", "wharehouses", "transport_costs"].map((name) =>
      dataPath("tables/gurobi-plants", `${name}.csv`),
    );
    for (const input of [dataPath("tables/gurobi-plants"), { sites, customers, lanes }]) {
      expect(await solved(input)).toMatchObject({ status: "optimal", totalCost: 210500, open: ["0", "1", "3", "4"] });
    }
  });

  it.each([
    ["priced by distance", { perDistance: 1 }, {}],
    ["with distance as the cost", {}, { "lanes.cost": "distance" }],
  ])("san-francisco gives its mean distance, %s", async (_, pricing, more) => {
    const column = { "customers.id": "NAME", "customers.demand": "POP2000", "lanes.site": "name", ...more };
    const { totalCost, customers } = await solved(dataPath("tables/san-francisco"), {
      column,
      minOpen: 4,
      maxOpen: 4,
      ...pricing,
    });
    expect(customers.map(({ id }) => id)).toContain("060750479.01");
    expect(totalCost / customers.reduce((sum, { demand }) => sum + demand, 0)).toBeCloseTo(2982.1268579890657, 6);
  });

  it("san-francisco needs no column named", async () => {
    const { totalCost, customers } = await solved(dataPath("tables/san-francisco"), {
      perDistance: 1,
      minOpen: 4,
      maxOpen: 4,
    });
    expect(totalCost / customers.reduce((sum, { demand }) => sum + demand, 0)).toBeCloseTo(2982.1268579890657, 6);
  });

  it.each([
    ["orlib/cap41.txt", 1040444.375],
    ["klose/T200x100_3_1.cfl.gz", 29740.15],
  ])("%s gives its optimum", async (file, optimum) => {
    expect(Math.abs((await solved(dataPath(file))).totalCost - optimum)).toBeLessThanOrEqual(0.02);
  });

  it("an Avella file has its demands before its capacities", async () => {
    const { sites, customers, lanes } = await readProblem(dataPath("avella/i300_1.plc.gz"));
    expect([customers[0].demand, sites[0].capacity, lanes.cost.length, lanes.cost.at(-1)]).toEqual([
      26, 100, 90_000, 1.720465,
    ]);
  });
});
