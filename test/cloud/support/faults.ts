import { vi } from "vitest";
import { named } from "../../../src/local/failure.js";
import { THROTTLED } from "../../../src/local/lambda.js";
import { gate } from "./pipeline.js";
import { jsonAnswer, s3Error } from "./proxy.js";

/** For a test that makes a run for every write, which on a busy machine takes minutes. */
export const MANY_RUNS = { timeout: 360_000 };

/** True the first time that a task, with this very input, is seen. */
function firstTries() {
  const seen = new Set();
  return ({ handler, event }) => {
    const task = handler + JSON.stringify(event);
    return !seen.has(task) && Boolean(seen.add(task));
  };
}

/**
 * The first attempt at every task dies as its nth write lands: it never hears the answer, and no later call of its
 * gets through. Returns the handlers that were killed, which fills as the run goes.
 */
export function killAfterWrite(pipeline, nth) {
  const killed = new Set();
  const isFirst = firstTries();
  const refusal = (call) => (call.input ? jsonAnswer(400, { __type: "Killed" }) : s3Error(403, "Killed"));
  pipeline.onInvoke = async (invocation, attempt) => {
    if (!isFirst(invocation)) return attempt();
    const marks = { writesLeft: nth };
    const outcome = attempt(marks);
    await Promise.allSettled([outcome]);
    if (marks.writesLeft > 0) return outcome;
    killed.add(invocation.handler);
    throw named("Lambda.Unknown", "Killed");
  };
  pipeline.onCall = async (call, forward, marks) => {
    if (marks.writesLeft === 0) return refusal(call);
    if (!call.writes || marks.writesLeft === undefined || --marks.writesLeft > 0) return forward(call);
    await forward(call);
    return refusal(call);
  };
  return killed;
}

/**
 * The first attempt at a task stalls before one of its writes and is reported as timed out. It goes on
 * a few tasks later, or when the test says so.
 */
export function staleAttempts(pipeline, random) {
  const isFirst = firstTries();
  const held = [];
  const outcomes = [];
  const stale = {
    count: 0,
    async releaseAll() {
      for (const { open } of held.splice(0)) open();
      await Promise.allSettled(outcomes);
    },
  };
  pipeline.onInvoke = async (invocation, attempt) => {
    if (!isFirst(invocation)) return attempt();
    if (held.length > 1 + random.below(2)) held.shift().open();
    const marks = {
      stallAt: 1 + random.below(invocation.handler === "publish" ? 12 : 3),
      stalled: gate(),
      resume: gate(),
    };
    const outcome = attempt(marks);
    outcomes.push(outcome);
    if ((await Promise.race([Promise.allSettled([outcome]), marks.stalled.opened])) !== "stalled") return outcome;
    held.push(marks.resume);
    stale.count++;
    throw named("States.Timeout", "The task timed out");
  };
  pipeline.onCall = async (call, forward, marks) => {
    if (call.writes && marks.stalled && --marks.stallAt <= 0) {
      marks.stalled.open("stalled");
      await marks.resume.opened;
    }
    return forward(call);
  };
  return stale;
}

/** Runs each task twice, one after the other. */
export function deliverTwice(pipeline) {
  pipeline.onInvoke = (_, attempt) => attempt().then(() => attempt());
}

/** Runs each task twice side by side, and answers with either. */
export function deliverTwiceAtOnce(pipeline, random) {
  pipeline.onInvoke = async (_, attempt) => {
    const both = [attempt(), attempt()];
    await Promise.allSettled(both);
    return random.pick(both);
  };
}

/** Returns the services that have refused a call, which fills as the run goes. */
export function throttleEverything(pipeline, random) {
  const throttled = new Set();
  pipeline.onInvoke = (_, attempt) => {
    if (random.next() > 0.6) return attempt();
    throttled.add("lambda");
    throw named(THROTTLED, "Rate exceeded");
  };
  const calls = { dynamodb: 0, s3: 0, states: 0, events: 0 };
  pipeline.onCall = (call, forward) => {
    if (calls[call.service]++ % 23 > 0) return forward(call);
    throttled.add(call.service);
    return call.input ? jsonAnswer(400, { __type: "ThrottlingException" }) : s3Error(503, "SlowDown");
  };
  return throttled;
}

