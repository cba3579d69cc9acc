import type { ObjectRef } from "../aws/bucket.js";
import { insist } from "../aws/failures.js";
import type { Services } from "../aws/services.js";
import { RESULT_FILE, scheduleFolder } from "../layout.js";
import { type Claim, claimFolder, getFolder, hasPlan, mirrorFolder } from "../store/folders.js";

/**
 * A schedule's previous plan. Its first firing adopts the input's newest plan. After that it keeps its own,
 * so that changes are measured from firing to firing however many uploads come between.
 */
export async function previousPlan(
  services: Services,
  inputFolder: string,
  schedule: string,
): Promise<{ claim: Claim; baseline: ObjectRef } | undefined> {
  const { table, bucket } = services;
  const folder = scheduleFolder(inputFolder, schedule);
  let claim = (await getFolder(table, folder)).result;
  if (!claim) {
    claim = (await getFolder(table, inputFolder)).result;
    if (!claim || !hasPlan(claim.status)) return undefined;
    const own = claim.from;
    // The input's folder may lag behind its claim, so it serves only when the run's own files have expired.
    const from = (await insist(() => bucket.head({ key: own + RESULT_FILE }))) ? own : inputFolder;
    await claimFolder(table, folder, "result", { ...claim, from, at: undefined });
  }
  await mirrorFolder(services, folder);
  const stored = await insist(() => bucket.head({ key: folder + RESULT_FILE }));
  return stored && { claim, baseline: stored.ref };
}
