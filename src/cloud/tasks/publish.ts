import { resultFiles } from "../../report/files.js";
import { createClock } from "../../run/clock.js";
import { finish, progressOf } from "../../solver/steps.js";
import { loadCheckpoint } from "../store/checkpoint.js";
import type { Ending, Run } from "../store/run.js";
import { getRun } from "../store/runs.js";
import { PRICE, total, usageOf } from "../usage.js";
import { endRun } from "./ending.js";
import { type Position, TRANSITIONS } from "./position.js";
import type { Scope } from "./scope.js";
import { openSession } from "./session.js";

/** The requests that start a run and that store its result, which the result cannot count for itself. */
const FIXED_REQUESTS = 8 * PRICE.objectWrite + 12 * PRICE.objectRead + 16 * PRICE.tableWrite;

export async function publish(scope: Scope, { runId, leg }: Position): Promise<{ runId: string }> {
  const run = await getRun(scope.table, runId);
  await endRun(scope, run, () => finishRun(scope, run, leg));
  return { runId };
}

async function finishRun(scope: Scope, run: Run, leg: number): Promise<Ending> {
  const session = await openSession(scope, run.id);
  const { state } = await loadCheckpoint(scope, run, session.cuts);
  const clock = createClock({ limit: session.context.settings.timeLimit, spent: run.cursor?.seconds });
  const context = { ...session.context, clock };
  const result = await finish(context, state);
  const spent = total(run.cursor?.spending ?? {});
  const { maxTransitions } = scope.config;
  const ceiling = `The run was stopped at this pipeline's ceiling of ${maxTransitions} state transitions.`;
  const stopped = spent.transitions >= maxTransitions && result.stopReason === "time-limit";
  const transitions = TRANSITIONS.publish + leg * TRANSITIONS.handover;
  const usage = usageOf(total(spent, scope.meter.read(), { transitions, requests: FIXED_REQUESTS }));
  return {
    state: result.stopReason === "cancelled" ? "cancelled" : "finished",
    status: result.status,
    usage,
    progress: { ...progressOf(context, state), best: result.totalCost, lowerBound: result.lowerBound, gap: result.gap },
    files: resultFiles({ ...result, warnings: [...result.warnings, ...(stopped ? [ceiling] : [])], usage }),
  };
}
