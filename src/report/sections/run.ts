import type { Settings } from "../../model/problem/options.js";
import type { Result, Usage } from "../../model/result/result.js";
import { counted } from "../../support/counted.js";
import { type Content, html } from "../html.js";
import { capitalised, section } from "../pieces.js";
import { formatCost, formatGap, formatNumber, formatSeconds, STOP_WORDS } from "../words.js";

function overrides({ minOpen, maxOpen, maxDistance, capacity, singleSource }: Settings): string {
  const given = [
    minOpen !== undefined && `at least ${counted(minOpen, "site")}`,
    maxOpen !== undefined && `at most ${counted(maxOpen, "site")}`,
    maxDistance !== undefined && `distances up to ${formatNumber(maxDistance)}`,
    capacity !== undefined && `a capacity of ${formatNumber(capacity)} at every site`,
    singleSource !== undefined && (singleSource ? "single sourcing" : "no single sourcing"),
  ];
  return capitalised(given.filter(Boolean).join(", "));
}

function usageWords({ transitions, gbSeconds, estimatedPrice }: Usage): string {
  const price = `about US$${formatNumber(estimatedPrice, 2)} at list prices`;
  return `${counted(transitions, "state transition")}, ${formatNumber(gbSeconds, 3)} GB-seconds, ${price}`;
}

/** What someone would need to repeat or audit the run. */
export function runSection(result: Result): Content {
  const { options, stats, lowerBound, gap, usage } = result;
  const facts = {
    Method: `${options.method}, seed ${options.seed}, ${counted(options.workers, "worker")}`,
    Time: `${capitalised(formatSeconds(stats.seconds))}, with a limit of ${formatSeconds(options.timeLimit)}`,
    "Ended because": capitalised(STOP_WORDS[result.stopReason]),
    Work: [
      counted(stats.subproblems, "subproblem"),
      counted(stats.cuts, "cut"),
      counted(stats.nodes, "proof node"),
    ].join(", "),
    "Lower bound":
      lowerBound !== null &&
      `${formatCost(lowerBound)}${gap === null ? "" : `, a gap of ${formatGap(gap)} of the plan's cost`}`,
    "Set for this run": overrides(options),
    "Cloud usage": usage && usageWords(usage),
    "Solved by": `sitecut ${result.packageVersion}`,
    "Problem hash": html`<code title="${result.problemHash}">${result.problemHash.slice(0, 16)}</code>`,
  };
  const rows = Object.entries(facts).map(([term, fact]) => fact && html`<div><dt>${term}</dt><dd>${fact}</dd></div>`);
  return section("run", "About this run", html`<dl class="facts">${rows}</dl>`);
}
