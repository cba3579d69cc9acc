import { inputError } from "../model/faults/errors.js";
import type { Problem } from "../model/problem/problem.js";
import type { Sweep } from "../model/result/study.js";
import { counted } from "../support/counted.js";
import { checkedCounts, countsAround } from "./counts.js";
import { Series, type Solved, type Solver, type StudyOptions } from "./series.js";

export interface SweepOptions extends Omit<StudyOptions, "minOpen" | "maxOpen"> {
  /** The numbers of sites to open. The default is that of the best plan, and four to either side. */
  open?: number[];
}

function cheapestOf(points: Sweep["points"]): number | null {
  const planned = points.flatMap(({ count, result: { totalCost } }) =>
    totalCost === null ? [] : { count, totalCost },
  );
  return planned.sort((a, b) => a.totalCost - b.totalCost || a.count - b.count)[0]?.count ?? null;
}

/** The counts replace the problem's own `minOpen` and `maxOpen`. Each solve starts from the last that had a plan. */
export async function sweepWith(solver: Solver, problem: Problem, { open, ...options }: SweepOptions): Promise<Sweep> {
  for (const rule of ["minOpen", "maxOpen"] as const) {
    if ((options as StudyOptions)[rule] === undefined) continue;
    throw inputError(`options.${rule}`, "does not go with a sweep, whose `open` sets the number of sites");
  }
  const series = new Series(solver, options);
  const sites = problem.sites.length;
  const free = open ? undefined : await series.solve("any number of sites", problem, { minOpen: 0, maxOpen: sites });
  const counts = free ? countsAround(free.result.open.length, sites) : checkedCounts(open ?? [], "options.open");
  series.expect(counts.length);

  const points: Sweep["points"] = [];
  let previous: Solved | undefined = free;
  for (const count of counts) {
    if (series.stopped) break;
    const rules = { minOpen: count, maxOpen: count };
    const solved = await series.solve(counted(count, "site"), problem, rules, previous?.warmStart);
    if (solved.result.totalCost !== null) previous = solved;
    points.push({ count, result: solved.result });
  }
  return { name: problem.name, points, best: cheapestOf(points), notRun: counts.slice(points.length) };
}
