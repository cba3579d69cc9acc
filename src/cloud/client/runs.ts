import pLimit from "p-limit";
import { inputError } from "../../model/faults/errors.js";
import type { Services } from "../aws/services.js";
import { cancelKey, inputName, isRunId, memberRunIds, resultFolder } from "../layout.js";
import { getFolder } from "../store/folders.js";
import { getPlaces } from "../store/queue.js";
import type { Run } from "../store/run.js";
import { findRun, getRun, requestCancel, runsInPhase } from "../store/runs.js";
import { breakdownOf, type RunView, viewOf } from "../view.js";

const AT_ONCE = 16;
/** DescribeExecution has a bucket of 250 calls for the whole account, refilled at 10 a second. */
const MOST_DESCRIBED = 20;

export interface Sighting {
  view: RunView;
  /** Nothing more will happen to the run, and its files are where they belong. */
  over: boolean;
}

/** An open run is checked against its execution, which may have been aborted without the run's knowing. */
async function sight({ table, executions }: Services, run: Run, check: boolean): Promise<Sighting> {
  if (run.phase === "ended") return { view: viewOf(run), over: true };
  const execution = (check && (await executions.describe({ runId: run.id, leg: run.leg }))) || {};
  if (!breakdownOf(execution)) return { view: viewOf(run), over: false };
  // A run that failed properly has said why, between the two reads.
  return { view: viewOf(await getRun(table, run.id), execution), over: true };
}

export async function lookAt(services: Services, runId: string, check = true): Promise<Sighting | undefined> {
  const run = await findRun(services.table, runId);
  return run && sight(services, run, check);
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

async function findRuns({ table }: Services, ids: string[]): Promise<Run[]> {
  return (await pLimit(AT_ONCE).map(ids, (id) => findRun(table, id))).flatMap((run) => run ?? []);
}

/** Of many runs, only the few that have been silent longest are checked against their executions. */
export async function viewsOf(services: Services, ids: string[]): Promise<RunView[]> {
  if (ids.length === 0) return [];
  const [runs, { holders }] = await Promise.all([findRuns(services, ids), getPlaces(services.table)]);
  const started = runs.filter(
    ({ id, outcome, round, turn }) => !outcome && (round > 0 || turn === undefined || holders.has(id)),
  );
  const heardAt = ({ committedAt, createdAt }: Run) => committedAt ?? createdAt;
  const checked = new Set(started.sort((a, b) => heardAt(a).localeCompare(heardAt(b))).slice(0, MOST_DESCRIBED));
  return pLimit(AT_ONCE).map(runs, async (run) => (await sight(services, run, checked.has(run))).view);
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
export async function cancelRun(services: Services, runId: string): Promise<void> {
  const { table, bucket } = services;
  if ((await getRun(table, runId)).outcome) return;
  await requestCancel(table, runId);
  const run = await getRun(table, runId);
  const members = (await findRuns(services, memberIds(viewOf(run)))).filter(({ outcome }) => !outcome);
  // The last first, so that a member that stops does not make room for one that has not been told.
  await pLimit(AT_ONCE).map(members.reverse(), ({ id }) => requestCancel(table, id));
  // A waiting run has no task that would see the flag. This marker's event has it ended.
  if ([run, ...members].some(({ round }) => round === 0)) await bucket.put(cancelKey(runId), runId);
}
