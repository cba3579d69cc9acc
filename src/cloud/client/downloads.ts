import { InputError } from "../../model/faults/errors.js";
import { insist } from "../aws/failures.js";
import type { Services } from "../aws/services.js";
import { inputName, RESULT_FILE, resultFolder, SUMMARY_FILE, scheduleFolder } from "../layout.js";
import { getFolder } from "../store/folders.js";
import { isActive, isBroken, type RunView } from "../view.js";
import { findView, lookAt, memberIds, unknownRun, viewsOf } from "./runs.js";

/** Files in the bucket: a run's own, or those of one of its members. */
export type FileSet = Pick<RunView, "folder" | "files" | "member">;

export interface Download {
  runId: string;
  sets: FileSet[];
  /** Set when these are the files of a run that did not finish. */
  warning?: string;
}

/** What a folder under `results/` holds, which outlasts the run that wrote it. */
async function keptIn(services: Services, folder: string): Promise<Download | undefined> {
  const { result } = await getFolder(services.table, folder);
  if (!result) return undefined;
  const sets: FileSet[] = [{ folder, files: result.files }];
  if (result.files.includes(SUMMARY_FILE)) {
    const { members } = JSON.parse((await services.bucket.get(folder + SUMMARY_FILE)).toString());
    for (const { name, status } of members as { name: string; status: string }[]) {
      const kept = status === "failed" ? undefined : await keptIn(services, `${folder}${name}/`);
      if (kept) sets.push({ ...kept.sets[0], member: name });
    }
  }
  return { runId: result.runId, sets };
}

/** Nothing once they have expired, which the run's item may do days later. */
async function filesOfRun(services: Services, view: RunView): Promise<Download | undefined> {
  if (!(await insist(() => services.bucket.head({ key: view.folder + view.files[0] })))) return undefined;
  const members = await viewsOf(services, memberIds(view));
  const warning = isBroken(view)
    ? `run ${view.runId} did not finish. This is the best plan that it had found.`
    : undefined;
  return { runId: view.runId, sets: [{ folder: view.folder, files: view.files }, ...members], warning };
}

function requireFiles(view: RunView): void {
  if (isActive(view)) {
    throw new Error(`Run ${view.runId} is still ${view.state}. Wait with \`sitecut status ${view.runId} --wait\`.`);
  }
  if (view.faults) throw new InputError(view.faults);
  if (view.reason && !view.unchangedSince && !view.files.includes(RESULT_FILE)) throw new Error(view.reason);
}

/** The files of a run, or of an input's newest. A skipped firing stands for the run whose plan it kept. */
export async function findDownload(services: Services, name: string): Promise<Download> {
  const view = await findView(services, name);
  if (!view) {
    const kept = await keptIn(services, resultFolder(inputName(name)));
    if (kept) return kept;
    throw unknownRun(name);
  }
  requireFiles(view);
  const runId = view.unchangedSince ?? view.runId;
  const solved = view.unchangedSince ? (await lookAt(services, runId))?.view : view;
  const own = solved && (await filesOfRun(services, solved));
  if (own) return own;
  const folder = resultFolder(view.input);
  const kept = await keptIn(
    services,
    view.unchangedSince && view.schedule ? scheduleFolder(folder, view.schedule) : folder,
  );
  if (kept?.runId === runId) return kept;
  throw new Error(`The files of run ${runId} have expired or been deleted`);
}
