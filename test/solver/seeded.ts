import { contextOf, countdown, drive } from "./driver.js";
import { expectHonest } from "./oracles.js";
import { seeds } from "./problems.js";

/** The seeds of a property test: `count` of them, unless SITECUT_SEEDS names one (`17`) or a range (`1-5000`). */
export function chosenSeeds(count) {
  const chosen = process.env.SITECUT_SEEDS;
  if (!chosen) return seeds(count);
  if (!/^\d+(-\d+)?$/.test(chosen)) throw new Error(`SITECUT_SEEDS must be like 17 or 1-5000, not "${chosen}".`);
  const [first, last = first] = chosen.split("-").map(Number);
  return seeds(last - first + 1, first);
}

/** Checks each seed. Any failure, a crash too, names its seed, and a few are gathered before the test ends. */
export async function forSeeds(count, check) {
  const failures = [];
  for (const seed of chosenSeeds(count)) {
    try {
      await check(seed);
    } catch (error) {
      if (failures.push({ seed, error }) === 5) break;
    }
  }
  if (failures.length === 0) return;
  const lines = failures.map(({ seed, error }) => `SITECUT_SEEDS=${seed}: ${error.message}`);
  throw new Error(lines.join("\n"), { cause: failures[0].error });
}

/** Stops the run early, late and in between, and holds what it then claims to the optimum. */
export async function expectHonestAtStops(problem, optimum, seed, run = drive, stops = 8) {
  let asked = 0;
  const counting = {
    ...countdown(0),
    stopped() {
      asked++;
      return null;
    },
  };
  await run(contextOf(problem, {}, counting));
  const shares = seeds(stops, 0).map((stop) => (stop + ((seed * 0.618) % 1)) / stops);
  const points = shares.map((share, stop) => Math.floor(stop % 2 ? asked * share : (asked + 1) ** share - 1));
  for (const point of new Set(points)) {
    const result = await run(contextOf(problem, {}, countdown(point)));
    expectHonest(result, optimum, `stopped at ${point} of ${asked}`);
  }
}
