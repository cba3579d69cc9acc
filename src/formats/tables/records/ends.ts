import type { Pricing } from "../../../model/problem/problem.js";
import type { Kind, TierRole } from "../roles.js";
import type { Offer } from "./offers.js";
import type { Places } from "./places.js";

/** How one table of lanes is to be priced and read. */
export interface TierOptions extends Pricing {
  matrixRows?: Kind;
  matrixValues?: "cost" | "distance";
}

/** The two ends of a tier's lanes. */
export interface Ends {
  role: TierRole;
  from: Places;
  to: Places;
  options: TierOptions;
  /** Gathers the figures of the places that the table of lanes turns out to hold. */
  offers: Map<Places, Offer[]>;
  /** For a list that holds several tiers: whether a lane that is not of this one is left to another. */
  belongsElsewhere?(from: string, to: string): boolean;
}

export function offer(ends: Ends, places: Places, made: Offer): void {
  ends.offers.set(places, [...(ends.offers.get(places) ?? []), made]);
}

/** How to give a tier its rate by distance. */
export function perDistanceAdvice(role: TierRole): string {
  const [flag, setting] =
    role === "lanes" ? ["--per-distance", "perDistance"] : [`--${role}-per-distance`, `${role}.perDistance`];
  return `Give the cost per unit and unit of distance: ${flag} RATE, or ${setting} in settings.`;
}

/** How to give a tier one of the options of a matrix. Only the main lanes have flags for them. */
export const matrixOption = (role: TierRole, name: "Rows" | "Values", value: string) =>
  role === "lanes" ? `--matrix-${name.toLowerCase()} ${value}` : `the setting ${role}.matrix${name},${value}`;
