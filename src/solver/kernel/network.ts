/** The network without its lanes, as `Network` describes it. The caller fills the arrays after `setNetwork`. */
import { bytes, F64s, floats, I8s, I32s, integers, U8s } from "./arrays";

export const OPEN: i8 = 1;
export const CLOSED: i8 = -1;
export const NEEDED: i8 = 2;

export let sites = 0;
export let firstSource = 0;
export let customers = 0;
export let firstInflow = 0;
export let hasMinLoad = false;
export let hasWhole = false;
export let group: I32s = integers(0);
export let capacity: F64s = floats(0);
export let minLoad: F64s = floats(0);
export let fixedCost: F64s = floats(0);
export let demand: F64s = floats(0);
export let penalty: F64s = floats(0);
export let customerIndex: I32s = integers(0);
export let whole: U8s = bytes(0);
/** By customer: 1 if only a site can serve it, so that the sites' capacity must cover it. */
export let servedBySites: U8s = bytes(0);
/** The sites in the regions' order. */
export let order: I32s = integers(0);
/** What is decided about each site among the plans in focus. */
export let fixing: I8s = new StaticArray<i8>(0);

export let ROUNDING: f64 = 0;
export let CAPACITY_TOLERANCE: f64 = 0;
export let COVER_TOLERANCE: f64 = 0;

/** In units of about a quarter of a nanosecond. */
export let work: f64 = 0;

export function spend(units: i32): void {
  work += units;
}

export function isFree(fixed: i8): bool {
  return (fixed & 1) === 0;
}

export function setTolerances(rounding: f64, capacityTolerance: f64, coverTolerance: f64): void {
  ROUNDING = rounding;
  CAPACITY_TOLERANCE = capacityTolerance;
  COVER_TOLERANCE = coverTolerance;
}

export function setNetwork(
  siteCount: i32,
  siteEnd: i32,
  customerCount: i32,
  customerEnd: i32,
  anyMinLoad: bool,
  anyWhole: bool,
): void {
  sites = siteCount;
  firstSource = siteEnd;
  customers = customerCount;
  firstInflow = customerEnd;
  hasMinLoad = anyMinLoad;
  hasWhole = anyWhole;
  work = 0;
  group = integers(sites);
  capacity = floats(sites);
  minLoad = floats(sites);
  fixedCost = floats(sites);
  demand = floats(customers);
  penalty = floats(customers);
  customerIndex = integers(customers);
  whole = bytes(customers);
  servedBySites = bytes(customers);
  order = integers(sites);
  fixing = new StaticArray<i8>(sites);
}
