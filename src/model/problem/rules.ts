export interface Rules {
  minOpen?: number;
  maxOpen?: number;
  /** Inclusive. It limits every lane into a customer, and no other. */
  maxDistance?: number;
  /** A customer's whole demand comes down one lane; with `unmetPenalty`, all of it or none. */
  singleSource?: boolean;
}

export const RULE_NAMES = ["minOpen", "maxOpen", "maxDistance", "singleSource"] as const;

/** A customer's own field overrides the rule. */
export const isSingleSourced = (customer: { singleSource?: boolean }, rules: Rules): boolean =>
  customer.singleSource ?? rules.singleSource ?? false;
