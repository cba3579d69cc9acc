/** The solver's only view of time. */
export interface Clock {
  /** Seconds of solving so far. */
  seconds(): number;
  stopped(): "time-limit" | "cancelled" | null;
  /** Lets timers and signals run if they have waited long enough. Long loops await it. */
  breathe(): Promise<void>;
}

/** For the little work that must be finished whatever the time, such as pricing the final plan. */
export function unstoppable(clock: Clock): Clock {
  return { seconds: () => clock.seconds(), stopped: () => null, breathe: () => clock.breathe() };
}

export async function interrupted(clock: Clock): Promise<boolean> {
  await clock.breathe();
  return clock.stopped() !== null;
}
