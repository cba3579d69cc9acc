import type { LaneTable, Tier } from "../../../model/problem/problem.js";
import { pricingOf } from "../../read-options.js";
import type { Cast, Part } from "../meaning/part.js";
import { type Kind, TIERS, type TierRole } from "../roles.js";
import type { Ends, TierOptions } from "./ends.js";
import { checkPricedByCoordinates, readLanes, warnOfUnconnected, withDistances } from "./lanes.js";
import { takeOffers } from "./offers.js";
import type { Places } from "./places.js";
import { Reading } from "./reading.js";

export type AllPlaces = Partial<Record<Kind, Places>>;

/** Reads the lanes of each tier, and gives the places what the margins of those tables hold. */
export class Tiers {
  readonly read: Partial<Record<TierRole, Tier>> = {};
  private readonly ends: Partial<Record<TierRole, Ends>> = {};

  constructor(
    private readonly cast: Cast,
    private readonly places: AllPlaces,
    private readonly source: string,
    private readonly reading: Reading,
  ) {}

  readTier(role: TierRole, options: TierOptions): void {
    const { cast, reading } = this;
    const [from, to] = TIERS[role].map((kind) => this.places[kind]);
    const part = cast[role];
    if (part && role !== "lanes" && !cast.sources)
      reading.faults.add(part.outline.table.label, "has lanes from sources, but there is no sources table");
    if (!from || !to || (role === "direct" && !part && options.perDistance === undefined)) return;
    const ends: Ends = { role, from, to, options, offers: new Map(), belongsElsewhere: this.sharing(role) };
    let lanes = part ? readLanes(part, ends, reading) : null;
    for (const [places, offers] of ends.offers) takeOffers(offers, places, reading);
    if (role === "direct" && part && !lanes && options.perDistance === undefined) return;
    if (lanes && !lanes.distance && role === "lanes" && cast.distances)
      lanes = this.measured(lanes, cast.distances, ends);
    if (!lanes && reading.faults.empty) checkPricedByCoordinates(part?.outline.table, this.source, ends, reading);
    if (role === "inbound" && part && lanes?.site.length === 0)
      reading.faults.add(part.outline.table.label, "has no lanes, so the sources supply nothing");
    this.ends[role] = ends;
    this.read[role] = { lanes, pricing: pricingOf(options) };
  }

  /** Once the demands are known. A customer may be reached by direct lanes alone, and a source may have only those. */
  warnOfUnconnected(): void {
    const direct = this.read.direct;
    const isServedDirect = (at: number) =>
      direct !== undefined && (!direct.lanes || direct.lanes.start[at] < direct.lanes.start[at + 1]);
    for (const role of direct ? (["lanes"] as const) : (["lanes", "inbound"] as const)) {
      const [lanes, ends, part] = [this.read[role]?.lanes, this.ends[role], this.cast[role]];
      if (lanes && ends && part) warnOfUnconnected(part.outline.table, lanes, ends, isServedDirect, this.reading);
    }
  }

  /** In a list of all arcs, the main lanes are read first and report the ids that fit no tier. */
  private sharing(role: TierRole): Ends["belongsElsewhere"] {
    const { cast, places } = this;
    if (!cast.inbound || cast.inbound.outline !== cast.lanes?.outline || cast[role]?.outline !== cast.lanes.outline)
      return undefined;
    const has = (kind: Kind, id: string) => places[kind]?.index.findInAnyCase(id) !== undefined;
    const isDirectToo = cast.direct?.outline === cast.lanes.outline;
    return (from, to) =>
      role !== "lanes" || (has("sources", from) && (has("sites", to) || (isDirectToo && has("customers", to))));
  }

  /** The lanes have their costs already, so a table of distances that cannot be read is only left unused. */
  private measured(lanes: LaneTable, part: Part, ends: Ends): LaneTable {
    const { reading } = this;
    const trial = new Reading(reading.options, reading.choices, reading.decimals);
    const options = { perDistance: 0, matrixValues: "distance" } as const;
    const distances = trial.apart(() => readLanes(part, { ...ends, options, offers: new Map() }, trial));
    const usage = trial.usages.get(part.outline);
    if (!distances || !usage || !trial.faultless) return lanes;
    reading.usages.set(part.outline, { ...usage, joined: true });
    reading.warnings.push(`${part.outline.table.label} was joined to the lanes, for their distances.`);
    return withDistances(lanes, distances);
  }
}
