import type { FaultList } from "../../../model/faults/fault-list.js";
import type { ReadOptions } from "../../read-options.js";
import type { Decimals } from "../cells/decimals.js";

/** What the readers of one problem's tables share. */
export interface Reading {
  options: ReadOptions;
  decimals: Decimals;
  faults: FaultList;
  warnings: string[];
}
