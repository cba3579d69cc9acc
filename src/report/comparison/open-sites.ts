import { counted } from "../../support/counted.js";
import { groupBy } from "../figures.js";
import { type Content, html } from "../html.js";
import { chips, legend, section } from "../pieces.js";
import { type Column, table } from "../table.js";
import { formatNumber } from "../words.js";
import type { Plan } from "./plans.js";

/** More columns than this do not fit a printed page, so further plans get another table. */
const PLANS_PER_TABLE = 25;
/** With more plans than this, their names stand on end. */
const LEVEL_HEADINGS = 8;
const MOST_CELLS = 50_000;

/** A site, with the number of plans that open it. */
interface Tally {
  id: string;
  name: string;
  opens: number;
}

function tally(plans: Plan[]): Tally[] {
  const outcomes = plans.flatMap(({ result, siteName }) =>
    result.sites.map(({ id, open }) => ({ id, open, name: siteName(id) })),
  );
  return [...groupBy(outcomes, ({ id }) => id)].map(([id, same]) => ({
    id,
    name: same[0].name,
    opens: same.filter(({ open }) => open).length,
  }));
}

function planColumn(plan: Plan): Column<Tally> {
  const cell = ({ id }: Tally) => {
    const outcome = plan.sites.get(id);
    return outcome && (outcome.open ? html`<b title="open">●</b>` : html`<span title="closed">○</span>`);
  };
  return { heading: html`<span title="${plan.name}">${plan.name}</span>`, cell, kind: "mark" };
}

function grids(plans: Plan[], rows: Tally[]): Content[] {
  const limit = { rows: Math.floor(MOST_CELLS / plans.length), restIn: "summary.csv" };
  const groups = groupBy([...plans.entries()], ([index]) => Math.floor(index / PLANS_PER_TABLE));
  return [...groups.values()].map((group) => {
    const columns: Column<Tally>[] = [
      { heading: "Site", cell: ({ name }) => name },
      {
        heading: "Open in",
        value: (row) => row.opens,
        cell: (row) => `${formatNumber(row.opens)} of ${formatNumber(plans.length)}`,
      },
      ...group.map(([, plan]) => planColumn(plan)),
    ];
    const known = rows.filter(({ id }) => group.some(([, plan]) => plan.sites.has(id)));
    return html`<div class="grid${plans.length > LEVEL_HEADINGS && " upright"}">${table(known, columns, { label: "Open sites in each plan", sortable: true, limit })}</div>`;
  });
}

/** The sites that all plans open, then a grid of those on which they differ. */
export function openSitesSection(plans: Plan[]): Content {
  if (plans.every((plan) => plan.sites.size === 0)) return null;
  const sites = tally(plans);
  const always = sites.filter(({ opens }) => opens === plans.length).map(({ name }) => name);
  const differing = sites.filter(({ opens }) => opens > 0 && opens < plans.length).sort((a, b) => b.opens - a.opens);
  const never = sites.length - always.length - differing.length;
  const someAbsent = plans.some((plan) => differing.some(({ id }) => !plan.sites.has(id)));
  return section("open-sites", "Which sites are open", [
    always.length > 0 &&
      html`<h3>Open in every plan (${formatNumber(always.length)})</h3>${chips(always, "", always.length)}`,
    differing.length > 0 && [
      html`<h3>Open in some plans (${formatNumber(differing.length)})</h3>`,
      legend([["yes", "Open"], ["no", "Closed"], someAbsent && ["absent", "Blank: not a site of that problem"]]),
      grids(plans, differing),
    ],
    never > 0 && html`<p class="note">No plan opens the other ${counted(never, "site")}.</p>`,
  ]);
}
