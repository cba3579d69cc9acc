import { describe, expect, it } from "vitest";
import { findDownload } from "../../src/cloud/client/downloads.js";
import { cancelRun, memberIds, viewsOf } from "../../src/cloud/client/runs.js";
import { cancelKey } from "../../src/cloud/layout.js";
import { getPlaces, takePlaces, waitingRuns } from "../../src/cloud/store/queue.js";
import { holdTask, killAfterWrite, MANY_RUNS, unheard } from "./support/faults.js";
import { usePipeline } from "./support/pipeline.js";
import { small, withSouthAt } from "./support/problems.js";

// As on Lambda, where these make the SDK pass the invocation's trace on.
const environment = { AWS_LAMBDA_FUNCTION_NAME: "task", _X_AMZN_TRACE_ID: "Root=1-0-0;Lineage=1:0:1" };
const pipeline = usePipeline({ concurrency: 3, config: { maxRuns: 1 }, environment });
const table = () => pipeline.stack.services.table;
const delivered = () => new Promise(setImmediate).then(() => Promise.all(pipeline.stack.bus.deliveries));
const stateOf = async (runId) => (await pipeline.view(runId)).state;

/** Takes the only place, until `resume`. */
async function occupy(name) {
  const held = holdTask(pipeline, ({ handler }) => handler === "load");
  const runId = await pipeline.upload(name, small);
  await held.reached;
  return { runId, resume: held.resume };
}

async function queued(name, content = small) {
  const runId = await pipeline.upload(name, content);
  await delivered();
  return runId;
}

async function batchOf(size) {
  await pipeline.stack.services.bucket.put("attachments/net.json", JSON.stringify(small));
  return { input: "../attachments/net.json", scenarios: Array.from({ length: size }, (_, at) => ({ name: `s${at}` })) };
}

/** The runs whose executions were started from now on, in order. */
function startsFromNow() {
  const { executions } = pipeline.stack.stepFunctions;
  const earlier = executions.size;
  return () => [...executions.values()].slice(earlier).map(({ name }) => name);
}

describe("with every place taken", () => {
  it("an upload and a firing are queued, use nothing, and start once each in their order", async () => {
    await pipeline.solve("weekly.json", small, { method: "bd-ga", maxSubproblems: 1 });
    const first = await occupy("first.json");
    const starts = startsFromNow();
    const upload = await queued("second.json");
    const firing = { version: 1, schedule: "weekly", input: "weekly.json", time: "2030-01-01T06:00:00Z" };
    const { runId: fired } = await pipeline.invoke("start-schedule", firing);
    await pipeline.invoke("start-schedule", firing);
    expect([await stateOf(upload), await stateOf(fired), starts()]).toEqual(["queued", "queued", []]);
    first.resume();
    await pipeline.stack.settled();
    expect(starts()).toEqual([upload, fired]);
    expect([await stateOf(upload), await stateOf(fired)]).toEqual(["finished", "finished"]);
  });

  it("a cancel ends a waiting run at once, and the input keeps its last result", async () => {
    await pipeline.solve("kept.json", small);
    const first = await occupy("busy.json");
    const runId = await queued("kept.json", withSouthAt(900));
    await cancelRun(pipeline.user, runId);
    await pipeline.ended(runId);
    first.resume();
    await expect(findDownload(pipeline.user, runId)).rejects.toThrow("cancelled before it started");
    await pipeline.stack.settled();
    expect(pipeline.executionsOf(runId)).toEqual([]);
    expect(pipeline.announcementsOf(runId)).toMatchObject([{ detail: { state: "cancelled", files: [] } }]);
    expect((await pipeline.json("results/kept.json/result.json")).totalCost).toBe(760);
  });

  it("the sweep answers a cancel whose event was lost", async () => {
    const first = await occupy("long.json");
    const runId = await queued("unheard.json");
    await unheard(pipeline, () => cancelRun(pipeline.user, runId));
    expect(await stateOf(runId)).toBe("queued");
    await pipeline.invoke("reconcile", {});
    expect([await stateOf(runId), await pipeline.file(cancelKey(runId))]).toEqual(["cancelled", undefined]);
    first.resume();
  });

  it("a cancelled run whose turn comes before its cancel is answered still leaves the last result", async () => {
    await pipeline.solve("spared.json", small);
    const first = await occupy("brief.json");
    const runId = await queued("spared.json", withSouthAt(900));
    await unheard(pipeline, () => cancelRun(pipeline.user, runId));
    first.resume();
    await pipeline.stack.settled();
    expect(pipeline.announcementsOf(runId)).toMatchObject([{ detail: { state: "cancelled", files: [] } }]);
    expect((await pipeline.json("results/spared.json/result.json")).totalCost).toBe(760);
  });

  it.each([false, true])("an abort frees its place (its event lost: %s)", async (lost) => {
    const first = await occupy(`aborted-${lost}.json`);
    const runId = await queued(`next-${lost}.json`);
    const [execution] = pipeline.executionsOf(first.runId);
    const abort = () => [execution.end("ABORTED"), execution.ended][1];
    await (lost ? unheard(pipeline, abort).then(pipeline.sweep) : abort());
    expect((await pipeline.result(runId)).totalCost).toBe(760);
    first.resume();
  });
});

