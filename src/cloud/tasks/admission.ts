/** Lets runs out of the queue as places come free. Any of this may run twice, side by side, or die halfway. */
import pLimit from "p-limit";
import { claimFolder, claimOf } from "../store/folders.js";
import {
  dequeue,
  enqueue,
  getPlaces,
  needsPlace,
  returnPlace,
  type Ticket,
  takePlaces,
  waitingRuns,
} from "../store/queue.js";
import type { Run } from "../store/run.js";
import { findRun } from "../store/runs.js";
import type { Scope } from "./scope.js";

const AT_ONCE = 8;
/** How much of the queue's head is read at a time. */
const HEAD = 25;

/** A repeated trigger comes here too, in case the first died before it got this far. */
export async function queueRuns(scope: Scope, runs: Run[]): Promise<void> {
  const waiting = runs.filter(needsPlace);
  await pLimit(AT_ONCE).map(waiting, (run) => claimFolder(scope.table, run.folder, "started", claimOf(run)));
  await enqueue(scope.table, waiting);
  await admit(scope);
}

/** Starts waiting runs until the places or the queue run out. */
export async function admit(scope: Scope): Promise<void> {
  const { table, config } = scope;
  for (;;) {
    const places = await getPlaces(table);
    const head = await waitingRuns(table, HEAD);
    // A run leaves the queue only once it has an execution, so these were given a place by someone who may have died.
    const placed = head.filter(({ id }) => places.holders.has(id));
    const free = Math.max(0, config.maxRuns - places.holders.size);
    const next = head.filter(({ id }) => !places.holders.has(id)).slice(0, free);
    if (next.length > 0 && !(await takePlaces(table, places, next))) continue;
    if (placed.length + next.length === 0) return;
    await pLimit(AT_ONCE).map([...placed, ...next], (ticket) => launch(scope, ticket));
  }
}

/** The run is read after its place was taken: had it ended before, no one else would give that place back. */
async function launch(scope: Scope, ticket: Ticket): Promise<void> {
  const run = await findRun(scope.table, ticket.id);
  if (!needsPlace(run)) return leave(scope, ticket);
  await scope.executions.start({ runId: run.id, leg: run.leg });
  if (!(await dequeue(scope.table, ticket))) return;
  scope.log("Started a run", { runId: run.id, input: run.input });
  scope.count("RunsStarted");
}

/** Takes a run that needs no place out of its place and out of the queue. */
export async function leave({ table }: Scope, ticket: Ticket): Promise<void> {
  await returnPlace(table, ticket.id);
  await dequeue(table, ticket);
}
