import type { Result } from "../../src/model/result/result.js";

export type Answer = Pick<Result, "status" | "totalCost" | "lowerBound" | "gap"> & { seconds: number; nodes: number };
