/** S3 sends no events for a bucket's first minutes, and an outage can outlast an event's retries. */
import type { Listed, Marker } from "../../aws/bucket.js";
import { PREFIX, uploadRunId, WORK_DAYS } from "../../layout.js";
import { ITEM_VERSION, refuseNewer } from "../../store/encoding.js";
import { findRun } from "../../store/runs.js";
import type { Scope } from "../scope.js";
import { runUpload } from "../start-upload.js";
import { everyOne } from "./every-one.js";

/** How far the search has come. Times are in milliseconds. */
interface Bookmark {
  version: number;
  /** When the last whole pass over the inputs began. */
  checkedAt: number;
  /** A pass that one sweep could not finish. */
  pass?: { beganAt: number; from: Marker };
}

const KEY = { pk: "SWEEP", sk: "UPLOADS" };
/** A newer upload is left to its event, which says exactly in which order it came. */
const GRACE_MS = 60_000;
/** An upload in parts bears the time at which it began, so a pass looks this far behind the last. */
const OVERLAP_MS = 3_600_000;
/** Less than the least retention, so that an input whose run has expired is not solved again. */
const OLDEST_MS = (WORK_DAYS - 1) * 86_400_000;
/** A page has 1,000 versions. */
const MOST_PAGES = 100;

async function recover(scope: Scope, { ref, latest }: Listed): Promise<void> {
  if (ref.key.endsWith("/") || (await findRun(scope.table, uploadRunId(ref)))) return;
  const object = await scope.bucket.head(ref);
  if (!object) return;
  // Times are in whole seconds, and a replaced version must not tie with the one that replaced it.
  const runId = await runUpload(scope, { ...object, modified: new Date(object.modified.getTime() - (latest ? 0 : 1)) });
  scope.log("Found an upload whose event never came", { runId, key: ref.key });
}

/** Gives a run to each recent version of an input that has none. */
export async function findLostUploads(scope: Scope, now: number): Promise<void> {
  const { table, bucket } = scope;
  const none = { version: ITEM_VERSION, checkedAt: 0 };
  const { checkedAt, pass } = refuseNewer<Bookmark>((await table.get(KEY)) ?? none, "The sweep's bookmark");
  const beganAt = pass?.beganAt ?? Date.now();
  const since = Math.max(checkedAt - OVERLAP_MS, Date.now() - OLDEST_MS);
  const isDue = ({ modified }: Listed) => modified.getTime() >= since && modified.getTime() <= now - GRACE_MS;
  let from: Marker | undefined = pass?.from ?? {};
  for (let page = 0; from && page < MOST_PAGES; page++) {
    const { listed, next } = await bucket.versions(PREFIX.inputs, from);
    await everyOne(listed.filter(isDue), (version) => recover(scope, version));
    from = next;
  }
  const bookmark: Bookmark = from ? { ...none, checkedAt, pass: { beganAt, from } } : { ...none, checkedAt: beganAt };
  await table.putAll([{ ...KEY, ...bookmark }]);
}
