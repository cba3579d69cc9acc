/** What a table can be to a problem, and the fields that it can then hold. */
export const FIELDS = {
  sites: "id name capacity fixedCost handlingCost minLoad status openingCost closingCost lat lon x y".split(" "),
  customers: "id name demand unmetPenalty singleSource lat lon x y".split(" "),
  lanes: "site customer cost distance".split(" "),
  settings: "name value".split(" "),
  sizes: "site size capacity fixedCost handlingCost minLoad".split(" "),
  sources: "id name capacity fixedCost handlingCost status lat lon x y".split(" "),
  inbound: "source site cost distance".split(" "),
  direct: "source customer cost distance".split(" "),
};

export type Role = keyof typeof FIELDS;
export const ROLES = Object.keys(FIELDS) as Role[];

/** The roles of tables with a row for each place, and what one such place is called. */
export const NOUNS = { sources: "source", sites: "site", customers: "customer" } as const;
export type Kind = keyof typeof NOUNS;
export const KINDS = Object.keys(NOUNS) as Kind[];

/** The roles of tables of lanes, and the places that those lanes run from and to. */
export const TIERS = {
  lanes: ["sites", "customers"],
  inbound: ["sources", "sites"],
  direct: ["sources", "customers"],
} as const;
export type TierRole = keyof typeof TIERS;

export const isKind = (role: Role): role is Kind => role in NOUNS;
export const isTier = (role: Role): role is TierRole => role in TIERS;

/** The figures by which a table of each kind is known. */
export const MAIN_FIELDS: Record<Kind, string[]> = {
  sources: ["capacity", "fixedCost"],
  sites: ["capacity", "fixedCost"],
  customers: ["demand"],
};
