// What the map hands to the browser script. Positions are in drawing units.

export interface SitePin {
  id: string;
  x: number;
  y: number;
  /** Half the pin's side. */
  radius: number;
  name: string;
  open: boolean;
  /** It stands for a source, not a site. */
  source?: true;
}

/**
 * `site` is an index into `MapData.sites`. Tuples keep a map of many customers small.
 * The last two come when an open site is cheaper, and `reason` is an index into `MapData.reasons`.
 */
export type Delivery = [site: number, quantity: number, distance: number | null, extraCost?: number, reason?: number];

/** The largest delivery comes first. */
export type CustomerDot = [x: number, y: number, title: string, demand: number, unmet: number, deliveries: Delivery[]];

export interface MapData {
  /** The sites on the map, open ones first, and then the sources. */
  sites: SitePin[];
  /** Sites and sources without coordinates. A delivery's index runs on from `sites` into these. */
  unplaced: string[];
  customers: CustomerDot[];
  reasons: string[];
  distanceUnit: string;
  straightFlows: boolean;
  scale: { perUnit: number; unit: string } | null;
}
