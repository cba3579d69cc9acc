import { enforceLimit, LIMITS } from "../../../model/faults/limits.js";
import { checkPlaces } from "../../../model/parse/consistency.js";
import type { Customer, Problem, Site } from "../../../model/problem/problem.js";
import { RULE_NAMES } from "../../../model/problem/rules.js";
import { counted, grouped } from "../../../support/counted.js";
import { siteAt, wellSpread } from "../../candidates.js";
import { picked } from "../../read-options.js";
import type { Evidence } from "../meaning/links.js";
import { type Cast, outlinesIn } from "../meaning/part.js";
import type { Pools } from "../meaning/pools.js";
import { type Kind, NOUNS, ROLES } from "../roles.js";
import { checkDemand, warnOfChangeCosts, warnOfGaps } from "./gaps.js";
import { guessCapacity, guessHandlingCost } from "./guesses.js";
import { joinedOffers } from "./joins.js";
import { reportUnusedChoices, warnOfColumns, warnOfTables, warnOfUnsureColumns } from "./leftovers.js";
import { takeOffers } from "./offers.js";
import { type Places, readPlaces } from "./places.js";
import { proportionWarnings } from "./proportions.js";
import type { Reading } from "./reading.js";
import type { Settings } from "./settings.js";
import { checkMinLoads, readSizes } from "./sizes.js";
import { TableIds } from "./table-ids.js";
import { type AllPlaces, Tiers } from "./tiers.js";
import { unitWarnings } from "./units.js";

/** The tables of one problem, with their roles decided. */
export interface TableSet {
  name: string;
  source: string;
  cast: Cast;
  pools: Pools;
  evidence: Evidence;
}

/** The places of one kind, with what the tables that have no role of their own add to them. */
function placesOf(kind: Kind, { cast, pools }: TableSet, reading: Reading): Places | undefined {
  const part = cast[kind];
  if (part?.outline.top.cells.length === 0) reading.faults.add(part.outline.table.label, "is empty");
  const places = part?.outline.top.cells.length ? readPlaces(kind, part, reading) : undefined;
  if (!places) return undefined;
  const others = [...pools.said(kind), ...pools.free].filter((outline) => !outlinesIn(cast).has(outline));
  takeOffers(joinedOffers(places, others, pools.said(kind), reading), places, reading);
  checkPlaces(places.index, places.locator, reading.faults);
  return places;
}

/** The sites that `--candidates` makes of the customers. */
function candidatesAt(customers: Places, hasLanes: boolean, { options, faults, doubts }: Reading): Places | undefined {
  const all = customers.index.places as Customer[];
  const { candidates: count, fixedCost, maxOpen } = options;
  const isSome = typeof count === "number" && count < all.length;
  const chosen = isSome ? wellSpread(all, Math.min(count, LIMITS.sites + 1)) : [...all.keys()];
  if (isSome && (hasLanes || chosen.length === 0)) {
    faults.add(
      "--candidates",
      "a number of candidates needs customers with coordinates, and no lanes table. Use --candidates customers.",
    );
    return undefined;
  }
  if (!isSome && all.length > LIMITS.sites)
    faults.add(
      "--candidates",
      `${counted(all.length, "customer")} are more than the limit of ${grouped(LIMITS.sites)} sites. Use --candidates 500.`,
    );
  enforceLimit("sites", isSome ? chosen.length : 0, "--candidates");
  if (fixedCost === undefined && maxOpen === undefined)
    doubts.push(
      "The candidates cost nothing to open. Give their cost with --fixed-cost N, or their number with --max-open N.",
    );
  const { full, short } = customers.locator;
  const locator = { full: (at: number) => full(chosen[at]), short: (at: number) => short(chosen[at]) };
  const index = new TableIds(
    NOUNS.sites,
    chosen.map((at) => siteAt(all[at])),
  );
  return faults.empty
    ? { kind: "sites", index, locator, outline: customers.outline, idTitle: "id", origins: new Map() }
    : undefined;
}

