/**
 * The pipeline on the embedded stack: `npm run build && npm run bench:cloud [-- large price burst]`.
 * It exits with 1 if an answer is wrong or a limit or target is missed.
 */
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { DynamoDBClient, paginateScan } from "@aws-sdk/client-dynamodb";
import { resultOf } from "../src/cloud/client/results.js";
import { identify } from "../src/cloud/client/runs.js";
import { submit } from "../src/cloud/client/submit.js";
import { type Result, solve } from "../src/index.js";
import { type Invocation, THROTTLED } from "../src/local/lambda.js";
import { type LocalStack, type StackOptions, startLocalStack } from "../src/local/stack.js";
import { Template } from "../src/local/template.js";
import { generateProblem } from "../src/model/generate/generate.js";
import { agreement, instances } from "./support/data.js";
import { percent, printMachine, seconds, startTable } from "./support/table.js";

const CLOUD_WORKERS = 4;
const TARGET = { transitions: 100, price: 0.01 };
const BURST = { uploads: 500, concurrency: 10 };

const bytesOf = (problem: object) => Buffer.from(JSON.stringify(problem));
const kilobytes = (bytes: number) => `${(bytes / 1024).toFixed(1)} kB`;
const dollars = (amount = 0) => `$${amount.toFixed(4)}`;

function met(condition: boolean): string {
  if (!condition) process.exitCode = 1;
  return condition ? "yes" : "**no**";
}

async function onStack(options: StackOptions, work: (stack: LocalStack) => Promise<void>): Promise<void> {
  const stack = await startLocalStack(options);
  await work(stack).finally(stack.stop);
}

async function finished({ services, settled }: LocalStack, runId: string): Promise<Result> {
  await settled();
  return resultOf(services, await identify(services, runId));
}

/** An upper bound: the JSON form, with binary data at its true size. */
async function largestItem(TableName: string): Promise<number> {
  let largest = 0;
  for await (const { Items = [] } of paginateScan({ client: new DynamoDBClient() }, { TableName })) {
    for (const { data, ...rest } of Items) largest = Math.max(largest, bytesOf(rest).length + (data?.B?.length ?? 0));
  }
  return largest;
}

const large = () =>
  onStack({ concurrency: 2 }, async (stack) => {
    const input = bytesOf(generateProblem({ sites: 1000, customers: 1000, seed: 1, style: "cornuejols", ratio: 10 }));
    const runId = await submit(stack.services, "large.json", input);
    const { totalCost, gap, usage } = await finished(stack, runId);
    const executions = [...stack.stepFunctions.executions.values()];
    const payload = Math.max(...executions.map(({ largestPayload }) => largestPayload));
    const history = Math.max(...executions.map(({ historyEvents }) => historyEvents));
    const item = await largestItem(stack.services.table.name);
    const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
    const memory = Math.max(...new Template().all("AWS::Lambda::Function").map((one) => one.properties.MemorySize));
    const row = startTable("1000 x 1000 for 60 s on four workers", "Measured", "Limit", "Met");
    row("Proven gap", percent(gap, 2), "", met(totalCost !== null));
    row("Largest payload", kilobytes(payload), "256 kB", met(payload <= 256 * 1024));
    row("Largest item", kilobytes(item), "400 kB", met(item <= 400 * 1024));
    row("Longest history", history, "25,000", met(history <= 25_000));
    row(
      "Memory of two functions and the emulators together",
      `${megabytes} MB`,
      `${memory} MB`,
      met(megabytes <= memory),
    );
    row("Transitions", usage?.transitions ?? "", "", "");
    row("GB-seconds", usage?.gbSeconds.toFixed(0) ?? "", "", "");
    row("Estimated price", dollars(usage?.estimatedPrice), "", "");
  });

const price = () =>
  onStack({ concurrency: 2 }, async (stack) => {
    const row = startTable(
      "100 x 1000 on four workers",
      "Transitions",
      "GB-seconds",
      "Estimated price",
      "Proved in target",
    );
    for (const instance of instances(/^orlib\/cap[abc] /)) {
      const read = { capacity: instance.capacity };
      const runId = await submit(stack.services, instance.name, readFileSync(instance.path), { read });
      const { status, totalCost, usage } = await finished(stack, runId);
      const { transitions = Number.NaN, gbSeconds = 0, estimatedPrice = 0 } = usage ?? {};
      const proved =
        status === "optimal" && Math.abs(Number(totalCost) - instance.optimum) <= agreement(instance).above;
      const cheap = transitions <= TARGET.transitions && estimatedPrice <= TARGET.price;
      row(instance.name, transitions, gbSeconds.toFixed(1), dollars(estimatedPrice), met(proved && cheap));
    }
  });

/** Lambda refuses what is over its concurrency, and the state machine backs off as its definition says. */
function burst(): Promise<void> {
  const counts = { invocations: 0, throttled: 0 };
  const intercept = ({ run }: Invocation) => {
    counts.invocations++;
    return run().catch((error: Error) => {
      if (error.name === THROTTLED) counts.throttled++;
      throw error;
    });
  };
  return onStack({ concurrency: BURST.concurrency, throttle: true, intercept }, async (stack) => {
    const problems = Array.from({ length: BURST.uploads }, (_, seed) =>
      generateProblem({ sites: 20, customers: 50, seed }),
    );
    const started = performance.now();
    const ids = await Promise.all(
      problems.map((problem, at) => submit(stack.services, `${at}.json`, bytesOf(problem))),
    );
    await stack.settled();
    const elapsed = (performance.now() - started) / 1000;
    let correct = 0;
    for (const [at, id] of ids.entries()) {
      const results = [await finished(stack, id), await solve(problems[at], { workers: CLOUD_WORKERS })];
      const [piped, direct] = results.map(({ totalCost, open, stats }) => [totalCost, open, { ...stats, seconds: 0 }]);
      if (results[0].status === "optimal" && isDeepStrictEqual(piped, direct)) correct++;
    }
    const row = startTable(`${BURST.uploads} uploads of 20 x 50, concurrency ${BURST.concurrency}`, "Measured", "Met");
    const once = (name: string, count: number) => row(name, count, met(count === BURST.uploads));
    once("Proved, with the plan and counts of `solve`", correct);
    once("Executions", stack.stepFunctions.executions.size);
    once('"Run finished" events', stack.bus.announced.length);
    row("Dead letters", stack.bus.deadLetters.length, met(stack.bus.deadLetters.length === 0));
    row("Invocations that ran", counts.invocations - counts.throttled, "");
    row("Invocations throttled and retried", counts.throttled, "");
    row("Time", seconds(elapsed), "");
  });
}

// Peak memory is the whole process's, so the part that reports it comes first.
const PARTS = { large, price, burst };
const chosen = process.argv.slice(2);
printMachine();
for (const [name, part] of Object.entries(PARTS)) if (chosen.length === 0 || chosen.includes(name)) await part();
