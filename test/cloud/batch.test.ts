import { describe, expect, it } from "vitest";
import { cancelRun } from "../../src/cloud/client/runs.js";
import { condensed } from "../../src/cloud/store/condensed.js";
import { comparisonFiles } from "../../src/report/files.js";
import { solve } from "../../src/run/solve.js";
import { holdTask, killAfterWrite, MANY_RUNS } from "./support/faults.js";
import { usePipeline } from "./support/pipeline.js";
import { small, withSouthAt } from "./support/problems.js";

const pipeline = usePipeline();
const attach = (name, problem) => pipeline.stack.services.bucket.put(`attachments/${name}`, JSON.stringify(problem));
const scenarios = [{ name: "as is" }, { name: "no South, 100%", closed: ["South"] }];

async function whatIf(name) {
  await attach("net.json", small);
  return pipeline.upload(name, { input: "../attachments/net.json", scenarios });
}

async function summaryOf(name) {
  await pipeline.stack.settled();
  const { members } = await pipeline.json(`results/${name}/summary.json`);
  return members.map(({ name, totalCost, reason }) => [name, totalCost ?? reason]);
}

describe("a batch", () => {
  const expected = [
    ["as is", 760],
    ["no South, 100%", 1300],
  ];

  it("gives each scenario an execution and a folder, and is summarised when the last ends", async () => {
    const last = holdTask(pipeline, ({ handler, event }) => handler === "publish" && event.runId.endsWith("-2"));
    const runId = await whatIf("what-if.json");
    await last.reached;
    await expect.poll(async () => (await pipeline.view(runId)).members.ended, { timeout: 60_000 }).toBe(1);
    expect((await pipeline.view(runId)).state).toBe("running");
    expect(await pipeline.file("results/what-if.json/summary.csv")).toBeUndefined();
    last.resume();
    expect(await summaryOf("what-if.json")).toEqual(expected);
    expect(await pipeline.view(runId)).toMatchObject({ state: "finished", failedMembers: 0 });
    expect(pipeline.executionsOf(`${runId}-2`)).toMatchObject([{ status: "SUCCEEDED" }]);
    expect((await pipeline.json("results/what-if.json/no South, 100%/result.json")).open).toEqual(["Centre"]);
    expect(await pipeline.file("results/what-if.json/report.html")).toContain("no South, 100%");
  });

  it("loses no member to another's failure", async () => {
    await attach("good.json", small);
    await attach("bad.json", withSouthAt(-1));
    const inputs = ["../attachments/bad.json", "missing.json", "../work/other.json", "../attachments/good.json"];
    const runId = await pipeline.upload("mixed.json", { inputs });
    expect(await summaryOf("mixed.json")).toEqual([
      ["bad", expect.stringContaining("fixedCost")],
      ["missing", "missing.json: no such file in the bucket"],
      ["other", expect.stringContaining("must lie under inputs/ or attachments/")],
      ["good", 760],
    ]);
    expect(await pipeline.view(runId)).toMatchObject({ state: "finished", failedMembers: 3 });
  });

  it("is summarised though a member was aborted", async () => {
    const held = holdTask(pipeline, ({ handler, event }) => handler === "load" && event.runId.endsWith("-1"));
    const runId = await whatIf("aborted.json");
    await held.reached;
    pipeline.executionsOf(`${runId}-1`)[0].end("ABORTED");
    expect(await summaryOf("aborted.json")).toEqual([["as is", "The execution was stopped."], expected[1]]);
    held.resume();
  });

  it("is summarised though a member's result was deleted meanwhile", async () => {
    const last = holdTask(pipeline, ({ handler, event }) => handler === "publish" && event.runId.endsWith("-2"));
    const runId = await whatIf("deleted.json");
    await last.reached;
    await expect.poll(async () => (await pipeline.view(runId)).members.ended, { timeout: 60_000 }).toBe(1);
    await pipeline.stack.services.bucket.delete(`runs/${runId}-1/result.json`);
    last.resume();
    expect(await summaryOf("deleted.json")).toEqual([["as is", "its result has been deleted"], expected[1]]);
  });

  it("has the same summary when its results are too large to hold whole", async () => {
    const sites = [0, 5].map((x) => ({ id: `S${x}`, x, y: 0, capacity: 40, fixedCost: 10 }));
    const customers = [1, 2, 7].map((x) => ({ id: `C${x}`, x, y: x, demand: 10 * x, unmetPenalty: 50 }));
    const placed = await solve({ version: 1, sites, customers, costs: { perDistance: 1 } });
    const results = [placed, await solve(small), await solve(small, { capacity: 1 })];
    const summary = (each) => comparisonFiles(results.map((result) => ({ name: "a", result: each(result) })));
    const whole = summary((result) => result)["summary.json"];
    expect(JSON.parse(whole).members[0]).toMatchObject({ servedShare: 0.8, meanDistance: expect.any(Number) });
    expect(summary(condensed)["summary.json"]).toBe(whole);
  });

  it("passes a cancel on to members that did not exist yet", async () => {
    const held = holdTask(pipeline, ({ handler }) => handler === "start-batch");
    const runId = await whatIf("cancelled.json");
    await held.reached;
    await cancelRun(pipeline.user, runId);
    held.resume();
    expect(await summaryOf("cancelled.json")).toHaveLength(2);
    for (const id of [runId, `${runId}-1`, `${runId}-2`]) expect((await pipeline.view(id)).state).toBe("cancelled");
  });

  it("refuses a manifest that is not valid", async () => {
    const runId = await pipeline.upload("typo.json", { input: "a.json", scenarios: [{ name: "x", close: [] }] });
    await expect(pipeline.result(runId)).rejects.toThrow('Did you mean "closed"?');
  });

  it("comes out the same when every task is delivered twice", async () => {
    pipeline.onInvoke = (_, attempt) => attempt().then(() => attempt());
    const runId = await whatIf("twice.json");
    expect(await summaryOf("twice.json")).toEqual(expected);
    expect(pipeline.announcementsOf(runId)).toHaveLength(1);
  });

  it("comes out the same whichever write its tasks are killed after", MANY_RUNS, async () => {
    const everKilled = new Set();
    await attach("bad.json", withSouthAt(-1));
    // Members that fail at once keep this quick, and end their batch just as others do.
    const inputs = ["../attachments/bad.json", "missing.json"];
    for (let write = 1, killed = new Set([""]); killed.size > 0; write++) {
      killed = killAfterWrite(pipeline, write);
      const runId = await pipeline.upload(`killed-${write}.json`, { inputs });
      expect((await summaryOf(`killed-${write}.json`)).map(([name]) => name)).toEqual(["bad", "missing"]);
      expect(await pipeline.view(runId)).toMatchObject({ state: "finished", endedAt: expect.any(String) });
      for (const handler of killed) everKilled.add(handler);
    }
    expect([...everKilled]).toEqual(expect.arrayContaining(["start-batch", "record-failure"]));
  });
});
