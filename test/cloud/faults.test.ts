import { describe, expect, it } from "vitest";
import { solve } from "../../src/run/solve.js";
import { Random } from "../../src/support/random.js";
import {
  answerInPart,
  conflictOnce,
  deliverTwice,
  deliverTwiceAtOnce,
  killAfterWrite,
  loseAnswers,
  MANY_RUNS,
  staleAttempts,
  throttleEverything,
} from "./support/faults.js";
import { usePipeline } from "./support/pipeline.js";
import { answerOf, branching, generated } from "./support/problems.js";

const pipeline = usePipeline({ concurrency: 6 });
const FILES = ["result.json", "sites.csv", "flows.csv", "report.html"];
const problem = await branching();
const expected = answerOf(await solve(problem));
const brief = { ...generated(5, 8), options: { workers: 2, method: "bd-ga", maxSubproblems: 1 } };

async function expectFaultFree(name, input = problem, answer = expected) {
  const runId = await pipeline.upload(name, input);
  expect(answerOf(await pipeline.result(runId))).toEqual(answer);
  await expectPublished(name, runId);
  return runId;
}

async function expectPublished(name, runId) {
  for (const file of FILES) {
    const own = await pipeline.file(`runs/${runId}/${file}`);
    expect(own && own === (await pipeline.file(`results/${name}/${file}`)), file).toBe(true);
  }
  expect(await pipeline.view(runId)).toMatchObject({ state: "finished", endedAt: expect.any(String) });
  expect(pipeline.executionsOf(runId).map(({ status }) => status)).toEqual(["SUCCEEDED"]);
  expect(pipeline.announcementsOf(runId).length).toBeGreaterThan(0);
}

describe("a run ends with the fault-free answer when", () => {
  it("each task is delivered twice, one after the other", async () => {
    deliverTwice(pipeline);
    const runId = await expectFaultFree("twice.json");
    expect(pipeline.announcementsOf(runId)).toHaveLength(1);
  });

  it("each task is delivered twice at once", async () => {
    deliverTwiceAtOnce(pipeline, Random.seeded(1));
    await expectFaultFree("at-once.json");
  });

  it("each task is killed after its first write, or its second, and so on to its last", MANY_RUNS, async () => {
    const killedOnce = new Set();
    // Past the loop's few writes only Publish has any left, and a short run reaches it sooner.
    let run = [problem, expected];
    for (let write = 1; ; write++) {
      const killed = killAfterWrite(pipeline, write);
      await expectFaultFree(`killed-${write}.json`, ...run);
      if (killed.size === 0) break;
      for (const handler of killed) killedOnce.add(handler);
      if (killed.size === 1 && killed.has("publish")) run = [brief, answerOf(await solve(brief))];
    }
    expect([...killedOnce].sort()).toEqual([
      "generate-cuts",
      "load",
      "master",
      "merge",
      "prove-slice",
      "publish",
      "solve-subproblems",
      "start-upload",
    ]);
  });

  it("Lambda and every service throttle", async () => {
    const throttled = throttleEverything(pipeline, Random.seeded(2));
    await expectFaultFree("throttled.json");
    expect(throttled).toEqual(new Set(["lambda", "dynamodb", "s3", "states", "events"]));
  });

  it("S3 answers conditional writes with a conflict, which costs no task its attempt", async () => {
    const conflicted = conflictOnce(pipeline);
    await expectFaultFree("conflict.json", brief, answerOf(await solve(brief)));
    expect(conflicted.size).toBe(2 * FILES.length);
    expect(pipeline.invoked.filter((handler) => handler === "publish")).toHaveLength(1);
  });

  it("a write succeeds but its answer is lost", async () => {
    const seen = loseAnswers(pipeline, Random.seeded(3));
    await expectFaultFree("unanswered.json");
    expect(seen.lost).toBeGreaterThan(5);
  });

  it("batches come back with UnprocessedItems, and Query pages are short or empty", async () => {
    const seen = answerInPart(pipeline, Random.seeded(4));
    // A baseline is tried beside the first plan, so one round writes two cuts.
    const baseline = { open: problem.sites.map(({ id }) => id) };
    const twoCuts = { ...problem, options: { ...problem.options, baseline } };
    await expectFaultFree("paged.json", twoCuts, answerOf(await solve(twoCuts)));
    for (const [fault, count] of Object.entries(seen)) expect(count, fault).toBeGreaterThan(0);
  });

  it.each([5, 6])("attempts that timed out finish late (seed %i)", async (seed) => {
    const stale = staleAttempts(pipeline, Random.seeded(seed));
    const runId = await expectFaultFree(`stale-${seed}.json`);
    const published = await pipeline.file(`runs/${runId}/result.json`);
    await stale.releaseAll();
    expect(stale.count).toBeGreaterThan(3);
    expect(await pipeline.file(`runs/${runId}/result.json`)).toBe(published);
    await expectPublished(`stale-${seed}.json`, runId);
  });
});
