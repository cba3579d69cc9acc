import { OPTIMAL_GAP } from "../model/result/check-plan.js";
import type { Result } from "../model/result/result.js";
import type { Alternative } from "../model/result/study.js";
import type { WarmStart } from "../solver/state/context.js";
import type { Solved } from "./series.js";

interface Switch {
  totalCost: number;
  opened: string[];
  closed: string[];
  warmStart: WarmStart;
}

const NOT_RUN = "The study was stopped before it came to this site.";

export function switchedSites(from: string[], to: string[]): Pick<Switch, "opened" | "closed"> {
  const [before, after] = [new Set(from), new Set(to)];
  return { opened: to.filter((id) => !before.has(id)), closed: from.filter((id) => !after.has(id)) };
}

/**
 * What is known about each site the other way. A plan found for one site also answers for every other site that it
 * switches, and forcing a site can only raise the base plan's lower bound.
 */
export class Alternatives {
  private readonly cheapest = new Map<string, Switch>();
  private readonly solved = new Map<string, Pick<Result, "status" | "lowerBound" | "reason">>();

  constructor(private readonly base: Result) {}

  /** Takes the result of forcing this site. */
  add(id: string, { result: { status, lowerBound, reason, totalCost, open }, warmStart }: Solved): void {
    this.solved.set(id, { status, lowerBound, reason });
    if (totalCost === null) return;
    const found = { totalCost, warmStart, ...switchedSites(this.base.open, open) };
    for (const site of [...found.opened, ...found.closed]) {
      if (totalCost < this.costOf(site)) this.cheapest.set(site, found);
    }
  }

  /** Infinite while no plan is known. */
  costOf(id: string): number {
    return this.cheapest.get(id)?.totalCost ?? Number.POSITIVE_INFINITY;
  }

  /** From the solve that found the cheapest plan known. */
  warmStartFor(id: string): WarmStart | undefined {
    return this.cheapest.get(id)?.warmStart;
  }

  of(id: string): Alternative {
    const own = this.solved.get(id);
    const found = this.cheapest.get(id);
    const bounds = [own?.lowerBound, this.base.lowerBound].filter((bound) => typeof bound === "number");
    const bound = bounds.length > 0 ? Math.max(...bounds) : null;
    if (!found) {
      const status = own?.status ?? "unknown";
      const lowerBound = status === "infeasible" ? null : bound;
      return { status, totalCost: null, lowerBound, gap: null, opened: [], closed: [], reason: own?.reason ?? NOT_RUN };
    }
    const { totalCost, opened, closed } = found;
    const lowerBound = bound === null ? null : Math.min(bound, totalCost);
    const gap = lowerBound === null ? null : totalCost > lowerBound ? (totalCost - lowerBound) / totalCost : 0;
    const status = gap !== null && gap <= OPTIMAL_GAP ? "optimal" : "feasible";
    return { status, totalCost, lowerBound, gap, opened, closed };
  }
}
