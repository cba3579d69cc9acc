// What the map hands to the browser script. Positions are in drawing units.

export interface SitePin {
  id: string;
  x: number;
  y: number;
  /** Half the pin's side. */
  radius: number;
  name: string;
  open: boolean;
}

/** `site` is an index into `MapData.sites`. Tuples keep a map of many customers small. */
export type Delivery = [site: number, quantity: number, distance: number | null];

/** The largest delivery comes first. */
export type CustomerDot = [x: number, y: number, title: string, demand: number, unmet: number, deliveries: Delivery[]];

export interface MapData {
  /** The sites on the map, in the order that they get labels. */
  sites: SitePin[];
  /** Sites without coordinates. A delivery's index runs on from `sites` into these. */
  unplaced: string[];
  customers: CustomerDot[];
  distanceUnit: string;
  straightFlows: boolean;
  scale: { perUnit: number; unit: string } | null;
}
