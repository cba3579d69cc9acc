import { expect, it } from "vitest";
import { solve } from "../../src/run/solve.js";
import { CAPACITY, COST, DEMAND, FIRMS, FIXED } from "./firms.js";
import { answerTo } from "./strangers.js";

const { totalCost } = await solve(
  {
    sites: CAPACITY.map((capacity, at) => ({ id: `s${at}`, capacity, fixedCost: FIXED[at] })),
    customers: DEMAND.map((demand, at) => ({ id: `c${at}`, demand })),
    costs: { matrix: COST },
  },
  { workers: 1 },
);

it.each(Object.entries(FIRMS))("%s gives the answer that JSON does", async (_, files) => {
  expect((await answerTo(files)).totalCost).toBeCloseTo(totalCost, 6);
});
