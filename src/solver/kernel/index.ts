/** The bound's inner loops, in AssemblyScript. The build compiles them to WebAssembly, and `bound/kernel.ts` loads that. */
import { prices, setUpAscent } from "./ascent";
import { chooseAmong, setUpCore } from "./core";
import { setUpKnapsacks } from "./knapsacks";
import { findCheapest, setUpLanes } from "./lanes";
import { setNetwork } from "./network";
import { focusOn } from "./relaxation";
import { setUpRows } from "./rows";
import { setUpWhole } from "./whole";

export {
  adoptCore,
  begin,
  bound,
  cool,
  evaluate,
  evaluateCut,
  openness,
  prices,
  reservePrices,
  step,
  stepSize,
} from "./ascent";
export { allowed, laneStart, windowCost, windowSite } from "./core";
export { list, margin, part, partOf, takenEnd } from "./knapsacks";
export { cheapest, groupLanes, laneRoom, reserveLanes, start, taken } from "./lanes";
export {
  capacity,
  customerIndex,
  demand,
  fixedCost,
  fixing,
  group,
  minLoad,
  order,
  penalty,
  servedBySites,
  setTolerances,
  whole,
  work,
} from "./network";
export { boundIf, constant, netCost, setUpRelaxation, share } from "./relaxation";
export {
  reserveRows,
  rowCoefficients,
  rowCustomerEnd,
  rowCustomers,
  rowLeast,
  rowLift,
  rowSiteEnd,
  rowSites,
  rowWeight,
} from "./rows";
export { wholeLoss } from "./whole";

/** Forgets everything, and makes room for a network of this shape. */
export function setUp(
  sites: i32,
  firstSource: i32,
  customers: i32,
  firstInflow: i32,
  hasMinLoad: bool,
  hasWhole: bool,
  windowSize: i32,
): void {
  heap.reset();
  setNetwork(sites, firstSource, customers, firstInflow, hasMinLoad, hasWhole);
  setUpLanes();
  setUpCore(windowSize);
  setUpKnapsacks();
  setUpWhole();
  setUpRows();
  setUpAscent();
}

export function chooseLanes(from: i32, to: i32, before: i32): i32 {
  return chooseAmong(prices, from, to, before);
}

/** Whether the core serves the present fixing and prices. */
export function coreSuffices(): bool {
  return findCheapest(prices);
}

export function focus(coversPenalties: bool, makesWhole: bool): bool {
  return focusOn(prices, coversPenalties, makesWhole);
}
