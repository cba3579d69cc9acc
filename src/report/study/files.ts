import type { Explanation, Sweep } from "../../model/result/study.js";
import { counted } from "../../support/counted.js";
import { openSitesSection } from "../comparison/open-sites.js";
import { plansOf } from "../comparison/plans.js";
import { figuresOf } from "../figures.js";
import { comparisonFiles, resultFiles } from "../files.js";
import { page } from "../page.js";
import { warningsBox } from "../pieces.js";
import { planReport } from "../plan-report.js";
import { explainCsv, explainSection } from "./explain.js";
import { explainJson } from "./explain-json.js";
import { sweepSection } from "./sweep.js";

type Files = Iterable<[name: string, content: string]>;

export const membersOf = ({ points }: Sweep) =>
  points.map(({ count, result }) => ({ name: counted(count, "site"), result }));

export function sweepReport(sweep: Sweep): string {
  return page("Cost against the number of sites", sweep.name, [
    sweepSection(sweep),
    warningsBox(sweep.points[0]?.result.warnings ?? []),
    openSitesSection(plansOf(membersOf(sweep))),
  ]);
}

/** The curve and its summary, beside a folder for each count. Rendered in turn, since a report can take megabytes. */
export function* sweepFiles(sweep: Sweep): Files {
  yield* Object.entries({ ...comparisonFiles(membersOf(sweep), sweep.name), "report.html": sweepReport(sweep) });
  for (const { count, result } of sweep.points) {
    const files = resultFiles({ ...result, name: `${sweep.name}, ${counted(count, "site")}` });
    for (const [name, content] of Object.entries(files)) yield [`${count}/${name}`, content];
  }
}

/** The plan's own files, with the close calls in its report and in two files of their own. */
export function explainFiles(explanation: Explanation): Record<string, string> {
  const figures = figuresOf(explanation.result);
  return {
    ...resultFiles(explanation.result),
    "report.html": planReport(figures, explainSection(explanation, figures)),
    "explain.csv": explainCsv(explanation, figures),
    "explain.json": `${JSON.stringify(explainJson(explanation), null, 2)}\n`,
  };
}
