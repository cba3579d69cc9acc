import { expect, it } from "vitest";
import { answerTo, faultsIn, PLAIN, problemIn } from "./strangers.js";

// Three clusters on a line, each with its heaviest customer in the middle.
const towns = [0, 100, 200].flatMap((x) =>
  [-1, 0, 1].map((step) => `t${x + step + 1},${step === 0 ? 9 : 2},${x + step},0`),
);
const files = { "towns.csv": ["town,demand,x,y", ...towns].join("\n") };
const priced = { perDistance: 1, fixedCost: 50 };

it("a candidate stands at every customer", async () => {
  const options = { ...priced, candidates: "customers" };
  expect((await problemIn(files, options)).sites).toHaveLength(9);
  expect((await answerTo(files, options)).totalCost).toBe(3 * 50 + 6 * 2);
});

it.each([
  [3, 3],
  [5, 5],
  [50, 9],
])("%d candidates are spread as the demand is", async (candidates, count) => {
  const { sites } = await problemIn(files, { ...priced, candidates });
  expect(sites).toHaveLength(count);
  expect(sites).toEqual(
    expect.arrayContaining([0, 100, 200].map((x) => ({ id: `t${x + 1}`, x, y: 0, fixedCost: 50 }))),
  );
});

it("candidates are spread across the date line", async () => {
  const pacific = { "c.csv": "id,demand,lat,lon\na,5,0,179\nb,4,0,-179\nc,1,0,0\n" };
  expect((await problemIn(pacific, { ...priced, candidates: 2 })).sites.map(({ id }) => id)).toEqual(["a", "c"]);
});

it("candidates may use a square matrix of the customers", async () => {
  const square = { "customers.csv": "id,demand\na,1\nb,3\n", "costs.csv": "from,a,b\na,0,4\nb,5,0\n" };
  expect((await answerTo(square, { candidates: "customers", fixedCost: 10 })).totalCost).toBe(15);
});

it("free candidates are warned of, and missing or surplus sites are refused", async () => {
  expect((await problemIn(files, { perDistance: 1, candidates: 2 })).warnings).toContainEqual(
    expect.stringContaining("--fixed-cost"),
  );
  expect(await faultsIn(files, priced)).toEqual([expect.stringContaining("--candidates customers")]);
  expect((await faultsIn(PLAIN, { candidates: "customers" }))[0]).toContain("--ignore sites.csv");
  expect(await faultsIn(files, { candidates: 0 })).toEqual([expect.stringContaining("--candidates: must be")]);
});

it("a fixed cost replaces that of every site and size", async () => {
  const { sites } = await problemIn({ ...PLAIN, "sizes.csv": "site,size,fixed cost\nCork,a,1\n" }, { fixedCost: 7 });
  expect([sites.map(({ fixedCost }) => fixedCost), sites[2].sizes]).toEqual([[7, 7, 7], [{ id: "a" }]]);
});

it("JSON without sites takes candidates too", async () => {
  const customers = [0, 1, 50].map((x) => ({ id: x, demand: 1 + x, x, y: 0 }));
  const { sites } = await problemIn({ "p.json": JSON.stringify({ customers }) }, { ...priced, candidates: 2 });
  expect(sites.map(({ id, fixedCost }) => [id, fixedCost])).toEqual([
    ["1", 50],
    ["50", 50],
  ]);
});
