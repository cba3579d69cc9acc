import { describe, expect, it } from "vitest";
import { generateProblem } from "../../src/model/generate/generate.js";
import { deal } from "../../src/solver/proof/dealing.js";
import * as steps from "../../src/solver/steps.js";

import { contextOf, takeStep } from "./driver.js";

/** A proof that has gone on long, with `count` open nodes that each take a million units of work. */
function proofWith(count) {
  const nodes = Array.from({ length: count }, (_, bound) => ({ bound, depth: 1, bytes: 100 }));
  return { nodes, span: 2e9, treeWork: 2e9, nodeBudget: 1e9 };
}

describe("dealing a round", () => {
  it("shortens the slices while there are few nodes to share", () => {
    const workOf = (nodes, workers) => deal(proofWith(nodes), workers, 2000, 0)[0].work;
    expect(workOf(50, 40)).toBeLessThan(workOf(50_000, 40) / 4);
    expect(workOf(50, 1)).toBe(workOf(50_000, 1));
  });

  it("deals each node once, and gives the workers that have none to the GA", async () => {
    const context = contextOf(generateProblem({ sites: 40, customers: 80, style: "cornuejols" }), { workers: 6 });
    const state = await steps.start(context);
    while (!state.proof) {
      const step = steps.nextStep(context, state);
      expect(step).not.toBe("done");
      await takeStep(context, state, step);
    }
    Object.assign(state.proof, { span: 1e9, treeWork: 1e9, strengthenings: 2 });
    await steps.runMaster(context, state);

    const slices = steps.splitProof(context, state);
    expect(slices.map(({ breeding }) => breeding !== null)).toEqual([true, true, true, true, true, false]);
    expect(slices.flatMap(({ nodes }) => nodes)).toEqual(state.proof.nodes);
    expect(slices[5].nodes).toHaveLength(1);
    expect(slices[5].admission).toBeGreaterThan(state.incumbent.cost);
  });
});
