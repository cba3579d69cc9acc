import { afterEach, describe, expect, it, vi } from "vitest";
import { findDownload } from "../../src/cloud/client/downloads.js";
import { uploadRunId } from "../../src/cloud/layout.js";
import { named } from "../../src/local/failure.js";
import { parseProblem } from "../../src/model/parse/parse-problem.js";
import { checkPlan } from "../../src/model/result/check-plan.js";
import { solve } from "../../src/run/solve.js";
import { holdTask, simulatedClock, unavailable, unheard } from "./support/faults.js";
import { gate, sampleEvent, usePipeline } from "./support/pipeline.js";
import { answerOf, generated, small } from "./support/problems.js";
import { s3Error } from "./support/proxy.js";

// The definition's own backoff, and none of the SDK's, which would wait in real time.
const pipeline = usePipeline({ retryMs: undefined, environment: { AWS_MAX_ATTEMPTS: "1" } });
const problem = { ...generated(12, 25), options: { workers: 2, method: "bd-ga", maxSubproblems: 3 } };
const expected = answerOf(await solve(problem));
afterEach(() => vi.restoreAllMocks());

/** From the first call of a task on, a service answers nothing but errors for this many simulated seconds. */
function outage(service, from, seconds) {
  const clock = simulatedClock();
  let begun = false;
  pipeline.onCall = (call, forward, { handler }) => {
    begun ||= handler === from;
    return begun && clock.seconds < seconds && call.service === service ? unavailable(call) : forward(call);
  };
  return clock;
}

async function expectBestPlan(name, runId, state) {
  const { reason, ...view } = await pipeline.view(runId);
  const folder = `s3://${pipeline.user.bucket.name}/runs/${runId}/`;
  expect([view.state, reason]).toEqual([state, expect.stringContaining(folder)]);
  await expect(pipeline.result(runId)).rejects.toThrow(`sitecut download ${runId}`);
  expect(await pipeline.json(`results/${name}/error.json`)).toMatchObject({ reason, bestPlan: folder });
  expect(await pipeline.file(`results/${name}/result.json`)).toBeUndefined();
  const { sets, warning } = await findDownload(pipeline.user, name);
  expect([sets[0].files, warning]).toEqual([
    expect.arrayContaining(["report.html"]),
    expect.stringContaining("did not finish"),
  ]);
  const plan = await pipeline.json(`${sets[0].folder}result.json`);
  expect(plan).toMatchObject({ status: "feasible", totalCost: view.progress.best });
  expect(plan.warnings.at(-1)).toContain("broke off");
  expect(checkPlan(parseProblem(problem), plan).violations).toEqual([]);
}

describe("ten minutes of errors", () => {
  it.each([
    ["s3", "load"],
    ["s3", "master"],
    ["dynamodb", "generate-cuts"],
    ["dynamodb", "publish"],
  ])("from %s, beginning in %s, cost a run nothing but its retries", async (service, from) => {
    const clock = outage(service, from, 600);
    const runId = await pipeline.upload(`${service}-${from}.json`, problem);
    const result = await pipeline.result(runId);
    expect(answerOf(result)).toEqual(expected);
    expect(clock.seconds).toBeGreaterThanOrEqual(600);
    const [{ statesEntered, retries }] = pipeline.executionsOf(runId);
    expect(result.usage.transitions).toBe(statesEntered + 1 + retries);
    expect(retries).toBe(14);
  });
});

it("a firing waits out an outage by itself", async () => {
  await pipeline.solve("weekly.json", small);
  let refusals = 2;
  pipeline.onCall = (call, forward) =>
    call.operation === "PutItem" && refusals-- > 0 ? unavailable(call) : forward(call);
  const { runId } = await pipeline.invoke("start-schedule", { ...sampleEvent("firing"), input: "weekly.json" });
  expect([(await pipeline.view(runId)).state, refusals]).toEqual(["skipped", -1]);
});

