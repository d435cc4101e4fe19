// Min's moves in a state that lies on no round, where every move that keeps the value is safe. They are picked by a
// look at that state alone, from the moment at hand to the end of the wait that follows it.
//
// Min ends the play as soon as that keeps the value. Any other edge is taken only if waiting on would lose, and then the
// one that leaves the least to follow. So a plan does not trade where it could wait. But a move that must come anyway is
// made sooner if the next state can wait just as well, so that moves follow each other without a needless pause.
import type { Budget } from '../base/budget.js';
import type { Edge, FlatGame } from '../game/game.js';
import { paceOf } from '../game/pace.js';
import { componentsOf } from '../game/structure.js';
import { Rational } from '../math/rational.js';
import { isInfinite } from '../math/scalar.js';
import {
  append,
  compareCuts,
  type Cut,
  difference,
  firstEndingAfter,
  intersection,
  lastCut,
  realCut,
  realParts,
  Side,
  type Stretch,
} from '../math/stretches.js';
import { byRank } from './cover.js';
import { type Solved, zoneIn } from './edge-values.js';
import { type EdgeOption, optionsOf, waitsOf } from './options.js';
import { momentsIn, type Period } from './period.js';
import { type Departure, type RulePart, rulePartsOf } from './rules.js';

const knownHeights = new WeakMap<FlatGame, Int32Array>();

/** By component, the most components that a play can still go through. It is 0 for a final state. */
function heightsIn(game: FlatGame, budget: Budget): Int32Array {
  const known = knownHeights.get(game);
  if (known) return known;
  const { firstEdge, target } = game.columns;
  const { count, order, of } = componentsOf(game);
  const heights = new Int32Array(count);
  for (const state of order) {
    const own = of[state];
    budget.spend(1 + firstEdge[state + 1] - firstEdge[state]);
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++)
      if (of[target[edge]] !== own) heights[own] = Math.max(heights[own], heights[of[target[edge]]] + 1);
  }
  knownHeights.set(game, heights);
  return heights;
}

/** Among moves at one moment: the one that leaves the least to follow, then one that takes no time, then the first. */
function inOrderOfPreference(game: FlatGame, options: EdgeOption[], budget: Budget): EdgeOption[] {
  const heightAfter = ({ to }: Edge): number => heightsIn(game, budget)[componentsOf(game).of[to]];
  return options.sort(
    ({ edge: a }, { edge: b }) => heightAfter(a) - heightAfter(b) || Number(!b.way) - Number(!a.way) || a.id - b.id,
  );
}

/** The departures in a period after which the target's owner can wait without loss. */
function restingAfter(solved: Solved, { to, reset, way }: Edge, period: Period): Stretch[] {
  if (reset) return [momentsIn(period)];
  const { bound } = solved.game;
  const [pace, amount] = [paceOf(way, bound), way?.least ?? Rational.ZERO];
  const [first, last] = [period.from, period.to].map((x) => pace.arrival(x, amount).min(bound));
  const back = (cut: Cut): Cut => pace.departureCut(cut, amount);
  return lasting(waitsOf(solved, to, { from: first, to: last })).map((wait) => ({
    from: back(wait.from),
    to: back(wait.to),
  }));
}

/** Only the waits in which time passes. Each stops short of the moment at which the owner must move. */
function lasting(waits: readonly Stretch[]): Stretch[] {
  return waits
    .filter(({ from, to }) => !from.x.equals(to.x))
    .map(({ from, to }) => ({ from, to: to.side === Side.AfterPoint ? { x: to.x, side: Side.BeforePoint } : to }));
}

function joined(...lists: (readonly Stretch[])[]): Stretch[] {
  const all: Stretch[] = [];
  for (const { from, to } of lists.flat().sort((a, b) => compareCuts(a.from, b.from))) append(all, from, to);
  return all;
}

/** Where a wait goes on beyond the period, the parts have no plan unless the play can end first. */
export function localRuleParts(solved: Solved, state: number, period: Period, budget: Budget): RulePart[] {
  const { game } = solved;
  const options = optionsOf(solved, state, period, budget);
  const waits = lasting(options.waits);
  // At +inf no wait ends in a move that is due, and any move will do.
  const free = difference(waits, zoneIn(solved.values[state], period, isInfinite));
  const last = free.at(-1);
  const isCut = last?.to.x.equals(period.to) && !period.to.equals(game.bound);
  const unfinished = last && isCut ? [{ from: last.from, to: lastCut(period.to) }] : [];

  const own = options.edges.filter(({ byMax, tight, idle }) => !byMax && tight.length + idle.length > 0);
  const moves = inOrderOfPreference(game, own, budget).map(({ edge, tight, idle }) => {
    const ends = game.traitsOf(edge.to).owner === 'final';
    const usable = difference(joined(tight, idle), ends ? [] : unfinished);
    return { edge, usable, due: ends ? usable : difference(usable, free) };
  });
  const due = byRank(moves.flatMap(({ edge, due }, rank) => due.map((stretch) => ({ ...stretch, edge, rank }))));

  const { of } = componentsOf(game);
  const sooner = moves.flatMap(({ edge, usable }, rank) => {
    const ahead = difference(intersection(usable, free), due);
    if (ahead.length === 0) return [];
    const resting = intersection(ahead, restingAfter(solved, edge, period));
    const dueAfter = ({ to }: Stretch): Departure | undefined => {
      const next = due.at(firstEndingAfter(due, to));
      return next?.rank === rank && compareCuts(next.from, to) === 0 ? next : undefined;
    };
    // Rather than a near miss, an edge that cannot be taken again is taken as soon as it is good.
    const avoidsMiss = (stretch: Stretch): boolean => dueAfter(stretch)?.from.side === Side.BeforeLimit;
    const exact = of[edge.to] === of[state] ? [] : ahead.filter(avoidsMiss);
    return [...exact, ...difference(resting, exact).filter(dueAfter)].map((stretch) => ({ ...stretch, edge, rank }));
  });
  // A wait that must end just before a moment needs a move there, even if its edge is good at that moment too.
  const limits = waits.flatMap(({ to }) => (to.side === Side.BeforeLimit ? [{ from: to, to: realCut(to) }] : []));
  const departures = [...realParts([...due, ...sooner]), ...intersection(due, limits)];
  return rulePartsOf(solved, state, { departures, period, pick: (parts) => [...parts] }, budget);
}
