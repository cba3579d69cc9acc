import pLimit from "p-limit";
import { inputError } from "../../model/faults/errors.js";
import type { Services } from "../aws/services.js";
import { inputName, isRunId, memberRunIds, resultFolder } from "../layout.js";
import { getFolder } from "../store/folders.js";
import { findRun, getRun, requestCancel, runsInPhase } from "../store/runs.js";
import { breakdownOf, type RunView, viewOf } from "../view.js";

const AT_ONCE = 16;

export interface Sighting {
  view: RunView;
  /** Nothing more will happen to the run, and its files are where they belong. */
  over: boolean;
}

/** An open run is checked against its execution, which may have been aborted without the run's knowing. */
export async function lookAt(
  { table, executions }: Services,
  runId: string,
  check = true,
): Promise<Sighting | undefined> {
  const run = await findRun(table, runId);
  if (!run || run.phase === "ended") return run && { view: viewOf(run), over: true };
  const execution = (check && (await executions.describe({ runId, leg: run.leg }))) || {};
  if (!breakdownOf(execution)) return { view: viewOf(run), over: false };
  // A run that failed properly has said why, between the two reads.
  return { view: viewOf(await getRun(table, runId), execution), over: true };
}

/** A run by its id, or an input's newest run by the input's name. */
export async function findView(services: Services, name: string): Promise<RunView | undefined> {
  const byId = isRunId(name) ? await lookAt(services, name) : undefined;
  if (byId) return byId.view;
  const { started } = await getFolder(services.table, resultFolder(inputName(name)));
  return started && (await lookAt(services, started.runId))?.view;
}

export const unknownRun = (name: string) =>
  inputError(name, "no run has this id or this input. `sitecut runs` lists the recent ones.");

export async function identify(services: Services, name: string): Promise<RunView> {
  const view = await findView(services, name);
  if (view) return view;
  if (!(await getFolder(services.table, resultFolder(inputName(name)))).result) throw unknownRun(name);
  throw inputError(name, "this input's runs have expired. `sitecut download` still saves its last result.");
}

export async function viewsOf(services: Services, ids: string[]): Promise<RunView[]> {
  const sightings = await pLimit(AT_ONCE).map(ids, (id) => lookAt(services, id));
  return sightings.flatMap((sighting) => sighting?.view ?? []);
}

/** Newest first. */
export async function listRuns(services: Services, limit: number, onlyOpen = false): Promise<RunView[]> {
  const open = await runsInPhase(services.table, "open", { limit });
  const ended = onlyOpen ? [] : await runsInPhase(services.table, "ended", { limit });
  const newest = [...open, ...ended].sort((a, b) => b.createdAt.localeCompare(a.createdAt));
  return viewsOf(services, [...new Set(newest.map(({ id }) => id))].slice(0, limit));
}

export const memberIds = ({ runId, members }: RunView) => memberRunIds(runId, members?.total ?? 0);

/** Asks a run, and a batch's members, to stop and publish what they have. */
export async function cancelRun({ table }: Services, runId: string): Promise<void> {
  await requestCancel(table, runId);
  await pLimit(AT_ONCE).map(memberIds(viewOf(await getRun(table, runId))), (id) => requestCancel(table, id));
}
