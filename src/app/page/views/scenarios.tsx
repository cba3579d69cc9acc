import { useComputed, useSignal, useSignalEffect } from "@preact/signals";
import { counted } from "../../../support/counted.js";
import { describe } from "../../what-if.js";
import { Drawn } from "../parts/drawn.js";
import { downloadComparison, downloadStudy } from "../state/downloads.js";
import { change } from "../state/history.js";
import {
  currentScenario,
  type Kept,
  members,
  removeScenario,
  scenarios,
  solveScenarios,
  unsolved,
} from "../state/scenarios.js";
import { siteName, tab } from "../state/session.js";
import { engine, job, showFailure } from "../state/work.js";

function Card({ scenario }: { scenario: Kept }) {
  const { name, whatIf, result, error } = scenario;
  const changes = describe(whatIf, siteName).join("; ") || "The data as it stands";
  const trouble = error ?? result?.reason;
  const show = () => {
    change(whatIf, result);
    tab.value = "plan";
  };
  const remove = () => confirm(`Remove the scenario “${name}”?`) && removeScenario(name);
  return (
    <li class={scenario === currentScenario.value ? "card current" : "card"}>
      <h3>{name}</h3>
      {changes !== name && <p class="note">{changes}</p>}
      {trouble && <p class="note trouble reason">{trouble}</p>}
      <div class="row">
        <button type="button" class="small" aria-label={`Show plan ${name}`} onClick={show}>
          Show plan
        </button>
        <button type="button" class="link" aria-label={`Remove ${name}`} onClick={remove}>
          Remove
        </button>
      </div>
    </li>
  );
}

export function ScenariosView() {
  const comparison = useSignal("");
  const busy = useComputed(() => job.value !== undefined).value;
  useSignalEffect(() => {
    engine.comparisonView(members.value).then((html) => (comparison.value = html), showFailure);
  });
  const comparable = members.value.length > 1;
  return (
    <>
      <div class="toolbar">
        <h2>Scenarios</h2>
        {unsolved.value.length > 0 && (
          <button type="button" class="primary" disabled={busy} onClick={solveScenarios}>
            Solve {counted(unsolved.value.length, "scenario")}
          </button>
        )}
        <button
          type="button"
          disabled={!comparable}
          onClick={() => downloadComparison("report.html", "scenarios.html")}
        >
          Download report
        </button>
        <button type="button" disabled={!comparable} onClick={() => downloadComparison("summary.csv", "scenarios.csv")}>
          Download table
        </button>
        <button type="button" onClick={downloadStudy}>
          Download study
        </button>
      </div>
      <ul class="cards">
        {scenarios.value.map((scenario) => (
          <Card key={scenario.name} scenario={scenario} />
        ))}
      </ul>
      {comparable && <Drawn html={comparison.value} />}
      {scenarios.value.length < 2 && (
        <p class="empty note">Make a change under “What if” and keep it, to compare it with others here.</p>
      )}
    </>
  );
}
