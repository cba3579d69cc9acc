import pLimit from "p-limit";
import type { ExecutionState } from "../../aws/executions.js";
import { getPlaces, needsPlace, returnPlace, waitingRuns } from "../../store/queue.js";
import type { Run } from "../../store/run.js";
import { findRun, getRun, runsInPhase } from "../../store/runs.js";
import { breakdownOf } from "../../view.js";
import { admit } from "../admission.js";
import { endBatchIfComplete, endRun } from "../ending.js";
import { failure } from "../failure.js";
import type { Scope } from "../scope.js";
import { startRun } from "../start-run.js";
import { withdrawIfCancelled } from "./cancels.js";
import { everyOne } from "./every-one.js";

/** A run that began or moved more recently is taken to be alive. */
const SETTLING_MS = 300_000;
/** DescribeExecution has a bucket of 250 calls for the whole account, and the commands need some. */
const MOST_DESCRIBED = 100;

/** Saving a plan takes the memory of a whole problem. */
const oneAtATime = pLimit(1);

/** Ends a run whose execution has ended, or completes an ending that was cut short. */
export async function settle(scope: Scope, run: Run, execution: ExecutionState): Promise<void> {
  const breakdown = run.outcome ?? breakdownOf(execution);
  if (!breakdown) return endBatchIfComplete(scope, run);
  await endRun(scope, run, () => oneAtATime(() => failure(scope, run, breakdown)));
}

/** Frees every place whose run no longer needs it, and fills those that are free. */
export async function reclaimPlaces(scope: Scope): Promise<void> {
  const { table } = scope;
  await everyOne([...(await getPlaces(table)).holders], async (id) => {
    if (!needsPlace(await findRun(table, id))) await returnPlace(table, id);
  });
  await admit(scope);
}

function shuffled<Item>(items: Item[]): Item[] {
  const drawn = items.map((item) => ({ item, lot: Math.random() }));
  return drawn.sort((a, b) => a.lot - b.lot).map(({ item }) => item);
}

/** Goes over the open runs that are not in the queue, in a new order each time, since only so many can be described. */
export async function checkOpenRuns(scope: Scope, now: number): Promise<void> {
  const { table, executions } = scope;
  const before = new Date(now - SETTLING_MS);
  const open = await runsInPhase(table, "open", { before });
  const waiting = new Set((await waitingRuns(table)).map(({ id }) => id));
  const { holders } = await getPlaces(table);
  let described = 0;
  await everyOne(shuffled(open.filter(({ id }) => !waiting.has(id))), async ({ id }) => {
    const run = await getRun(table, id);
    if (run.committedAt && new Date(run.committedAt) > before) return;
    if (run.outcome) return settle(scope, run, {});
    const neverQueued = run.round === 0 && run.turn !== undefined && !holders.has(id);
    if (neverQueued) return (await withdrawIfCancelled(scope, run)) || startRun(scope, run);
    if (described++ >= MOST_DESCRIBED) return;
    const execution = await executions.describe({ runId: id, leg: run.leg });
    if (execution && (execution.status ?? "RUNNING") === "RUNNING") return;
    // Read again, since the execution may have ended by handing over or by publishing.
    const latest = await getRun(table, id);
    if (latest.leg !== run.leg) return;
    await (execution || latest.outcome ? settle(scope, latest, execution ?? {}) : startRun(scope, latest));
  });
}
