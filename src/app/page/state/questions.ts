import { computed, signal } from "@preact/signals";
import type { SweepView } from "../../engine/views.js";
import { isSame, type WhatIf, withRules } from "../../what-if.js";
import { step, whatIf } from "./history.js";
import { type Data, data, siteName } from "./session.js";
import { engine, runJob, showFailure } from "./work.js";

const swept = signal<{ data?: Data; whatIf: WhatIf; view: SweepView } | undefined>(undefined);

const withAnyCount = (given: WhatIf) => withRules(given, {}, { minOpen: undefined, maxOpen: undefined });

/** A sweep holds until anything but the number of sites changes. */
export const sweep = computed(() => {
  const last = swept.value;
  return last && last.data === data.value && isSame(last.whatIf, withAnyCount(whatIf.value)) ? last.view : undefined;
});

export async function runSweep(counts: string): Promise<void> {
  const asked = { data: data.value, whatIf: withAnyCount(whatIf.value) };
  const view = await runJob("Sweeping", (id) => engine.sweep(id, asked.whatIf, counts)).catch(showFailure);
  if (view) swept.value = { ...asked, view };
}

/** Explains one site, or with none given every site. */
export async function runExplain(site?: string): Promise<void> {
  const { whatIf, plan, explanation, sentences } = step.value;
  const result = plan.value?.result;
  if (!result) return;
  const [title, only] = site === undefined ? ["Explaining"] : [`Explaining ${siteName(site)}`, [site]];
  const view = await runJob(title, (id) => engine.explain(id, whatIf, result, only)).catch(showFailure);
  if (!view) return;
  const answered = view.sites.filter(({ otherwise }) => otherwise.status !== "unknown");
  const added = answered.map(({ id }) => [id, view.sentences.get(id) ?? ""] as const);
  sentences.value = new Map([...sentences.value, ...added]);
  if (site === undefined) explanation.value = view;
}
