import { grown } from "../../support/grow.js";
import { MinHeap } from "../../support/min-heap.js";

/** With more states than this, at once or in all, the programme stops and gives the bound it has. */
const MOST_AT_ONCE = 2000;
const MOST_STATES = 50_000;
/** States worth spending on a better solution when the one in hand is already good enough. */
const SPARE_STATES = 300;
const WORK_PER_STATE = 5;

/** Partial solutions in falling order of surplus and of cost. `trail` leads to the moves that each has made. */
class States {
  surplus = new Float64Array(64);
  cost = new Float64Array(64);
  trail = new Int32Array(64);
  count = 0;

  reserve(count: number): void {
    if (count <= this.cost.length) return;
    this.surplus = new Float64Array(2 * count);
    this.cost = new Float64Array(2 * count);
    this.trail = new Int32Array(2 * count);
  }
}

/**
 * The integer part of a knapsack, by an expanding-core dynamic programme. It starts from the linear relaxation's
 * solution, rounded, which misses the limit by some `surplus`. A **move** puts an item in or takes it out: it changes
 * the surplus, and loses its reduced cost. What is left over at the end loses `overRate` a unit, and what is short
 * `shortRate`. The search finds the moves, at most one of each group, that lose least against the relaxation.
 */
export class ExchangeSearch {
  /** The least loss found. */
  best = 0;
  /** Whether that beat the loss that was known, and if so its moves' ids and its surplus. */
  found = false;
  readonly picked: number[] = [];
  surplus = 0;
  work = 0;
  private moves = 0;
  private id = new Int32Array(64);
  private group = new Int32Array(64);
  private change = new Float64Array(64);
  private loss = new Float64Array(64);
  private readonly queue = new MinHeap();
  private states = new States();
  private merged = new States();
  private spare = new States();
  private trailMove = new Int32Array(256);
  private trailBefore = new Int32Array(256);
  private trails = 0;
  private bestTrail = -1;
  private overRate = 0;
  private shortRate = 0;
  private mostUp = 0;
  private mostDown = 0;
  /** What any further move loses at least, and what removing a unit of surplus, or of shortage, then does. */
  private nextLoss = 0;
  private downRate = 0;
  private upRate = 0;

  /** `known` is the loss of a solution found by other means. Only moves that lose less than `best` need be added. */
  begin(surplus: number, overRate: number, shortRate: number, known: number): void {
    this.overRate = overRate;
    this.shortRate = shortRate;
    this.surplus = surplus;
    const own = surplus < 0 ? -surplus * shortRate : surplus * overRate;
    this.found = own < known;
    this.best = Math.min(own, known);
    this.bestTrail = -1;
    this.moves = this.trails = this.queue.size = this.mostUp = this.mostDown = 0;
    this.states.count = 1;
    this.states.surplus[0] = surplus;
    this.states.cost[0] = surplus * overRate;
    this.states.trail[0] = -1;
  }

  /** The moves of a group must be added one after another. */
  add(id: number, group: number, change: number, loss: number): void {
    const move = this.moves++;
    if (move === this.id.length) {
      this.id = grown(this.id, 2 * move);
      this.group = grown(this.group, 2 * move);
      this.change = grown(this.change, 2 * move);
      this.loss = grown(this.loss, 2 * move);
    }
    this.id[move] = id;
    this.group[move] = group;
    this.change[move] = change;
    this.loss[move] = loss;
    if (change > this.mostUp) this.mostUp = change;
    if (-change > this.mostDown) this.mostDown = -change;
    this.queue.push(move, loss);
  }

  /** A lower bound on the least loss. It is exact unless the programme outgrows its limits or gets down to `enough`. */
  solve(enough: number): number {
    const { queue } = this;
    this.work += 10 * this.moves;
    this.lookAhead();
    let bound = Infinity;
    for (let spent = 0; this.states.count > 0 && this.nextLoss < this.best; ) {
      if (this.states.count > MOST_AT_ONCE || spent > (this.best <= enough ? SPARE_STATES : MOST_STATES)) {
        bound = this.leastOpen();
        break;
      }
      spent += this.states.count;
      this.tryGroup(queue.pop());
    }
    this.picked.length = 0;
    for (let trail = this.bestTrail; trail >= 0; trail = this.trailBefore[trail]) {
      this.picked.push(this.id[this.trailMove[trail]]);
    }
    return Math.min(bound, this.best);
  }

