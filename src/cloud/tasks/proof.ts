import { createClock } from "../../run/clock.js";
import {
  mergeSlices,
  proveSlice,
  type Slice,
  type SliceOutcome,
  upgradeOutcome,
  upgradeSlice,
} from "../../solver/steps.js";
import { checkpointFolder, loadCheckpoint, newAttempt, sliceKey } from "../store/checkpoint.js";
import { decode, encode } from "../store/encoding.js";
import { unpackSlice } from "../store/frontier.js";
import { getRun } from "../store/runs.js";
import { type Spending, total } from "../usage.js";
import { type Position, positionOf, TRANSITIONS } from "./position.js";
import { completeRound } from "./round.js";
import type { Scope } from "./scope.js";
import { isDue } from "./search.js";
import { openSession } from "./session.js";
import { watched } from "./watch.js";

export interface SliceOrder {
  runId: string;
  round: number;
  slice: number;
}

/** Where a slice left its outcome. There is no key when the round was over before it began. */
export interface SliceReceipt {
  key?: string;
  seconds: number;
  spending: Spending;
}

export async function proveOneSlice(scope: Scope, order: SliceOrder): Promise<SliceReceipt> {
  const run = await getRun(scope.table, order.runId);
  if (!isDue(run, order.round, "prove")) return { seconds: 0, spending: total() };
  const source = sliceKey(checkpointFolder(run), order.slice);
  const [{ context }, bytes] = await Promise.all([openSession(scope, run.id), scope.bucket.get(source)]);
  const { slice, repack } = unpackSlice(decode<Slice>(bytes, "A slice"));
  const { value, seconds } = await watched(scope, run, context.settings.timeLimit, ({ clock }) =>
    proveSlice({ ...context, clock }, upgradeSlice(slice)),
  );
  const key = `${source}-outcome-${newAttempt(run.round)}`;
  await scope.bucket.put(key, encode(repack(value)));
  return { key, seconds, spending: total(scope.meter.read(), { transitions: TRANSITIONS.slice }) };
}

export async function merge(scope: Scope, position: Position & { receipts: SliceReceipt[] }): Promise<Position> {
  const { bucket, config } = scope;
  const run = await getRun(scope.table, position.runId);
  if (!isDue(run, position.round, "prove")) return positionOf(run, position, config);
  const { receipts } = position;
  const keys = receipts.flatMap(({ key }) => key ?? []);
  if (keys.length !== run.cursor?.slices) throw new Error(`Round ${run.round} of run ${run.id} lacks a slice`);
  const { context, cuts } = await openSession(scope, run.id);
  const [checkpoint, outcomes] = await Promise.all([
    loadCheckpoint(scope, run, cuts),
    Promise.all(
      keys.map(async (key) => upgradeOutcome(decode<SliceOutcome>(await bucket.get(key), "A slice's outcome"))),
    ),
  ]);
  // The slices ran side by side, so the run's clock moves on by the slowest.
  const clock = createClock({
    limit: context.settings.timeLimit,
    spent: Math.max(...receipts.map(({ seconds }) => seconds)),
  });
  mergeSlices({ ...context, clock }, checkpoint.state, outcomes);
  const committed = await completeRound(scope, run, {
    ...checkpoint,
    context,
    seconds: clock.seconds(),
    cancelled: run.cancelRequested === true,
    spending: total({ transitions: TRANSITIONS.merge }, ...receipts.map(({ spending }) => spending)),
  });
  await Promise.allSettled(keys.map((key) => bucket.delete(key)));
  return positionOf(committed, position, config);
}
