import { type ScaleLinear, scaleLinear } from "d3-scale";
import type { HistoryPoint } from "../../model/result/result.js";
import { html, type Markup } from "../html.js";
import { columnFormat, formatCost, formatNumber, formatSeconds } from "../words.js";
import { costRange } from "./range.js";

// Positions are percentages of the plot, so the chart takes any width while its text keeps its size.

export interface Panel {
  heading: string;
  along: "subproblems" | "nodes";
  points: HistoryPoint[];
}

interface Plot {
  points: HistoryPoint[];
  x(point: HistoryPoint): number;
  y: ScaleLinear<number, number>;
}

const AXIS_TITLES = { subproblems: "Subproblems solved", nodes: "Proof nodes explored" };
const MULTIPLES = [
  { size: 1e12, words: "Cost, in trillions" },
  { size: 1e9, words: "Cost, in billions" },
  { size: 1e6, words: "Cost, in millions" },
];

const percent = (position: number) => `${position.toFixed(2)}%`;

/** A line that holds each value until the next. Values off the scale are drawn just outside it, and so are hidden. */
function steps({ points, x, y }: Plot, series: "best" | "lowerBound"): string {
  let path = "";
  let level = "";
  for (const point of points) {
    const value = point[series];
    const next = value === null ? level : Math.min(105, Math.max(-5, y(value))).toFixed(2);
    if (next !== level) path += `${path ? "H" : "M"}${x(point).toFixed(2)}${path ? "V" : " "}${next}`;
    level = next;
  }
  return path && `${path}H100`;
}

function trialMark({ x, y }: Plot, point: HistoryPoint, value: number): Markup {
  const title = html`<title>Subproblem ${formatNumber(point.subproblems)}${"\n"}Cost: ${formatCost(value)}${"\n"}Time: ${formatSeconds(point.seconds)}</title>`;
  if (y(value) < 0) return html`<text class="trial over" x="${percent(x(point))}" y="4">▲${title}</text>`;
  return html`<circle class="trial" cx="${percent(x(point))}" cy="${percent(y(value))}" r="3.5">${title}</circle>`;
}

export function historyChart({ heading, along, points }: Panel): Markup {
  const across = scaleLinear([0, Math.max(1, points[points.length - 1][along])], [0, 97]);
  const y = scaleLinear(costRange(points), [100, 0]);
  const plot: Plot = { points, x: (point) => across(point[along]), y };
  const levels = y.ticks(5);
  const { size, words } = MULTIPLES.find(({ size }) => y.domain()[1] >= size) ?? { size: 1, words: "Cost" };
  const format = columnFormat(
    levels.map((level) => level / size),
    9,
  );
  const labels = levels.map((level) => format(level / size));
  const gutter = 12 + 7 * Math.max(...labels.map((label) => label.length));
  const grid = levels.map((level, index) => {
    const at = percent(y(level));
    return html`<line x2="100%" y1="${at}" y2="${at}"/><text class="level" x="-8" y="${at}" dy="4">${labels[index]}</text>`;
  });
  const ticks = across
    .ticks(4)
    .filter(Number.isInteger)
    .map((tick) => html`<text x="${percent(across(tick))}" y="100%" dy="18">${formatNumber(tick)}</text>`);
  return html`<figure class="chart">
    <figcaption><h3>${heading}</h3><span>${words}</span></figcaption>
    <div style="padding-left:${gutter}px"><svg role="img" aria-label="${heading}: cost against ${AXIS_TITLES[along].toLowerCase()}">
      <g class="axes">${grid}${ticks}<line class="base" x2="100%" y1="100%" y2="100%"/><text x="50%" y="100%" dy="38">${AXIS_TITLES[along]}</text></g>
      <svg viewBox="0 0 100 100" preserveAspectRatio="none">
        <path class="best" d="${steps(plot, "best")}"/><path class="bound" d="${steps(plot, "lowerBound")}"/>
      </svg>
      ${points.map((point) => point.value !== null && trialMark(plot, point, point.value))}
    </svg></div>
  </figure>`;
}
