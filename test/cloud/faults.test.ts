import { describe, expect, it } from "vitest";
import { named } from "../../src/local/failure.js";
import { THROTTLED } from "../../src/local/lambda.js";
import { solve } from "../../src/run/solve.js";
import { Random } from "../../src/support/random.js";
import { killAfterWrite, MANY_RUNS, staleAttempts } from "./support/faults.js";
import { usePipeline } from "./support/pipeline.js";
import { answerOf, branching, generated } from "./support/problems.js";
import { jsonAnswer, s3Error } from "./support/proxy.js";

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
    pipeline.onInvoke = (_, attempt) => attempt().then(() => attempt());
    const runId = await expectFaultFree("twice.json");
    expect(pipeline.announcementsOf(runId)).toHaveLength(1);
  });

  it("each task is delivered twice at once", async () => {
    const random = Random.seeded(1);
    pipeline.onInvoke = async (_, attempt) => {
      const both = [attempt(), attempt()];
      await Promise.allSettled(both);
      return random.pick(both);
    };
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
    const random = Random.seeded(2);
    const throttled = new Set();
    pipeline.onInvoke = (_, attempt) => {
      if (random.next() > 0.6) return attempt();
      throttled.add("lambda");
      throw named(THROTTLED, "Rate exceeded");
    };
    const calls = { dynamodb: 0, s3: 0, states: 0, events: 0 };
    pipeline.onCall = (call, forward) => {
      if (calls[call.service]++ % 23 > 0) return forward(call);
      throttled.add(call.service);
      return call.input ? jsonAnswer(400, { __type: "ThrottlingException" }) : s3Error(503, "SlowDown");
    };
    await expectFaultFree("throttled.json");
    expect(throttled).toEqual(new Set(["lambda", ...Object.keys(calls)]));
  });

  it("S3 answers conditional writes with a conflict, which costs no task its attempt", async () => {
    const conflicted = new Set();
    pipeline.onCall = (call, forward) => {
      if (!call.headers["if-none-match"] || conflicted.has(call.key)) return forward(call);
      conflicted.add(call.key);
      return s3Error(409, "ConditionalRequestConflict");
    };
    await expectFaultFree("conflict.json", brief, answerOf(await solve(brief)));
    expect(conflicted.size).toBe(2 * FILES.length);
    expect(pipeline.invoked.filter((handler) => handler === "publish")).toHaveLength(1);
  });

  it("a write succeeds but its answer is lost", async () => {
    const random = Random.seeded(3);
    let lost = 0;
    pipeline.onCall = async (call, forward) => {
      const answer = await forward(call);
      if (!call.writes || !call.headers["amz-sdk-request"].startsWith("attempt=1") || random.next() < 0.6)
        return answer;
      lost++;
      return call.input ? jsonAnswer(500, { __type: "InternalServerError" }) : s3Error(500, "InternalError");
    };
    await expectFaultFree("unanswered.json");
    expect(lost).toBeGreaterThan(5);
  });

  it("batches come back with UnprocessedItems, and Query pages are short or empty", async () => {
    const random = Random.seeded(4);
    const seen = { unprocessed: 0, short: 0, empty: 0 };
    let emptyLast = false;
    pipeline.onCall = async (call, forward) => {
      if (call.operation === "BatchWriteItem") {
        const [[table, requests]] = Object.entries(call.input.RequestItems);
        const left = random.shuffle(requests).splice(1 + random.below(requests.length));
        await forward(call);
        seen.unprocessed += left.length;
        return jsonAnswer(200, { UnprocessedItems: left.length > 0 ? { [table]: left } : {} });
      }
      if (call.operation !== "Query") return forward(call);
      emptyLast = Boolean(call.input.ExclusiveStartKey) && !emptyLast;
      seen[emptyLast ? "empty" : "short"]++;
      if (emptyLast) return jsonAnswer(200, { Items: [], LastEvaluatedKey: call.input.ExclusiveStartKey });
      return forward({ ...call, input: { ...call.input, Limit: 1 + random.below(6) } });
    };
    await expectFaultFree("paged.json");
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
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
