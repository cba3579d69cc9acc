import { createRequire } from "node:module";
import { writeProblem } from "../../src/formats/write.js";
import type { Problem } from "../../src/model/problem/problem.js";
import { OPTIMAL_GAP } from "../../src/solver/limits/tolerance.js";
import type { Answer } from "./answer.js";

const loadHighs: typeof import("highs", { with: { "resolution-mode": "require" }}).default = createRequire(
  import.meta.url,
)("highs");

/** Solves the whole MIP to the gap at which sitecut says `optimal`. Writing and reading the model are not timed. */
export async function solveWithHighs(problem: Problem, linking: boolean, timeLimit: number): Promise<Answer> {
  const highs = await loadHighs();
  const [{ content }] = await writeProblem(problem, "lp", { linking });
  return highs.withModel({ format: "lp", data: Buffer.from([...content].join("")) }, (model): Answer => {
    model.options.set("output_flag", false);
    model.options.set("mip_rel_gap", OPTIMAL_GAP);
    model.options.set("time_limit", timeLimit);
    const started = performance.now();
    model.run();
    const seconds = (performance.now() - started) / 1000;
    const status = model.getModelStatus() === highs.constants.modelStatus.optimal ? "optimal" : "feasible";
    return { status, totalCost: model.getObjectiveValue(), lowerBound: null, gap: null, nodes: 0, seconds };
  });
}
