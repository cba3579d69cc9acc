import { describe, expect, it } from "vitest";
import { packFrontier, standInsOf, unpackSlice } from "../../src/cloud/store/frontier.js";
import { footprintOf } from "../../src/cloud/tasks/footprint.js";
import { named } from "../../src/local/failure.js";
import { solve } from "../../src/run/solve.js";
import { Random } from "../../src/support/random.js";
import { usePipeline } from "./support/pipeline.js";
import { answerOf, branching, generated, small } from "./support/problems.js";

const STEPS = ["solve-subproblems", "generate-cuts", "master", "prove-slice", "merge"];

describe("a problem's steps", () => {
  const pipeline = usePipeline({ config: { smallProblemBytes: 2 ** 21 } });

  /** The sizes of the functions that the steps ran in. `fails` says which run out of memory. */
  function watchSizes(fails = () => false) {
    const sizes = new Set();
    pipeline.onInvoke = async (invocation, attempt) => {
      if (fails(invocation)) throw named("Runtime.OutOfMemory", "Killed");
      if (STEPS.includes(invocation.handler)) sizes.add(invocation.megabytes);
      return attempt();
    };
    return sizes;
  }

  it.each([
    ["small", small, 1769],
    ["large", generated(400, 1000), 3008],
  ])("run with memory to match when it is %s", async (name, problem, megabytes) => {
    const sizes = watchSizes();
    await pipeline.solve(`${name}.json`, problem, { method: "bd-ga", maxSubproblems: 1 });
    expect([...sizes]).toEqual([megabytes]);
  });

  it("go on in the large functions, to the same answer, when a small one runs out of memory", async () => {
    const problem = await branching();
    const expected = answerOf(await solve(problem));
    for (const step of ["generate-cuts", "prove-slice"]) {
      const sizes = watchSizes(({ handler, megabytes }) => handler === step && megabytes === 1769);
      expect(answerOf(await pipeline.solve(`${step}.json`, problem))).toEqual(expected);
      expect([...sizes]).toEqual([1769, 3008]);
    }
  });

  it("are sized by a footprint that counts a shared buffer once", () => {
    const costs = new Float64Array(100_000);
    expect(footprintOf({ costs, views: [costs.subarray(5), costs] }) / 800_000).toBeCloseTo(1, 3);
  });
});

describe("a frontier in pages", () => {
  it("deals every node as it was made, and moves far less than its size each round", async () => {
    const random = Random.seeded(1);
    const pages = new Map();
    let moved = 0;
    const bucket = {
      async get(key, [start, end]) {
        moved += end - start;
        return pages.get(key).subarray(start, end);
      },
    };
    const made = new Map();
    const newNode = () => {
      const node = {
        bound: random.next(),
        depth: made.size,
        fixing: new Uint8Array(20_000).fill(made.size),
        prices: null,
      };
      made.set(node.depth, node);
      return node;
    };
    const rounds = 60;
    let nodes = Array.from({ length: 500 }, newNode);
    for (let round = 0; round <= rounds; round++) {
      nodes.sort((a, b) => a.bound - b.bound);
      const packed = await packFrontier(bucket, `page-${round}`, nodes, [{ nodes: nodes.slice(0, 8) }]);
      pages.set(`page-${round}`, packed.content);
      if (round > 0) moved += packed.content.length;
      for (const key of pages.keys()) if (!packed.index.pages.includes(key)) pages.delete(key);
      expect(pages.size).toBeLessThanOrEqual(16);
      const { slice, repack } = unpackSlice(packed.slices[0]);
      for (const node of slice.nodes) expect(Buffer.compare(node.fixing, made.get(node.depth).fixing)).toBe(0);
      const outcome = repack({ nodes: [slice.nodes[7], ...Array.from({ length: 7 }, newNode)] });
      expect(outcome.nodes.map((node) => "fixing" in node)).toEqual([false, ...Array(7).fill(true)]);
      nodes = [...standInsOf(packed.index).slice(8), ...outcome.nodes];
    }
    expect(moved / rounds).toBeLessThan(0.1 * 500 * 20_000);
  });
});