  private lookAhead(): void {
    const { queue } = this;
    this.nextLoss = queue.size > 0 ? Math.max(0, queue.leastKey) : Infinity;
    this.downRate = this.mostDown > 0 ? Math.min(this.overRate, this.nextLoss / this.mostDown) : this.overRate;
    this.upRate = this.mostUp > 0 ? Math.min(this.shortRate, this.nextLoss / this.mostUp) : this.shortRate;
  }

  /** Extends the states by each move of the group that `first` is in, unless that was done for an earlier one. */
  private tryGroup(first: number): void {
    const { group, loss, states } = this;
    this.lookAhead();
    if (loss[first] === Infinity) return;
    let move = first;
    while (move > 0 && group[move - 1] === group[first]) move--;
    let latest = states;
    for (; move < this.moves && group[move] === group[first]; move++) {
      const into = latest === this.merged ? this.spare : this.merged;
      this.merge(latest, states, move, into);
      loss[move] = Infinity;
      latest = into;
    }
    if (latest === this.merged) this.merged = states;
    else this.spare = states;
    this.states = latest;
  }

  /** Merges `same` with the moved copies of `from`, keeping the states that are undominated and could still win. */
  private merge(same: States, from: States, move: number, into: States): void {
    into.reserve(same.count + from.count);
    if (this.trails + from.count > this.trailMove.length) {
      this.trailMove = grown(this.trailMove, 2 * (this.trails + from.count));
      this.trailBefore = grown(this.trailBefore, this.trailMove.length);
    }
    const { overRate, shortRate, nextLoss, downRate, upRate, trailMove, trailBefore } = this;
    const { surplus: sameSurplus, cost: sameCost, trail: sameTrail, count: sameCount } = same;
    const { surplus: fromSurplus, cost: fromCost, trail: fromTrail, count: fromCount } = from;
    const { surplus: intoSurplus, cost: intoCost, trail: intoTrail } = into;
    const moreSurplus = this.change[move];
    const moreCost = this.loss[move] + overRate * moreSurplus;
    let { best, trails } = this;
    let kept = 0;
    let least = Infinity;
    for (let old = 0, next = 0; old < sameCount || next < fromCount; ) {
      const moved = old === sameCount || (next < fromCount && fromSurplus[next] + moreSurplus > sameSurplus[old]);
      const at = moved ? next++ : old++;
      const cost = moved ? fromCost[at] + moreCost : sameCost[at];
      if (cost >= least) continue;
      least = cost;
      const surplus = moved ? fromSurplus[at] + moreSurplus : sameSurplus[at];
      const lost = cost - overRate * surplus;
      const value = surplus < 0 ? lost - surplus * shortRate : cost;
      const still = surplus < 0 ? -surplus * upRate : surplus * downRate;
      const wins = moved && value < best;
      if (wins) best = value;
      const isOpen = lost + Math.max(still, nextLoss) < best;
      if (!wins && !isOpen) continue;
      let trail = moved ? fromTrail[at] : sameTrail[at];
      if (moved) {
        trailMove[trails] = move;
        trailBefore[trails] = trail;
        trail = trails++;
      }
      if (wins) {
        this.found = true;
        this.bestTrail = trail;
        this.surplus = surplus;
      }
      if (!isOpen) continue;
      intoSurplus[kept] = surplus;
      intoCost[kept] = cost;
      intoTrail[kept++] = trail;
    }
    this.work += WORK_PER_STATE * fromCount + 8;
    this.best = best;
    this.trails = trails;
    into.count = kept;
  }

  private leastOpen(): number {
    const { surplus, cost, count } = this.states;
    let least = Infinity;
    for (let at = 0; at < count; at++) {
      const still = surplus[at] < 0 ? -surplus[at] * this.upRate : surplus[at] * this.downRate;
      least = Math.min(least, cost[at] - this.overRate * surplus[at] + Math.max(still, this.nextLoss));
    }
    return least;
  }
}
