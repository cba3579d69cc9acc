/**
 * Rows that are priced, as demand is: see `Row`. They only shift the fixed costs of their sites, and the prices that
 * those sites get from their customers. Their prices follow the customers' in one vector.
 */
import { F64s, floats, gather, I32s, integers, sumOf } from "./arrays";
import { CLOSED, customers, demand, fixing, order, ROUNDING, sites, spend } from "./network";

const NONE = -1;

export let rows = 0;
/** Row `r`'s sites end at `rowSiteEnd[r]`, and its customers at `rowCustomerEnd[r]`. */
export let rowSiteEnd: I32s = integers(0);
export let rowSites: I32s = integers(0);
export let rowCoefficients: F64s = floats(0);
export let rowCustomerEnd: I32s = integers(0);
export let rowCustomers: I32s = integers(0);
export let rowLeast: F64s = floats(0);
export let rowWeight: F64s = floats(0);
export let rowLift: F64s = floats(0);

/** The sites that are not closed. In this order a cut's sites form few runs, so one sweep serves all cuts. */
export let sweep: I32s = integers(0);
export let sweepCount = 0;
export let edges = 0;
/** By place in the sweep: a list of the runs that begin there, as `~row`, or end before it, as `row`. */
let firstEdge: I32s = integers(0);
let nextEdge: I32s = integers(0);
let edgeRow: I32s = integers(0);
let rank: I32s = integers(0);
let rowRoom = 0;
let siteRoom = 0;
let customerRoom = 0;

export function setUpRows(): void {
  sweep = integers(sites);
  firstEdge = integers(sites);
  rank = integers(sites);
  rows = rowRoom = siteRoom = customerRoom = 0;
}

/** The caller fills the arrays after this. */
export function reserveRows(count: i32, siteTotal: i32, customerTotal: i32): void {
  rows = count;
  if (count > rowRoom) {
    rowRoom = 2 * count;
    rowSiteEnd = integers(rowRoom);
    rowCustomerEnd = integers(rowRoom);
    rowLeast = floats(rowRoom);
    rowWeight = floats(rowRoom);
    rowLift = floats(rowRoom);
    siteRoom = customerRoom = -1;
  }
  if (count > 0 && siteTotal > siteRoom) {
    siteRoom = 2 * siteTotal;
    rowSites = integers(siteRoom);
    rowCoefficients = floats(siteRoom);
    nextEdge = integers(2 * siteRoom);
    edgeRow = integers(2 * siteRoom);
  }
  if (count > 0 && customerTotal > customerRoom) {
    customerRoom = 2 * customerTotal;
    rowCustomers = integers(customerRoom);
  }
}

function startOf(ends: I32s, row: i32): i32 {
  return row > 0 ? ends[row - 1] : 0;
}

export function constrainsNothing(row: i32): bool {
  return startOf(rowSiteEnd, row) === rowSiteEnd[row];
}

function addEdge(place: i32, row: i32): void {
  edgeRow[edges] = row;
  nextEdge[edges] = firstEdge[place];
  firstEdge[place] = edges++;
}

export function planSweep(): void {
  sweepCount = edges = 0;
  for (let at = 0; at < sites; at++) {
    const site = order[at];
    rank[site] = sweepCount;
    if (fixing[site] !== CLOSED) sweep[sweepCount++] = site;
  }
  for (let place = 0; place <= sweepCount; place++) firstEdge[place] = NONE;
  for (let row = 0; row < rows; row++) {
    if (startOf(rowCustomerEnd, row) === rowCustomerEnd[row]) continue;
    let end = NONE;
    for (let at = startOf(rowSiteEnd, row); at < rowSiteEnd[row]; at++) {
      const site = rowSites[at];
      if (fixing[site] === CLOSED) continue;
      if (rank[site] !== end) {
        if (end !== NONE) addEdge(end, row);
        addEdge(rank[site], ~row);
      }
      end = rank[site] + 1;
    }
    if (end !== NONE) addEdge(end, row);
  }
}

/** Takes the rows' prices off the sites' costs. Returns what they add to the bound. */
export function chargeRows(prices: F64s, cost: F64s): f64 {
  let constant: f64 = 0;
  for (let row = 0; row < rows; row++) {
    const price = prices[customers + row];
    if (price === 0 || constrainsNothing(row)) continue;
    const first = startOf(rowSiteEnd, row);
    const end = rowSiteEnd[row];
    constant += price * (rowLeast[row] - ROUNDING * (abs(rowLeast[row]) + abs(rowCoefficients[first]) * (end - first)));
    for (let at = first; at < end; at++) cost[rowSites[at]] -= price * rowCoefficients[at];
    spend(8 * (end - first) + 60);
  }
  return constant;
}

export function addToCustomers(row: i32, values: F64s, change: f64): void {
  const members = rowCustomers;
  const first = startOf(rowCustomerEnd, row);
  const end = rowCustomerEnd[row];
  for (let at = first; at < end; at++) values[members[at]] += change;
  spend(3 * (end - first) + 40);
}

function unservedOf(row: i32, unserved: F64s): f64 {
  const members = rowCustomers;
  const demands = demand;
  const end = rowCustomerEnd[row];
  let at = startOf(rowCustomerEnd, row);
  spend(3 * (end - at) + 40);
  let sums = f64x2.splat(0);
  for (; at + 1 < end; at += 2) {
    const a = members[at];
    const b = members[at + 1];
    sums = f64x2.add(sums, f64x2.mul(gather(demands, a, b), gather(unserved, a, b)));
  }
  return sumOf(sums) + (at < end ? demands[members[at]] * unserved[members[at]] : 0);
}

/** Changes the prices that sites get as the sweep reaches a place. */
export function shiftPrices(place: i32, prices: F64s): void {
  for (let edge = firstEdge[place]; edge !== NONE; edge = nextEdge[edge]) {
    const code = edgeRow[edge];
    const row = code < 0 ? ~code : code;
    const price = prices[customers + row];
    if (price !== 0) addToCustomers(row, prices, code < 0 ? -price : price);
  }
}

/** What a run of sites serves is what is unserved when the sweep enters it, less what is when it leaves. */
export function countFlows(place: i32, gradient: F64s): void {
  for (let edge = firstEdge[place]; edge !== NONE; edge = nextEdge[edge]) {
    const code = edgeRow[edge];
    if (code < 0) gradient[customers + ~code] += unservedOf(~code, gradient);
    else gradient[customers + code] -= unservedOf(code, gradient);
  }
}

/** After the sweep: turns each row's flow into its subgradient, along the direction in which its price moves. */
export function completeGradient(share: F64s, gradient: F64s): void {
  for (let row = 0; row < rows; row++) {
    let short = rowLeast[row] + gradient[customers + row] + rowLift[row] * unservedOf(row, gradient);
    for (let at = startOf(rowSiteEnd, row); at < rowSiteEnd[row]; at++)
      short -= share[rowSites[at]] * rowCoefficients[at];
    gradient[customers + row] = short / rowWeight[row];
  }
}
