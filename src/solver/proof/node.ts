import type { Node } from "../state/proof.js";

const NODE_OVERHEAD_BYTES = 400;

export function nodeBytes({ fixing, prices, lanes }: Node): number {
  return NODE_OVERHEAD_BYTES + fixing.byteLength + (prices?.byteLength ?? 0) + (lanes?.byteLength ?? 0);
}
