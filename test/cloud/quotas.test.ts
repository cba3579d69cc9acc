import { describe, expect, it } from "vitest";
import { cancelRun, identify, listRuns, memberIds, viewsOf } from "../../src/cloud/client/runs.js";
import { memberRunIds } from "../../src/cloud/layout.js";
import { fitted } from "../../src/cloud/tasks/summary.js";
import { comparisonFiles } from "../../src/report/files.js";
import { solve } from "../../src/run/solve.js";
import { holdTask } from "./support/faults.js";
import { usePipeline } from "./support/pipeline.js";
import { generated, small } from "./support/problems.js";
import { createQuotas } from "./support/quotas.js";

describe("a batch of 1,000 with an execution each, as the first release left it", () => {
  const pipeline = usePipeline();
  const batch = "0123456789abcdef";
  const stored = (id, more) => ({
    ...{ pk: `RUN#${id}`, sk: "RUN", version: 1, id, input: id, phase: "open", leg: 0, round: 1 },
    ...{ createdAt: new Date().toISOString(), ...more },
  });

  it("is shown, listed, swept and cancelled within the quota of DescribeExecution", async () => {
    const ids = memberRunIds(batch, 1000);
    const { services, stepFunctions } = pipeline.stack;
    await services.table.putAll([
      stored(batch, { batch: { name: "large", size: 1000 } }),
      ...ids.map((id) => stored(id)),
    ]);
    stepFunctions.describeExecution = () => ({ status: "RUNNING" });
    const { counts } = pipeline.quotas;
    const view = await identify(pipeline.user, batch);
    expect(await viewsOf(pipeline.user, memberIds(view))).toHaveLength(1000);
    expect(await listRuns(pipeline.user, 100, true)).toHaveLength(100);
    await pipeline.sweep();
    await cancelRun(pipeline.user, batch);
    expect((await viewsOf(pipeline.user, ids.slice(-50))).every(({ cancelRequested }) => cancelRequested)).toBe(true);
    expect(counts).toMatchObject({ throttled: 0, DescribeExecution: 1 + 20 + 20 + 100 + 20 });
  });

  it("is still shown when others have spent that quota", async () => {
    pipeline.quotas = createQuotas({ DescribeExecution: [0, 0] });
    expect(await identify(pipeline.user, batch)).toMatchObject({ state: "running" });
    expect(pipeline.quotas.counts.throttled).toBeGreaterThan(0);
  });
});

describe("waiting members", () => {
  const pipeline = usePipeline({ config: { maxRuns: 1 } });

  it("are neither described nor read by the sweep", async () => {
    await pipeline.stack.services.bucket.put("attachments/net.json", JSON.stringify(small));
    const scenarios = Array.from({ length: 30 }, (_, at) => ({ name: `s${at}` }));
    const held = holdTask(pipeline, ({ handler, event }) => handler === "load" && event.runId.endsWith("-1"));
    const batch = await pipeline.upload("batch.json", { input: "../attachments/net.json", scenarios });
    await held.reached;
    await pipeline.executionsOf(batch)[0].ended;
    const { counts } = pipeline.quotas;
    await viewsOf(pipeline.user, memberRunIds(batch, 30));
    expect(counts.DescribeExecution).toBe(1);
    pipeline.calls = [];
    await pipeline.invoke("reconcile", { time: "2999-01-01T00:00:00Z" });
    expect(pipeline.calls.length).toBeLessThan(30);
    await cancelRun(pipeline.user, batch);
    await pipeline.ended(`${batch}-30`);
    held.resume();
    await pipeline.ended(batch);
  });
});

describe("a summary", () => {
  const pipeline = usePipeline();

  it("reads a large member's condensed result, and not the whole", async () => {
    const problem = { ...generated(5, 400), options: { workers: 1 } };
    await pipeline.stack.services.bucket.put("attachments/net.json", JSON.stringify(problem));
    pipeline.onCall = async (call, forward) => {
      const answer = await forward(call);
      if (call.method === "HEAD" && /^runs.*result\.json/.test(call.key)) answer.headers["content-length"] = 2 ** 30;
      return answer;
    };
    const batch = await pipeline.upload("wide.json", { inputs: ["../attachments/net.json"] });
    const { totalCost, open } = await pipeline.result(`${batch}-1`);
    expect((await pipeline.json("results/wide.json/summary.json")).members).toMatchObject([
      { totalCost, open, servedShare: 1 },
    ]);
    const reads = (file) =>
      pipeline.calls.filter(
        (call) => call.handler === "publish" && call.method === "GET" && call.key === `runs/${batch}-1/${file}`,
      );
    // The one read of the result copies it to results/.
    expect([reads("condensed").length, reads("result.json").length]).toEqual([1, 1]);
  });

  it("holds only its share of a member with 10,000 open sites, and still counts them", async () => {
    const result = await solve(small);
    const sites = Array.from({ length: 10_000 }, (_, at) => ({ ...result.sites[0], id: `site ${at}`, open: true }));
    const member = fitted("huge", { ...result, sites, open: sites.map(({ id }) => id) }, 1000);
    expect(JSON.stringify(member).length).toBeLessThan(80_000);
    expect(comparisonFiles([member])["summary.csv"]).toContain(",10000,");
  });
});
