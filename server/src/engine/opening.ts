import type { Budget } from '../base/budget.js';
import type { Edge } from '../game/game.js';
import { advance, stepOf } from '../game/play.js';
import { canRecur } from '../game/structure.js';
import { valueAt, valueAtZero } from '../math/piecewise.js';
import { Rational } from '../math/rational.js';
import { compareExtended, type Extended, isInfinite } from '../math/scalar.js';
import { compareCuts, FIRST_CUT, Side } from '../math/stretches.js';
import { hasWindow } from '../solver/strategy/durations.js';
import { type Solved, worthOf } from '../solver/strategy/edge-values.js';
import { waitsOf } from '../solver/strategy/options.js';
import { exactly, NOW, type Plan } from '../solver/strategy/plan.js';
import { idlingOf } from '../solver/sweep/tariff.js';

/** What taking an edge at one moment is worth. Only where Max picks the duration does that take the whole function. */
function worthAt(solved: Solved, edge: Edge, clock: Rational, budget: Budget): Extended<Rational> {
  const duration = edge.trip?.most ?? Rational.ZERO;
  if (hasWindow(edge)) return valueAt(worthOf(solved, edge, budget), clock);
  const from = { state: edge.from, clock, paid: Rational.ZERO };
  const next = advance(stepOf(solved.game, from, { delay: Rational.ZERO, edge }, duration));
  const rest = next.late ? '+inf' : valueAt(solved.values[next.state], next.clock);
  return isInfinite(rest) ? rest : next.paid.add(rest);
}

/**
 * A best move of Min's at clock 0, from the values of one state and its targets. A whole strategy must look at all
 * that can follow, to be sure that play ends; a move that cannot recur needs no such care.
 * Undefined where only the whole strategy can tell.
 */
export function openingOf(solved: Solved, state: number, budget: Budget): Plan | undefined {
  const { game } = solved;
  const [traits, value] = [game.traitsOf(state), solved.values[state]];
  if (traits.owner !== 'min' || isInfinite(valueAtZero(value))) return undefined;
  const safe = game.edgesOf(state).filter((edge) => !edge.interrupt && !canRecur(game, state, edge.to, edge));
  // An edge is worth less than the value where Max does better to interrupt.
  const bestAt = (clock: Rational, edges: readonly Edge[]): Edge | undefined =>
    edges.find((edge) => {
      budget.spend(4);
      return edge.guard.has(clock) && compareExtended(worthAt(solved, edge, clock, budget), valueAt(value, clock)) <= 0;
    });

  // The plainest of equals: an edge that takes no time, at once; or else nothing, for as long as that is free.
  const instant = bestAt(
    Rational.ZERO,
    safe.filter(({ trip }) => !trip),
  );
  if (instant) return { edge: instant, ...NOW };
  const free = traits.urgent ? undefined : waitsOf(value, idlingOf(traits), true, game.bound).at(0);
  if (free && compareCuts(free.from, FIRST_CUT) === 0 && free.to.side !== Side.BeforeLimit && !free.to.x.isZero()) {
    const awaited = bestAt(free.to.x, safe);
    if (awaited) return { edge: awaited, ...exactly(free.to.x) };
  }
  const edge = bestAt(Rational.ZERO, safe);
  return edge && { edge, ...NOW };
}
