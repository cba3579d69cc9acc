import type { Customer, Place } from "../../model/problem/problem.js";
import type { SiteOutcome } from "../../model/result/result.js";
import { type Figures, titleOf } from "../figures.js";
import type { CustomerDot, Delivery, MapData, SitePin } from "./data.js";
import { type Frame, type Point, rounded } from "./frame.js";
import { globeFrame } from "./globe.js";
import { planeFrame } from "./plane.js";

/** Everything that is on the map. `sites` and `customers` run parallel to those of `data`. */
export interface Scene {
  frame: Frame;
  sites: SiteOutcome[];
  customers: Customer[];
  data: MapData;
}

/** The kind of coordinates that most places have. */
function frameFor(places: Place[]): Frame | null {
  const pair = (a?: number, b?: number): Point[] => (a === undefined || b === undefined ? [] : [[a, b]]);
  const onGlobe = places.flatMap(({ lon, lat }) => pair(lon, lat));
  const onPlane = places.flatMap(({ x, y }) => pair(x, y));
  if (onPlane.length > onGlobe.length) return planeFrame(onPlane);
  return onGlobe.length > 0 ? globeFrame(onGlobe) : null;
}

function located<Item extends Place>(items: Item[], frame: Frame): { item: Item; at: Point }[] {
  return items.flatMap((item) => {
    const at = frame.locate(item);
    return at ? [{ item, at }] : [];
  });
}

/** An open site's pin grows with its load, and all pins shrink on a crowded map. */
function pinsOf(sites: { item: SiteOutcome; at: Point }[], siteName: Figures["siteName"]): SitePin[] {
  const heaviest = sites[0]?.item.load || 1;
  const room = (count: number) => Math.max(0.45, Math.min(1, (50 / count) ** 0.3));
  const openRoom = room(sites.filter(({ item }) => item.open).length);
  return sites.map(({ item, at: [x, y] }) => {
    const radius = item.open ? openRoom * (4.5 + 3.5 * Math.sqrt(item.load / heaviest)) : room(sites.length) * 5;
    return { id: item.id, x, y, radius: rounded(radius), name: siteName(item.id), open: item.open };
  });
}

/** No more digits than a tooltip shows. */
const short = (value: number) => (value >= 1e5 ? Math.round(value) : Number(value.toPrecision(6)));

/** Null when no place has coordinates. */
export function sceneOf({ result, flowsTo, distanceUnit, siteName }: Figures): Scene | null {
  const frame = frameFor([...result.sites, ...result.customers]);
  if (!frame) return null;
  const ranked = result.sites.toSorted((a, b) => Number(b.open) - Number(a.open) || b.load - a.load);
  const sites = located(ranked, frame);
  const unplaced = ranked.filter((site) => !frame.locate(site));
  const indexOf = new Map([...sites.map(({ item }) => item), ...unplaced].map((site, index) => [site.id, index]));
  const unmet = new Map(result.unmet.map(({ customer, quantity }) => [customer, quantity]));
  const customers = located(result.customers, frame);
  const dots = customers.map(({ item, at }): CustomerDot => {
    const deliveries = (flowsTo.get(item.id) ?? [])
      .filter((flow) => indexOf.has(flow.site))
      .map(
        ({ site, quantity, distance }): Delivery => [
          indexOf.get(site) ?? 0,
          short(quantity),
          distance === undefined ? null : short(distance),
        ],
      )
      .sort((a, b) => b[1] - a[1]);
    return [...at, titleOf(item), item.demand, unmet.get(item.id) ?? 0, deliveries];
  });
  return {
    frame,
    sites: sites.map(({ item }) => item),
    customers: customers.map(({ item }) => item),
    data: {
      sites: pinsOf(sites, siteName),
      unplaced: unplaced.map(({ id }) => siteName(id)),
      customers: dots,
      distanceUnit,
      straightFlows: !frame.curve,
      scale: frame.scale,
    },
  };
}
