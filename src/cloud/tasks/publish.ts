import { getRun } from "../store/runs.js";
import { endRun } from "./ending.js";
import type { Position } from "./position.js";
import { finishRun } from "./result.js";
import type { Scope } from "./scope.js";

export async function publish(scope: Scope, { runId, leg }: Position): Promise<{ runId: string }> {
  const run = await getRun(scope.table, runId);
  await endRun(scope, run, () => finishRun(scope, run, leg));
  return { runId };
}
