import { useLayoutEffect, useRef } from "preact/hooks";
import type { Result, SiteOutcome } from "../../../model/result/result.js";
import type { MapData } from "../../../report/map/data.js";
import { formatNumber } from "../../../report/words.js";
import { statusIn } from "../../what-if.js";
import { step, whatIf } from "../state/history.js";
import { runExplain } from "../state/questions.js";
import { chosenSite, siteName, siteOf } from "../state/session.js";
import { ForceButtons } from "./site-list.js";

const PIN_MARGIN = 30;

function pinOf(stage: Element, id: string): Element | null {
  const map: MapData | null = JSON.parse(stage.querySelector(".map script")?.textContent ?? "null");
  const index = map?.sites.findIndex((pin) => pin.id === id && !pin.source);
  return stage.querySelector(`.site[data-site="${index}"]`);
}

function standingOf({ open, size, load, capacity }: SiteOutcome): string {
  if (!open) return capacity === undefined ? "Closed" : `Closed. Capacity ${formatNumber(capacity)}`;
  const room = capacity === undefined ? "" : ` of ${formatNumber(capacity)}`;
  return `Open${size === undefined ? "" : ` in size ${size}`}. Ships ${formatNumber(load)}${room}`;
}

function Why({ id, open }: SiteOutcome) {
  const { plan, sentences } = step.value;
  const sentence = sentences.value.get(id);
  if (statusIn(whatIf.value, siteOf(id)) !== "candidate")
    return <p class="note">Press it again to let the solver choose.</p>;
  if (sentence) return <p role="status">{sentence}</p>;
  const planned = (plan.value?.result.totalCost ?? null) !== null;
  const ask = ({ currentTarget }: { currentTarget: HTMLElement }) => {
    // The answer will replace this button.
    currentTarget.parentElement?.focus();
    void runExplain(id);
  };
  return (
    <button type="button" class="link" disabled={!planned} onClick={ask}>
      {open ? "Why" : "Why not"} {siteName(id)}?
    </button>
  );
}

/** The chosen site. It takes the keyboard's focus, and hands it back when it closes. */
export function SiteCard({ result, site }: { result: Result; site: SiteOutcome }) {
  const card = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    card.current?.focus();
    return () => opener?.focus({ preventScroll: true });
  }, [site.id]);
  // Marks the site's pin, and keeps the card from covering it.
  useLayoutEffect(() => {
    const stage = card.current?.parentElement;
    const pin = stage && pinOf(stage, site.id);
    if (!stage || !pin || !card.current) return;
    const fromLeft = pin.getBoundingClientRect().left - stage.getBoundingClientRect().left;
    card.current.classList.toggle("right", fromLeft < card.current.offsetWidth + PIN_MARGIN);
    pin.classList.add("picked");
    return () => pin.classList.remove("picked");
  }, [site]);
  return (
    <div class="site-card" role="dialog" aria-label={siteName(site.id)} tabIndex={-1} ref={card}>
      <h3>{siteName(site.id)}</h3>
      {result.totalCost !== null && <p class="note">{standingOf(site)}.</p>}
      <ForceButtons id={site.id} long />
      <Why {...site} />
      <button type="button" class="close" aria-label="Close" onClick={() => (chosenSite.value = undefined)}>
        ×
      </button>
    </div>
  );
}
