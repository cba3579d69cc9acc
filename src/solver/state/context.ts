import type { Settings } from "../../model/problem/options.js";
import type { Problem } from "../../model/problem/problem.js";
import { applyOverrides } from "../../model/problem/settings.js";
import type { Progress } from "../../model/result/result.js";
import { type Clock, interrupted } from "../limits/clock.js";
import { buildingNetwork, buildNetwork } from "../network/build.js";
import type { Network } from "../network/network.js";
import { enforceLpLimit } from "../subproblem/dual-lp.js";

/** What an earlier solve of the same sites and customers learnt. It can shorten a run, and never changes the optimum. */
export interface WarmStart {
  prices?: Float64Array;
  plans?: Uint8Array[];
}

/** What every step is given and none changes. */
export interface Context {
  /** With the settings' overrides applied. */
  problem: Problem;
  network: Network;
  settings: Settings;
  clock: Clock;
  warmStart?: WarmStart;
  onProgress?: (progress: Progress) => void;
}

function contextOn(network: Network, given: Omit<Context, "network">): Context {
  if (given.settings.subproblem === "lp") enforceLpLimit(network);
  return { ...given, network };
}

export function createContext(
  given: Problem,
  settings: Settings,
  clock: Clock,
  onProgress?: Context["onProgress"],
): Context {
  const problem = applyOverrides(given, settings);
  return contextOn(buildNetwork(problem, settings.baseline), { problem, settings, clock, onProgress });
}

/** The same, but null if the clock stops while the lanes are built. */
export async function prepareContext(
  given: Problem,
  settings: Settings,
  clock: Clock,
  onProgress?: Context["onProgress"],
): Promise<Context | null> {
  const problem = applyOverrides(given, settings);
  const building = buildingNetwork(problem, settings.baseline);
  for (;;) {
    const { done, value } = building.next();
    if (done) return contextOn(value, { problem, settings, clock, onProgress });
    if (await interrupted(clock)) return null;
  }
}
