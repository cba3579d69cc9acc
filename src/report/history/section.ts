import type { HistoryPoint, Result } from "../../model/result/result.js";
import { type Content, html } from "../html.js";
import { legend, section } from "../pieces.js";
import { formatCost } from "../words.js";
import { historyChart, type Panel } from "./chart.js";
import { momentsOf, momentsTable } from "./moments.js";
import { costRange } from "./range.js";

/** A phase with fewer steps would leave its chart nearly empty, so it is listed. */
const FEWEST_CHARTED = 5;

const isLong = (points: HistoryPoint[]) => momentsOf(points).length >= FEWEST_CHARTED;

/** The search and the proof count their work differently and differ in scale, so each gets a chart. */
function panelsOf(search: HistoryPoint[], proof: HistoryPoint[]): Panel[] {
  const handover = search.slice(-1).map((point) => ({ ...point, value: null }));
  const panels: (Panel | false)[] = [
    isLong(search) && { heading: "The search", along: "subproblems", points: search },
    isLong(proof) && { heading: "The proof", along: "nodes", points: [...handover, ...proof] },
  ];
  return panels.filter((panel) => panel !== false);
}

function boundNote(lowerBound: number | null): string {
  if (lowerBound === null) return "This run proved no lower bound.";
  if (lowerBound <= 0) return `The lower bound never rose above zero: it ended at ${formatCost(lowerBound)}.`;
  return "The best possible cost lies between the best plan and the lower bound.";
}

function chartLegend(panels: Panel[], lowerBound: number | null): Content {
  const offScale = panels.some(({ points }) => {
    const [, high] = costRange(points);
    return points.some(({ value }) => value !== null && value > high);
  });
  return legend([
    ["best", "Best plan so far (incumbent)"],
    panels.some(({ along }) => along === "subproblems") && ["trial", "Trial plan (subproblem value)"],
    offScale && ["over", "Trial plan above the scale"],
    lowerBound !== null && lowerBound > 0 && ["bound", "Lower bound"],
  ]);
}

export function historySection({ history, lowerBound, totalCost }: Result): Content {
  const known = history.filter((point) => (point.best ?? point.value ?? point.lowerBound) !== null);
  if (known.length === 0 || totalCost === null) return null;
  const search = known.filter(({ nodes }) => nodes === 0);
  const proof = known.filter(({ nodes }) => nodes > 0);
  const panels = panelsOf(search, proof);
  const [searchSteps, proofSteps] = [search, proof].map(momentsOf);
  // Of a phase that has a chart, the list gives only the end.
  const listed = [searchSteps, proofSteps].flatMap((steps) => (isLong(steps) ? steps.slice(-1) : steps));
  return section("history", "How the plan was found", [
    html`<p class="note">Each subproblem prices one trial choice of sites. ${boundNote(lowerBound)}</p>`,
    (panels.length === 0 || listed.length > 1) && html`<div class="narrow">${momentsTable(listed)}</div>`,
    panels.length > 0 && [
      html`<div class="columns">${panels.map(historyChart)}</div>`,
      chartLegend(panels, lowerBound),
    ],
  ]);
}
