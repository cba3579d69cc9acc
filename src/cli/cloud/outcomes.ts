import { resultOf } from "../../cloud/client/results.js";
import { memberIds } from "../../cloud/client/runs.js";
import type { RunView } from "../../cloud/view.js";
import { messageOf } from "../../support/message-of.js";
import { EXIT, exitStatusOf } from "../exit.js";
import type { OutputFlags } from "../flags.js";
import { type Outcome, present, presentBatch } from "../present.js";
import { note } from "../terminal.js";
import type { Follower } from "./follower.js";
import { type Job, outcomeName } from "./jobs.js";

/** A job, and the way to its run. */
export interface Started {
  job: Job;
  runId(): Promise<string>;
}

const failed = (name: string, error: unknown): Outcome => ({
  name,
  error: messageOf(error),
  exitStatus: exitStatusOf(error),
});

/** Cancelled while it waited, so that it has no result. Like any run without a plan, that is no failure. */
const isWithdrawn = ({ state, files }: RunView) => state === "cancelled" && files.length === 0;

/** Follows a run to its end. For a batch, that is each member in turn and then the batch's summary. */
export async function followAll(follower: Follower, runId: string, label = "") {
  const first = await follower.follow(
    runId,
    () => label,
    (view) => view.members !== undefined,
  );
  const ids = memberIds(first);
  if (ids.length === 0 || first.reason) return { view: first, members: [] };
  const members: RunView[] = [];
  for (const [index, id] of ids.entries()) {
    members.push(await follower.follow(id, (view) => `[${index + 1}/${ids.length}] ${view.member}`));
  }
  return { view: await follower.follow(runId), members };
}

async function outcomeOf(follower: Follower, name: string, view: RunView): Promise<Outcome> {
  if (isWithdrawn(view)) return { ...failed(name, view.reason), exitStatus: EXIT.noPlan };
  return resultOf(follower.services, view).then(
    (result) => ({ name, result }),
    (error) => failed(name, error),
  );
}

async function memberOutcomes(follower: Follower, job: Job, members: RunView[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const view of members) outcomes.push(await outcomeOf(follower, outcomeName(job, view.member ?? ""), view));
  return outcomes;
}

async function presentOne(follower: Follower, { job, runId }: Started, flags: OutputFlags): Promise<number> {
  const { view, members } = await followAll(follower, await runId());
  if (isWithdrawn(view)) {
    note(String(view.reason));
    return EXIT.noPlan;
  }
  if (members.length === 0) return present(await resultOf(follower.services, view), flags);
  return presentBatch(await memberOutcomes(follower, job, members), flags, job.manifest?.name);
}

/** Waits for the jobs in turn and presents them as `solve` would. Gives the exit status. */
export async function presentJobs(follower: Follower, jobs: Started[], flags: OutputFlags): Promise<number> {
  if (jobs.length === 1) return presentOne(follower, jobs[0], flags);
  const outcomes: Outcome[] = [];
  for (const [index, { job, runId }] of jobs.entries()) {
    try {
      const { view, members } = await followAll(follower, await runId(), `[${index + 1}/${jobs.length}] ${job.label}`);
      if (members.length === 0) outcomes.push(await outcomeOf(follower, job.label, view));
      else outcomes.push(...(await memberOutcomes(follower, job, members)));
    } catch (error) {
      outcomes.push(failed(job.label, error));
    }
  }
  return presentBatch(outcomes, flags);
}
