import { expect, it } from "vitest";
import { factories } from "../../scripts/examples/factories.js";
import { readProblem } from "../../src/formats/read.js";
import { parseProblem } from "../../src/model/parse/parse-problem.js";

it("has an example of factories that is what its script makes, and reads without a warning", async () => {
  const made = parseProblem(factories());
  expect([made.sources.length, made.sites.length, made.customers.length]).toEqual([5, 15, 151]);
  expect(await readProblem("examples/factories")).toEqual(made);
});
