import type { Support } from "../cuts/optimality.js";
import type { Network } from "../network/network.js";
import { CLOSED, type Fixing, type Plan } from "../network/plan.js";
import { nearestAllowed, settleSizes } from "../network/site-rules.js";
import { CoreLanes, windowSizeOf } from "./core-lanes.js";
import { jointMoves } from "./joint-moves.js";
import { Kernel } from "./kernel.js";
import type { Row } from "./row.js";

/** The kernel's units of work in one of the solver's. */
const KERNEL_UNITS = 12;

function markServedBySites({ firstInflow, firstSource, sites, laneStart, laneSite }: Network, marks: Int8Array): void {
  marks.fill(1, 0, firstInflow);
  for (let customer = 0; firstSource < sites && customer < firstInflow; customer++) {
    for (let lane = laneStart[customer]; lane < laneStart[customer + 1]; lane++) {
      if (laneSite[lane] >= firstSource) marks[customer] = 0;
    }
  }
}

/** A penalty this far above its customer's price is high: covering that demand too then strengthens the bound. */
function highMarginOf({ fixedCost, capacity }: Network): number {
  let [cost, supply] = [0, 0];
  for (let site = 0; site < fixedCost.length; site++) {
    cost += Math.max(0, fixedCost[site]);
    supply += capacity[site];
  }
  return (4 * cost) / supply || Infinity;
}

function load(kernel: Kernel, network: Network, order: Int32Array | undefined): void {
  const { sites, customers, minLoad, whole } = network;
  kernel.exports.setUp(
    sites,
    network.firstSource,
    customers,
    network.firstInflow,
    minLoad !== null,
    whole !== null,
    windowSizeOf(network),
  );
  kernel.integers("laneStart", customers + 1).set(network.laneStart);
  kernel.integers("group", sites).set(network.group);
  kernel.floats("capacity", sites).set(network.capacity);
  kernel.floats("fixedCost", sites).set(network.fixedCost);
  if (minLoad) kernel.floats("minLoad", sites).set(minLoad);
  kernel.floats("demand", customers).set(network.demand);
  kernel.floats("penalty", customers).set(network.penalty);
  kernel.integers("customerIndex", customers).set(network.customerIndex);
  if (whole) kernel.bytes("whole", customers).set(whole);
  markServedBySites(network, kernel.bytes("servedBySites", customers));
  const ordered = kernel.integers("order", sites);
  for (let at = 0; at < sites; at++) ordered[at] = order ? order[at] : at;
  kernel.exports.setUpRelaxation(
    network.minOpen,
    Math.min(sites, network.maxOpen),
    network.baseCost,
    network.requiredDemand,
    highMarginOf(network),
  );
}

function loadRows(kernel: Kernel, rows: Row[]): void {
  const siteTotal = rows.reduce((sum, { sites }) => sum + sites.length, 0);
  const customerTotal = rows.reduce((sum, { customers }) => sum + customers.length, 0);
  kernel.exports.reserveRows(rows.length, siteTotal, customerTotal);
  if (rows.length === 0) return;
  const [siteEnd, customerEnd] = [
    kernel.integers("rowSiteEnd", rows.length),
    kernel.integers("rowCustomerEnd", rows.length),
  ];
  const [sites, customers] = [kernel.integers("rowSites", siteTotal), kernel.integers("rowCustomers", customerTotal)];
  const coefficients = kernel.floats("rowCoefficients", siteTotal);
  const [least, weight, lift] = (["rowLeast", "rowWeight", "rowLift"] as const).map((name) =>
    kernel.floats(name, rows.length),
  );
  for (let at = 0, site = 0, customer = 0; at < rows.length; at++) {
    const row = rows[at];
    sites.set(row.sites, site);
    coefficients.set(row.coefficients, site);
    customers.set(row.customers, customer);
    siteEnd[at] = site += row.sites.length;
    customerEnd[at] = customer += row.customers.length;
    least[at] = row.least;
    weight[at] = row.weight;
    lift[at] = row.lift;
  }
}

export interface RelaxationOptions {
  /** The sites in the regions' order, if there will be rows. */
  order?: Int32Array;
  /** Every later fixing closes at least the sites that this one does. */
  allowed?: Fixing;
  /** Covers no demand that has a penalty. That weakens the bound, but covering holds up prices that are still far off. */
  isCold?: boolean;
  /** Lets the sites' knapsacks split single-sourced customers, which is weaker and much quicker. */
  splits?: boolean;
}

/**
 * The Lagrangian relaxation of demand, as `kernel/relaxation.ts` defines it, for one network. The arrays that it gives
 * are views, good until its next focus or step.
 */
