import { useSignal } from "@preact/signals";
import { countsAround } from "../../../study/counts.js";
import { Drawn } from "../parts/drawn.js";
import { download } from "../state/downloads.js";
import { setRules, shownPlan } from "../state/history.js";
import { runSweep, sweep } from "../state/questions.js";
import { outline, tab } from "../state/session.js";

function showPlan(count: string): void {
  setRules({ minOpen: Number(count), maxOpen: Number(count) });
  tab.value = "plan";
}

export function SweepView() {
  const around = countsAround(shownPlan.value?.result.open.length ?? 0, outline.value?.sites.length ?? 0);
  const typed = useSignal<string | undefined>(undefined);
  const counts = typed.value ?? `${around[0]} to ${around.at(-1)}`;
  const view = sweep.value;
  const submit = (event: Event) => {
    event.preventDefault();
    void runSweep(counts);
  };
  const save = (text: string, name: string) => (
    <button type="button" disabled={!view} onClick={() => view && download(name, view.files[name])}>
      {text}
    </button>
  );
  return (
    <>
      <form class="toolbar" onSubmit={submit}>
        <h2>How many sites?</h2>
        <input
          aria-label="Numbers of sites"
          title="A range such as 8 to 14, or a list such as 5, 10, 20"
          value={counts}
          onInput={({ currentTarget }) => (typed.value = currentTarget.value)}
        />
        <button type="submit" class="primary">
          Run the sweep
        </button>
        {save("Download report", "sweep.html")}
        {save("Download table", "sweep.csv")}
      </form>
      {view ? (
        <Drawn html={view.html} onChoice={showPlan} />
      ) : (
        <p class="empty note">
          More sites cost more to run and less to deliver from. A sweep finds the best plan with exactly each number of
          sites, under your other changes, and draws that trade-off.
        </p>
      )}
    </>
  );
}