describe("a run leaves its best plan, and says where, when", () => {
  it("an outage outlasts the retries", async () => {
    outage("s3", "master", 2400);
    const runId = await pipeline.upload("outlasted.json", problem);
    await pipeline.stack.settled();
    await expectBestPlan("outlasted.json", runId, "failed");
  });

  it("it is aborted", async () => {
    const held = holdTask(pipeline, ({ handler }) => handler === "master");
    const runId = await pipeline.upload("aborted.json", problem);
    await held.reached;
    pipeline.executionsOf(runId)[0].end("ABORTED");
    await pipeline.ended(runId);
    await expectBestPlan("aborted.json", runId, "aborted");
    held.resume();
  });

  it("it is aborted, and the task under way replaces the checkpoint that is being saved", async () => {
    const held = holdTask(pipeline, ({ handler }) => handler === "master");
    const runId = await pipeline.upload("overtaken.json", problem);
    await held.reached;
    const deleted = gate();
    pipeline.onCall = async (call, forward, { handler }) => {
      const ofState = call.key?.endsWith("/state");
      if (ofState && handler === "reconcile") {
        held.resume();
        await deleted.opened;
      }
      const answer = await forward(call);
      if (ofState && call.method === "DELETE") deleted.open();
      return answer;
    };
    pipeline.executionsOf(runId)[0].end("ABORTED");
    await pipeline.ended(runId);
    await expectBestPlan("overtaken.json", runId, "aborted");
  });
});

it("a run still ends when saving its plan kills the function each time", async () => {
  simulatedClock();
  pipeline.onInvoke = async ({ handler }, attempt) => {
    if (handler === "master") throw named("Runtime.OutOfMemory", "Killed");
    const marks = {};
    return attempt(marks).catch((error) => Promise.reject(marks.dead ? named("Runtime.OutOfMemory", "Killed") : error));
  };
  pipeline.onCall = (call, forward, marks) => {
    marks.dead ||= marks.handler === "record-failure" && call.key?.endsWith("/state");
    return marks.dead ? unavailable(call) : forward(call);
  };
  const runId = await pipeline.upload("hopeless.json", problem);
  await pipeline.stack.settled();
  expect(await pipeline.view(runId)).toMatchObject({
    state: "failed",
    files: ["error.json"],
    endedAt: expect.any(String),
  });
});

describe("on a new bucket", () => {
  const put = (name) => pipeline.stack.services.bucket.put(`inputs/${name}`, JSON.stringify(small));

  it("an upload whose event never comes becomes a run, once, however the listing is paged", async () => {
    const ids = await unheard(pipeline, async () => [
      uploadRunId(await put("lost é.json")),
      uploadRunId(await put("mislaid.json")),
    ]);
    expect(await pipeline.view(ids[0])).toBeUndefined();
    pipeline.onCall = (call, forward) => {
      if (call.query?.has("versions")) call.query.set("max-keys", "2");
      return forward(call);
    };
    await pipeline.sweep();
    await pipeline.sweep();
    for (const id of ids) expect((await pipeline.result(id)).totalCost).toBe(760);
    expect(pipeline.invoked.filter((handler) => handler === "load")).toHaveLength(2);
  });

  it.each(["inputs/", "attachments/", "work/", "runs/"])(
    "ten minutes of 404s under %s are waited out",
    async (prefix) => {
      const clock = simulatedClock();
      pipeline.onCall = (call, forward, { handler }) => {
        const hidden =
          handler !== "start-upload" && clock.seconds < 600 && !call.writes && call.key?.startsWith(prefix);
        return hidden ? s3Error(404, "NoSuchKey") : forward(call);
      };
      const name = `new-${prefix.slice(0, -1)}.json`;
      expect(answerOf(await pipeline.solve(name, problem))).toEqual(expected);
      expect((await pipeline.json(`results/${name}/result.json`)).totalCost).toBe(expected.totalCost);
      expect(clock.seconds).toBeGreaterThanOrEqual(600);
    },
  );

  it("an input that stays missing is bad input after all", async () => {
    simulatedClock();
    const held = holdTask(pipeline, ({ handler }) => handler === "load");
    const runId = await pipeline.upload("deleted.json", small);
    await held.reached;
    await pipeline.stack.services.bucket.delete("inputs/deleted.json");
    held.resume();
    await expect(pipeline.result(runId)).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringContaining("deleted before it was read"),
    });
  });
});
