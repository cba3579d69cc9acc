import type { CustomerDot, Delivery, MapData, SitePin } from "../map/data.js";
import { formatDistance, formatNumber } from "../words.js";

/** What the pointer is on. */
export interface Pick {
  x: number;
  y: number;
  /** The site or source whose territory to bring forward. */
  site?: number;
  text: string;
}

function nearest<Item>(
  items: Item[],
  distanceTo: (item: Item) => number,
  reach: number,
): { item?: Item; distance: number } {
  let best: { item?: Item; distance: number } = { distance: reach };
  for (const item of items) {
    const distance = distanceTo(item);
    if (distance < best.distance) best = { item, distance };
  }
  return best;
}

function deliveryLine(data: MapData, [site, quantity, distance, extraCost, reason = 0]: Delivery): string {
  const name = data.sites[site]?.name ?? data.unplaced[site - data.sites.length];
  const far = distance === null ? "" : `, distance ${formatDistance(distance, data.distanceUnit)}`;
  const why =
    extraCost === undefined ? "" : `\nA unit costs ${formatNumber(extraCost, 3)} more ${data.reasons[reason]}`;
  return `${formatNumber(quantity)} from ${name}${far}${why}`;
}

function customerPick(data: MapData, [x, y, title, demand, unmet, deliveries]: CustomerDot): Pick {
  const lines = [
    title,
    `Demand: ${formatNumber(demand)}`,
    ...deliveries.map((delivery) => deliveryLine(data, delivery)),
  ];
  if (unmet > 0) lines.push(`Unmet: ${formatNumber(unmet)}`);
  return { x, y, site: deliveries[0]?.[0], text: lines.join("\n") };
}

/** The distance from a point to the nearest of a customer's flows. */
function distanceToFlows(data: MapData, [endX, endY, , , , deliveries]: CustomerDot, x: number, y: number): number {
  let least = Number.POSITIVE_INFINITY;
  for (const [site] of deliveries) {
    if (site >= data.sites.length) continue;
    const [across, down] = [data.sites[site].x - endX, data.sites[site].y - endY];
    const along = Math.max(0, Math.min(1, ((x - endX) * across + (y - endY) * down) / (across ** 2 + down ** 2) || 0));
    least = Math.min(least, Math.hypot(endX + along * across - x, endY + along * down - y));
  }
  return least;
}

/** The site, customer or flow at a point. `pixel` is the size of a screen pixel in drawing units. */
export function pickAt(
  data: MapData,
  [x, y]: number[],
  pixel: number,
  siteText: (site: number) => string,
): Pick | undefined {
  const { item: pin, distance } = nearest(
    data.sites,
    (site) => Math.hypot(site.x - x, site.y - y) - site.radius * pixel,
    7 * pixel,
  );
  const customer = nearest(data.customers, (dot) => Math.hypot(dot[0] - x, dot[1] - y), 14 * pixel);
  if (pin && distance <= customer.distance) {
    // No zoom parts places at one position, so the details of a site, a source and a customer follow each other.
    const isHere = ({ x, y }: SitePin) => x === pin.x && y === pin.y;
    const other = data.sites.find((one) => isHere(one) && one.source !== pin.source);
    const [site, source] = [pin, other ?? []]
      .flat()
      .map((one) => data.sites.indexOf(one))
      .sort((a, b) => a - b);
    const covered = data.customers.find((dot) => dot[0] === pin.x && dot[1] === pin.y);
    const texts = [
      siteText(site),
      other && siteText(source),
      covered && `Customer ${customerPick(data, covered).text}`,
    ];
    return { x: pin.x, y: pin.y, site, text: texts.filter(Boolean).join("\n\n") };
  }
  const flows = data.straightFlows ? data.customers : [];
  const dot = customer.item ?? nearest(flows, (end) => distanceToFlows(data, end, x, y), 4 * pixel).item;
  return dot && customerPick(data, dot);
}
