import type { Progress } from "../../model/result/result.js";
import type { StudyProgress } from "../../model/result/study.js";

export type JobProgress = Progress & Partial<StudyProgress>;
export type Watcher = (job: number, progress: JobProgress) => void;

export interface Running {
  signal: AbortSignal;
  onProgress(progress: JobProgress): void;
}

const REPORT_MILLISECONDS = 80;

/** Runs one job at a time. A new one stops the one before, whose answer nobody wants any more. */
export class Jobs {
  watcher: Watcher | undefined;
  private latest: AbortController | undefined;
  private idle: Promise<unknown> = Promise.resolve();

  /** `show` turns the answer into what the page gets. A job that was replaced skips it, and gives undefined. */
  run<Found, Shown>(job: number, work: (running: Running) => Promise<Found>, show: (found: Found) => Shown) {
    this.stop();
    const controller = new AbortController();
    this.latest = controller;
    // Only the latest is passed on, however fast the solver reports.
    let waiting: JobProgress | undefined;
    const passOn = () => {
      if (waiting) this.watcher?.(job, waiting);
      waiting = undefined;
    };
    const onProgress = (progress: JobProgress) => {
      if (!waiting) setTimeout(passOn, REPORT_MILLISECONDS);
      waiting = progress;
    };
    const finished = this.idle.then(async () => {
      if (this.latest !== controller) return undefined;
      const found = await work({ signal: controller.signal, onProgress });
      return this.latest === controller ? show(found) : undefined;
    });
    this.idle = finished.catch(() => {});
    return finished;
  }

  stop(): void {
    this.latest?.abort();
  }
}
