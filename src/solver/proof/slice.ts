import { Random } from "../../support/random.js";
import { interrupted } from "../limits/clock.js";
import type { PricedPlan } from "../network/plan.js";
import type { Context } from "../state/context.js";
import type { Node, Polishing, Root } from "../state/proof.js";
import { Brancher } from "./brancher.js";
import { Frontier } from "./frontier.js";
import { Incumbent } from "./incumbent.js";
import { Polisher } from "./polish.js";
import { PseudoCosts } from "./pseudo-costs.js";

/** A share of the proof that needs nothing else but the network. */
export interface Slice {
  root: Root;
  /** The one to start with comes last. */
  nodes: Node[];
  incumbent: PricedPlan | null;
  pseudoCosts: Float64Array;
  polishing: Polishing;
  seed: number;
  /** The work to do in all, and how much of it goes to polishing the incumbent. */
  work: number;
  polishWork: number;
  /** Bytes of open nodes beyond which it goes depth-first. */
  room: number;
}

export interface SliceOutcome {
  /** How many nodes it was given, and those that stand in their place. */
  dealt: number;
  nodes: Node[];
  /** Only if it is better than the one given. */
  incumbent: PricedPlan | null;
  /** What was added to the table. */
  pseudoCosts: Float64Array;
  polishing: Polishing;
  /** The least bound of anything discarded. */
  floor: number;
  expanded: number;
  work: number;
  treeWork: number;
}

export async function proveSlice(context: Pick<Context, "network" | "clock">, slice: Slice): Promise<SliceOutcome> {
  const { network, clock } = context;
  const { root } = slice;
  const incumbent = new Incumbent(network, clock, root, slice.incumbent);
  const pseudoCosts = new PseudoCosts(slice.pseudoCosts.slice(), network.capacity);
  const brancher = new Brancher(network, clock, incumbent, pseudoCosts, root.prices);
  const frontier = new Frontier(slice.room);
  frontier.add(slice.nodes);
  let expanded = 0;
  while (brancher.work < slice.work - slice.polishWork && !(await interrupted(clock))) {
    const node = frontier.take();
    if (!node) break;
    frontier.add(await brancher.expand(node, root.symmetry));
    expanded++;
  }
  // Taken now, since what polishing discards or learns is about its own small searches and not the proof.
  const learned = pseudoCosts.table.map((total, at) => total - slice.pseudoCosts[at]);
  const tree = {
    nodes: frontier.remaining(),
    pseudoCosts: learned,
    floor: brancher.floor,
    expanded,
    treeWork: brancher.work,
  };

  const polishing = { ...slice.polishing, rivals: [...slice.polishing.rivals] };
  const polisher = new Polisher(network, clock, brancher, incumbent, root, Random.seeded(slice.seed));
  const limit = tree.treeWork + slice.polishWork;
  while (incumbent.plan && brancher.work < limit && !(await interrupted(clock))) {
    await polisher.attempt(incumbent.plan.open, polishing, limit);
  }
  const better = incumbent.plan === slice.incumbent ? null : incumbent.plan;
  return { ...tree, dealt: slice.nodes.length, incumbent: better, polishing, work: brancher.work };
}
