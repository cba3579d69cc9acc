import type { Settings } from "../../model/problem/options.js";
import type { Problem } from "../../model/problem/problem.js";
import { applyOverrides } from "../../model/problem/settings.js";
import type { Progress } from "../../model/result/result.js";
import type { Clock } from "../limits/clock.js";
import { buildNetwork, type Network } from "../network/network.js";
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

export function createContext(
  given: Problem,
  settings: Settings,
  clock: Clock,
  onProgress?: Context["onProgress"],
): Context {
  const problem = applyOverrides(given, settings);
  const network = buildNetwork(problem, settings.baseline);
  if (settings.subproblem === "lp") enforceLpLimit(network);
  return { problem, network, settings, clock, onProgress };
}
