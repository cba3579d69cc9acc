import { F64s, floats, greater, I32s, integers, lesser } from "./arrays";
import { spend } from "./network";

/** With more states than this, at once or in all, the programme stops and gives the bound it has. */
const MOST_AT_ONCE: i32 = 2000;
const MOST_STATES: i32 = 50_000;
/** States worth spending on a better solution when the one in hand is already good enough. */
const SPARE_STATES: i32 = 300;
const ROOM = 2 * MOST_AT_ONCE + 4;

/** Room that is not zeroed, so that what a small search never uses costs nothing. */
function raw<T>(count: i32): StaticArray<T> {
  return changetype<StaticArray<T>>(heap.alloc((count as usize) * sizeof<T>()));
}

/** Partial solutions in falling order of surplus and of cost. `trail` leads to the moves that each has made. */
class States {
  surplus: F64s = raw<f64>(ROOM);
  cost: F64s = raw<f64>(ROOM);
  trail: I32s = raw<i32>(ROOM);
  count: i32 = 0;
}

/**
 * The integer part of a knapsack, by an expanding-core dynamic programme. It starts from the linear relaxation's
 * solution, rounded, which misses the limit by some `surplus`. A **move** puts an item in or takes it out: it changes
 * the surplus, and loses its reduced cost. What is left over at the end loses `overRate` a unit, and what is short
 * `shortRate`. The search finds the moves, at most one of each group, that lose least against the relaxation.
 */
export class ExchangeSearch {
  /** The least loss found. */
  best: f64 = 0;
  /** Whether that beat the loss that was known, and if so its moves' ids and its surplus. */
  found: bool = false;
  picked: I32s;
  pickedCount: i32 = 0;
  surplus: f64 = 0;
  private moves: i32 = 0;
  private id: I32s;
  private group: I32s;
  private change: F64s;
  private loss: F64s;
  /** The moves not yet tried, as a heap by loss. */
  private queue: I32s;
  private queued: i32 = 0;
  private isTried: I32s;
  private states: States = new States();
  private merged: States = new States();
  private spare: States = new States();
  private trailMove: I32s = raw<i32>(MOST_STATES + 2 * ROOM);
  private trailBefore: I32s = raw<i32>(MOST_STATES + 2 * ROOM);
  private trails: i32 = 0;
  private bestTrail: i32 = -1;
  private overRate: f64 = 0;
  private shortRate: f64 = 0;
  private mostUp: f64 = 0;
  private mostDown: f64 = 0;
  /** What any further move loses at least, and what removing a unit of surplus, or of shortage, then does. */
  private nextLoss: f64 = 0;
  private downRate: f64 = 0;
  private upRate: f64 = 0;

  constructor(mostMoves: i32) {
    this.picked = integers(mostMoves);
    this.id = integers(mostMoves);
    this.group = integers(mostMoves);
    this.change = floats(mostMoves);
    this.loss = floats(mostMoves);
    this.queue = integers(mostMoves);
    this.isTried = integers(mostMoves);
  }

  /** `known` is the loss of a solution found by other means. Only moves that lose less than `best` need be added. */
  begin(surplus: f64, overRate: f64, shortRate: f64, known: f64): void {
    const own = surplus < 0 ? -surplus * shortRate : surplus * overRate;
    this.overRate = overRate;
    this.shortRate = shortRate;
    this.surplus = surplus;
    this.found = own < known;
    this.best = lesser(own, known);
    this.bestTrail = -1;
    this.moves = this.trails = 0;
    this.mostUp = this.mostDown = 0;
    this.states.count = 1;
    this.states.surplus[0] = surplus;
    this.states.cost[0] = surplus * overRate;
    this.states.trail[0] = -1;
  }

  /** The moves of a group must be added one after another. */
  @inline
  add(id: i32, group: i32, change: f64, loss: f64): void {
    const move = this.moves++;
    this.id[move] = id;
    this.group[move] = group;
    this.change[move] = change;
    this.loss[move] = loss;
    this.queue[move] = move;
    this.isTried[move] = 0;
    if (change > this.mostUp) this.mostUp = change;
    if (-change > this.mostDown) this.mostDown = -change;
  }

