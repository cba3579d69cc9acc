import { join } from "node:path";
import { findDownload } from "../../cloud/client/downloads.js";
import { fetchFile } from "../../cloud/client/results.js";
import { checkOut, replaceFiles } from "../out-folder.js";
import { note } from "../terminal.js";
import { connect, type StackFlags } from "./connect.js";

export async function downloadCommand(name: string, flags: StackFlags & { out?: string }): Promise<void> {
  const services = await connect(flags);
  const { runId, sets, warning } = await findDownload(services, name);
  const out = flags.out ?? runId;
  const members = sets.flatMap(({ member }) => member ?? []);
  checkOut(out, [], members);
  for (const { folder, files, member = "" } of sets) {
    const fetched: [string, string][] = [];
    for (const file of files) fetched.push([file, await fetchFile(services, folder + file)]);
    replaceFiles(join(out, member), fetched);
  }
  if (warning) note(`warning: ${warning}`);
  note(`Saved in ${out}. Open ${join(out, "report.html")} in a browser.`);
}
