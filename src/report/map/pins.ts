import type { SiteOutcome } from "../../model/result/result.js";
import { counted } from "../../support/counted.js";
import { changesBySite, type Figures, isFull, siteCost, titleOf, utilisation } from "../figures.js";
import { html, type Markup } from "../html.js";
import { formatCost, formatNumber, formatShare } from "../words.js";
import type { Scene } from "./scene.js";

function details(figures: Figures, site: SiteOutcome, change?: "opened" | "closed"): string {
  const state = figures.result.totalCost === null ? "Site" : site.open ? "Open" : "Closed";
  const share = utilisation(site);
  const lines = [
    titleOf(site),
    [state, change && `newly ${change}`, site.status && site.status !== "candidate" && `forced ${site.status}`]
      .filter(Boolean)
      .join(", "),
    `Capacity: ${site.capacity === undefined ? "unlimited" : formatNumber(site.capacity)}`,
    site.open && `Load: ${formatNumber(site.load)}${share === null ? "" : ` (${formatShare(share)})`}`,
    site.open && `Serves ${counted(figures.flowsFrom.get(site.id)?.length ?? 0, "customer")}`,
    (site.open || siteCost(site) !== 0) && `Cost: ${formatCost(siteCost(site))}`,
    isFull(site) && `One more unit of capacity saves ${formatNumber(site.capacityValue, 3)}`,
  ];
  return lines.filter(Boolean).join("\n");
}

/** A square for each site, the busiest on top. A plus marks one that opens and a cross one that closes. */
export function pins(figures: Figures, { sites, data }: Scene, colours: number[]): Markup[] {
  const changes = changesBySite(figures.result);
  const marks = data.sites.map(({ x, y, radius, open }, index) => {
    const change = changes.get(sites[index].id);
    const [arm, side] = [(radius * 0.62).toFixed(1), 2 * radius];
    const sign = {
      opened: `M-${arm} 0H${arm}M0-${arm}V${arm}`,
      closed: `M-${radius}-${radius}l${side} ${side}m0-${side}l-${side} ${side}`,
    };
    const classes = [open ? `open c${colours[index]}` : "closed", change && "changed"].filter(Boolean).join(" ");
    return html`<g class="site ${classes}" data-site="${index}" transform="translate(${x} ${y})"><title>${details(figures, sites[index], change)}</title><rect x="${-radius}" y="${-radius}" width="${side}" height="${side}" rx="1.5"/>${change && html`<path d="${sign[change]}"/>`}</g>\n`;
  });
  return marks.reverse();
}
