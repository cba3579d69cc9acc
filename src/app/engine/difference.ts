import type { Result } from "../../model/result/result.js";
import type { Figures } from "../../report/figures.js";
import { type Content, html } from "../../report/html.js";
import { extraCost, extraShare, signed, someNames } from "../../report/study/words.js";
import { costFormat, formatDistance } from "../../report/words.js";
import { switchedSites } from "../../study/alternatives.js";
import { counted } from "../../support/counted.js";

// The plan before is not passed to the solver as a baseline, which would charge opening and closing costs against it.

function movedCustomers(before: Figures, after: Figures): number {
  const suppliers = ({ flowsTo }: Figures, id: string) =>
    JSON.stringify(
      flowsTo
        .get(id)
        ?.map((flow) => ("site" in flow ? `site ${flow.site}` : `source ${flow.source}`))
        .sort(),
    );
  return after.result.customers.filter(({ id }) => suppliers(before, id) !== suppliers(after, id)).length;
}

/** The result with its changes from the plan before, which the map marks. */
export function markedAgainst(before: Result, result: Result): Result {
  const changes = { ...switchedSites(before.open, result.open), moved: [], baselineCost: null, saving: null };
  return { ...result, changes };
}

export function difference(before: Figures, after: Figures): Content {
  const [was, is] = [before.result.totalCost, after.result.totalCost];
  if (was === null || is === null) return null;
  const extra = extraCost(is, was);
  const share = extraShare(is, was);
  const { opened, closed } = switchedSites(before.result.open, after.result.open);
  const moved = movedCustomers(before, after);
  const further = before.meanDistance && after.meanDistance ? extraCost(after.meanDistance, before.meanDistance) : 0;
  const sites = (verb: string, ids: string[]) =>
    ids.length > 0 && html`<span>${verb} <b>${someNames(ids.map(after.siteName))}</b></span> `;
  return html`<span class="none">Against the plan before</span>
    <strong class="${extra > 0 ? "bad" : "good"}">${
      extra === 0 ? "Same cost" : signed(extra, costFormat([was, is])) + (share && ` (${share})`)
    }</strong>
    ${moved > 0 && html`<span>${counted(moved, "customer moves", "customers move")}</span> `}
    ${further !== 0 && html`<span>Mean distance ${signed(further, (size) => formatDistance(size, after.distanceUnit))}</span>`}
    <p>${sites("Opens", opened)}${sites("Closes", closed)}${opened.length + closed.length === 0 && "The same sites are open."}</p>`;
}
