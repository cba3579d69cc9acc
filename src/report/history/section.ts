import type { HistoryPoint, Result } from "../../model/result/result.js";
import { type Content, html } from "../html.js";
import { legend, section } from "../pieces.js";
import { formatCost } from "../words.js";
import { historyChart, type Panel } from "./chart.js";
import { costRange } from "./range.js";

/** The search and the proof count their work differently and differ in scale, so each gets a chart. */
function panelsOf(history: HistoryPoint[]): Panel[] {
  const search = history.filter((point) => point.nodes === 0);
  const proof = history.filter((point) => point.nodes > 0);
  const handover = search.slice(-1).map((point) => ({ ...point, value: null }));
  const panels: Panel[] = [
    { heading: "The search", along: "subproblems", points: search },
    { heading: "The proof", along: "nodes", points: proof.length > 0 ? [...handover, ...proof] : [] },
  ];
  return panels.filter(({ points }) =>
    points.some((point) => (point.best ?? point.value ?? point.lowerBound) !== null),
  );
}

function boundNote(lowerBound: number | null): string {
  if (lowerBound === null) return "This run proved no lower bound.";
  if (lowerBound <= 0) return `The lower bound never rose above zero: it ended at ${formatCost(lowerBound)}.`;
  return "The best possible cost lies between the two lines.";
}

export function historySection({ history, lowerBound, totalCost }: Result): Content {
  const panels = panelsOf(history);
  if (panels.length === 0 || totalCost === null) return null;
  const offScale = panels.some(({ points }) => {
    const [, high] = costRange(points);
    return points.some(({ value }) => value !== null && value > high);
  });
  return section("history", "How the plan was found", [
    html`<p class="note">Each subproblem prices one trial choice of sites. ${boundNote(lowerBound)}</p>`,
    html`<div class="columns">${panels.map(historyChart)}</div>`,
    legend([
      ["best", "Best plan so far (incumbent)"],
      ["trial", "Trial plan (subproblem value)"],
      offScale && ["over", "Trial plan above the scale"],
      lowerBound !== null && lowerBound > 0 && ["bound", "Lower bound"],
    ]),
  ]);
}
