import type { Budget } from '../../base/budget.js';
import { IntList } from '../../base/int-list.js';
import { remembered } from '../../base/remembered.js';
import type { EdgeTraits, FlatGame } from '../../game/game.js';
import { paceOf } from '../../game/pace.js';
import { IntervalSet } from '../../math/intervals.js';
import { Rational } from '../../math/rational.js';

const AT_ZERO = IntervalSet.upTo(Rational.ZERO);
/** The search is cut short, since durations can keep the sets growing for long. That can only lose a warning. */
const MOST_INTERVALS = 400_000;

/** The clock values at which each state is entered by some play that starts in the initial state at 0. */
export class Arrivals {
  /** Few sets occur, so they are numbered, and what is done with them is remembered by their numbers. */
  private readonly sets = [IntervalSet.EMPTY];
  private readonly numbers = new Map([[IntervalSet.EMPTY.toString(), 0]]);
  private readonly unions = new Map<number, number>();
  private readonly steps = new Map<number, number>();
  private readonly onwards: (number | undefined)[] = [];
  private arrivals: Int32Array | undefined;
  private intervals = 0;

  /** Of a state that can wait and is not `wanted`, only the earliest arrival is kept. */
  constructor(
    private readonly game: FlatGame,
    private readonly wanted: (state: number) => boolean,
    private readonly budget: Budget,
  ) {}

  at(state: number): IntervalSet {
    return this.sets[this.arrivals?.[state] ?? 0];
  }

  /** `goesOn` is called with each state whose set has grown and the number of edges looked at, and can stop the search. */
  search(goesOn: (state: number, edges: number) => boolean): void {
    const { game } = this;
    const { firstEdge, target, edgeTraits } = game.columns;
    const arrivals = (this.arrivals = new Int32Array(game.size));
    const [passedOn, queued] = [new Int32Array(game.size), new Uint8Array(game.size)];
    const queue = new IntList();
    arrivals[game.initial ?? 0] = this.numberOf(AT_ZERO);
    queue.push(game.initial ?? 0);
    for (let next = 0, edges = 0; next < queue.length && this.intervals < MOST_INTERVALS; next++) {
      const state = queue.at(next);
      queued[state] = 0;
      if (!goesOn(state, edges)) return;
      const present = game.traitsOf(state).urgent ? arrivals[state] : this.onwardsFrom(arrivals[state]);
      if (present === passedOn[state]) continue;
      passedOn[state] = present;
      for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++, edges++) {
        this.budget.spend(1);
        const to = target[edge];
        const { owner, urgent } = game.traitsOf(to);
        if (owner === 'final') continue;
        const reached = this.step(present, edgeTraits.index[edge]);
        const all = this.union(arrivals[to], urgent || this.wanted(to) ? reached : this.onwardsFrom(reached));
        if (all === arrivals[to]) continue;
        arrivals[to] = all;
        if (!queued[to]) queue.push(to);
        queued[to] = 1;
        if (this.intervals >= MOST_INTERVALS) return;
      }
    }
  }

  private numberOf(set: IntervalSet): number {
    this.intervals += set.parts.length;
    return remembered(this.numbers, set.toString(), () => this.sets.push(set) - 1);
  }

  private onwardsFrom(set: number): number {
    const first = this.sets[set].parts.at(0);
    if (!first) return 0;
    return (this.onwards[set] ??= this.numberOf(IntervalSet.between(first.from, first.fromOpen, undefined, true)));
  }

  /** This and `step` are remembered, since many states share a few sets. Each edge would otherwise cost the length of its set. */
  private union(a: number, b: number): number {
    if (a === b || a === 0 || b === 0) return a || b;
    const unite = (): number => this.numberOf(IntervalSet.union([...this.sets[a].parts, ...this.sets[b].parts]));
    return remembered(this.unions, a * 2 * MOST_INTERVALS + b, unite);
  }

  private step(present: number, traits: number): number {
    const { shared } = this.game.columns.edgeTraits;
    const take = (): number => this.numberOf(after(this.sets[present], shared[traits], this.game.bound));
    return remembered(this.steps, present * shared.length + traits, take);
  }
}

/** The clock values after an edge that is taken at one of the `present` ones. A play that arrives too late is over. */
function after(present: IntervalSet, { guard, reset, way }: EdgeTraits, bound: Rational): IntervalSet {
  const departures = present.intersect(guard);
  const times = way ? paceOf(way, bound).arrivalsFrom(departures, way).intersect(way.arrival) : departures;
  return reset && !times.isEmpty() ? AT_ZERO : times;
}
