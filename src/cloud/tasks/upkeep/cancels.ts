import { memberRunIds, PREFIX } from "../../layout.js";
import { getPlaces, isWithdrawn, WITHDRAWN } from "../../store/queue.js";
import type { Run } from "../../store/run.js";
import { findRun } from "../../store/runs.js";
import { endRun } from "../ending.js";
import type { Scope } from "../scope.js";
import { everyOne } from "./every-one.js";

/** Ends a run that has been cancelled and has no place. One that has a place is ended by its Load. */
export async function withdrawIfCancelled(scope: Scope, run: Run): Promise<boolean> {
  if (!isWithdrawn(run)) return false;
  if ((await getPlaces(scope.table)).holders.has(run.id)) return false;
  await endRun(scope, run, () => WITHDRAWN);
  return true;
}

/** Answers the marker that a cancel leaves in the bucket, for a run or for the members of a batch. */
export async function withdraw(scope: Scope, marker: string): Promise<void> {
  const runId = marker.slice(PREFIX.cancels.length);
  const size = (await findRun(scope.table, runId))?.batch?.size ?? 0;
  await everyOne([runId, ...memberRunIds(runId, size)], async (id) => {
    const run = await findRun(scope.table, id);
    if (run) await withdrawIfCancelled(scope, run);
  });
  await scope.bucket.delete(marker);
}

/** Answers the markers whose events were lost. */
export async function withdrawAll(scope: Scope): Promise<void> {
  const { listed } = await scope.bucket.versions(PREFIX.cancels);
  const markers = listed.filter(({ latest }) => latest);
  await everyOne(markers, ({ ref }) => withdraw(scope, ref.key), 1);
}
