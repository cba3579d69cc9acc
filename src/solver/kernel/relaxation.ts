/**
 * The Lagrangian relaxation of demand. For any customer prices v up to the penalties, the lifted cut
 *   cost(Y) >= sum_j D_j v_j + sum_i (F_i - K_i(v)) Y_i
 * holds for every plan, so its minimum over the plans that a fixing allows bounds them all.
 */
import { copyFloats, F64s, fillFloats, floats, greater, lesser, pair, sumOf } from "./arrays";
import { SiteChoice } from "./choice";
import { fillUpTo, serve, solveSite } from "./knapsacks";
import { ceiling, cheapest, coolLanes, isInPlay, track } from "./lanes";
import {
  customerIndex,
  customers,
  demand,
  firstInflow,
  firstSource,
  fixedCost,
  fixing,
  hasMinLoad,
  hasWhole,
  minLoad,
  OPEN,
  penalty,
  ROUNDING,
  servedBySites,
  sites,
  spend,
} from "./network";
import {
  chargeRows,
  completeGradient,
  countFlows,
  edges,
  planSweep,
  rows,
  shiftPrices,
  sweep,
  sweepCount,
} from "./rows";
import { makeWhole } from "./whole";

/** A site's knapsack is refined only if the site would have a chance when it earned this share more. */
const LEEWAY: f64 = 0.02;

/** By site: how far it is open at the prices last evaluated. */
export let share: F64s = floats(0);
/** The cut's coefficients, for sites that are not closed, and its constant. */
export let netCost: F64s = floats(0);
export let constant: f64 = 0;
/** By customer: the most that its price may be. */
export let limit: F64s = floats(0);

let lowerTier = changetype<SiteChoice>(0);
let upperTier = lowerTier;
let baseCost: f64 = 0;
let requiredDemand: f64 = 0;
/** A penalty is high if it is this far above the customer's price. */
let highMargin: f64 = 0;
let coversPenalties = true;
let makesWhole = true;
/** What a unit that the open capacity leaves unserved costs at least, beyond its price. */
let shortagePrice: f64 = Infinity;
/** The bound without the choice of sites, and without the choice of sources. */
let besideSites: f64 = 0;
let besideSources: f64 = 0;

/** Call after the network's arrays are filled. */
export function setUpRelaxation(minOpen: i32, maxOpen: i32, base: f64, required: f64, high: f64): void {
  share = floats(sites);
  netCost = floats(sites);
  limit = floats(customers);
  lowerTier = new SiteChoice(0, firstSource, minOpen, maxOpen);
  upperTier = firstSource < sites ? new SiteChoice(firstSource, sites, 0, sites) : lowerTier;
  baseCost = base;
  requiredDemand = required;
  highMargin = high;
}

function isCovered(customer: i32, price: f64): bool {
  return coversPenalties && servedBySites[customer] === 1 && penalty[customer] - price > highMargin;
}

/** Turns to the plans that the fixing and the rows allow, and moves `prices` into range. False if there are none. */
export function focusOn(prices: F64s, withPenalties: bool, withWhole: bool): bool {
  coversPenalties = withPenalties;
  makesWhole = withWhole && hasWhole;
  planSweep();
  for (let site = 0; site < sites; site++) share[site] = f64(fixing[site] === OPEN);
  let required: f64 = 0;
  let optional: f64 = 0;
  let least: f64 = Infinity;
  let isReachable = true;
  for (let customer = 0; customer < customers; customer++) {
    // An inflow that nothing can supply rules out only its own site, which its price will come to show.
    if (cheapest[customer] === Infinity) {
      if (customer < firstInflow) isReachable = false;
      cheapest[customer] = 0;
    }
    limit[customer] = isInPlay(customer) ? penalty[customer] : 0;
    const price = lesser(
      hasMinLoad ? prices[customer] : greater(prices[customer], cheapest[customer]),
      lesser(ceiling[customer], limit[customer]),
    );
    prices[customer] = price;
    if (penalty[customer] === Infinity) required += servedBySites[customer] * demand[customer];
    else if (isCovered(customer, price)) {
      optional += demand[customer];
      least = lesser(least, penalty[customer] - price);
    }
  }
  // Covering a customer that has a penalty is sound while its price stays the shortage price under that penalty.
  shortagePrice = least / 2;
  for (let customer = 0; optional > 0 && customer < firstInflow; customer++) {
    if (isCovered(customer, prices[customer])) limit[customer] -= shortagePrice;
  }
  coolLanes(prices);
  spend(30 * (customers + sites) + 1000);
  if (!isReachable || !lowerTier.focus(required, required + optional)) return false;
  return firstSource === sites || upperTier.focus(requiredDemand, requiredDemand);
}

