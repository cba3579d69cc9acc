import { cancelRun } from "../../cloud/client/runs.js";
import { inputName } from "../../cloud/layout.js";
import { inputError } from "../../model/faults/errors.js";
import { combinedExitStatus, reportFailure } from "../exit.js";
import type { Flags } from "../flags.js";
import { interruptSignal } from "../interrupt.js";
import { note, print, printJson } from "../terminal.js";
import { connect, type StackFlags } from "./connect.js";
import { CLOUD_POLL_MS, Follower } from "./follower.js";
import { type Job, packJob, planJobs, uploadJob } from "./jobs.js";
import { presentJobs } from "./outcomes.js";

type SubmitFlags = Flags & StackFlags & { wait?: boolean; name?: string };

/** Waiting this long for a run to exist lets a script ask for its status straight away. */
const START_PATIENCE_MS = 30_000;

function renamed(jobs: Job[], name: string | undefined): Job[] {
  if (name === undefined) return jobs;
  if (jobs.length > 1) throw inputError("--name", "names one input, not several");
  const parts = inputName(name).split("/");
  if (parts.some((part) => /^\.{0,2}$/.test(part))) {
    throw inputError("--name", `must be a file's name such as europe/2030.xlsx, not "${name}"`);
  }
  return [{ ...jobs[0], name: inputName(name) }];
}

export async function submitCommand(paths: string[], flags: SubmitFlags): Promise<number> {
  const jobs = renamed(await planJobs(paths, flags), flags.name);
  const services = await connect(flags);
  const uploads: { job: Job; upload: Promise<string> }[] = [];
  for (const job of jobs) {
    const upload = packJob(job).then((packed) => uploadJob(services, job, packed));
    uploads.push({ job, upload });
    // A failure is reported in its turn, below.
    const [settled] = await Promise.allSettled([upload]);
    if (settled.status === "fulfilled") note(`Uploaded ${job.name} as run ${settled.value}.`);
  }
  if (!flags.wait && flags.out === undefined) {
    const follower = new Follower(services, { pollMs: CLOUD_POLL_MS });
    const statuses: number[] = [];
    for (const { job, upload } of uploads) {
      statuses.push(await upload.then((runId) => announce(follower, job, runId, flags), reportFailure));
    }
    return combinedExitStatus(statuses);
  }
  const cancel = interruptSignal("Cancelling, to get the best plan so far.");
  // The follower cancels each run as it comes to it. This stops the later ones sooner, where they have started.
  cancel.onabort = () => Promise.allSettled(uploads.map(async ({ upload }) => cancelRun(services, await upload)));
  const started = uploads.map(({ job, upload }) => ({ job, runId: () => upload }));
  return presentJobs(new Follower(services, { pollMs: CLOUD_POLL_MS, cancel }), started, flags);
}

async function announce(follower: Follower, job: Job, runId: string, { json }: SubmitFlags): Promise<number> {
  const view = await follower.started(runId, START_PATIENCE_MS);
  if (!view) note(`warning: run ${runId} has not started yet`);
  await (json ? printJson({ version: 1, runId, input: job.name, state: "queued", ...view }) : print([runId]));
  return 0;
}