  /** A lower bound on the least loss. It is exact unless the programme outgrows its limits or gets down to `enough`. */
  solve(enough: f64): f64 {
    this.queued = this.moves;
    for (let at = (this.moves >> 1) - 1; at >= 0; at--) this.sink(at, this.queue[at]);
    spend(40 * this.moves + 100);
    this.lookAhead();
    let bound: f64 = Infinity;
    for (let spent = 0; this.states.count > 0 && this.nextLoss < this.best; ) {
      const first = this.queue[0];
      let size = 1;
      for (let move = first - 1; move >= 0 && this.group[move] === this.group[first]; move--) size++;
      const from = first - size + 1;
      while (from + size < this.moves && this.group[from + size] === this.group[first]) size++;
      spent += size * this.states.count;
      if (
        (size + 1) * this.states.count > 2 * MOST_AT_ONCE ||
        spent > (this.best <= enough ? SPARE_STATES : MOST_STATES)
      ) {
        bound = this.leastOpen();
        break;
      }
      this.tryGroup(from, from + size);
    }
    this.pickedCount = 0;
    for (let trail = this.bestTrail; trail >= 0; trail = this.trailBefore[trail]) {
      this.picked[this.pickedCount++] = this.id[this.trailMove[trail]];
    }
    return lesser(bound, this.best);
  }

  private sink(from: i32, move: i32): void {
    const queue = this.queue;
    const loss = this.loss;
    const count = this.queued;
    let at = from;
    for (let child = 2 * at + 1; child < count; child = 2 * at + 1) {
      if (child + 1 < count) child += i32(loss[queue[child + 1]] < loss[queue[child]]);
      if (loss[queue[child]] >= loss[move]) break;
      queue[at] = queue[child];
      at = child;
    }
    queue[at] = move;
  }

  private lookAhead(): void {
    while (this.queued > 0 && this.isTried[this.queue[0]]) this.sink(0, this.queue[--this.queued]);
    this.nextLoss = this.queued > 0 ? greater(0, this.loss[this.queue[0]]) : Infinity;
    this.downRate = this.mostDown > 0 ? lesser(this.overRate, this.nextLoss / this.mostDown) : this.overRate;
    this.upRate = this.mostUp > 0 ? lesser(this.shortRate, this.nextLoss / this.mostUp) : this.shortRate;
  }

  private tryGroup(from: i32, to: i32): void {
    for (let move = from; move < to; move++) this.isTried[move] = 1;
    this.lookAhead();
    const states = this.states;
    let latest = states;
    for (let move = from; move < to; move++) {
      const into = latest === this.merged ? this.spare : this.merged;
      this.merge(latest, states, move, into);
      latest = into;
    }
    if (latest === this.merged) this.merged = states;
    else this.spare = states;
    this.states = latest;
  }

  /** Merges `same` with the moved copies of `from`, keeping the states that are undominated and could still win. */
  private merge(same: States, from: States, move: i32, into: States): void {
    const overRate = this.overRate;
    const shortRate = this.shortRate;
    const nextLoss = this.nextLoss;
    const downRate = this.downRate;
    const upRate = this.upRate;
    const moreSurplus = this.change[move];
    const moreCost = this.loss[move] + overRate * moreSurplus;
    // Each list ends in a state that comes after all others.
    same.surplus[same.count] = from.surplus[from.count] = -Infinity;
    let best = this.best;
    let trails = this.trails;
    let kept = 0;
    let least: f64 = Infinity;
    for (let old = 0, next = 0, left = same.count + from.count; left > 0; left--) {
      let surplus = from.surplus[next] + moreSurplus;
      let cost: f64;
      let trail: i32;
      const moved = surplus > same.surplus[old];
      if (moved) {
        cost = from.cost[next] + moreCost;
        trail = from.trail[next++];
      } else {
        surplus = same.surplus[old];
        cost = same.cost[old];
        trail = same.trail[old++];
      }
      if (cost >= least) continue;
      least = cost;
      const lost = cost - overRate * surplus;
      if (lost >= best) continue;
      if (moved) {
        this.trailMove[trails] = move;
        this.trailBefore[trails] = trail;
        trail = trails++;
        const value = surplus < 0 ? lost - surplus * shortRate : cost;
        if (value < best) {
          best = value;
          this.found = true;
          this.bestTrail = trail;
          this.surplus = surplus;
        }
      }
      const still = surplus < 0 ? -surplus * upRate : surplus * downRate;
      into.surplus[kept] = surplus;
      into.cost[kept] = cost;
      into.trail[kept] = trail;
      kept += i32(lost + still < best) & i32(lost + nextLoss < best);
    }
    spend(45 * from.count + 120);
    this.best = best;
    this.trails = trails;
    into.count = kept;
  }

  private leastOpen(): f64 {
    const states = this.states;
    let least: f64 = Infinity;
    for (let at = 0; at < states.count; at++) {
      const surplus = states.surplus[at];
      const still = surplus < 0 ? -surplus * this.upRate : surplus * this.downRate;
      least = lesser(least, states.cost[at] - this.overRate * surplus + greater(still, this.nextLoss));
    }
    return least;
  }
}