export class Relaxation {
  readonly kernel = Kernel.take();
  private readonly core: CoreLanes;
  private readonly jointMoves: Row[];
  private readonly isCold: boolean;
  /** May be changed before a focus. */
  splits: boolean;
  private fixing: Fixing;
  private size = 0;

  constructor(
    readonly network: Network,
    { order, allowed = network.forced, isCold = false, splits = false }: RelaxationOptions = {},
  ) {
    load(this.kernel, network, order);
    this.core = new CoreLanes(network, this.kernel);
    this.kernel.bytes("allowed", network.sites).set(allowed);
    this.jointMoves = jointMoves(network);
    this.isCold = isCold;
    this.splits = splits;
    this.fixing = allowed;
  }

  /** Hands its memory on to the next relaxation. Nothing may use it, or its views, after this. */
  release(): void {
    this.kernel.release();
  }

  get work(): number {
    return Math.round(this.kernel.exports.work.value / KERNEL_UNITS);
  }

  /** The customers' prices, then the rows'. */
  get prices(): Float64Array {
    return this.kernel.floats("prices", this.size);
  }

  /** Each site's price of capacity at the prices last evaluated: a good start for a subproblem. */
  get sitePrices(): Float64Array {
    return this.kernel.floats("margin", this.network.sites);
  }

  /** By site: how far it is open at the prices last evaluated. */
  get share(): Float64Array {
    return this.kernel.floats("share", this.network.sites);
  }

  /** By site: what taking its customers whole cost it then. */
  get wholeLoss(): Float64Array {
    return this.kernel.floats("wholeLoss", this.network.sites);
  }

  /** By customer: its cheapest lane among the plans in focus. */
  get cheapest(): Float64Array {
    return this.kernel.floats("cheapest", this.network.customers);
  }

  /**
   * Turns to the plans that `fixing` and `rows` allow, at `prices` moved into range. Rows that have no price start at
   * zero. It settles the fixing's sizes. False if there are no such plans.
   */
  focus(fixing: Fixing, prices: Float32Array | Float64Array, rows: Row[] = []): boolean {
    const { kernel, network, core } = this;
    this.fixing = fixing;
    const isSettled = settleSizes(network, fixing);
    kernel.bytes("fixing", network.sites).set(fixing);
    loadRows(kernel, rows.concat(this.jointMoves));
    this.size = network.customers + rows.length;
    kernel.exports.reservePrices();
    this.prices.set(prices);
    if (!core.isChosen || !kernel.exports.coreSuffices()) {
      core.choose();
      kernel.exports.coreSuffices();
    }
    return kernel.exports.focus(!this.isCold, !this.splits) === 1 && isSettled;
  }

  /** Chooses the core lanes again, after prices have risen. */
  refocus(): void {
    this.core.choose();
    this.kernel.exports.adoptCore();
  }

  /** The bound at `prices`. */
  evaluate(): number {
    return this.kernel.exports.evaluate();
  }

  /** A bound, at the prices last evaluated, on the plans that have a free site `open`, or closed. */
  boundIf(site: number, open: boolean): number {
    return this.kernel.exports.boundIf(site, open);
  }

  /** Makes a function that tells `visit` whom a site serves at the prices last evaluated, and what fraction of their demand. */
  takings(): (site: number, visit: (customer: number, fraction: number) => void) => void {
    const { kernel, network } = this;
    const [start, takenEnd, partOf] = (["start", "takenEnd", "partOf"] as const).map((name) =>
      kernel.integers(name, network.sites),
    );
    const [taken, part] = [
      kernel.integers("taken", kernel.exports.laneRoom.value + 2 * network.sites),
      kernel.floats("part", network.sites),
    ];
    return (site, visit) => {
      kernel.exports.list(site);
      for (let at = start[site]; at < takenEnd[site]; at++) visit(taken[at], 1);
      if (part[site] > 0) visit(partOf[site], part[site] / network.demand[partOf[site]]);
    };
  }

  /** The sites chosen at the prices last evaluated. */
  plan(): Plan {
    const { share, network } = this;
    const wanted = new Uint8Array(share.length);
    for (let site = 0; site < share.length; site++) wanted[site] = +(share[site] >= 0.5);
    return nearestAllowed(network, this.fixing, wanted, this.kernel.floats("netCost", network.sites));
  }

  /** The lifted cut at `prices`, after a focus without rows. Closed sites get no coefficient. */
  cut(): Support {
    const { kernel, fixing } = this;
    kernel.exports.evaluateCut();
    const coefficients = kernel
      .floats("netCost", fixing.length)
      .map((cost, site) => (fixing[site] === CLOSED ? 0 : cost));
    return { constant: kernel.exports.constant.value, coefficients };
  }
}
