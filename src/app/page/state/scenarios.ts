import { computed, effect, signal } from "@preact/signals";
import type { Result } from "../../../model/result/result.js";
import type { Member } from "../../../report/files.js";
import { messageOf } from "../../../support/message-of.js";
import { isSame, type NamedWhatIf } from "../../what-if.js";
import { step, whatIf } from "./history.js";
import { unsaved } from "./session.js";
import { engine, runJob } from "./work.js";

export interface Kept extends NamedWhatIf {
  /** Neither, until it has been solved. */
  result?: Result;
  error?: string;
}

export const BASE_CASE: Kept = { name: "Base case", whatIf: {} };

export const scenarios = signal<Kept[]>([]);
export const unsolved = computed(() => scenarios.value.filter(({ result, error }) => !result && !error));
export const members = computed(() =>
  scenarios.value.flatMap(({ name, result, error }): Member[] => {
    if (result) return [{ name, result }];
    return error ? [{ name, error }] : [];
  }),
);
/** The scenario that the what-if on show is, if it has been kept. */
export const currentScenario = computed(() => scenarios.value.find((kept) => isSame(kept.whatIf, whatIf.value)));

// A scenario takes the plan on show when that is its own, unless it has a better one.
effect(() => {
  const result = step.value.plan.value?.result;
  const takes = (kept: Kept) => kept.result?.status !== "optimal" && isSame(kept.whatIf, whatIf.peek());
  const isBetter = (kept: Kept) => (result?.totalCost ?? Infinity) <= (kept.result?.totalCost ?? Infinity);
  if (result)
    scenarios.value = scenarios.peek().map((kept) => (takes(kept) && isBetter(kept) ? { ...kept, result } : kept));
});

/** A name that is taken gets a number, so that no scenario is lost. */
export function freeName(wanted: string): string {
  const isTaken = (name: string) => scenarios.value.some((kept) => kept.name.toLowerCase() === name.toLowerCase());
  let name = wanted;
  for (let copy = 2; isTaken(name); copy++) name = `${wanted} ${copy}`;
  return name;
}

export function keepScenario(name: string): void {
  const result = step.value.plan.value?.result;
  scenarios.value = [...scenarios.value, { name: freeName(name), whatIf: whatIf.value, result }];
  unsaved.value = true;
}

export function removeScenario(name: string): void {
  scenarios.value = scenarios.value.filter((kept) => kept.name !== name);
  unsaved.value = true;
}

/** Solves in turn those that have no plan yet, until one is stopped. */
export async function solveScenarios(): Promise<void> {
  for (const { name, whatIf } of unsolved.value) {
    const outcome: Pick<Kept, "result" | "error"> | undefined = await runJob(`Solving “${name}”`, (id) =>
      engine.solve(id, whatIf),
    ).then(
      (plan) => plan && { result: plan.result },
      (error) => ({ error: messageOf(error) }),
    );
    if (!outcome) return;
    scenarios.value = scenarios.value.map((kept) => (kept.whatIf === whatIf ? { ...kept, ...outcome } : kept));
    if (outcome.result?.stopReason === "cancelled") return;
  }
}
