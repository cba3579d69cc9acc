import type { SiteOutcome } from "../../model/result/result.js";
import { counted } from "../../support/counted.js";
import { changesBySite, type Figures, isFull, meanDistance, siteCost, sum, utilisation } from "../figures.js";
import { type Content, html } from "../html.js";
import { section } from "../pieces.js";
import { amountColumn, bar, type Column, NONE, summedColumn, table, tag } from "../table.js";
import { COST_LABELS, columnFormat, costFormat, formatCost, formatNumber, formatShare } from "../words.js";

function nameColumn({ result, siteName }: Figures): Column<SiteOutcome> {
  const changes = changesBySite(result);
  const cell = (site: SiteOutcome) => [
    html`<span title="${site.id}">${siteName(site.id)}</span>`,
    (site.status === "open" || site.status === "closed") && tag(`forced ${site.status}`),
    changes.get(site.id) === "opened" && tag("new", "good"),
    changes.get(site.id) === "closed" && tag("closing", "bad"),
  ];
  return { heading: "Site", cell };
}

function capacityColumn(sites: SiteOutcome[]): Column<SiteOutcome> {
  const format = columnFormat(sites.map((site) => site.capacity ?? 0));
  return {
    heading: "Capacity",
    value: (site) => site.capacity ?? Number.MAX_VALUE,
    cell: (site) => (site.capacity === undefined ? "unlimited" : format(site.capacity)),
  };
}

const utilisationColumn: Column<SiteOutcome> = {
  heading: "Utilisation",
  kind: "gauge",
  value: utilisation,
  cell(site) {
    const share = utilisation(site);
    return share === null ? NONE : [bar(share, isFull(site) ? "full" : ""), formatShare(share)];
  },
};

function openTable(figures: Figures, sites: SiteOutcome[]): Content {
  const flowsOf = (site: SiteOutcome) => figures.flowsFrom.get(site.id) ?? [];
  const limited = sites.some((site) => site.capacity !== undefined);
  const distanceHeading = `Mean distance${figures.distanceUnit && `, ${figures.distanceUnit}`}`;
  const parts = (["fixed", "shipping", "handling", "change"] as const).filter((part) =>
    sites.some((site) => site.costs[part] !== 0),
  );
  const cost = costFormat(sites.map(siteCost));
  const columns = [
    { ...nameColumn(figures), total: "Total" },
    summedColumn("Load", sites, (site) => site.load),
    limited && capacityColumn(sites),
    limited && utilisationColumn,
    amountColumn("Customers", sites, (site) => flowsOf(site).length),
    figures.meanDistance !== null && amountColumn(distanceHeading, sites, (site) => meanDistance(flowsOf(site))),
    ...parts.map((part) =>
      summedColumn(
        `${part === "change" ? "Opening" : COST_LABELS[part]} cost`,
        sites,
        (site) => site.costs[part],
        cost,
      ),
    ),
    summedColumn("Total cost", sites, siteCost, cost),
  ];
  return table(sites, columns, { label: "Open sites", sortable: true });
}

function closedTable(figures: Figures, sites: SiteOutcome[], label: string): Content {
  const charged = sites.some((site) => site.costs.change !== 0);
  const columns = [
    nameColumn(figures),
    capacityColumn(sites),
    charged && summedColumn("Closing cost", sites, siteCost, costFormat(sites.map(siteCost))),
  ];
  return html`<div class="narrow">${table(sites, columns, { label, sortable: true })}</div>`;
}

/** Why the table's total is less than the plan's. */
function remainderNote({ result }: Figures, closed: SiteOutcome[]): Content {
  const [closing, penalties] = [sum(closed, siteCost), result.costs?.unmet ?? 0];
  const parts = [
    closing > 0 && `${formatCost(closing)} to close sites`,
    penalties > 0 && `${formatCost(penalties)} for unmet demand`,
  ].filter(Boolean);
  return parts.length > 0 && html`<p class="note">The plan also pays ${parts.join(" and ")}.</p>`;
}

export function sitesSection(figures: Figures): Content {
  const { sites, totalCost } = figures.result;
  if (totalCost === null) return sites.length > 0 && section("sites", "Sites", closedTable(figures, sites, "Sites"));
  const open = sites.filter((site) => site.open).sort((a, b) => b.load - a.load);
  const closed = sites.filter((site) => !site.open);
  return section("sites", "Sites", [
    open.length > 0 ? openTable(figures, open) : html`<p>No site opens.</p>`,
    remainderNote(figures, closed),
    closed.length > 0 &&
      html`<details><summary>${counted(closed.length, "closed site")}</summary>${closedTable(figures, closed, "Closed sites")}</details>`,
  ]);
}

/** The duals of the capacity constraints. */
export function capacitySection({ result, siteName }: Figures): Content {
  if (!result.sites.some((site) => site.open && site.capacity !== undefined)) return null;
  const heading = "What more capacity is worth";
  const full = result.sites.filter(isFull).sort((a, b) => b.capacityValue - a.capacityValue);
  if (full.length === 0) {
    return section(
      "capacity",
      heading,
      html`<p class="note">No open site is full, so more capacity at one of them would save nothing.</p>`,
    );
  }
  const value = amountColumn("Saving per unit", full, (site) => site.capacityValue);
  const widest = String(value.cell(full[0])).length;
  const gauge = (site: SiteOutcome) => [
    bar(site.capacityValue / full[0].capacityValue, "full", widest),
    value.cell(site),
  ];
  return section("capacity", heading, [
    html`<p class="note">${formatNumber(full.length)} of ${counted(result.open.length, "open site")} ${full.length === 1 ? "is" : "are"}
      full. This is what one more unit there would save, with the same sites open. A large expansion may save less per unit.</p>`,
    table(
      full,
      [
        { heading: "Full site", cell: (site) => siteName(site.id) },
        { ...value, cell: gauge, kind: "gauge" },
      ],
      { label: heading },
    ),
  ]);
}
