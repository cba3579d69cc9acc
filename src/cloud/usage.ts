import type { Usage } from "../model/result/result.js";

/** List prices in US East (N. Virginia), in dollars. */
export const PRICE = {
  transition: 0.000025,
  gbSecond: 0.0000133334,
  invocation: 0.2e-6,
  tableWrite: 0.625e-6,
  tableRead: 0.125e-6,
  objectWrite: 5e-6,
  objectRead: 0.4e-6,
} as const;

/** What has been used so far. `requests` is the price of invocations and of calls to storage. */
export interface Spending {
  transitions: number;
  gbSeconds: number;
  requests: number;
  /** Read from the bucket and written to it. */
  bytes?: number;
}

export function total(...parts: Partial<Spending>[]): Required<Spending> {
  const sum = (name: keyof Spending) => parts.reduce((amount, part) => amount + (part[name] ?? 0), 0);
  return {
    transitions: sum("transitions"),
    gbSeconds: sum("gbSeconds"),
    requests: sum("requests"),
    bytes: sum("bytes"),
  };
}

export function usageOf({ transitions, gbSeconds, requests }: Spending): Usage {
  const price = transitions * PRICE.transition + gbSeconds * PRICE.gbSecond + requests;
  return { transitions, gbSeconds: Number(gbSeconds.toFixed(3)), estimatedPrice: Number(price.toFixed(6)) };
}

/** Counts what one invocation uses. */
export class Meter {
  private readonly started = performance.now();
  private requests: number = PRICE.invocation;
  private bytes = 0;

  /** Each retry that led to this invocation was billed as a transition. */
  constructor(
    private readonly megabytes = 0,
    readonly retries?: number,
  ) {}

  charge(price: number, bytes = 0): void {
    this.bytes += bytes;
    this.requests += price;
  }

  read(): Spending {
    const seconds = (performance.now() - this.started) / 1000;
    const { retries: transitions = 0, requests, bytes } = this;
    return { transitions, gbSeconds: (seconds * this.megabytes) / 1024, requests, bytes };
  }
}
