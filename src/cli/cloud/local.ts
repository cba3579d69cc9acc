import { availableParallelism } from "node:os";
import type { Flags } from "../flags.js";
import { interruptSignal } from "../interrupt.js";
import { type Job, packJob, planJobs, uploadJob } from "./jobs.js";

const POLL_MS = 50;
/** Nothing here is throttled, so backing off would only delay the news of an error. */
const RETRY_MS = 100;

/** A deployment's ceilings protect its owner's bill. Here there is none, and `solve` has no ceilings either. */
const NONE = Number.MAX_VALUE;
const NO_CEILINGS = { maxSeconds: NONE, maxWorkers: NONE, maxTransitions: NONE, maxRuns: NONE };

export async function localCommand(paths: string[], flags: Flags & { logs?: boolean }): Promise<number> {
  const jobs = await planJobs(paths, flags);
  // A lone input that cannot be read is refused before the emulators load.
  const lone = jobs.length === 1 ? await packJob(jobs[0]) : undefined;
  const cancel = interruptSignal();
  const [{ startLocalStack }, { Follower }, { presentJobs }] = await Promise.all([
    import("../../local/stack.js"),
    import("./follower.js"),
    import("./outcomes.js"),
  ]);
  const cores = availableParallelism();
  const config = { ...NO_CEILINGS, defaultWorkers: cores };
  const logs = flags.logs ? process.stderr : undefined;
  const stack = await startLocalStack({ concurrency: cores, retryMs: RETRY_MS, config, logs });
  try {
    const { services, bus } = stack;
    const follower = new Follower(services, {
      pollMs: POLL_MS,
      cancel,
      quiet: true,
      startFailure: () => bus.deadLetters[0]?.error,
    });
    // Each is uploaded when its turn comes, so that it has all the cores, as in `solve`.
    const start = (job: Job) => ({ job, runId: async () => uploadJob(services, job, lone ?? (await packJob(job))) });
    return await presentJobs(follower, jobs.map(start), flags);
  } finally {
    await stack.stop();
  }
}
