import { isOutage } from "../aws/failures.js";
import { ERROR_FILE, runFolder } from "../layout.js";
import type { Ending, Outcome, Run } from "../store/run.js";
import { countRescue, getRun } from "../store/runs.js";
import { whereBestPlanIs } from "../view.js";
import type { Scope } from "./scope.js";

const LONGEST_REASON = 8000;
/** What killed the run, such as a lack of memory, may kill its rescue too. The run must still end. */
const MOST_RESCUES = 3;

/** An abort does not stop the task under way, which may commit one more round and delete the checkpoint being read. */
async function latestPlanOf(scope: Scope, run: Run): Promise<Pick<Ending, "files" | "progress"> | undefined> {
  try {
    return await (await import("./result.js")).bestPlanOf(scope, run);
  } catch (error) {
    const latest = await getRun(scope.table, run.id);
    if (latest.round === run.round) throw error;
    return latestPlanOf(scope, latest);
  }
}

/** The best plan that the run had committed, if there is one and it can be had. */
async function rescue(scope: Scope, run: Run) {
  if (!run.cursor?.checkpoint || (run.rescues ?? 0) >= MOST_RESCUES) return undefined;
  await countRescue(scope.table, run.id, 1);
  try {
    return await latestPlanOf(scope, run);
  } catch (error) {
    if (isOutage(error)) throw error;
    scope.log("The best plan could not be saved", { runId: run.id, error });
    return undefined;
  } finally {
    await countRescue(scope.table, run.id, -1);
  }
}

/** The ending of a run that failed or was aborted: its error, and its best plan beside it. */
export async function failure(
  scope: Scope,
  run: Run,
  { state, reason = "", faults }: Pick<Outcome, "state" | "reason" | "faults">,
): Promise<Ending> {
  const plan = await rescue(scope, run);
  const bestPlan = plan && `s3://${scope.bucket.name}/${runFolder(run.id)}`;
  const where = bestPlan ? `\n${whereBestPlanIs(run.id, `is in ${bestPlan}`)}` : "";
  const said = { state, reason: reason.slice(0, LONGEST_REASON) + where, faults };
  const report = { version: 1, runId: run.id, input: run.input, ...said, bestPlan };
  return {
    ...said,
    progress: plan?.progress,
    files: { [ERROR_FILE]: `${JSON.stringify(report, null, 2)}\n`, ...plan?.files },
  };
}