/** Answers the first conditional write of each key with a conflict. Returns those keys. */
export function conflictOnce(pipeline) {
  const conflicted = new Set();
  pipeline.onCall = (call, forward) => {
    if (!call.headers["if-none-match"] || conflicted.has(call.key)) return forward(call);
    conflicted.add(call.key);
    return s3Error(409, "ConditionalRequestConflict");
  };
  return conflicted;
}

/** Lets writes succeed, and answers some with an error. Counts those. */
export function loseAnswers(pipeline, random) {
  const seen = { lost: 0 };
  pipeline.onCall = async (call, forward) => {
    const answer = await forward(call);
    if (!call.writes || !call.headers["amz-sdk-request"].startsWith("attempt=1") || random.next() < 0.6) return answer;
    seen.lost++;
    return call.input ? jsonAnswer(500, { __type: "InternalServerError" }) : s3Error(500, "InternalError");
  };
  return seen;
}

/** Leaves half of a batch unprocessed, and gives a Query pages of one item and of none by turns. Counts each. */
export function answerInPart(pipeline, random) {
  const seen = { unprocessed: 0, short: 0, empty: 0 };
  let emptyLast = false;
  pipeline.onCall = async (call, forward) => {
    if (call.operation === "BatchWriteItem") {
      const [[table, requests]] = Object.entries(call.input.RequestItems);
      const left = random.shuffle(requests).splice(Math.ceil(requests.length / 2));
      await forward(call);
      seen.unprocessed += left.length;
      return jsonAnswer(200, { UnprocessedItems: left.length > 0 ? { [table]: left } : {} });
    }
    if (call.operation !== "Query") return forward(call);
    emptyLast = Boolean(call.input.ExclusiveStartKey) && !emptyLast;
    seen[emptyLast ? "empty" : "short"]++;
    if (emptyLast) return jsonAnswer(200, { Items: [], LastEvaluatedKey: call.input.ExclusiveStartKey });
    return forward({ ...call, input: { ...call.input, Limit: 1 } });
  };
  return seen;
}

/** Holds up the first invocation that `matches`, until the test opens `resume`. */
export function holdTask(pipeline, matches) {
  const [reached, resume] = [gate(), gate()];
  pipeline.onInvoke = async (invocation, attempt) => {
    if (matches(invocation)) {
      pipeline.onInvoke = undefined;
      reached.open(invocation.event);
      await resume.opened;
    }
    return attempt();
  };
  return { reached: reached.opened, resume: resume.open };
}

/** Holds up every invocation that `matches`, until the test calls `resume`. */
export function holdTasks(pipeline, matches) {
  const resume = gate();
  const held = [];
  pipeline.onInvoke = async (invocation, attempt) => {
    if (matches(invocation)) {
      held.push(invocation.event.runId);
      await resume.opened;
    }
    return attempt();
  };
  return { held, resume: resume.open };
}

/** Does something while no function answers, so that its events are lost. */
export async function unheard(pipeline, action) {
  const before = pipeline.onInvoke;
  pipeline.onInvoke = async () => ({});
  const value = await action();
  await new Promise(setImmediate);
  await Promise.all(pipeline.stack.bus.deliveries);
  pipeline.onInvoke = before;
  return value;
}

export const unavailable = (call) =>
  call.input ? jsonAnswer(503, { __type: "ServiceUnavailable" }) : s3Error(503, "ServiceUnavailable");

/** The state machine's waits between retries pass at once, and move this clock on by their length instead. */
export function simulatedClock() {
  const clock = { seconds: 0 };
  const real = globalThis.setTimeout;
  vi.spyOn(globalThis, "setTimeout").mockImplementation((action, ms, ...rest) => {
    const caller = new Error().stack.split("\n").find((line) => / at (?!.*(faults\.ts|vitest|tinyspy))/.test(line));
    if (!caller?.includes("aws-local-stepfunctions") || ms > 60_000) return real(action, ms, ...rest);
    clock.seconds += ms / 1000;
    return real(action, 0);
  });
  return clock;
}
