import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, vi } from "vitest";
import { generateProblem } from "../../src/model/generate/generate.js";
import { parseProblem } from "../../src/model/parse/parse-problem.js";
import { checkPlan } from "../../src/model/result/check-plan.js";
import { start } from "../support/outside.js";
import { jsonLines, SMALL, workspace } from "./sitecut.js";

const { sitecut, launch, write, path, root } = workspace();
write("small.json", SMALL);

describe("pipes", () => {
  write("wide.json", generateProblem({ sites: 2, customers: 5000 }));

  it("give a slow reader all of a large result", async () => {
    const { child, ended } = launch("solve wide.json --json");
    await once(child.stdout, "data");
    child.stdout.pause();
    await sleep(300);
    child.stdout.resume();
    expect(JSON.parse((await ended).stdout).customers).toHaveLength(5000);
  });

  it.each(["generate --sites 9 --customers 9000", "convert wide.json --to lp", "--help"])(
    "close quietly under `%s`",
    async (args) => {
      const { child, ended } = launch(args);
      child.stdout.destroy();
      expect(await ended).toMatchObject({ status: 0, stderr: "" });
    },
  );

  it("do not cost the plan when they close", async () => {
    const { child, ended } = launch("solve small.json --out piped");
    child.stdout.destroy();
    child.stderr.destroy();
    expect((await ended).status).toBe(0);
    expect(existsSync(path("piped/report.html"))).toBe(true);
  });
});

describe("Ctrl-C", () => {
  // The paper's exact method cannot finish a problem of this size.
  const endless = generateProblem({ sites: 80, customers: 200, style: "cornuejols" });
  const slowly = "--method bd-opt --max-subproblems none --json";
  write("endless.json", endless);

  async function untilFirstPlan(args, options) {
    const run = launch(args, options);
    await vi.waitUntil(() => run.output.stderr.includes("best"), { timeout: 50_000 });
    return run;
  }

  it("gives the best plan so far, even when npm repeats the signal", async () => {
    const { child, ended } = await untilFirstPlan(`solve endless.json ${slowly}`);
    child.kill("SIGINT");
    child.kill("SIGINT");
    const { status, stdout } = await ended;
    const result = JSON.parse(stdout);
    expect([status, result.status, result.stopReason]).toEqual([0, "feasible", "cancelled"]);
    expect(checkPlan(parseProblem(endless), result).violations).toEqual([]);
  });

  it("ends a batch, and keeps what it has", async () => {
    write("batch.json", { inputs: ["endless.json", "small.json"] });
    const { child, ended } = await untilFirstPlan(`solve batch.json ${slowly}`);
    child.kill("SIGINT");
    const { status, stdout } = await ended;
    expect(status).toBe(4);
    expect(jsonLines(stdout).map((member) => member.status)).toEqual(["feasible", "failed"]);
  });

  it("quits at the second", async () => {
    const program = `
      import { interruptSignal } from "./src/cli/interrupt.ts";
      interruptSignal().onabort = () => setTimeout(() => { console.log("stuck"); for (;;); }, 400);
      setTimeout(() => {}, 60_000);
      console.log("ready");`;
    const { child, output, ended } = start(process.execPath, ["--import", "tsx", "--input-type=module", "-e", program]);
    for (const word of ["ready", "stuck"]) {
      await vi.waitUntil(() => output.stdout.includes(word), { timeout: 50_000 });
      child.kill("SIGINT");
    }
    expect((await ended).signal).toBe("SIGINT");
  });

  it("saves the plan elsewhere when --out has gone bad during the run", async () => {
    const env = { ...process.env, TMPDIR: root };
    const { child, ended } = await untilFirstPlan(`solve endless.json ${slowly} --out late`, { env });
    write("late", "now a file");
    child.kill("SIGINT");
    const { status, stdout, stderr } = await ended;
    const [, spare] = /Saving in (.+) instead/.exec(stderr);
    expect(status).toBe(1);
    expect(JSON.parse(readFileSync(`${spare}/result.json`, "utf8"))).toEqual(JSON.parse(stdout));
  });
});

describe("names from files", () => {
  const name = "x\u001b[2J\u009b31m\u202e\rforged\nline";
  write("names.json", { ...SMALL, name, sites: SMALL.sites.map((site) => ({ ...site, name })) });
  write("twice.json", { ...SMALL, sites: SMALL.sites.map((site) => ({ ...site, id: name })) });
  write("what-if.json", { name, input: "names.json", scenarios: [{ name }, { name: "b", open: [name] }] });

  it.each(["solve names.json", "solve twice.json", "solve what-if.json", "check what-if.json"])(
    "cannot steer the terminal under `%s`",
    async (args) => {
      const { stdout, stderr } = await sitecut(args);
      expect(stdout + stderr).toContain("forged");
      expect(stdout + stderr).not.toMatch(/(?!\n)[\p{Cc}\u202e]|^line/mu);
    },
  );

  it("keep their exact value in JSON", async () => {
    const { stdout } = await sitecut("solve names.json --json");
    expect(stdout.trimEnd()).not.toMatch(/\p{Cc}/u);
    expect(JSON.parse(stdout).name).toBe(name);
  });
});
