import type { Figures } from "./figures.js";
import { historySection } from "./history/section.js";
import { type Content, html } from "./html.js";
import { mapSection } from "./map/section.js";
import { page } from "./page.js";
import { warningsBox } from "./pieces.js";
import { answerSection } from "./sections/answer.js";
import { capacitySection } from "./sections/capacity.js";
import { changesSection } from "./sections/changes.js";
import { runSection } from "./sections/run.js";
import { detourSection, distanceSection, unmetSection } from "./sections/service.js";
import { sitesSection } from "./sections/sites.js";
import { sourcesSection } from "./sections/sources.js";

/** What follows the map, in the report and in the app. */
export function planDetails(figures: Figures): Content {
  return [
    changesSection(figures),
    sitesSection(figures),
    sourcesSection(figures),
    unmetSection(figures),
    detourSection(figures),
    html`<div class="columns">${capacitySection(figures)}${distanceSection(figures)}</div>`,
  ];
}

/** The report of one result, with `extra` under its map. A section with nothing to say leaves itself out. */
export function planReport(figures: Figures, extra?: Content): string {
  const { result } = figures;
  return page("Network plan", result.name, [
    warningsBox(result.warnings),
    answerSection(figures),
    mapSection(figures),
    extra,
    planDetails(figures),
    historySection(result),
    runSection(result),
  ]);
}
