/** What each part of `hybrid` contributes: from the paper's method, adding one part at a time, then leaving some out. */
import { readProblem } from "../src/formats/read.js";
import type { Options } from "../src/model/problem/options.js";
import { resolveSettings } from "../src/model/problem/settings.js";
import type { Result } from "../src/model/result/result.js";
import { createClock } from "../src/run/clock.js";
import { runSteps } from "../src/run/run-steps.js";
import { CutLifter } from "../src/solver/hybrid/lifted-cuts.js";
import { hybrid, hybridOf } from "../src/solver/hybrid/method.js";
import { bdGa } from "../src/solver/paper/methods.js";
import { createContext } from "../src/solver/state/context.js";
import type { Method } from "../src/solver/state/method.js";
import { instances } from "./support/data.js";
import { geometricMean, mean, percent, printMachine, seconds, startTable } from "./support/table.js";

const SEEDS = [1, 2, 3];
const PROBLEMS = /\/(cap124|capa 8000|capc 5000|T200x100_5_1|T500x200_10_1|i300_6|T1500x300_15_1)$/;

const liftedOnly: Method["cutMaker"] = ({ network }) => {
  const lifter = new CutLifter(network);
  return (solved) => [lifter.lifted(solved)];
};
const undived = hybridOf({ dives: false, breeding: true });
const unbred = hybridOf({ dives: true, breeding: false });
const loop: Options = { proof: false, maxSubproblems: 50 };

const VARIANTS: [string, Method, Options][] = [
  ["The paper's GA and cuts (`bd-ga`)", bdGa, loop],
  ["+ lifted cuts", { ...bdGa, cutMaker: liftedOnly }, loop],
  ["+ warm start and the hybrid's GA", { ...undived, cutMaker: liftedOnly }, loop],
  ["+ tightened cuts", undived, loop],
  ["+ dives (`--no-proof`)", hybrid, loop],
  ["The same without the GA", unbred, loop],
  ["+ proof (`hybrid`)", hybrid, {}],
  ["The same without the GA", unbred, {}],
  ["The same without the GA or dives", hybridOf({ dives: false, breeding: false }), {}],
];

const cases = await Promise.all(
  instances(PROBLEMS).map(async (instance) => ({ ...instance, problem: await readProblem(instance.path, instance) })),
);

printMachine();
const row = startTable("Mean above optimum", ...cases.map(({ name }) => name), "Proved", "Time, geometric mean");
for (const [name, variant, options] of VARIANTS) {
  const results: Result[] = [];
  const excesses: string[] = [];
  for (const { problem, optimum } of cases) {
    for (const seed of SEEDS) {
      const settings = resolveSettings(problem, { ...options, seed, timeLimit: 10 }, 1);
      const context = { ...createContext(problem, settings, createClock({ limit: settings.timeLimit })), variant };
      results.push((await runSteps(context)).result);
    }
    const costs = results.slice(-SEEDS.length).map(({ totalCost }) => totalCost ?? Infinity);
    excesses.push(percent(mean(costs) / optimum - 1, 2));
  }
  const proved = results.filter(({ status }) => status === "optimal").length;
  row(
    name,
    ...excesses,
    `${proved} of ${results.length}`,
    seconds(geometricMean(results.map(({ stats }) => stats.seconds))),
  );
}