describe("a batch", () => {
  it("solves one member at a time, and takes turns with what arrives after it", async () => {
    const starts = startsFromNow();
    const held = holdTask(pipeline, ({ handler, event }) => handler === "load" && event.runId.endsWith("-1"));
    const batch = await pipeline.upload("large.json", await batchOf(4));
    await held.reached;
    const single = await queued("single.json");
    const solving = new Set();
    let most = 0;
    pipeline.onInvoke = ({ handler, event }, attempt) => {
      if (handler === "load") solving.add(event.runId);
      if (handler === "publish") solving.delete(event.runId);
      most = Math.max(most, solving.size);
      return attempt();
    };
    held.resume();
    await pipeline.stack.settled();
    expect(starts()).toEqual([batch, `${batch}-1`, `${batch}-2`, single, `${batch}-3`, `${batch}-4`]);
    expect(most).toBe(1);
    expect(await pipeline.view(batch)).toMatchObject({ state: "finished", failedMembers: 0 });
  });

  it("is cancelled without starting its waiting members, which do not count as failed", async () => {
    const held = holdTask(pipeline, ({ handler }) => handler === "publish");
    const batch = await pipeline.upload("dropped.json", await batchOf(4));
    await held.reached;
    const starts = startsFromNow();
    await cancelRun(pipeline.user, batch);
    await delivered();
    held.resume();
    await pipeline.stack.settled();
    const view = await pipeline.view(batch);
    const states = (await viewsOf(pipeline.user, memberIds(view))).map(({ state }) => state);
    expect(view).toMatchObject({ state: "cancelled", failedMembers: 0 });
    expect([states, starts()]).toEqual([["finished", "cancelled", "cancelled", "cancelled"], []]);
  });

  it("is solved though its members wait for longer than work/ is kept", async () => {
    const held = holdTask(pipeline, ({ handler, event }) => handler === "load" && event.runId.endsWith("-1"));
    const batch = await pipeline.upload("patient.json", await batchOf(1));
    await held.reached;
    await pipeline.stack.services.bucket.delete(`work/${batch}/manifest`);
    held.resume();
    expect((await pipeline.result(`${batch}-1`)).totalCost).toBe(760);
  });
});

describe("a place", () => {
  it("passes to the next run whichever write its giver is killed after, with no sweep", MANY_RUNS, async () => {
    // Bad input keeps this quick, and gives its place back as any run does.
    for (let write = 1, killed = new Set([""]); killed.size > 0; write++) {
      const held = holdTask(pipeline, ({ handler }) => handler === "load");
      const ids = [await pipeline.upload(`giver-${write}.json`, "{")];
      await held.reached;
      ids.push(await queued(`taker-${write}.json`, "{"));
      killed = killAfterWrite(pipeline, write);
      held.resume();
      await pipeline.stack.settled();
      for (const id of ids) expect([await stateOf(id), pipeline.executionsOf(id).length]).toEqual(["failed", 1]);
      expect([...(await getPlaces(table())).holders, ...(await waitingRuns(table()))]).toEqual([]);
    }
  });

  it("is passed on without the giver's trace, so Lambda does not take a long queue for a loop", async () => {
    await pipeline.solve("traced.json", small);
    const traced = (operation) =>
      pipeline.calls.find((call) => call.operation === operation).headers["x-amzn-trace-id"];
    expect([traced("PutItem"), traced("StartExecution")]).toEqual([environment._X_AMZN_TRACE_ID, undefined]);
  });

  it("is reclaimed by the sweep from a run that no longer exists", async () => {
    await takePlaces(table(), await getPlaces(table()), [{ id: "expired", turn: 0 }]);
    const runId = await queued("behind.json");
    expect(await stateOf(runId)).toBe("queued");
    await pipeline.sweep();
    expect(await stateOf(runId)).toBe("finished");
  });
});
