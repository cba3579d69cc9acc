import { describe } from "../../what-if.js";
import { step, whatIf } from "./history.js";
import { currentScenario, freeName, members, scenarios } from "./scenarios.js";
import { data, outline, siteName, unsaved } from "./session.js";
import { engine, showFailure } from "./work.js";

/** Long enough for a browser that first asks where to save. */
const LINK_MILLISECONDS = 300_000;

export function download(name: string, content: string | Uint8Array): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content as BlobPart], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_MILLISECONDS);
}

/** The what-if on show, in a line. */
export const changesInWords = (): string => describe(whatIf.value, siteName).join("; ");

/** One of the files that `solve --out` or `explain --out` writes. A report's title says which what-if it is. */
export async function downloadPlanFile(file: string): Promise<void> {
  const { plan, explanation } = step.value;
  if (!plan.value) return;
  const { result } = plan.value;
  const changes = changesInWords();
  const name = changes ? `${result.name}: ${currentScenario.value?.name ?? changes}` : result.name;
  const files = await engine.planFiles({ ...result, name }, explanation.value?.sites).catch(showFailure);
  if (files) download(file, files[file]);
}

export async function downloadComparison(file: string, as: string): Promise<void> {
  const files = await engine.comparisonFiles(members.value, outline.value?.name).catch(showFailure);
  if (files) download(as, files[file]);
}

/** The what-if on show goes in too, whether or not it has been kept. */
export async function downloadStudy(): Promise<void> {
  if (!data.value) return;
  const { files, options } = data.value;
  const name = outline.value?.name ?? "study";
  const current = currentScenario.value ? [] : [{ name: freeName(changesInWords() || name), whatIf: whatIf.value }];
  const all = [...scenarios.value.map(({ name, whatIf }) => ({ name, whatIf })), ...current];
  const zip = await engine.packStudy({ files, options, scenarios: all }, name).catch(showFailure);
  if (!zip) return;
  download(`${name}-study.zip`, zip);
  unsaved.value = false;
}
