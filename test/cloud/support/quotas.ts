import { jsonAnswer } from "./proxy.js";

/** AWS's buckets for the Step Functions API in its smaller regions: their size, and the calls added each second. */
const QUOTAS = { DescribeExecution: [250, 10], StartExecution: [800, 150] };

/** One account's buckets, full. `counts` rise as calls pass through `throttle`. */
export function createQuotas(quotas = QUOTAS) {
  const counts = { throttled: 0, DescribeExecution: 0, StartExecution: 0 };
  const buckets = new Map(Object.entries(quotas).map(([name, [size]]) => [name, { tokens: size, at: Date.now() }]));
  function throttle(call, forward) {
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
  }
  return { counts, throttle };
}
