import { resultOf } from "../../src/cloud/client/results.js";
import { identify } from "../../src/cloud/client/runs.js";
import type { Result } from "../../src/index.js";
import { type LocalStack, type StackOptions, startLocalStack } from "../../src/local/stack.js";

export const CLOUD_WORKERS = 4;

export const bytesOf = (problem: object) => Buffer.from(JSON.stringify(problem));
export const kilobytes = (bytes: number) => `${(bytes / 1024).toFixed(1)} kB`;

export function met(condition: boolean): string {
  if (!condition) process.exitCode = 1;
  return condition ? "yes" : "**no**";
}

export async function onStack(options: StackOptions, work: (stack: LocalStack) => Promise<void>): Promise<void> {
  const stack = await startLocalStack(options);
  await work(stack).finally(stack.stop);
}

export async function finished({ services, settled }: LocalStack, runId: string): Promise<Result> {
  await settled();
  return resultOf(services, await identify(services, runId));
}
