import { counted } from "../../support/counted.js";
import { type Facility, groupBy } from "../figures.js";
import { type Content, html } from "../html.js";
import { chips, legend, section } from "../pieces.js";
import { type Column, table, tag } from "../table.js";
import { formatNumber } from "../words.js";
import type { Plan } from "./plans.js";

/** More columns than this do not fit a printed page, so further plans get another table. */
const PLANS_PER_TABLE = 25;
/** With more plans than this, their names stand on end. */
const LEVEL_HEADINGS = 8;
const MOST_CELLS = 50_000;

/** Where a plan keeps its sites, or its sources. */
const KINDS = {
  site: { heading: "Site", all: "sites", name: "siteName" },
  source: { heading: "Source", all: "sources", name: "sourceName" },
} as const;
type Kind = keyof typeof KINDS;

const sizeOf = (facility: Facility) => ("size" in facility ? facility.size : undefined);

/** A site or a source, with the number of plans that open it and the sizes that they build. */
interface Tally {
  id: string;
  name: string;
  opens: number;
  sizes: (string | undefined)[];
}

function tally(plans: Plan[], kind: Kind): Tally[] {
  const { all, name } = KINDS[kind];
  const outcomes = plans.flatMap((plan) =>
    [...plan[all].values()].map((one) => ({ id: one.id, open: one.open, size: sizeOf(one), name: plan[name](one.id) })),
  );
  return [...groupBy(outcomes, ({ id }) => id)].map(([id, same]) => ({
    id,
    name: same[0].name,
    opens: same.filter(({ open }) => open).length,
    sizes: [...new Set(same.filter(({ open }) => open).map(({ size }) => size))],
  }));
}

function planColumn(plan: Plan, kind: Kind): Column<Tally> {
  const cell = ({ id }: Tally) => {
    const outcome = plan[KINDS[kind].all].get(id);
    const size = outcome?.open && sizeOf(outcome);
    if (size) return tag(size, "built");
    return outcome && (outcome.open ? html`<b title="open">●</b>` : html`<span title="closed">○</span>`);
  };
  return { heading: html`<span title="${plan.name}">${plan.name}</span>`, cell, kind: "mark" };
}

function grids(plans: Plan[], rows: Tally[], kind: Kind): Content[] {
  const limit = { rows: Math.floor(MOST_CELLS / plans.length), restIn: "summary.csv" };
  const groups = groupBy([...plans.entries()], ([index]) => Math.floor(index / PLANS_PER_TABLE));
  return [...groups.values()].map((group) => {
    const columns: Column<Tally>[] = [
      { heading: KINDS[kind].heading, cell: ({ name }) => name },
      {
        heading: "Open in",
        value: (row) => row.opens,
        cell: (row) => `${formatNumber(row.opens)} of ${formatNumber(plans.length)}`,
      },
      ...group.map(([, plan]) => planColumn(plan, kind)),
    ];
    const known = rows.filter(({ id }) => group.some(([, plan]) => plan[KINDS[kind].all].has(id)));
    return html`<div class="grid${plans.length > LEVEL_HEADINGS && " upright"}">${table(known, columns, { label: `Open ${kind}s in each plan`, sortable: true, limit })}</div>`;
  });
}

/** The sites or sources that all plans open alike, then a grid of those on which they differ. */
function openSection(plans: Plan[], kind: Kind): Content {
  const rows = tally(plans, kind);
  if (rows.length === 0) return null;
  const isAlike = ({ opens, sizes }: Tally) => opens === plans.length && sizes.length === 1;
  const always = rows.filter(isAlike).map(({ name, sizes: [size] }) => (size ? `${name} (${size})` : name));
  const differing = rows.filter((row) => row.opens > 0 && !isAlike(row)).sort((a, b) => b.opens - a.opens);
  const never = rows.length - always.length - differing.length;
  const someAbsent = plans.some((plan) => differing.some(({ id }) => !plan[KINDS[kind].all].has(id)));
  const sized = differing.some(({ sizes }) => sizes.some(Boolean));
  return section(`open-${kind}s`, `Which ${kind}s are open`, [
    always.length > 0 &&
      html`<h3>Open in every plan (${formatNumber(always.length)})</h3>${chips(always, "", always.length)}`,
    differing.length > 0 && [
      html`<h3>Open in some plans${sized && ", or in different sizes"} (${formatNumber(differing.length)})</h3>`,
      legend([
        ["yes", sized ? "Open, or the size built" : "Open"],
        ["no", "Closed"],
        someAbsent && ["absent", `Blank: not a ${kind} of that problem`],
      ]),
      grids(plans, differing, kind),
    ],
    never > 0 && html`<p class="note">No plan opens the other ${counted(never, kind)}.</p>`,
  ]);
}

export const openSitesSection = (plans: Plan[]): Content => [openSection(plans, "site"), openSection(plans, "source")];
