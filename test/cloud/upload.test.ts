import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { identify, listRuns } from "../../src/cloud/client/runs.js";
import { submit } from "../../src/cloud/client/submit.js";
import { uploadRunId } from "../../src/cloud/layout.js";
import { holdTask, unheard } from "./support/faults.js";
import { gate, sampleEvent, usePipeline } from "./support/pipeline.js";
import { small, withSouthAt } from "./support/problems.js";

const pipeline = usePipeline();

/** As any S3 client would: no options, no metadata. */
const put = (name, content) => pipeline.stack.services.bucket.put(`inputs/${name}`, content);

function eventFor(key, { etag }, object = {}) {
  const event = sampleEvent("upload");
  Object.assign(event.detail.object, { key, etag, "version-id": etag, ...object });
  return event;
}

/** Stores an input and loses its event, so that the test can send its own. */
const putQuietly = (name, problem) => unheard(pipeline, () => put(name, JSON.stringify(problem)));

describe("an upload", () => {
  it("is solved, published and announced, whatever its key", async () => {
    const name = "été 2030/plan a+b 100% %41.json.gz";
    const runId = uploadRunId(await put(name, gzipSync(JSON.stringify(small))));
    expect((await pipeline.result(runId)).totalCost).toBe(760);
    expect((await pipeline.json(`results/${name}/result.json`)).open).toEqual(["North", "South"]);
    expect(await pipeline.file(`results/${name}/report.html`)).toContain("North");
    expect(await identify(pipeline.user, name)).toMatchObject({ runId, state: "finished" });
    expect(pipeline.announcementsOf(runId)).toMatchObject([
      {
        source: "sitecut",
        "detail-type": "Run finished",
        detail: {
          input: name,
          state: "finished",
          status: "optimal",
          folder: `runs/${runId}/`,
          progress: { best: 760 },
        },
      },
    ]);
  });

  it("may be a workbook, whose reader survives bundling", async () => {
    const request = { solve: { maxSubproblems: 1 } };
    const runId = await submit(pipeline.user, "europe.xlsx", readFileSync("examples/europe.xlsx"), request);
    expect((await pipeline.result(runId)).sites).toHaveLength(40);
  });

  it("is found when its event has the key URL-encoded", async () => {
    const ref = await putQuietly("é b+c.json", small);
    const { runId } = await pipeline.invoke("start-upload", eventFor("inputs/%C3%A9+b%2Bc.json", ref));
    expect((await pipeline.result(runId)).totalCost).toBe(760);
    expect((await pipeline.view(runId)).input).toBe("é b+c.json");
  });

  it("may have the longest key, and arrive in parts", async () => {
    const padded = JSON.stringify(small) + " ".repeat(12 * 2 ** 20);
    const runId = await pipeline.upload(`${"é".repeat(505)}.json`, padded);
    expect((await pipeline.result(runId)).totalCost).toBe(760);
    expect(Math.max(...pipeline.calls.map(({ key = "" }) => Buffer.byteLength(key)))).toBeLessThanOrEqual(1024);
  });

  it("makes one run of a repeated event, with or without version and sequencer", async () => {
    const ref = await putQuietly("repeated.json", small);
    const events = [eventFor(ref.key, ref), eventFor(ref.key, ref, { "version-id": undefined, sequencer: undefined })];
    const answers = await Promise.all(events.map((event) => pipeline.invoke("start-upload", event)));
    await pipeline.stack.settled();
    answers.push(await pipeline.invoke("start-upload", events[0]));
    await pipeline.stack.settled();
    expect(answers).toEqual(Array(3).fill({ runId: uploadRunId(ref) }));
    expect(pipeline.invoked.filter((handler) => handler === "load")).toHaveLength(1);
  });

  it("leaves no file of the last result that its own lacks", async () => {
    await pipeline.stack.services.bucket.put("attachments/net.json", JSON.stringify(small));
    await pipeline.solve("changing.json", small);
    await put("changing.json", gzipSync(JSON.stringify({ inputs: ["../attachments/net.json"] })));
    await pipeline.stack.settled();
    expect(await pipeline.file("results/changing.json/summary.csv")).toContain("760");
    expect(await pipeline.file("results/changing.json/result.json")).toBeUndefined();
  });

  it("starts nothing when it only marks a folder", async () => {
    await put("folder/", " ");
    await pipeline.stack.settled();
    expect(pipeline.invoked).toEqual(["start-upload"]);
  });
});

describe("a bad file", () => {
  it("fails once, with its reason beside the last result, until a good one follows", async () => {
    await pipeline.solve("bad.json", small);
    pipeline.invoked = [];
    const runId = await pipeline.upload("bad.json", withSouthAt(-1));
    await expect(pipeline.result(runId)).rejects.toMatchObject({ name: "InputError" });
    expect(pipeline.invoked).toEqual(["start-upload", "load", "record-failure", "reconcile"]);
    expect(pipeline.executionsOf(runId)).toMatchObject([{ status: "FAILED", error: "InputError" }]);
    const error = await pipeline.json("results/bad.json/error.json");
    expect(error).toMatchObject({ runId, state: "failed", reason: expect.stringMatching(/^bad\.json.*fixedCost/) });
    expect((await pipeline.json("results/bad.json/result.json")).totalCost).toBe(760);

    await pipeline.solve("bad.json", withSouthAt(201));
    expect(await pipeline.file("results/bad.json/error.json")).toBeUndefined();
    expect((await listRuns(pipeline.user, 3)).map(({ state }) => state)).toEqual(["finished", "failed", "finished"]);
  });
});

describe("an older run never replaces a newer result", () => {
  const published = async (name) => (await pipeline.json(`results/${name}/result.json`)).totalCost;
  const { ended } = pipeline;

  it("when it is slow", async () => {
    const slow = holdTask(pipeline, ({ handler }) => handler === "publish");
    const older = await pipeline.upload("slow.json", small);
    await slow.reached;
    await ended(await pipeline.upload("slow.json", withSouthAt(250)));
    slow.resume();
    expect((await pipeline.result(older)).totalCost).toBe(760);
    expect(await published("slow.json")).toBe(810);
  });

  it("when it stalls on the very write", async () => {
    const [reached, resume] = [gate(), gate()];
    let late = null;
    pipeline.onCall = async (call, forward) => {
      if (call.method !== "PUT" || call.key !== "results/race.json/result.json") return forward(call);
      pipeline.onCall = undefined;
      reached.open();
      await resume.opened;
      late = await forward(call);
      return late;
    };
    await pipeline.upload("race.json", small);
    await reached.opened;
    await ended(await pipeline.upload("race.json", withSouthAt(250)));
    resume.open();
    await pipeline.stack.settled();
    expect(late.status).toBe(412);
    expect(await published("race.json")).toBe(810);
  });

  it("when its event comes last: sequencers are compared as numbers", async () => {
    for (const [cost, sequencer] of [
      [250, "010000000000000001"],
      [200, "FFFFFFFFFFFFFFFF"],
    ]) {
      const ref = await putQuietly("order.json", withSouthAt(cost));
      await pipeline.result((await pipeline.invoke("start-upload", eventFor(ref.key, ref, { sequencer }))).runId);
    }
    expect(await published("order.json")).toBe(810);
  });
});
