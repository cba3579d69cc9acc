/**
 * A proof's open nodes, kept so that a round moves only those that it deals or makes. Each round writes its new nodes
 * as one page, which never changes. The solver's state holds stand-ins, with all that dealing and merging read.
 */
import pLimit from "p-limit";
import { sizeOf } from "../../solver/proof/dealing.js";
import type { Node } from "../../solver/state/proof.js";
import type { Slice, SliceOutcome } from "../../solver/steps.js";
import type { Bucket } from "../aws/bucket.js";
import { decode, encode } from "./encoding.js";

interface StandIn extends Pick<Node, "bound" | "depth"> {
  /** What the node takes in memory. */
  bytes: number;
  page: string;
  offset: number;
  length: number;
}

/** In a stored slice a stand-in brings its node along. */
type Dealt = StandIn & { body: Uint8Array };

/** The stand-ins as a checkpoint holds them. */
export interface FrontierIndex {
  pages: string[];
  bounds: Float64Array;
  /** For each node its depth, bytes, page, offset and length. */
  rows: Uint32Array;
}

const COLUMNS = 5;
/** Past this many pages the emptier half are copied into the new one, which limits the reads of a round. */
const MOST_PAGES = 16;
/** Reading past a gap is cheaper than another request, up to this many bytes or this share of what is spanned. */
const WIDEST_GAP = { bytes: 32_768, share: 1 / 8 };
const AT_ONCE = 16;

const isStandIn = (node: object): node is StandIn => "page" in node;
const asNode = (standIn: StandIn) => standIn as unknown as Node;
const addressOf = ({ page, offset }: StandIn) => `${page}@${offset}`;

export function standInsOf({ pages, bounds, rows }: FrontierIndex): Node[] {
  return Array.from(bounds, (bound, at) => {
    const [depth, bytes, page, offset, length] = rows.subarray(at * COLUMNS, (at + 1) * COLUMNS);
    return asNode({ bound, depth, bytes, page: pages[page], offset, length });
  });
}

function indexOf(standIns: StandIn[]): FrontierIndex {
  const pages = [...new Set(standIns.map(({ page }) => page))];
  const rows = standIns.flatMap(({ depth, bytes, page, offset, length }) => [
    depth,
    bytes,
    pages.indexOf(page),
    offset,
    length,
  ]);
  return { pages, bounds: Float64Array.from(standIns, ({ bound }) => bound), rows: Uint32Array.from(rows) };
}

function byPage(standIns: StandIn[]): StandIn[][] {
  const pages = new Map<string, StandIn[]>();
  for (const standIn of standIns) {
    if (!pages.get(standIn.page)?.push(standIn)) pages.set(standIn.page, [standIn]);
  }
  return [...pages.values()];
}

/** Splits one page's nodes into stretches that are each read with one request. */
function stretchesOf(wanted: StandIn[]): StandIn[][] {
  const sorted = wanted.toSorted((a, b) => a.offset - b.offset);
  const widest = Math.max(WIDEST_GAP.bytes, WIDEST_GAP.share * (sorted[sorted.length - 1].offset - sorted[0].offset));
  const stretches: StandIn[][] = [];
  let end = -Infinity;
  for (const standIn of sorted) {
    if (standIn.offset - end > widest) stretches.push([]);
    stretches[stretches.length - 1].push(standIn);
    end = standIn.offset + standIn.length;
  }
  return stretches;
}

async function readBodies(bucket: Bucket, wanted: StandIn[]): Promise<(standIn: StandIn) => Uint8Array> {
  const bodies: Record<string, Uint8Array> = {};
  await pLimit(AT_ONCE).map(byPage(wanted).flatMap(stretchesOf), async (stretch) => {
    const [first, last] = [stretch[0], stretch[stretch.length - 1]];
    const bytes = await bucket.get(first.page, [first.offset, last.offset + last.length]);
    for (const standIn of stretch) {
      const start = standIn.offset - first.offset;
      bodies[addressOf(standIn)] = bytes.subarray(start, start + standIn.length);
    }
  });
  return (standIn) => bodies[addressOf(standIn)];
}

function nodesToMove(standIns: StandIn[]): Set<StandIn> {
  const pages = byPage(standIns).sort((a, b) => a.length - b.length);
  return new Set(pages.length < MOST_PAGES ? [] : pages.slice(0, MOST_PAGES / 2).flat());
}

/** Lays out the new page, and gives the slices their nodes. Nothing is written yet. */
export async function packFrontier(bucket: Bucket, page: string, nodes: Node[], slices: Slice[]) {
  const paged = (some: object[]) => some.filter(isStandIn);
  const moving = nodesToMove(paged(nodes));
  const bodyOf = await readBodies(bucket, [...moving, ...paged(slices.flatMap((slice) => slice.nodes))]);
  const added = new Map<object, Dealt>();
  let offset = 0;
  const standIns = nodes.map((node): StandIn => {
    if (isStandIn(node) && !moving.has(node)) return node;
    const body = isStandIn(node) ? bodyOf(node) : encode(node);
    const standIn = { bound: node.bound, depth: node.depth, bytes: sizeOf(node), page, offset, length: body.length };
    offset += body.length;
    added.set(node, { ...standIn, body });
    return standIn;
  });
  const dealt = (node: Node) => added.get(node) ?? (isStandIn(node) ? { ...node, body: bodyOf(node) } : node);
  return {
    index: indexOf(standIns),
    content: Buffer.concat([...added.values()].map(({ body }) => body)),
    slices: slices.map((slice) => ({ ...slice, nodes: slice.nodes.map(dealt) })),
  };
}

/** A stored slice with its nodes, and a way to put stand-ins back for those that come out of it unchanged. */
export function unpackSlice(stored: Slice): { slice: Slice; repack(outcome: SliceOutcome): SliceOutcome } {
  const origins = new Map<Node, Dealt>();
  const nodes = stored.nodes.map((given) => {
    if (!isStandIn(given)) return given;
    const dealt = given as StandIn as Dealt;
    const node = { ...decode<Node>(dealt.body, "A node"), bound: dealt.bound, depth: dealt.depth };
    origins.set(node, dealt);
    return node;
  });
  const lightened = (node: Node) => {
    const origin = origins.get(node);
    if (!origin) return node;
    const { body, ...standIn } = origin;
    return Buffer.compare(body, encode(node)) === 0 ? asNode(standIn) : node;
  };
  return { slice: { ...stored, nodes }, repack: (outcome) => ({ ...outcome, nodes: outcome.nodes.map(lightened) }) };
}
