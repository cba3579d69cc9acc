import { batch } from "@preact/signals";
import type { NamedBytes } from "../../../formats/files.js";
import type { ReadOptions } from "../../../formats/read-options.js";
import { isSame, type NamedWhatIf, STATUSES, type WhatIf } from "../../what-if.js";
import { restart, whatIf } from "./history.js";
import { BASE_CASE, scenarios } from "./scenarios.js";
import { chosenSite, data, outline, type Tab, tab, unsaved } from "./session.js";
import { engine, runJob, showFailure } from "./work.js";

const mayDiscard = () => !unsaved.value || confirm("Your changes and scenarios have not been saved. Discard them?");

/** Without the sites that the data no longer has. */
function onKnownSites(given: WhatIf): WhatIf {
  if (!outline.value) return given;
  const known = new Set([...outline.value.sites.map(({ id }) => id), ...outline.value.sourceIds]);
  const lists = STATUSES.map((status) => [status, given[status]?.filter((id) => known.has(id))]);
  return { ...given, ...Object.fromEntries(lists) };
}

/** Reads the files and starts solving. False if another job took its place. */
async function load(files: NamedBytes[], options: ReadOptions, kept: NamedWhatIf[], from: WhatIf): Promise<boolean> {
  const reading = await runJob("Reading", (id) => engine.read(id, files, options), false).catch(showFailure);
  if (!reading) return false;
  batch(() => {
    data.value = { ...reading, files, options };
    scenarios.value = kept.map(({ name, whatIf }) => ({ name, whatIf }));
    chosenSite.value = undefined;
    if (!reading.outline) tab.value = "data";
    restart(onKnownSites(from));
  });
  return true;
}

/** Reads again, and keeps the what-if and the scenarios. */
export async function reread(options: ReadOptions, files = data.value?.files ?? []): Promise<void> {
  // At once, so that a second choice made while this is read adds to it.
  data.value &&= { ...data.value, files, options };
  if (await load(files, options, scenarios.value, whatIf.value)) unsaved.value = true;
}

const lastPart = ({ name }: NamedBytes) => name.replace(/^.*\//, "");
const isTable = ({ name }: NamedBytes) => /\.(csv|tsv|txt)$/i.test(name) && !name.includes("/");

/** A corrected file takes the place of its namesake, and loose tables join loose tables. Null for other data. */
function merged(old: NamedBytes[], added: NamedBytes[]): NamedBytes[] | null {
  const isIn = (files: NamedBytes[]) => (file: NamedBytes) => files.some((other) => lastPart(other) === lastPart(file));
  const sameFolder = added.every(({ name }) => !name.includes("/") || old.some((file) => file.name === name));
  const belongs = (added.every(isIn(old)) && sameFolder) || [...old, ...added].every(isTable);
  if (!belongs) return null;
  const replaced = old.map((file) => ({ ...(added.find(isIn([file])) ?? file), name: file.name }));
  return [...replaced, ...added.filter((file) => !isIn(old)(file))];
}

export async function openFiles(given: NamedBytes[], landing: Tab = "data"): Promise<void> {
  const study = await engine.unpackStudy(given).catch(showFailure);
  if (!study) return;
  const isSaved = study.scenarios.length > 0;
  const files = data.value && !isSaved && merged(data.value.files, given);
  if (files) {
    tab.value = "data";
    return reread(data.value?.options ?? {}, files);
  }
  if (!mayDiscard()) return;
  const kept = isSaved ? study.scenarios : [BASE_CASE];
  const first = kept.find((scenario) => isSame(scenario.whatIf, {})) ?? kept[0];
  if (!(await load(study.files, study.options, kept, first.whatIf))) return;
  unsaved.value = false;
  if (outline.value) tab.value = isSaved ? "scenarios" : landing;
}

export function closeStudy(): void {
  if (!mayDiscard()) return;
  batch(() => {
    data.value = undefined;
    scenarios.value = [];
    unsaved.value = false;
    restart({});
  });
}
