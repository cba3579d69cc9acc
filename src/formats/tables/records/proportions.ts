import { shown } from "../../../model/faults/fault-list.js";
import type { Problem } from "../../../model/problem/problem.js";
import { grouped } from "../../../support/counted.js";
import { remedy } from "../../remedy.js";
import { senseOf } from "../words/scores.js";
import type { Reading } from "./reading.js";

// A scale may be written in a word that is not known here. The figures then show it, by being out of all proportion.

/** Opening every site for less than this share of the freight leaves nothing to decide. */
const NEGLIGIBLE = 0.02;

/** What shipping costs with each customer on its cheapest lane. Lanes priced from coordinates count as free. */
function leastFreight({ customers, lanes, pricing }: Problem): number {
  if (!lanes) return 0;
  return customers.reduce((sum, { demand }, at) => {
    let least = Number.POSITIVE_INFINITY;
    for (let lane = lanes.start[at]; lane < lanes.start[at + 1]; lane++) {
      const byDistance = (pricing.perDistance ?? 0) * (lanes.distance?.[lane] || 0);
      least = Math.min(least, Number.isNaN(lanes.cost[lane]) ? byDistance : lanes.cost[lane]);
    }
    return Number.isFinite(least) ? sum + least * (pricing.basis === "whole-demand" ? 1 : demand) : sum;
  }, 0);
}

/** Warns of fixed costs that are next to nothing beside the freight, where a header has words that may be the reason. */
export function proportionWarnings(problem: Problem, { measures, options }: Reading): string[] {
  const fixed = measures.find(({ role, field }) => field === "fixedCost" && role !== "sources");
  const prices = measures.filter(({ role, field }) => role === "lanes" && field === "cost");
  const isSettled =
    options.fixedCost !== undefined || ["sites.fixedCost", "lanes.cost"].some((key) => options.scale?.[key]);
  if (!fixed || isSettled) return [];
  const senses = [fixed, ...prices].map(({ title }) => senseOf(title));
  // A header of one word is only a name.
  const mayHideScale = senses.some(({ unknown, words }) => unknown > 0 && words.length > 1);
  if (!mayHideScale || senses.some(({ unit }) => unit.scale)) return [];
  const total = problem.sites.reduce(
    (sum, { fixedCost = 0, sizes = [] }) => sum + Math.max(fixedCost, ...sizes.map((size) => size.fixedCost ?? 0)),
    0,
  );
  const freight = leastFreight(problem);
  if (total === 0 || total >= NEGLIGIBLE * freight) return [];
  const [open, ship] = [total, freight].map((amount) => grouped(Math.round(amount)));
  const ways = `If they are in thousands or the like: ${remedy("scale", "sites.fixedCost=N")}. To keep them: ${remedy("scale", "sites.fixedCost=1")}.`;
  return [
    `${fixed.label}: the figures under ${shown(fixed.title)} come to only ${open}, while shipping costs at least ${ship}. ${ways}`,
  ];
}
