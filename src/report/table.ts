import { sum } from "../support/sum.js";
import { type Content, html, type Markup } from "./html.js";
import { columnFormat, formatNumber } from "./words.js";

export interface Column<Row> {
  heading: Content;
  cell(row: Row): Content;
  /** Makes the column numeric and sorts it. Rows without a value go last. */
  value?(row: Row): number | null;
  total?: Content;
  /** A class for the column's cells. */
  kind?: string;
}

interface Layout {
  /** What a screen reader calls the table. */
  label: string;
  sortable?: boolean;
  /** Rows past this many are left out, with a note that names the file where they are. */
  limit?: { rows: number; restIn: string };
}

/** Past this many rows a table scrolls in its own box on a screen. */
const LONG = 30;

export const NONE = html`<span class="none">–</span>`;

type Amount<Row> = (row: Row) => number | null;
type Format = (amount: number) => string;

/** A column of amounts with aligned decimals. */
export function amountColumn<Row>(heading: Content, rows: Row[], value: Amount<Row>, format?: Format): Column<Row> {
  const write =
    format ??
    columnFormat(
      rows.map((row) => value(row) ?? 0),
      3,
    );
  const cell = (row: Row) => {
    const amount = value(row);
    return amount === null ? NONE : write(amount);
  };
  return { heading, value, cell };
}

/** The same, with its sum at the foot. */
export function summedColumn<Row>(
  heading: Content,
  rows: Row[],
  value: (row: Row) => number,
  format?: Format,
): Column<Row> {
  const write = format ?? columnFormat(rows.map(value));
  return { ...amountColumn(heading, rows, value, write), total: write(sum(rows, value)) };
}

/** A horizontal bar that fills `share` of its track, and leaves room for a figure of this many characters. */
export function bar(share: number, tone = "", figure = 6): Markup {
  const percent = (100 * Math.min(1, Math.max(0, share || 0))).toFixed(1);
  return html`<span class="bar ${tone}" style="right:${figure + 1}ch"><span style="width:${percent}%"></span></span>`;
}

export const tag = (text: string, tone = ""): Markup => html` <span class="tag ${tone}">${text}</span>`;

function classOf<Row>({ value, kind }: Column<Row>): Content {
  const classes = [value && "number", kind].filter(Boolean).join(" ");
  return classes && html` class="${classes}"`;
}

function bodyRow<Row>(row: Row, [first, ...rest]: Column<Row>[], sortable: boolean): Markup {
  const cells = rest.map((column) => {
    const key = sortable && column.value && html` data-value="${column.value(row)}"`;
    return html`<td${classOf(column)}${key}>${column.cell(row)}</td>`;
  });
  return html`<tr><th scope="row">${first.cell(row)}</th>${cells}</tr>\n`;
}

/** The first column names the row. A column given as `false` is left out. */
export function table<Row>(rows: Row[], wanted: (Column<Row> | false)[], layout: Layout): Markup {
  const { label, limit, sortable = false } = layout;
  const columns = wanted.filter((column) => column !== false);
  const shown = rows.slice(0, limit?.rows);
  const totals = columns.map((column) => html`<td${classOf(column)}>${column.total}</td>`);
  return html`<div class="table${shown.length > LONG && " long"}" role="region" aria-label="${label}" tabindex="0">
    <table${sortable && html` class="sortable"`}>
      <thead><tr>${columns.map((column) => html`<th scope="col"${classOf(column)}>${column.heading}</th>`)}</tr></thead>
      <tbody>${shown.map((row) => bodyRow(row, columns, sortable))}</tbody>
      ${columns.some((column) => column.total) && html`<tfoot><tr>${totals}</tr></tfoot>`}
    </table></div>
    ${shown.length > LONG && html`<p class="note screen">Scroll the table to see its ${formatNumber(shown.length)} rows.</p>`}
    ${
      shown.length < rows.length &&
      html`<p class="note">The first ${formatNumber(shown.length)} of ${formatNumber(rows.length)} rows. All are in ${limit?.restIn}.</p>`
    }`;
}
