import { type ScaleLinear, scaleLinear } from "d3-scale";
import { counted } from "../../support/counted.js";
import { sum } from "../../support/sum.js";
import type { Figures } from "../figures.js";
import { type Content, html, type Markup } from "../html.js";
import { columnFormat, formatCost, formatDistance } from "../words.js";
import { extraShare, type Layer } from "./words.js";

// As in the history chart, positions are percentages of the plot.

export interface Point extends Figures {
  count: number;
}

export interface Curve {
  /** By rising count, those without a plan too. */
  points: Point[];
  best: Point;
}

type Scale = ScaleLinear<number, number>;

/** With more slots than this the labels would collide. */
const MOST_LABELS = 13;
const MULTIPLES = [
  { size: 1e9, words: ", in billions" },
  { size: 1e6, words: ", in millions" },
];

const percent = (position: number) => `${position.toFixed(2)}%`;
const totalOf = ({ result }: Point) => result.totalCost ?? 0;

function across({ points }: Curve): Scale {
  return scaleLinear([points[0].count - 0.5, points[points.length - 1].count + 0.5], [0, 100]);
}

/** How many labels would fit across the plot, if all points stood as close as the closest two. */
function slotsOf({ points }: Curve): number {
  const steps = points.slice(1).map(({ count }, before) => count - points[before].count);
  return (points[points.length - 1].count - points[0].count) / Math.min(...steps) + 1;
}

const upTo = (highest: number): Scale => scaleLinear([0, highest * 1.12 || 1], [100, 0]);

/** The stretches of points that have a value. A line does not pass over a count without one. */
function stretches(points: Point[], hasValue: (point: Point) => boolean): Point[][] {
  const found: Point[][] = [[]];
  for (const point of points) {
    if (hasValue(point)) found[found.length - 1].push(point);
    else found.push([]);
  }
  return found.filter((stretch) => stretch.length > 0);
}

/** A lone point is given some width, so that its stack shows. */
function corners(stretch: Point[], x: Scale, height: (point: Point) => number): string[] {
  const offsets = stretch.length > 1 ? [0] : [-0.2, 0.2];
  return stretch.flatMap((point) =>
    offsets.map((offset) => `${x(point.count + offset).toFixed(2)},${height(point).toFixed(2)}`),
  );
}

function frame(curve: Curve, heading: string, unit: string, y: Scale, shapes: Content, marks: Content): Markup {
  const x = across(curve);
  const levels = y.ticks(5);
  const { size, words } = MULTIPLES.find(({ size }) => y.domain()[1] >= size) ?? { size: 1, words: "" };
  const format = columnFormat(
    levels.map((level) => level / size),
    9,
  );
  const gutter = 12 + 7 * Math.max(...levels.map((level) => format(level / size).length));
  const grid = levels.map((level) => {
    const at = percent(y(level));
    return html`<line x2="100%" y1="${at}" y2="${at}"/><text class="level" x="-8" y="${at}" dy="4">${format(level / size)}</text>`;
  });
  const counts = curve.points.map(({ count }) => count);
  const ticks = (slotsOf(curve) > MOST_LABELS ? x.ticks(8).filter(Number.isInteger) : counts).map(
    (count) => html`<text x="${percent(x(count))}" y="100%" dy="18">${count}</text>`,
  );
  const best = percent(x(curve.best.count));
  return html`<figure class="chart curve">
    <figcaption><h3>${heading}</h3><span>${unit}${words}</span></figcaption>
    <div style="padding-left:${gutter}px;--slots:${slotsOf(curve).toFixed(1)}"><svg role="img" aria-label="${heading} against the number of sites">
      <g class="axes">${grid}${ticks}<line class="base" x2="100%" y1="100%" y2="100%"/><text x="50%" y="100%" dy="38">Sites open</text></g>
      <svg viewBox="0 0 100 100" preserveAspectRatio="none">${shapes}</svg>
      <line class="cheapest" x1="${best}" x2="${best}" y1="12" y2="100%"/>
      ${marks}
    </svg></div>
  </figure>`;
}

function dot(curve: Curve, point: Point, height: number, lines: string[]): Markup {
  const kind = point === curve.best ? " cheapest" : "";
  const title = [counted(point.count, "site"), ...lines].join("\n");
  return html`<circle class="trial${kind}${point.result.status !== "optimal" && " unproved"}" cx="${percent(across(curve)(point.count))}" cy="${percent(height)}" r="${kind ? 6 : 4}"><title>${title}</title></circle>`;
}

/** The parts of the cost, stacked, under the line of their total. */
export function costCurve(curve: Curve, parts: Layer[]): Markup {
  const { points, best } = curve;
  const [x, y] = [across(curve), upTo(Math.max(...points.map(totalOf)))];
  const topOf = (layers: number) => (point: Point) => y(sum(parts.slice(0, layers), ({ of }) => of(point.result)));
  const shapes = stretches(points, ({ result }) => result.totalCost !== null).map((stretch) => [
    parts.map(({ part }, layer) => {
      const outline = [...corners(stretch, x, topOf(layer + 1)), ...corners(stretch, x, topOf(layer)).reverse()];
      return html`<polygon class="part-${part}" points="${outline.join(" ")}"/>`;
    }),
    html`<polyline points="${corners(stretch, x, topOf(parts.length)).join(" ")}"/>`,
  ]);
  const marks = points.map((point) => {
    const [at, total] = [percent(x(point.count)), totalOf(point)];
    const labelled = slotsOf(curve) <= MOST_LABELS;
    if (point.result.totalCost === null)
      return html`<text class="figure" x="${at}" y="100%" dy="-8">${labelled ? "no plan" : "×"}</text>`;
    const details = parts.map(({ label, of }) => `${label}: ${formatCost(of(point.result))}`);
    return [
      point === best
        ? html`<text class="figure cheapest" x="${at}" y="6">Cheapest</text>`
        : labelled &&
          html`<text class="figure" x="${at}" y="${percent(y(total))}" dy="-11">${extraShare(total, totalOf(best))}</text>`,
      dot(curve, point, y(total), [`Total: ${formatCost(total)}`, ...details]),
    ];
  });
  return frame(curve, "Total cost", "Cost", y, shapes, marks);
}

export function distanceCurve(curve: Curve): Content {
  const measured = stretches(curve.points, (point) => point.meanDistance !== null);
  if (measured.length === 0) return null;
  const distanceOf = (point: Point) => point.meanDistance ?? 0;
  const { distanceUnit } = curve.best;
  const [x, y] = [across(curve), upTo(Math.max(...curve.points.map(distanceOf)))];
  const height = (point: Point) => y(distanceOf(point));
  const shapes = measured.map((stretch) => html`<polyline points="${corners(stretch, x, height).join(" ")}"/>`);
  const marks = measured
    .flat()
    .map((point) => dot(curve, point, height(point), [formatDistance(distanceOf(point), distanceUnit)]));
  return frame(
    curve,
    "Mean distance",
    `Weighted by quantity${distanceUnit && `, in ${distanceUnit}`}`,
    y,
    shapes,
    marks,
  );
}
