import { Activity } from "./parts/activity.js";
import { Controls } from "./parts/controls.js";
import { TopBar } from "./parts/top-bar.js";
import { data, tab } from "./state/session.js";
import { ReadingView } from "./views/data.js";
import { ExplainView } from "./views/explain.js";
import { PlanView } from "./views/plan.js";
import { ScenariosView } from "./views/scenarios.js";
import { StartView } from "./views/start.js";
import { SweepView } from "./views/sweep.js";

const VIEWS = { data: ReadingView, plan: PlanView, sweep: SweepView, explain: ExplainView, scenarios: ScenariosView };

function Study() {
  const View = VIEWS[tab.value];
  return (
    <>
      <TopBar />
      <div class="workspace">
        {tab.value !== "data" && <Controls />}
        <main>
          <View />
        </main>
      </div>
    </>
  );
}

export function App() {
  return (
    <>
      {data.value ? <Study /> : <StartView />}
      <Activity />
    </>
  );
}
