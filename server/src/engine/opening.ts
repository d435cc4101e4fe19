import type { Budget } from '../base/budget.js';
import { canRecur } from '../game/structure.js';
import { valueAtZero } from '../math/piecewise.js';
import { Rational } from '../math/rational.js';
import { isInfinite } from '../math/scalar.js';
import { compareCuts, FIRST_CUT, intersection, Side, type Stretch } from '../math/stretches.js';
import type { Solved } from '../solver/strategy/edge-values.js';
import { optionsOf } from '../solver/strategy/options.js';
import { exactly, NOW, type Plan } from '../solver/strategy/plan.js';

/**
 * A best move of Min's at clock 0, from the values of one state and its targets. A whole strategy must look at all
 * that can follow, to be sure that play ends; a move that cannot recur needs no such care.
 * Undefined where only the whole strategy can tell.
 */
export function openingOf(solved: Solved, state: number, budget: Budget): Plan | undefined {
  const { game } = solved;
  if (game.traitsOf(state).owner !== 'min' || isInfinite(valueAtZero(solved.values[state]))) return undefined;
  const { edges, waits } = optionsOf(solved, state, budget);
  const safe = edges.filter(({ edge, byMax }) => !byMax && !canRecur(game, state, edge.to, edge));
  const bestAt = (x: Rational): Plan['edge'][] => {
    const moment = [{ from: { x, side: Side.BeforePoint }, to: { x, side: Side.AfterPoint } }];
    const holds = (stretches: readonly Stretch[]): boolean => intersection(stretches, moment).length > 0;
    return safe.filter(({ tight, idle }) => holds(tight) || holds(idle)).map(({ edge }) => edge);
  };

  // The plainest of equals: an edge that takes no time, at once; or else nothing, for as long as that is free.
  const now = bestAt(Rational.ZERO);
  const instant = now.find(({ trip }) => !trip);
  if (instant) return { edge: instant, ...NOW };
  const free = waits.at(0);
  if (free && compareCuts(free.from, FIRST_CUT) === 0 && free.to.side !== Side.BeforeLimit && !free.to.x.isZero()) {
    const awaited = bestAt(free.to.x).at(0);
    if (awaited) return { edge: awaited, ...exactly(free.to.x) };
  }
  return now.length > 0 ? { edge: now[0], ...NOW } : undefined;
}
