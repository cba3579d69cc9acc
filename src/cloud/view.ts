import type { Progress } from "../model/result/result.js";
import type { ExecutionState } from "./aws/executions.js";
import { runFolder } from "./layout.js";
import type { Outcome, Run } from "./store/run.js";

/** A run as `sitecut status --json` prints it and the "Run finished" event carries it. */
export interface RunView extends Omit<Outcome, "state"> {
  runId: string;
  input: string;
  state: "queued" | "running" | Outcome["state"];
  createdAt: string;
  endedAt?: string;
  schedule?: string;
  /** For a skipped firing, the run whose plan still stands. */
  unchangedSince?: string;
  /** For a member, the batch's run and its own name there. */
  batch?: string;
  member?: string;
  /** For a batch. */
  members?: { total: number; ended: number };
  cancelRequested?: boolean;
  progress: Progress | null;
  /** The prefix of `files` in the bucket. */
  folder: string;
}

/** What became of a run whose execution ended without recording an outcome. */
export function breakdownOf({ status, error, cause }: ExecutionState): Pick<Outcome, "state" | "reason"> | undefined {
  const detail = [error, cause].filter(Boolean).join(": ");
  const because = detail ? ` (${detail})` : "";
  if (status === "ABORTED") return { state: "aborted", reason: `The execution was stopped${because}.` };
  if (status === "TIMED_OUT") return { state: "aborted", reason: "The execution timed out." };
  if (status === "FAILED") return { state: "failed", reason: `The execution failed${because}.` };
  return undefined;
}

export const whereBestPlanIs = (runId: string, where: string) =>
  `Its best plan ${where}, and \`sitecut download ${runId}\` saves it.`;

export function viewOf(run: Run, execution: ExecutionState = {}): RunView {
  const progress: Progress | null = JSON.parse(run.progress ?? "null");
  const breakdown = breakdownOf(execution);
  if (breakdown && typeof progress?.best === "number") {
    breakdown.reason += `\n${whereBestPlanIs(run.id, `should be in ${runFolder(run.id)} within ten minutes`)}`;
  }
  return {
    runId: run.id,
    input: run.input,
    state: run.round > 0 || progress ? "running" : "queued",
    files: [],
    ...(run.outcome ?? breakdown),
    createdAt: run.createdAt,
    endedAt: run.endedAt,
    schedule: run.schedule,
    unchangedSince: run.unchangedSince,
    batch: run.member?.batch,
    member: run.member?.name,
    members: run.batch && { total: run.batch.size, ended: run.endedMembers?.size ?? 0 },
    cancelRequested: run.cancelRequested,
    progress,
    folder: runFolder(run.id),
  };
}

export const isActive = ({ state }: RunView) => state === "queued" || state === "running";

export const isBroken = ({ state }: RunView) => state === "failed" || state === "aborted";
