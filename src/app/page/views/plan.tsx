import { useComputed } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { MapHooks } from "../../../report/browser/map.js";
import { Drawn } from "../parts/drawn.js";
import { SiteCard } from "../parts/site-card.js";
import { SiteList } from "../parts/site-list.js";
import { canUndo, shownPlan, solveStep, step, undo } from "../state/history.js";
import { chosenSite } from "../state/session.js";
import { job } from "../state/work.js";

/** What the planner may want next when the plan on show is not the final word. */
function Advice() {
  const busy = useComputed(() => job.value !== undefined).value;
  const result = step.value.plan.value?.result;
  const action = (text: string, act: () => void) => (
    <button type="button" class="link" onClick={() => act()}>
      {text}
    </button>
  );
  return (
    <>
      {!busy && !result && action("This has not been solved yet. Solve it", solveStep)}
      {!busy && result?.stopReason === "cancelled" && action("Solve again", solveStep)}
      {result?.status === "infeasible" && canUndo.value && action("Undo the last change", undo)}
    </>
  );
}

export function PlanView() {
  const hooks = useMemo(() => {
    const kept: MapHooks = { onView: (view) => (kept.view = view), onSite: (id) => (chosenSite.value = id) };
    return kept;
  }, []);
  const plan = shownPlan.value;
  if (!plan) {
    return (
      <div class="empty">
        <h2>No plan yet</h2>
        <p class="note">You can stop a solve at any time, and see the best plan so far.</p>
        <Advice />
      </div>
    );
  }
  const { result } = plan;
  const site = result.sites.find(({ id }) => id === chosenSite.value);
  return (
    <div class="plan" aria-busy={plan !== step.value.plan.value}>
      <Drawn class="answer" html={plan.answer} />
      <div class="difference" role="status">
        {plan.difference ? (
          <Drawn html={plan.difference} />
        ) : (
          result.totalCost !== null && (
            <span class="none">
              Click a site to force it or to ask why, or change a figure under “What if”. The difference shows here.
            </span>
          )
        )}
        <Advice />
      </div>
      <div class={plan.map ? "network" : "network mapless"}>
        <div class="stage">
          <Drawn html={plan.map} map={() => hooks} />
          {site && <SiteCard result={result} site={site} />}
          {!plan.map && !site && <p class="note">Give sites and customers coordinates to see them on a map.</p>}
        </div>
        <SiteList result={result} />
      </div>
      <Drawn class="details" html={plan.details} />
    </div>
  );
}
