import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { OPTIMAL_GAP } from "../../../model/result/check-plan.js";
import { costFormat, formatFixed, formatGap } from "../../../report/words.js";
import { failure, type Job, job, stopJob } from "../state/work.js";

const TICK_MILLISECONDS = 100;

function Running({ title, startedAt, progress, stoppable, stopping }: Job) {
  const now = useSignal(startedAt);
  useEffect(() => {
    const timer = setInterval(() => {
      now.value = performance.now();
    }, TICK_MILLISECONDS);
    return () => clearInterval(timer);
  }, []);
  const { best = null, gap = null, done = 0, total, question } = progress ?? {};
  return (
    <section class="toast running" aria-label="Progress">
      <i class="spinner" />
      <b>{stopping ? "Stopping" : title}</b>
      {total && total > 1 && (
        <span>
          {done + 1} of {total}: {question}
        </span>
      )}
      {stoppable && <span>{best === null ? "No plan yet" : `Best ${costFormat([best])(best)}`}</span>}
      {gap !== null && <span>Gap {formatGap(gap > OPTIMAL_GAP ? gap : 0)}</span>}
      <span>{formatFixed(Math.max(0, now.value - startedAt) / 1000, 1)} s</span>
      {stoppable && (
        <button type="button" onClick={stopJob}>
          Stop
        </button>
      )}
    </section>
  );
}

/** The job under way, and what went wrong. */
export function Activity() {
  return (
    <>
      {job.value && <Running {...job.value} />}
      {failure.value && (
        <div class="toast failed" role="alert">
          <span class="reason">{failure.value}</span>
          <button type="button" onClick={() => (failure.value = "")}>
            Dismiss
          </button>
        </div>
      )}
    </>
  );
}
