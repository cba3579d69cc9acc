import { OPTIMAL_GAP } from "../model/result/check-plan.js";
import type { Progress } from "../model/result/result.js";
import { formatCost, formatFixed, formatGap, formatNumber } from "../report/words.js";
import { ERASE_LINE, oneLine } from "./terminal.js";

export interface ProgressDisplay {
  update(progress: Progress): void;
  done(): void;
}

type Screen = Pick<NodeJS.WriteStream, "write" | "isTTY" | "columns">;

const REDRAW_MS = 100;
/** A log gets a line this often while the plan or the gap changes, and more seldom while neither does. */
const NEWS_MS = 1000;
const HEARTBEAT_MS = 10_000;

/** One line that is redrawn on a terminal, and plain lines anywhere else. `label` says which of several solves it is. */
export function createProgress(label: string | (() => string) = "", screen: Screen = process.stderr): ProgressDisplay {
  const describe = (progress: Progress) =>
    oneLine([typeof label === "string" ? label : label(), lineOf(progress)].filter(Boolean).join(": "));
  return screen.isTTY && process.env.TERM !== "dumb" ? liveLine(screen, describe) : plainLines(screen, describe);
}

/** What matters most comes first, since a narrow terminal cuts the end. */
function lineOf({ seconds, phase, best, lowerBound, gap, subproblems, nodes }: Progress): string {
  const parts = [
    `${formatFixed(seconds, 1)} s`,
    phase,
    best === null ? "no plan yet" : `best ${formatCost(best)}`,
    gap !== null && `gap ${formatGap(gap > OPTIMAL_GAP ? gap : 0)}`,
    lowerBound !== null && `bound ${formatCost(lowerBound)}`,
    nodes > 0 ? `nodes ${formatNumber(nodes)}` : `subproblems ${formatNumber(subproblems)}`,
  ];
  return parts.filter(Boolean).join("  ");
}

/** Drops whole parts from the end, since half a number would mislead. */
function fitted(line: string, width: number): string {
  if (line.length <= width) return line;
  const end = line.lastIndexOf("  ", width);
  return line.slice(0, end > 0 ? end : width);
}

function liveLine(screen: Screen, describe: (progress: Progress) => string): ProgressDisplay {
  let latest: Progress;
  let receivedAt = 0;
  let drawnAt = Number.NEGATIVE_INFINITY;
  let timer: NodeJS.Timeout | undefined;
  const draw = () => {
    drawnAt = performance.now();
    // The clock runs on between reports, which come seconds apart on a large problem.
    const line = describe({ ...latest, seconds: latest.seconds + (drawnAt - receivedAt) / 1000 });
    // A line that wraps cannot be erased, and the terminal's echo of ^C needs room too.
    screen.write(ERASE_LINE + fitted(line, (screen.columns || 80) - 3));
  };
  return {
    update(progress) {
      [latest, receivedAt] = [progress, performance.now()];
      timer ??= setInterval(draw, 2 * REDRAW_MS).unref();
      if (receivedAt - drawnAt >= REDRAW_MS) draw();
    },
    done() {
      if (timer) screen.write(ERASE_LINE);
      clearInterval(timer);
      timer = undefined;
    },
  };
}

function plainLines(screen: Screen, describe: (progress: Progress) => string): ProgressDisplay {
  let latest: Progress | undefined;
  let written: Progress | undefined;
  let writtenAt = Number.NEGATIVE_INFINITY;
  const isNews = () => latest?.best !== written?.best || latest?.gap !== written?.gap;
  const write = (progress: Progress) => {
    [written, writtenAt] = [progress, performance.now()];
    screen.write(`${describe(progress)}\n`);
  };
  return {
    update(progress) {
      latest = progress;
      if (performance.now() - writtenAt >= (isNews() ? NEWS_MS : HEARTBEAT_MS)) write(progress);
    },
    done() {
      if (latest && isNews()) write(latest);
    },
  };
}
