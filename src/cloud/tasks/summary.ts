import pLimit from "p-limit";
import type { Result } from "../../model/result/result.js";
import { meanDistance, sum } from "../../report/figures.js";
import { comparisonFiles, type Member } from "../../report/files.js";
import type { Services } from "../aws/services.js";
import { memberRunIds, RESULT_FILE, runFolder } from "../layout.js";
import type { Ending, Run } from "../store/run.js";
import { getRun } from "../store/runs.js";

const AT_ONCE = 8;
/** Results of this many bytes in all fit in a function's memory whole. */
const WHOLE_RESULTS_BYTES = 64 * 2 ** 20;

/** The same totals, share served and mean distance, with all customers taken as one. */
export function condensed(result: Result): Result {
  const customer = "all";
  const distance = meanDistance(result.flows) ?? undefined;
  return {
    ...result,
    customers: [{ id: customer, demand: sum(result.customers, ({ demand }) => demand) }],
    unmet: [{ customer, quantity: sum(result.unmet, ({ quantity }) => quantity) }],
    flows: [{ site: "all", customer, quantity: 1, unitCost: 0, distance }],
    changes: result.changes && { ...result.changes, moved: [] },
    history: [],
  };
}

async function readMember({ table, bucket }: Services, id: string, mostBytes: number): Promise<Member> {
  const { member, outcome } = await getRun(table, id);
  const name = member?.name ?? id;
  if (!outcome?.files.includes(RESULT_FILE)) return { name, error: outcome?.reason ?? "it has no result" };
  const bytes = await bucket.find({ key: runFolder(id) + RESULT_FILE });
  if (!bytes) return { name, error: "its result has been deleted" };
  const result: Result = { ...JSON.parse(bytes.toString()), name };
  return { name, result: bytes.length > mostBytes ? condensed(result) : result };
}

/** The ending of a batch whose members have all ended. */
export async function summarise(services: Services, run: Run, batch: NonNullable<Run["batch"]>): Promise<Ending> {
  const read = (id: string) => readMember(services, id, WHOLE_RESULTS_BYTES / batch.size);
  const members = await pLimit(AT_ONCE).map(memberRunIds(run.id, batch.size), read);
  return {
    state: run.cancelRequested ? "cancelled" : "finished",
    failedMembers: members.filter((member) => "error" in member).length,
    files: comparisonFiles(members, batch.name),
  };
}
