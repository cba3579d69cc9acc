import { Drawn } from "../parts/drawn.js";
import { downloadPlanFile } from "../state/downloads.js";
import { force, step } from "../state/history.js";
import { runExplain } from "../state/questions.js";
import { tab } from "../state/session.js";

function showPlan(id: string): void {
  force(id, step.value.plan.value?.result.open.includes(id) ? "closed" : "open");
  tab.value = "plan";
}

export function ExplainView() {
  const view = step.value.explanation.value;
  const planned = (step.value.plan.value?.result.totalCost ?? null) !== null;
  return (
    <>
      <div class="toolbar">
        <h2>Which sites are close calls?</h2>
        <button type="button" class="primary" disabled={!planned} onClick={() => runExplain()}>
          Explain every site
        </button>
        <button type="button" disabled={!view} onClick={() => downloadPlanFile("report.html")}>
          Download report
        </button>
        <button type="button" disabled={!view} onClick={() => downloadPlanFile("explain.csv")}>
          Download table
        </button>
      </div>
      {view ? (
        <Drawn html={view.html} onChoice={showPlan} />
      ) : (
        <p class="empty note">
          Some sites are in the plan by a wide margin, and some by a hair. This forces each site the other way in turn,
          and lists what that would cost and what would take its place.{!planned && " It needs a plan first."}
        </p>
      )}
    </>
  );
}
