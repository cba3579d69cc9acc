/** A long proof: how it scales with workers, and what its rounds move. */
import { readFileSync } from "node:fs";
import { PassThrough } from "node:stream";
import { submit } from "../../src/cloud/client/submit.js";
import { type Problem, readProblem } from "../../src/index.js";
import { resolveSettings } from "../../src/model/problem/settings.js";
import { createClock } from "../../src/run/clock.js";
import { createContext } from "../../src/solver/state/context.js";
import * as steps from "../../src/solver/steps.js";
import { instances } from "../support/data.js";
import { mean, seconds, startTable } from "../support/table.js";
import { finished, kilobytes, met, onStack } from "./stack.js";

const WORKERS = [1, 2, 4, 16, 40];
const TARGET = { workers: 40, speedUp: 20 };
const LONG_PROOFS = /^klose-large\/T(700x700_10_1|1500x300_5_1)$/;
const ENDLESS_PROOF = /^klose-large\/T1000x1000_20_1$/;
const LAST_ROUNDS = 10;

/** Proves with the slices one after another. The span is the sum, over the rounds, of the busiest slice's work. */
export async function countWork(problem: Problem, workers: number) {
  const context = createContext(problem, resolveSettings(problem, {}, workers), createClock({ limit: Infinity }));
  const state = await steps.start(context);
  const search = { subproblems: steps.solveSubproblems, cuts: steps.generateCuts, master: steps.runMaster };
  const counts = { span: 0, work: 0, rounds: 0, proofSeconds: 0 };
  for (let step = steps.nextStep(context, state); step !== "done"; step = steps.nextStep(context, state)) {
    if (step !== "prove") {
      await search[step](context, state);
      continue;
    }
    const outcomes: steps.SliceOutcome[] = [];
    const began = context.clock.seconds();
    for (const slice of steps.splitProof(context, state)) outcomes.push(await steps.proveSlice(context, slice));
    counts.proofSeconds += context.clock.seconds() - began;
    counts.span += Math.max(...outcomes.map(({ work }) => work));
    counts.work += outcomes.reduce((sum, { work }) => sum + work, 0);
    counts.rounds++;
    steps.mergeSlices(context, state, outcomes);
  }
  return { ...counts, nodes: state.stats.nodes, otherSeconds: context.clock.seconds() - counts.proofSeconds };
}

export async function speedup(): Promise<void> {
  const row = startTable("Proof", "Workers", "Rounds", "Nodes", "Work", "Span", "Speed-up", "Met");
  for (const { name, path } of instances(LONG_PROOFS)) {
    const problem = await readProblem(path);
    let alone = 0;
    for (const workers of WORKERS) {
      const { span, work, rounds, nodes } = await countWork(problem, workers);
      alone ||= span;
      const reached = workers === TARGET.workers ? met(alone / span >= TARGET.speedUp) : "";
      const billions = [work, span].map((units) => (units / 1e9).toFixed(2));
      row(name, workers, rounds, nodes, ...billions, `${(alone / span).toFixed(1)}x`, reached);
    }
  }
}

/** What the functions log of each round. */
interface Logged {
  next: string;
  openNodes?: number;
  openBytes: number;
  roundBytes: number;
  roundSeconds: number;
  roundWallSeconds: number;
}

/** Two workers, so that each has a core here as it would on Lambda. */
export function rounds(): Promise<void> {
  let logged = "";
  const logs = new PassThrough().on("data", (text) => {
    logged += text;
  });
  return onStack({ concurrency: 2, logs }, async (stack) => {
    const [{ name, path }] = instances(ENDLESS_PROOF);
    const request = { solve: { workers: 2, timeLimit: 120 } };
    await finished(stack, await submit(stack.services, name, readFileSync(path), request));
    const all: Logged[] = logged
      .split("\n")
      .flatMap((line) => (line.includes("Committed a round") ? JSON.parse(line) : []));
    const proving = all.filter((_, at) => all[at - 1]?.next === "prove").slice(0, -1);
    const late = (figure: (round: Logged) => number) => mean(proving.slice(-LAST_ROUNDS).map(figure));
    const sum = (figure: (round: Logged) => number) => mean(all.map(figure)) * all.length;
    const [frontier, moved] = [late(({ openBytes }) => openBytes), late(({ roundBytes }) => roundBytes)];
    const [solving, wall] = [sum(({ roundSeconds }) => roundSeconds), sum(({ roundWallSeconds }) => roundWallSeconds)];
    const row = startTable(`${name} for 120 s on two workers`, "Measured", "Met");
    row("Rounds of the proof", proving.length + 1, "");
    row(
      `Open nodes, mean of the last ${LAST_ROUNDS} whole rounds`,
      late(({ openNodes = 0 }) => openNodes).toFixed(0),
      "",
    );
    row("Their size", kilobytes(frontier), "");
    row("Read from and written to S3 in such a round, by all tasks", kilobytes(moved), met(moved < frontier));
    row("Solving time", seconds(solving), "");
    row("Wall time", `${seconds(wall)} (${(wall / solving).toFixed(2)}x)`, "");
  });
}
