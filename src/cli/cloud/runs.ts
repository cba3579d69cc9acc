import type { Services } from "../../cloud/aws/services.js";
import { cancelRun, identify, listRuns, memberIds, viewsOf } from "../../cloud/client/runs.js";
import { isActive, isBroken, type RunView } from "../../cloud/view.js";
import { combinedExitStatus, EXIT, EXIT_BY_STATUS } from "../exit.js";
import { note, print, printJson } from "../terminal.js";
import { connect, type StackFlags } from "./connect.js";
import { CLOUD_POLL_MS, Follower } from "./follower.js";
import { followAll } from "./outcomes.js";
import { runsText, statusText } from "./run-text.js";

type RunFlags = StackFlags & { wait?: boolean; json?: boolean };

function exitStatusOfRun(view: RunView): number {
  const { status, faults } = view;
  if (faults) return EXIT.badInput;
  if (isBroken(view)) return EXIT.failure;
  return status ? EXIT_BY_STATUS[status] : EXIT.ok;
}

/** Prints a run, at once or when it has ended. Gives the exit status that `solve` would have. */
async function show(services: Services, now: RunView, { wait, json }: RunFlags): Promise<number> {
  const { view, members } = wait
    ? await followAll(new Follower(services, { pollMs: CLOUD_POLL_MS }), now.runId)
    : { view: now, members: json ? [] : await viewsOf(services, memberIds(now)) };
  await (json ? printJson({ version: 1, ...view }) : print(statusText(view, services.bucket.name, members)));
  return combinedExitStatus([view, ...members].map(exitStatusOfRun));
}

export async function statusCommand(name: string, flags: RunFlags): Promise<number> {
  const services = await connect(flags);
  const status = await show(services, await identify(services, name), flags);
  return flags.wait ? status : EXIT.ok;
}

export async function cancelCommand(name: string, flags: RunFlags): Promise<void> {
  const services = await connect(flags);
  const view = await identify(services, name);
  if (isActive(view)) await cancelRun(services, view.runId);
  const fate = view.state === "queued" ? "will leave the queue" : "will stop and publish its best plan";
  note(`Run ${view.runId} ${isActive(view) ? fate : "had already ended"}.`);
  await show(services, await identify(services, view.runId), flags);
}

export async function runsCommand(flags: RunFlags & { limit: number; active?: boolean }): Promise<void> {
  const found = await listRuns(await connect(flags), flags.limit, flags.active);
  const views = flags.active ? found.filter(isActive) : found;
  if (flags.json) for (const view of views) await printJson({ version: 1, ...view });
  else if (views.length > 0) await print(runsText(views));
  else note(flags.active ? "No run is active." : "There are no runs yet.");
}
