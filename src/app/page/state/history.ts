import { batch, computed, type Signal, signal } from "@preact/signals";
import type { Rules } from "../../../model/problem/rules.js";
import type { Result } from "../../../model/result/result.js";
import type { ExplainView, PlanView } from "../../engine/views.js";
import { isSame, type SiteStatus, type WhatIf, withRules, withStatus } from "../../what-if.js";
import { outline, siteOf, unsaved } from "./session.js";
import { abandonJob, engine, runJob, showFailure } from "./work.js";

/** One state of the what-if, with what has been found out about it. */
export interface Step {
  whatIf: WhatIf;
  plan: Signal<PlanView | undefined>;
  /** Of every site. */
  explanation: Signal<ExplainView | undefined>;
  /** Of sites asked about one by one. */
  sentences: Signal<Map<string, string>>;
}

/** A plan of many customers takes megabytes. Undoing further back than this solves again. */
const PLANS_KEPT = 20;

const stepOf = (whatIf: WhatIf): Step => ({
  whatIf,
  plan: signal(undefined),
  explanation: signal(undefined),
  sentences: signal(new Map()),
});

const steps = signal([stepOf({})]);
const position = signal(0);
const soFar = computed(() => steps.value.slice(0, position.value + 1));

export const step = computed(() => steps.value[position.value]);
export const whatIf = computed(() => step.value.whatIf);
export const canUndo = computed(() => position.value > 0);
export const canRedo = computed(() => position.value < steps.value.length - 1);
/** This step's plan or, while that is being found, the one before. */
export const shownPlan = computed(() => soFar.value.findLast(({ plan }) => plan.value)?.plan.value);

/** With a `known` result, there is only the drawing to do. */
export async function solveStep(known?: Result): Promise<void> {
  const solving = step.value;
  const earlier = soFar.value.slice(0, -1).flatMap(({ plan }) => plan.value?.result ?? []);
  const before = earlier.findLast(({ totalCost }) => totalCost !== null);
  const plan = await runJob("Solving", (id) => engine.solve(id, solving.whatIf, before, known)).catch(showFailure);
  if (!plan) return;
  batch(() => {
    solving.plan.value = plan;
    solving.explanation.value = undefined;
    solving.sentences.value = new Map();
  });
}

function arrive(list: Step[], at: number, known?: Result): void {
  batch(() => {
    steps.value = list;
    position.value = at;
    for (const [index, { plan }] of list.entries()) if (Math.abs(index - at) > PLANS_KEPT) plan.value = undefined;
  });
  if (outline.value && !step.value.plan.value) void solveStep(known);
  else abandonJob();
}

/** Forgets every plan, since the data has changed. */
export const restart = (from: WhatIf) => arrive([stepOf(from)], 0);
export const undo = () => canUndo.value && arrive(steps.value, position.value - 1);
export const redo = () => canRedo.value && arrive(steps.value, position.value + 1);

/** The result of an earlier step with the same what-if, unless its solve was stopped. */
function earlierResult(wanted: WhatIf): Result | undefined {
  const results = steps.value.flatMap(({ whatIf, plan }) => (isSame(whatIf, wanted) && plan.value?.result) || []);
  return results.find(({ stopReason }) => stopReason !== "cancelled");
}

export function change(changed: WhatIf, known = earlierResult(changed)): void {
  if (isSame(changed, whatIf.value)) return;
  unsaved.value = true;
  arrive([...soFar.value, stepOf(changed)], position.value + 1, known);
}

export const force = (id: string, status: SiteStatus) => change(withStatus(whatIf.value, siteOf(id), status));
export const setRules = (rules: Rules) => change(withRules(whatIf.value, outline.value?.rules ?? {}, rules));
