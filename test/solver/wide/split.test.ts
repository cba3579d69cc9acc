import { describe, expect, it } from "vitest";
import { readProblem, solve } from "../../../src/index.js";
import { dataPath, describeWithData } from "../../support/data.js";
import { expectProved } from "../oracles.js";
import { SPLIT_MIXES } from "./problems.js";
import { holdToOracles } from "./suite.js";

describe.each(Object.entries(SPLIT_MIXES))("with %s, the solver", (_, features) => holdToOracles(features));

describeWithData("a published problem with sources, direct lanes and a size", () => {
  it("Williams's depots cost 189,000", async () => {
    const result = await solve(await readProblem(dataPath("williams-depots.json")), { workers: 1 });
    expectProved(result, 189_000);
    expect(result.sites.find(({ id }) => id === "Birmingham").size).toBe("expanded");
  });
});
