import { counted } from "../../support/counted.js";
import { type FaultList, shown } from "../faults/fault-list.js";
import { enforceLimit } from "../faults/limits.js";
import { LaneList } from "../lanes/lane-list.js";
import type { LaneTable, Pricing } from "../problem/problem.js";
import { buildLanes, unpricedReason } from "./consistency.js";
import type { IdIndex } from "./id-index.js";
import { id } from "./problem-schema.js";
import { amount } from "./ranges.js";
import { isRecord, jsonPlace, unknownKey } from "./schema.js";

// These lists run to millions of items, so they are checked in plain loops and not by a schema.

export interface LaneContext {
  sites: IdIndex;
  customers: IdIndex;
  pricing: Pricing;
  source: string;
  faults: FaultList;
}

const LANE_KEYS = ["site", "customer", "cost", "distance"];

function countCells(matrix: unknown[]): number {
  let cells = 0;
  for (const row of matrix) if (Array.isArray(row)) for (const cell of row) if (cell !== null) cells++;
  return cells;
}

/** Reads `costs.matrix`: a row per site, null for no lane. */
export function parseMatrix(matrix: unknown[], context: LaneContext): LaneTable {
  const { source, faults } = context;
  const [sites, customers] = [context.sites.places.length, context.customers.places.length];
  const place = (...path: number[]) => jsonPlace(source, ["costs", "matrix", ...path]);
  enforceLimit("usable lanes", countCells(matrix), place());
  const list = new LaneList(customers, place());
  if (matrix.length !== sites) {
    const turned = matrix.length === customers && Array.isArray(matrix[0]) && matrix[0].length === sites;
    const found = `has ${counted(matrix.length, "row")} for ${counted(sites, "site")}`;
    faults.add(place(), `${found}: it needs a row per site${turned ? ", not a row per customer" : ""}`);
    return list.build();
  }
  for (const [site, row] of matrix.entries()) {
    if (!Array.isArray(row)) faults.add(place(site), `must be a list, not ${shown(row)}`);
    else if (row.length !== customers) {
      faults.add(place(site), `has ${counted(row.length, "value")} for ${counted(customers, "customer")}`);
    } else {
      for (let customer = 0; customer < customers; customer++) {
        if (row[customer] === null) continue;
        const fault = amount(row[customer]);
        if (fault) faults.add(place(site, customer), fault);
        else list.add(site, customer, row[customer], Number.NaN, site);
      }
    }
  }
  return list.build();
}

/** Reads `costs.lanes`: a pair that is not listed has no lane. */
export function parseLaneList(lanes: unknown[], context: LaneContext): LaneTable {
  const { sites, customers, pricing, source, faults } = context;
  const place = (...path: PropertyKey[]) => jsonPlace(source, ["costs", "lanes", ...path]);
  enforceLimit("usable lanes", lanes.length, place());
  const list = new LaneList(customers.places.length, place());

  const end = (index: IdIndex, value: unknown, at: number) => {
    const fault = id(value);
    const position = fault ? undefined : index.find(String(value));
    if (fault) faults.add(place(at, index.noun), fault);
    else if (position === undefined) index.reportUnknown(String(value), place(at, index.noun), faults);
    return position;
  };
  const measure = (value: unknown, at: number, key: string) => {
    if (value === undefined || value === null) return Number.NaN;
    const fault = amount(value);
    if (fault) faults.add(place(at, key), fault);
    return fault ? 0 : (value as number);
  };

  for (const [at, lane] of lanes.entries()) {
    if (!isRecord(lane)) {
      faults.add(place(at), `must be an object, not ${shown(lane)}`);
      continue;
    }
    for (const key in lane) if (!LANE_KEYS.includes(key)) faults.add(place(at, key), unknownKey(key, LANE_KEYS));
    const site = end(sites, lane.site, at);
    const customer = end(customers, lane.customer, at);
    const cost = measure(lane.cost, at, "cost");
    const distance = measure(lane.distance, at, "distance");
    if (site === undefined || customer === undefined) continue;
    const reason =
      Number.isNaN(cost) && unpricedReason(sites.places[site], customers.places[customer], distance, pricing);
    if (reason) faults.add(place(at), reason);
    list.add(site, customer, cost, distance, at);
  }
  return buildLanes(list, context, { full: place, short: (at) => `lanes[${at}]` }, faults);
}
