import { CommanderError } from "commander";
import { InputError } from "../model/faults/errors.js";
import type { Status } from "../model/result/result.js";
import { messageOf } from "../support/message-of.js";
import { note } from "./terminal.js";

export const EXIT = { ok: 0, failure: 1, badInput: 2, infeasible: 3, noPlan: 4 } as const;

export const EXIT_BY_STATUS: Record<Status, number> = {
  optimal: EXIT.ok,
  feasible: EXIT.ok,
  infeasible: EXIT.infeasible,
  unknown: EXIT.noPlan,
};

export const exitStatusOf = (error: unknown): number => (error instanceof InputError ? EXIT.badInput : EXIT.failure);

/** Of several runs: 0 when all went well, and otherwise the lowest of the other statuses. */
export function combinedExitStatus(statuses: number[]): number {
  const others = statuses.filter((status) => status !== EXIT.ok);
  return others.length > 0 ? Math.min(...others) : EXIT.ok;
}

/** Tells the user what went wrong, and gives the exit status for it. */
export function reportFailure(error: unknown): number {
  // Commander has already printed its message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
  for (const line of messageOf(error).split("\n")) note(`error: ${line}`);
  if (process.env.SITECUT_DEBUG && error instanceof Error) error.stack?.split("\n").forEach(note);
  return exitStatusOf(error);
}
