import { createHash } from "node:crypto";

/** The bucket's prefixes. Only `inputs/` and `work/cancels/` are listened to. */
export const PREFIX = {
  inputs: "inputs/",
  attachments: "attachments/",
  results: "results/",
  runs: "runs/",
  work: "work/",
  cancels: "work/cancels/",
} as const;

/** The table's index of runs by phase and age. */
export const RUN_INDEX = "byPhase";

/** How long checkpoints, cuts and incumbents are kept. */
export const WORK_DAYS = 7;

/** The metadata of an upload that names its options. */
export const REQUEST_METADATA = "sitecut-request";

export const ERROR_FILE = "error.json";
export const RESULT_FILE = "result.json";
export const SUMMARY_FILE = "summary.json";

/** A key holds 1,024 bytes, and a member's, a schedule's and a file's name may follow an input's. */
const LONGEST_FOLDER_BYTES = 600;

export const digest = (content: string | Uint8Array) => createHash("sha256").update(content).digest("hex");

const runIdOf = (...parts: string[]) => digest(JSON.stringify(parts)).slice(0, 16);

/** Both the uploader and the starter can work this out. Storage without versions has only the ETag to go by. */
export const uploadRunId = ({ key, versionId, etag }: { key: string; versionId?: string; etag?: string }) =>
  runIdOf("upload", key, versionId ?? etag ?? "");

export const scheduledRunId = (schedule: string, input: string, time: string) =>
  runIdOf("schedule", schedule, input, time);

export const memberRunId = (batch: string, index: number) => `${batch}-${index + 1}`;

export const memberRunIds = (batch: string, size: number) =>
  Array.from({ length: size }, (_, index) => memberRunId(batch, index));

export const isRunId = (text: string) => /^[0-9a-f]{16}(-\d+)?$/.test(text);

/** An input's name: its key without the prefix. */
export const inputName = (key: string) => (key.startsWith(PREFIX.inputs) ? key.slice(PREFIX.inputs.length) : key);

/** Where the newest outcome of an input is kept. */
export function resultFolder(input: string): string {
  if (Buffer.byteLength(input) <= LONGEST_FOLDER_BYTES) return `${PREFIX.results}${input}/`;
  return `${PREFIX.results}${[...input].slice(0, 120).join("")}-${runIdOf(input)}/`;
}

export const scheduleFolder = (folder: string, schedule: string) => `${folder}schedules/${schedule}/`;
export const runFolder = (id: string) => `${PREFIX.runs}${id}/`;
export const workFolder = (id: string) => `${PREFIX.work}${id}/`;
export const cancelKey = (id: string) => PREFIX.cancels + id;
export const requestKey = (hash: string) => `${PREFIX.attachments}${hash}.json`;

/** Whether a run may take its input from this key. */
export const isReadable = (key: string) => key.startsWith(PREFIX.inputs) || key.startsWith(PREFIX.attachments);
