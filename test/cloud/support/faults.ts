import { vi } from "vitest";
import { named } from "../../../src/local/failure.js";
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

/** AWS's buckets for the Step Functions API in its smaller regions: their size, and the calls added each second. */
const QUOTAS = { DescribeExecution: [250, 10], StartExecution: [800, 150] };

/** Throttles the functions and the commands together, as one account. Returns the counts, which rise as it goes. */
export function imposeQuotas(pipeline, quotas = QUOTAS) {
  const counts = { throttled: 0, DescribeExecution: 0, StartExecution: 0 };
  const buckets = new Map(Object.entries(quotas).map(([name, [size]]) => [name, { tokens: size, at: Date.now() }]));
  pipeline.onCall = (call, forward) => {
    const bucket = buckets.get(call.operation);
    if (!bucket) return forward(call);
    const [size, refill] = quotas[call.operation];
    bucket.tokens = Math.min(size, bucket.tokens + (refill * (Date.now() - bucket.at)) / 1000);
    bucket.at = Date.now();
    counts[call.operation]++;
    if (bucket.tokens < 1) {
      counts.throttled++;
      return jsonAnswer(400, { __type: "ThrottlingException" });
    }
    bucket.tokens--;
    return forward(call);
  };
  pipeline.onUserCall = pipeline.onCall;
  return counts;
}
