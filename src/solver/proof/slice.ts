import { Random } from "../../support/random.js";
import { type Births, Breeder } from "../genetic/breeder.js";
import { interrupted } from "../limits/clock.js";
import type { PricedPlan } from "../network/plan.js";
import { Brancher } from "../search/brancher.js";
import { Incumbent } from "../search/incumbent.js";
import { PseudoCosts } from "../search/pseudo-costs.js";
import type { Context } from "../state/context.js";
import type { Brood } from "../state/masters.js";
import type { Node, Root } from "../state/proof.js";
import { Frontier } from "./frontier.js";

/** A share of the proof that needs nothing else but the network. */
export interface Slice {
  root: Root;
  /** The one to start with comes last. */
  nodes: Node[];
  incumbent: PricedPlan | null;
  pseudoCosts: Float64Array;
  /** The GA's orders, and the work that it may take. */
  breeding: { brood: Brood; work: number } | null;
  /** The GA wants the tree's plans that cost less than this. */
  admission: number;
  seed: number;
  /** It stops at this much work in all, or at this many nodes. */
  work: number;
  mostNodes: number;
  /** Bytes of open nodes beyond which it goes depth-first. */
  room: number;
}

export interface SliceOutcome {
  /** How many nodes it was given, and those that stand in their place. */
  dealt: number;
  nodes: Node[];
  /** Good plans that the tree came upon. */
  plans: PricedPlan[];
  births: Births | null;
  /** What was added to the table. */
  pseudoCosts: Float64Array;
  /** The least bound of anything discarded. */
  floor: number;
  expanded: number;
  work: number;
  treeWork: number;
}

export async function proveSlice(context: Pick<Context, "network" | "clock">, slice: Slice): Promise<SliceOutcome> {
  const { network, clock } = context;
  const { root, breeding } = slice;
  const incumbent = new Incumbent(network, clock, root, slice.incumbent, slice.admission);
  const births =
    breeding &&
    (await new Breeder(network, clock, root, Random.seeded(slice.seed)).breed(breeding.brood, breeding.work));
  for (const { plan } of births?.children ?? []) if (plan.cost < incumbent.cost) incumbent.take(plan);
  const known = incumbent.plan;

  const pseudoCosts = new PseudoCosts(slice.pseudoCosts.slice(), network);
  const brancher = new Brancher(network, clock, root, incumbent, pseudoCosts);
  const frontier = new Frontier(slice.room);
  frontier.add(slice.nodes);
  // Breeding may overrun, and the tree then still gets half of its share.
  const treeWork = Math.max(slice.work - (births?.work ?? 0), (slice.work - (breeding?.work ?? 0)) / 2);
  let expanded = 0;
  while (brancher.work < treeWork && expanded < slice.mostNodes && !(await interrupted(clock))) {
    const node = frontier.take();
    if (!node) break;
    frontier.add(await brancher.expand(node));
    expanded++;
  }
  const { work } = brancher;
  brancher.release();
  return {
    dealt: slice.nodes.length,
    nodes: frontier.remaining(),
    plans: [...(incumbent.plan && incumbent.plan !== known ? [incumbent.plan] : []), ...incumbent.runnersUp],
    births,
    pseudoCosts: pseudoCosts.table.map((total, at) => total - slice.pseudoCosts[at]),
    floor: incumbent.floor,
    expanded,
    work: work + (births?.work ?? 0),
    treeWork: work,
  };
}
