import { type RunOptions, StateMachine, type StateMachineDefinition } from "aws-local-stepfunctions";
import { named } from "./failure.js";

type Tasks = NonNullable<NonNullable<RunOptions["overrides"]>["taskResourceLocalHandlers"]>;
type Json = Parameters<StateMachine["run"]>[0];

export interface ExecutionOptions {
  /** In place of the definition's backoff. */
  retryMs?: number;
  /** In place of the limits of Step Functions. */
  limits?: Partial<typeof LIMITS>;
}

const LIMITS = { payloadBytes: 262_144, historyEvents: 25_000 };

/** The interpreter's context never changes, so this stands for the count until a task is invoked. */
const RETRY_COUNT = "<retry count>";

// The interpreter needs this, and Node.js has it only from version 22.
(Promise as { withResolvers?: () => object }).withResolvers ??= () => {
  const settlers = {};
  const promise = new Promise((resolve, reject) => Object.assign(settlers, { resolve, reject }));
  return { promise, ...settlers };
};

/** The function of every task state, those inside a Map included. */
function taskResources({ States }: Pick<StateMachineDefinition, "States">): [state: string, arn: string][] {
  return Object.entries(States).flatMap<[string, string]>(([name, state]) => {
    if (state.Type === "Task") return [[name, state.Resource]];
    return state.Type === "Map" && state.ItemProcessor ? taskResources(state.ItemProcessor) : [];
  });
}

/** One execution on the interpreter, held to the payload and history limits that the interpreter lacks. */
export class Execution {
  status: "RUNNING" | "SUCCEEDED" | "FAILED" | "ABORTED" | "TIMED_OUT" = "RUNNING";
  error?: string;
  cause?: string;
  statesEntered = 0;
  retries = 0;
  historyEvents = 0;
  largestPayload = 0;
  readonly ended: Promise<void>;
  private readonly abort: () => void;
  private readonly limits: typeof LIMITS;
  /** How often each task that is under way has failed. */
  private readonly failures = new Map<string, number>();

  constructor(
    readonly name: string,
    readonly input: string,
    definition: StateMachineDefinition,
    private readonly invoke: (arn: string, event: unknown) => Promise<unknown>,
    { retryMs, limits }: ExecutionOptions,
  ) {
    this.limits = { ...LIMITS, ...limits };
    const resources = taskResources(definition);
    // A task without an override would call the real Lambda, so every one has one.
    const tasks: Tasks = Object.fromEntries(resources.map(([state, arn]) => [state, (event) => this.task(arn, event)]));
    const retries = retryMs === undefined ? [] : resources.map(([state]) => [state, retryMs]);
    const machine = new StateMachine(definition, { validationOptions: { noValidate: true } });
    const { abort, result, eventLogs } = machine.run(JSON.parse(input), {
      context: { Execution: { Name: name }, State: { RetryCount: RETRY_COUNT } },
      overrides: { taskResourceLocalHandlers: tasks, retryIntervalOverrides: Object.fromEntries(retries) },
    });
    this.abort = abort;
    void this.record(eventLogs);
    this.ended = result.then(
      () => this.end("SUCCEEDED"),
      (error: Error & { cause?: Error }) =>
        this.end(error.name === "ExecutionTimeoutError" ? "TIMED_OUT" : "FAILED", error.cause),
    );
  }

  /** The first ending stands. */
  end(status: Execution["status"], error?: Error): void {
    if (this.status !== "RUNNING") return;
    Object.assign(this, { status, error: error?.name, cause: error?.message });
    if (status !== "SUCCEEDED") this.abort();
  }

  private async task(arn: string, event: Json): Promise<Json> {
    // Scheduled, started, and succeeded or failed.
    this.addHistory(3);
    this.checkSize(event);
    if (this.status !== "RUNNING") throw Object.assign(new Error("The execution has ended"), { isRetryable: false });
    const text = JSON.stringify(event);
    const retries = this.failures.get(arn + text) ?? 0;
    this.failures.set(arn + text, retries + 1);
    const answer = (await this.invoke(arn, JSON.parse(text.replace(`"${RETRY_COUNT}"`, String(retries))))) as Json;
    this.failures.delete(arn + text);
    this.checkSize(answer);
    return answer;
  }

  private async record(events: ReturnType<StateMachine["run"]>["eventLogs"]): Promise<void> {
    for await (const { type } of events) {
      if (type === "StateEntered") this.statesEntered++;
      if (type === "StateRetried") this.retries++;
      if (type !== "StateFailed" && type !== "StateRetried") this.addHistory(1);
    }
  }

  private addHistory(events: number): void {
    this.historyEvents += events;
    if (this.historyEvents <= this.limits.historyEvents) return;
    this.end("FAILED", named("States.Runtime", "The execution reached the maximum number of history events"));
  }

  private checkSize(payload: Json): void {
    const bytes = Buffer.byteLength(JSON.stringify(payload));
    this.largestPayload = Math.max(this.largestPayload, bytes);
    if (bytes <= this.limits.payloadBytes) return;
    this.end("FAILED", named("States.DataLimitExceeded", `A payload of ${bytes} bytes is over the limit`));
  }
}
