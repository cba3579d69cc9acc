import { setTimeout as sleep } from "node:timers/promises";
import type { Services } from "../../cloud/aws/services.js";
import { cancelRun, lookAt } from "../../cloud/client/runs.js";
import type { RunView } from "../../cloud/view.js";
import { createProgress, type ProgressDisplay } from "../progress.js";
import { note } from "../terminal.js";

export interface FollowOptions {
  pollMs: number;
  /** Cancels every run that is followed from then on. */
  cancel?: AbortSignal;
  /** Explains no waits. On the emulators there is no queue, and no event is lost. */
  quiet?: boolean;
  /** Says why a run will never start, where that can be known. */
  startFailure?(): Error | undefined;
}

export const CLOUD_POLL_MS = 1000;

/** An upload's event takes about a second. If it is lost, the sweep finds the upload within ten minutes. */
const LONGEST_START_MS = 900_000;

/** A wait that lasts longer than this is explained. */
const SILENCE_MS = 10_000;

/** A whole account may describe only about ten executions a second, so most polls read the table alone. */
const CHECK_MS = 15_000;

/** Waits for runs, and shows their progress meanwhile. */
export class Follower {
  private checkedAt = 0;

  constructor(
    readonly services: Services,
    private readonly options: FollowOptions,
  ) {}

  /** The run once it exists, or nothing if it does not by then. */
  async started(runId: string, patienceMs: number): Promise<RunView | undefined> {
    for (const deadline = Date.now() + patienceMs; Date.now() < deadline; await sleep(this.options.pollMs)) {
      const sighting = await lookAt(this.services, runId, false);
      if (sighting) return sighting.view;
      const failure = this.options.startFailure?.();
      if (failure) throw failure;
    }
    return undefined;
  }

  /** The run when it is over, or as soon as `enough` holds. */
  async follow(runId: string, label = (_view: RunView) => "", enough = (_view: RunView) => false): Promise<RunView> {
    let display: ProgressDisplay | undefined;
    let shown: string | undefined;
    let explainAt = Date.now() + SILENCE_MS;
    try {
      for (let cancelled = false; ; await sleep(this.options.pollMs)) {
        const { view, over } = await this.look(runId);
        display ??= createProgress(label(view));
        if (view.state === "queued" && Date.now() > explainAt) {
          this.explain(`Run ${runId} is queued.`);
          explainAt = Infinity;
        }
        const progress = JSON.stringify(view.progress);
        if (view.progress && progress !== shown) display.update(view.progress);
        shown = progress;
        if (this.options.cancel?.aborted && !cancelled && !over) {
          await cancelRun(this.services, view.batch ?? runId);
          cancelled = true;
        }
        if (over || enough(view)) return view;
      }
    } finally {
      display?.done();
    }
  }

  private explain(wait: string): void {
    if (!this.options.quiet) note(wait);
  }

  private async awaitStart(runId: string): Promise<RunView | undefined> {
    const view = await this.started(runId, SILENCE_MS);
    if (!view) this.explain(`Run ${runId} has not started yet. On a new stack that can take ten minutes.`);
    return view ?? this.started(runId, LONGEST_START_MS);
  }

  private async look(runId: string) {
    const check = Date.now() - this.checkedAt >= CHECK_MS;
    if (check) this.checkedAt = Date.now();
    const look = () => lookAt(this.services, runId, check);
    const sighting = (await look()) ?? ((await this.awaitStart(runId)) && (await look()));
    if (sighting) return sighting;
    throw new Error(`Run ${runId} has not started. Its event may be waiting in the stack's dead-letter queue.`);
  }
}