/** Starts each site's net cost. Returns the part of the bound that depends on no site. */
function payForDemand(prices: F64s): f64 {
  copyFloats(netCost, fixedCost, sites);
  let values = f64x2.splat(0);
  let sizes = f64x2.splat(0);
  let customer = 0;
  for (; customer + 1 < firstInflow; customer += 2) {
    const paid = f64x2.mul(pair(demand, customer), pair(prices, customer));
    values = f64x2.add(values, paid);
    sizes = f64x2.add(sizes, f64x2.abs(paid));
  }
  constant = baseCost + sumOf(values);
  let size = abs(baseCost) + sumOf(sizes);
  for (; customer < customers; customer++) {
    const paid = demand[customer] * prices[customer];
    size += abs(paid);
    if (customer < firstInflow) constant += paid;
    else netCost[customerIndex[customer]] += paid;
  }
  return constant + chargeRows(prices, netCost) - size * ROUNDING;
}

function tierOf(site: i32): SiteChoice {
  return site < firstSource ? lowerTier : upperTier;
}

/** Sets each site's net cost. Returns the bound without the free sites. `scratch` is as long as the prices. */
export function solveSites(given: F64s, scratch: F64s, refineAll: bool): f64 {
  let settled = payForDemand(given);
  track(given);
  const prices = edges > 0 ? scratch : given;
  if (edges > 0) copyFloats(prices, given, customers + rows);
  for (let place = 0; place < sweepCount; place++) {
    const site = sweep[place];
    if (edges > 0) shiftPrices(place, prices);
    const earned = solveSite(site, prices);
    netCost[site] -= earned;
    if (
      (hasMinLoad || makesWhole) &&
      (refineAll || fixing[site] >= OPEN || tierOf(site).isNear(site, netCost[site], LEEWAY * earned))
    ) {
      if (minLoad[site] > 0) netCost[site] += fillUpTo(site, prices, minLoad[site]);
      if (makesWhole) netCost[site] += makeWhole(site, prices);
    }
    if (fixing[site] === OPEN) settled += netCost[site];
  }
  return settled;
}

/**
 * The bound at `prices`, which must not be above the core's ceilings. With `enough`, it may be understated: by much
 * if it is no more than that, and otherwise by little.
 */
export function evaluateAt(prices: F64s, scratch: F64s, enough: f64): f64 {
  const settled = solveSites(prices, scratch, enough === -Infinity);
  besideSites = settled + (firstSource < sites ? upperTier.solve(netCost, Infinity, -Infinity, share) : 0);
  const lower = lowerTier.solve(netCost, shortagePrice, enough - besideSites, share);
  besideSources = settled + lower;
  return besideSites + lower;
}

/** The subgradient at the prices last evaluated: the fraction of each customer's demand left unserved, then the rows'. */
export function subgradient(gradient: F64s): void {
  fillFloats(gradient, 0, firstInflow, 1);
  for (let inflow = firstInflow; inflow < customers; inflow++) gradient[inflow] = share[customerIndex[inflow]];
  fillFloats(gradient, customers, customers + rows + 1, 0);
  for (let place = 0; place < sweepCount; place++) {
    if (edges > 0) countFlows(place, gradient);
    if (share[sweep[place]] > 0) serve(sweep[place], share[sweep[place]], gradient);
  }
  if (edges > 0) countFlows(sweepCount, gradient);
  completeGradient(share, gradient);
}

/** A bound, at the prices last evaluated, on the plans that have a free site `open`, or closed. */
export function boundIf(site: i32, open: bool): f64 {
  return (site < firstSource ? besideSites : besideSources) + tierOf(site).boundIf(site, open);
}
