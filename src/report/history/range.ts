import type { HistoryPoint } from "../../model/result/result.js";

const known = (values: (number | null)[]) => values.filter((value) => value !== null).filter(Number.isFinite);

const ascending = (values: number[]) => values.toSorted((a, b) => a - b);

/**
 * The costs that a chart of these points should span. It always holds the last best cost, and the last bound when
 * that is positive. Early trial plans can cost many times the best, and early bounds can be far below zero; such
 * values are left off the scale, because they would flatten everything else into one line.
 */
export function costRange(points: HistoryPoint[]): [low: number, high: number] {
  const costs = ascending(known(points.map((point) => point.value)));
  const bests = known(points.map((point) => point.best));
  const bounds = known(points.map((point) => point.lowerBound)).filter((bound) => bound > 0);
  const best = bests.at(-1) ?? costs.at(0) ?? bounds.at(-1) ?? 0;
  const bound = Math.min(best, bounds.at(-1) ?? best);
  const usual = costs[Math.ceil(0.75 * (costs.length - 1))] ?? best;
  const reach = 4 * Math.max(usual - best, best - bound, 0.005 * Math.abs(best));
  const shown = ascending([
    best,
    bound,
    ...[...costs, ...bests, ...bounds].filter((cost) => Math.abs(cost - best) <= reach),
  ]);
  const [low, high] = [shown[0], shown[shown.length - 1]];
  const margin = high - low > 1e-7 * Math.abs(best) ? 0.05 * (high - low) : 0.005 * Math.abs(best) || 1;
  return [low >= 0 ? Math.max(0, low - margin) : low - margin, high + margin];
}
