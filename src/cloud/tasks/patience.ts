import { setTimeout as sleep } from "node:timers/promises";
import { isOutage } from "../aws/failures.js";
import type { Scope } from "./scope.js";

/** Lambda makes three attempts at an event, with three minutes between them in all. That comes to 15 minutes. */
const PATIENCE_MS = 240_000;
const LONGEST_PAUSE_MS = 30_000;

/** For a task outside the state machine whose event no sweep can make up for: it waits out an outage by itself. */
export function patiently<Event, Answer>(task: (scope: Scope, event: Event) => Promise<Answer>) {
  return async (scope: Scope, event: Event): Promise<Answer> => {
    const deadline = Date.now() + PATIENCE_MS;
    for (let pause = 500; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      try {
        return await task(scope, event);
      } catch (error) {
        if (!isOutage(error) || Date.now() >= deadline) throw error;
        scope.log("A service is unavailable; trying again", { error });
        await sleep(pause);
      }
    }
  };
}
