/** Many runs on a new account: Lambda refuses what is over its concurrency, and the backoff takes its real time. */
import { isDeepStrictEqual } from "node:util";
import { submit } from "../../src/cloud/client/submit.js";
import { memberRunIds } from "../../src/cloud/layout.js";
import { type ProblemInput, solve } from "../../src/index.js";
import type { LocalStack } from "../../src/local/stack.js";
import { generateProblem } from "../../src/model/generate/generate.js";
import { percent, seconds, startTable } from "../support/table.js";
import { bytesOf, CLOUD_WORKERS, finished, met, onStack } from "./stack.js";

const CONCURRENCY = 10;
const MOST_RETRIES = 0.05;

/** One in fifty is large enough for its proof to be shared among the workers. */
function problemsOf(count: number): ProblemInput[] {
  return Array.from({ length: count }, (_, seed) =>
    seed % 50 === 0
      ? generateProblem({ sites: 100, customers: 200, seed, style: "cornuejols", ratio: 5 })
      : generateProblem({ sites: 20, customers: 50, seed }),
  );
}

/** `start` gives the ids of the problems' runs. `others` is how many more runs it starts. */
function crowd(
  title: string,
  problems: ProblemInput[],
  others: number,
  start: (stack: LocalStack) => Promise<string[]>,
) {
  return onStack({ concurrency: CONCURRENCY, throttle: true }, async (stack) => {
    const started = performance.now();
    const ids = await start(stack);
    await stack.settled();
    const elapsed = (performance.now() - started) / 1000;
    let correct = 0;
    for (const [at, id] of ids.entries()) {
      const results = [await finished(stack, id), await solve(problems[at], { workers: CLOUD_WORKERS })];
      const [piped, direct] = results.map(({ totalCost, open, stats }) => [totalCost, open, { ...stats, seconds: 0 }]);
      if (results[0].status === "optimal" && isDeepStrictEqual(piped, direct)) correct++;
    }
    const executions = [...stack.stepFunctions.executions.values()];
    const retries = executions.reduce((sum, execution) => sum + execution.retries, 0);
    const transitions = executions.reduce((sum, { statesEntered }) => sum + statesEntered + 1, retries);
    const row = startTable(`${title}, Lambda concurrency ${CONCURRENCY}`, "Measured", "Met");
    const exactly = (name: string, count: number, expected: number) => row(name, count, met(count === expected));
    exactly("Proved, with the plan and counts of `solve`", correct, problems.length);
    exactly("Executions", executions.length, problems.length + others);
    exactly('"Run finished" events', stack.bus.announced.length, problems.length + others);
    exactly("Dead letters", stack.bus.deadLetters.length, 0);
    row("Transitions", transitions, "");
    row(
      "Retries among them",
      `${retries} (${percent(retries / transitions, 1)})`,
      met(retries < MOST_RETRIES * transitions),
    );
    row("Time", seconds(elapsed), "");
  });
}

export function burst(): Promise<void> {
  const problems = problemsOf(500);
  return crowd("500 uploads at once", problems, 0, ({ services }) =>
    Promise.all(problems.map((problem, at) => submit(services, `${at}.json`, bytesOf(problem)))),
  );
}

export function batch(): Promise<void> {
  const problems = problemsOf(1000);
  return crowd("A batch of 1,000", problems, 1, async ({ services }) => {
    for (const [at, problem] of problems.entries())
      await services.bucket.put(`attachments/${at}.json`, bytesOf(problem));
    const inputs = problems.map((_, at) => `../attachments/${at}.json`);
    return memberRunIds(await submit(services, "batch.json", bytesOf({ inputs })), problems.length);
  });
}
