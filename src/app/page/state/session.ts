import { computed, signal } from "@preact/signals";
import type { NamedBytes } from "../../../formats/files.js";
import type { ReadOptions } from "../../../formats/read-options.js";
import { siteNamer } from "../../../report/figures.js";
import type { Reading } from "../../engine/engine.js";

export type Tab = "data" | "plan" | "sweep" | "explain" | "scenarios";

export interface Data extends Reading {
  files: NamedBytes[];
  options: ReadOptions;
}

export const tab = signal<Tab>("data");
/** Undefined on the first screen. */
export const data = signal<Data | undefined>(undefined);
export const outline = computed(() => data.value?.outline);
/** The site whose card is showing. */
export const chosenSite = signal<string | undefined>(undefined);
/** Whether there is work that no downloaded study holds. */
export const unsaved = signal(false);

const namer = computed(() => siteNamer(outline.value?.sites ?? []));
export const siteName = (id: string): string => namer.value(id);

const sitesById = computed(() => new Map(outline.value?.sites.map((site) => [site.id, site])));
/** A site as the data has it. */
export const siteOf = (id: string) => sitesById.value.get(id) ?? { id };
