import { describe, expect, it } from "vitest";
import { Random } from "../../src/support/random.js";
import * as faults from "./support/faults.js";
import { gate, usePipeline } from "./support/pipeline.js";
import { small } from "./support/problems.js";

const MAX_RUNS = 2;
const pipeline = usePipeline({ concurrency: 12, config: { maxRuns: MAX_RUNS } });
const brief = { ...small, options: { method: "bd-ga", maxSubproblems: 1 } };

/**
 * Counts the runs between their start and their outcome, behind whatever fault is set.
 * No run is loaded until every place is taken, so the others are sure to wait.
 */
function watchPlaces() {
  const { onInvoke = (_, attempt) => attempt(), onCall = (call, forward) => forward(call) } = pipeline;
  const [started, decided] = [new Set(), new Set()];
  const full = gate();
  const seen = { most: 0 };
  const note = ({ operation, input }) => {
    if (operation === "StartExecution") started.add(input.name);
    if (input?.UpdateExpression?.startsWith("SET #outcome")) decided.add(input.Key.pk.S.slice("RUN#".length));
    seen.most = Math.max(seen.most, [...started].filter((id) => !decided.has(id)).length);
    if (seen.most === MAX_RUNS) full.open();
  };
  pipeline.onInvoke = async (invocation, attempt) => {
    if (invocation.handler === "load") await full.opened;
    return onInvoke(invocation, attempt);
  };
  pipeline.onCall = (call, forward, marks) => {
    const noted = (sent) => {
      note(sent);
      return forward(sent);
    };
    return onCall(call, noted, marks);
  };
  return seen;
}

describe("with no sweep, runs start once each, never pass maxRuns and leave no place taken, under", () => {
  it.each([
    ["tasks delivered twice", faults.deliverTwice],
    ["tasks delivered twice at once", faults.deliverTwiceAtOnce],
    ["throttling", faults.throttleEverything],
    ["conflicting writes", faults.conflictOnce],
    ["lost answers", faults.loseAnswers],
    ["partial answers", faults.answerInPart],
    ["attempts that finish late", faults.staleAttempts],
  ])("%s", async (name, inject) => {
    const fault = inject(pipeline, Random.seeded(1));
    const seen = watchPlaces();
    const ids = await Promise.all([1, 2, 3, 4].map((at) => pipeline.upload(`${name} ${at}.json`, brief)));
    await pipeline.stack.settled();
    await fault?.releaseAll?.();
    await pipeline.stack.settled();
    for (const id of ids) {
      expect(await pipeline.view(id)).toMatchObject({ state: "finished", endedAt: expect.any(String) });
      expect(pipeline.executionsOf(id).map(({ status }) => status)).toEqual(["SUCCEEDED"]);
    }
    expect(seen.most).toBe(MAX_RUNS);
  });
});
