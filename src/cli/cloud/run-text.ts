import type { RunView } from "../../cloud/view.js";
import { formatCost, formatGap, formatNumber, formatSeconds } from "../../report/words.js";
import { counted } from "../../support/counted.js";
import { indented, listing, paragraphs, table } from "../table.js";

const shown = (value: number | null | undefined, format: (value: number) => string) =>
  value === null || value === undefined ? "" : format(value);

const timeOf = (iso = "") => iso && `${iso.slice(0, 10)} ${iso.slice(11, 19)}`;

function stateOf({ state, cancelRequested, status, members, failedMembers }: RunView): string {
  const stopping = cancelRequested && (state === "queued" || state === "running");
  const details = [
    status,
    members &&
      (members.ended < members.total ? `${members.ended} of ${members.total} ended` : counted(members.total, "member")),
    failedMembers && `${failedMembers} failed`,
  ].filter(Boolean);
  return `${stopping ? "cancelling" : state}${details.length > 0 ? ` (${details.join(", ")})` : ""}`;
}

export function runsText(views: RunView[]): string[] {
  return listing(views, [
    { heading: "Run", align: "l", cell: (view) => view.runId },
    { heading: "Started (UTC)", align: "l", cell: (view) => timeOf(view.createdAt) },
    { heading: "Input", align: "l", cell: (view) => view.input },
    { heading: "Schedule", align: "l", cell: (view) => view.schedule ?? "" },
    { heading: "State", align: "l", cell: stateOf },
    { heading: "Best cost", align: "r", cell: (view) => shown(view.progress?.best, formatCost) },
    { heading: "Gap", align: "r", cell: (view) => shown(view.progress?.gap, formatGap) },
  ]);
}

export function statusText(view: RunView, bucket: string, members: RunView[]): string[] {
  const { progress, usage, reason } = view;
  const used =
    usage &&
    `${counted(usage.transitions, "transition")}, ${formatNumber(usage.gbSeconds, 3)} GB-seconds, about $${formatNumber(usage.estimatedPrice, 2)}`;
  const rows = Object.entries({
    Run: view.runId,
    Input: view.input,
    Schedule: view.schedule,
    Batch: view.batch,
    State: stateOf(view),
    Started: `${timeOf(view.createdAt)} UTC`,
    Ended: view.endedAt && `${timeOf(view.endedAt)} UTC`,
    "Best cost": shown(progress?.best, formatCost),
    "Lower bound": shown(progress?.lowerBound, formatCost),
    Gap: shown(progress?.gap, formatGap),
    Solving: shown(progress?.seconds, formatSeconds),
    Used: used,
    Files: view.files.length > 0 ? `s3://${bucket}/${view.folder}` : "",
  }).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return paragraphs(
    table("ll", rows),
    indented(reason?.split("\n") ?? []),
    members.length > 0 ? runsText(members) : [],
  );
}
