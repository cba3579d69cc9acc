import type { Result } from "../model/result/result.js";
import { comparisonReport } from "./comparison/report.js";
import { type Member, summarise, summaryCsv } from "./comparison/summary.js";
import { figuresOf } from "./figures.js";
import { directCsv, flowsCsv, inboundCsv, sitesCsv, sourcesCsv } from "./plan-csv.js";
import { planReport } from "./plan-report.js";

export type { Member };

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** The files that describe one result, by name. */
export function resultFiles(result: Result): Record<string, string> {
  const figures = figuresOf(result);
  return {
    "result.json": json(result),
    "sites.csv": sitesCsv(figures),
    "flows.csv": flowsCsv(figures),
    ...(result.sources && {
      "sources.csv": sourcesCsv(figures),
      "inbound-flows.csv": inboundCsv(figures),
      "direct-flows.csv": directCsv(figures),
    }),
    "report.html": planReport(figures),
  };
}

/** The files that set several results side by side, by name. */
export function comparisonFiles(members: Member[], title = "Plans compared"): Record<string, string> {
  const summaries = members.map(summarise);
  return {
    "summary.csv": summaryCsv(summaries),
    "summary.json": json({ version: 1, name: title, members: summaries }),
    "report.html": comparisonReport(members, title),
  };
}
