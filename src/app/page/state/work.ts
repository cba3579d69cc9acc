import { signal } from "@preact/signals";
import { proxy, wrap } from "comlink";
import { messageOf } from "../../../support/message-of.js";
import type { Engine } from "../../engine/engine.js";
import type { JobProgress } from "../../engine/jobs.js";
import { embedded } from "../embedded.js";

export interface Job {
  id: number;
  title: string;
  startedAt: number;
  /** Reading cannot be stopped. */
  stoppable: boolean;
  stopping?: boolean;
  progress?: JobProgress;
}

/** What the worker is busy with. */
export const job = signal<Job | undefined>(undefined);
/** What last went wrong, until it is dismissed or the next job starts. */
export const failure = signal("");

const worker = new Worker(URL.createObjectURL(new Blob([embedded.engine], { type: "text/javascript" })));
worker.addEventListener("error", (event) => {
  job.value = undefined;
  failure.value = `The solver cannot run in this browser. ${event.message ?? ""}`;
});

export const engine = wrap<Engine>(worker);

void engine.watch(
  proxy((id, progress) => {
    if (job.value?.id === id) job.value = { ...job.value, progress };
  }),
);

export function showFailure(error: unknown): undefined {
  failure.value = messageOf(error);
}

let jobs = 0;

/** Only other data may take the place of reading. Otherwise page and worker could come to hold different data. */
const isReading = () => job.value?.stoppable === false;

/** Replaces the job under way. It gives undefined if it is itself replaced or abandoned. */
export async function runJob<Answer>(title: string, start: (id: number) => Promise<Answer>, stoppable = true) {
  if (stoppable && isReading()) return undefined;
  const id = ++jobs;
  const isWanted = () => job.value?.id === id;
  job.value = { id, title, stoppable, startedAt: performance.now() };
  failure.value = "";
  try {
    const answer = await start(id);
    return isWanted() ? answer : undefined;
  } catch (error) {
    if (isWanted()) throw error;
  } finally {
    if (isWanted()) job.value = undefined;
  }
}

/** Ends the job with what it has. */
export function stopJob(): void {
  job.value &&= { ...job.value, stopping: true };
  void engine.stop();
}

export function abandonJob(): void {
  if (isReading()) return;
  job.value = undefined;
  void engine.stop();
}