function warnOfRest(set: TableSet, places: AllPlaces, reading: Reading): void {
  const { cast, pools, evidence, source } = set;
  if (places.sites && cast.sites) warnOfChangeCosts(places.sites, reading);
  warnOfUnsureColumns(reading);
  reading.doubts.push(...unitWarnings(reading));
  for (const supply of [places.sources, cast.sites && places.sites]) if (supply) warnOfGaps(supply, reading);
  warnOfColumns(reading);
  const unused = [...pools.stated.keys(), ...pools.free, ...pools.bare].filter(
    (outline) => !reading.usages.has(outline),
  );
  warnOfTables(
    unused,
    cast,
    Object.values(places).filter((some) => some !== undefined),
    evidence,
    source,
    reading,
  );
  reading.warnings.push(...[...reading.usages.keys()].flatMap(({ table }) => table.warnings?.() ?? []));
  const { currencies } = reading.decimals;
  if (currencies.size > 1) reading.doubts.push(`Amounts in ${[...currencies].join(" and ")} were not converted.`);
}

const withFixedCosts = (places: Places | undefined, usual = 0): Site[] =>
  (places?.index.places ?? []).map((place: Site) => ({ ...place, fixedCost: place.fixedCost ?? usual }));

/** One reading of all the tables. Undefined when they have faults, which `reading` then holds. */
export function assembleProblem(set: TableSet, settings: Settings, reading: Reading): Problem | undefined {
  const { cast, source } = set;
  const { options } = reading;
  for (const role of ROLES.toSorted(
    (a, b) => Number(b === "lanes" || b === "inbound") - Number(a === "lanes" || a === "inbound"),
  )) {
    if (cast[role]) reading.usage(cast[role].outline, role);
  }
  const places: AllPlaces = {};
  for (const kind of ["sources", "sites", "customers"] as const)
    places[kind] = reading.apart(() => placesOf(kind, set, reading));
  const { customers } = places;
  const demandFirst = customers && !cast.lanes;
  const spare = set.pools.free.filter((outline) => !outlinesIn(cast).has(outline));
  if (demandFirst) reading.apart(() => checkDemand(customers, spare, reading));
  if (customers && !cast.sites)
    places.sites = reading.apart(() => candidatesAt(customers, cast.lanes !== undefined, reading));
  const { sites } = places;
  const tiers = new Tiers(cast, places, source, reading);
  reading.apart(() => tiers.readTier("lanes", options));
  for (const role of ["inbound", "direct"] as const) {
    const perDistance = options[`${role}PerDistance`] ?? settings[role].perDistance;
    if (perDistance !== undefined && !cast.sources)
      reading.doubts.push(`The ${role} rate is not used, since there are no sources.`);
    reading.apart(() => tiers.readTier(role, { ...settings[role], perDistance }));
  }
  if (customers && !demandFirst && (customers.own || reading.faultless))
    reading.apart(() => checkDemand(customers, spare, reading));
  if (sites)
    reading.apart(() => {
      const demands = (customers?.index.places ?? []) as Customer[];
      if (cast.sizes) readSizes(cast.sizes, sites, demands, reading);
      else if (customers && cast.sites) guessCapacity(sites, demands, reading);
      checkMinLoads(sites, reading);
    });
  for (const supply of [places.sources, cast.sizes ? undefined : sites])
    if (supply) reading.apart(() => guessHandlingCost(supply, reading));
  reading.apart(() => reportUnusedChoices(cast, reading));
  if (!reading.faultless || !customers || !tiers.read.lanes) return undefined;
  tiers.warnOfUnconnected();
  warnOfRest(set, places, reading);
  const { lanes, inbound, direct } = tiers.read;
  const problem: Problem = {
    name: settings.name || set.name,
    sites: withFixedCosts(sites, settings.read.fixedCost),
    customers: customers.index.places as Customer[],
    ...lanes,
    ...(inbound && { sources: withFixedCosts(places.sources), inbound }),
    ...(direct && { direct }),
    rules: picked(options, RULE_NAMES),
    options: settings.options,
    warnings: [],
  };
  reading.doubts.push(...proportionWarnings(problem, reading));
  return problem;
}
