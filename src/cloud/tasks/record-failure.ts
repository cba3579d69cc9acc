import { type Fault, InputError } from "../../model/faults/errors.js";
import { getRun } from "../store/runs.js";
import { endRun } from "./ending.js";
import { failure } from "./failure.js";
import type { Scope } from "./scope.js";

export interface Mishap {
  runId: string;
  /** From Load, for bad input. */
  faults?: Fault[];
  /** From a Catch, for anything else. */
  error?: { Error?: string; Cause?: string };
}

/** Lambda's cause is JSON with a stack trace, which belongs in the logs. */
function messageOf(cause = ""): string {
  try {
    return JSON.parse(cause).errorMessage ?? cause;
  } catch {
    return cause;
  }
}

export async function recordFailure(scope: Scope, { runId, faults, error }: Mishap) {
  const run = await getRun(scope.table, runId);
  const reason = faults
    ? new InputError(faults).message
    : `The pipeline failed with ${error?.Error}: ${messageOf(error?.Cause)}`;
  await endRun(scope, run, () => failure(scope, run, { state: "failed", reason, faults }));
  const { outcome } = await getRun(scope.table, runId);
  return {
    runId,
    error: faults ? "InputError" : "PipelineError",
    cause: outcome?.reason ?? "The run had already ended.",
  };
}
