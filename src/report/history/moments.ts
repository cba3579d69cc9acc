import { OPTIMAL_GAP } from "../../model/result/check-plan.js";
import type { HistoryPoint } from "../../model/result/result.js";
import { counted } from "../../support/counted.js";
import type { Markup } from "../html.js";
import { amountColumn, type Column, table } from "../table.js";
import { costFormat, formatGap, formatNumber, formatSeconds } from "../words.js";

const nameOf = ({ subproblems, nodes }: HistoryPoint): string => {
  if (nodes > 0) return counted(nodes, "proof node");
  return subproblems > 0 ? `Trial plan ${formatNumber(subproblems)}` : "The start";
};

const boundOf = ({ lowerBound }: HistoryPoint) => (lowerBound !== null && lowerBound > 0 ? lowerBound : null);

function gapOf(point: HistoryPoint): number | null {
  const bound = boundOf(point);
  if (!point.best || bound === null) return null;
  const gap = 1 - bound / point.best;
  return gap > OPTIMAL_GAP ? gap : 0;
}

/** The last point of each step, with the cost of the step's trial plan. */
export function momentsOf(points: HistoryPoint[]): HistoryPoint[] {
  const steps = new Map<string, HistoryPoint>();
  for (const point of points) {
    const name = nameOf(point);
    steps.set(name, { ...point, value: point.value ?? steps.get(name)?.value ?? null });
  }
  return [...steps.values()];
}

export function momentsTable(moments: HistoryPoint[]): Markup {
  const format = costFormat(moments.map(({ best }) => best ?? 0));
  const costs = (heading: string, of: (point: HistoryPoint) => number | null) =>
    moments.some((point) => of(point) !== null) && amountColumn(heading, moments, of, format);
  const columns: (Column<HistoryPoint> | false)[] = [
    { heading: "After", cell: nameOf },
    amountColumn("Time", moments, ({ seconds }) => seconds, formatSeconds),
    moments.some(({ value, best }) => value !== null && value !== best) && costs("Trial plan", ({ value }) => value),
    costs("Best plan", ({ best }) => best),
    costs("Lower bound", boundOf),
    moments.some((point) => gapOf(point) !== null) && amountColumn("Gap", moments, gapOf, formatGap),
  ];
  return table(moments, columns, { label: "The steps of the run" });
}
