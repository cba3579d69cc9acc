import { inputError } from "../model/faults/errors.js";
import type { Problem, Site } from "../model/problem/problem.js";
import type { ExplainedSite, Explanation } from "../model/result/study.js";
import { didYouMean } from "../support/suggest.js";
import { Alternatives } from "./alternatives.js";
import { Series, type Solved, type Solver, type StudyOptions } from "./series.js";

export interface ExplainOptions extends StudyOptions {
  /** Only these sites, by id or name. The default is every site that is not forced. */
  only?: string[];
}

const isFree = ({ status }: Site) => status !== "open" && status !== "closed";

function sitesCalled({ sites }: Problem, word: string): Site[] {
  const byId = sites.filter(({ id }) => id === word);
  const called = byId.length > 0 ? byId : sites.filter(({ name }) => name?.toLowerCase() === word.toLowerCase());
  if (called.length === 0) {
    const known = sites.flatMap(({ id, name }) => (name ? [id, name] : [id]));
    throw inputError("", `no site has the id or name "${word}".${didYouMean(word, known)}`);
  }
  if (!called.some(isFree)) {
    throw inputError("", `site "${word}" is forced ${called[0].status}, so there is no choice to explain`);
  }
  return called;
}

function forcing(problem: Problem, id: string, status: Site["status"]): Problem {
  return { ...problem, sites: problem.sites.map((site) => (site.id === id ? { ...site, status } : site)) };
}

/** The cheapest first, then those without an answer, and last those that cannot go the other way. */
function closestFirst({ otherwise: a }: ExplainedSite, { otherwise: b }: ExplainedSite): number {
  const rank = ({ status }: typeof a) => ["unknown", "infeasible"].indexOf(status);
  return rank(a) - rank(b) || (a.totalCost ?? 0) - (b.totalCost ?? 0);
}

/** Solves the problem, unless `known` is its answer, and then once more for each site, forced the other way. */
export async function explainWith(
  solver: Solver,
  problem: Problem,
  { only, ...options }: ExplainOptions,
  known?: Solved,
): Promise<Explanation> {
  if (only !== undefined && !(Array.isArray(only) && only.every((word) => typeof word === "string"))) {
    throw inputError("options.only", "must list the ids or names of sites");
  }
  const asked = [...new Set(only?.flatMap((word) => sitesCalled(problem, word)) ?? problem.sites)].filter(isFree);
  const series = new Series(solver, options);
  series.expect(asked.length + (known ? 0 : 1));
  const { result, warmStart } = known ?? (await series.solve("the best plan", problem));
  if (result.totalCost === null) return { result, sites: [] };

  const open = new Set(result.open);
  const alternatives = new Alternatives(result);
  const tryEach = async (sites: Site[], status: "open" | "closed") => {
    for (const { id, name } of sites) {
      if (series.stopped) return;
      const question = `${status === "open" ? "with" : "without"} ${name || id}`;
      const start = alternatives.warmStartFor(id) ?? warmStart;
      alternatives.add(id, await series.solve(question, forcing(problem, id, status), {}, start));
    }
  };
  // What replaces an open site is a likely close call, so a study that is stopped has tried those first.
  await tryEach(
    asked.filter(({ id }) => open.has(id)),
    "closed",
  );
  const closed = asked.filter(({ id }) => !open.has(id));
  await tryEach(
    closed.sort((a, b) => alternatives.costOf(a.id) - alternatives.costOf(b.id) || 0),
    "open",
  );
  const sites = asked.map(({ id }) => ({ id, open: open.has(id), otherwise: alternatives.of(id) }));
  return { result, sites: sites.sort(closestFirst) };
}
