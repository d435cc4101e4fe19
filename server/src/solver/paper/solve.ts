import { constantLine, type Line, lineThrough } from '../../math/line.js';
import { Rational } from '../../math/rational.js';
import { type Extended, isInfinite } from '../../math/scalar.js';
import { PossibleCutpoints } from './possible-cutpoints.js';
import type { Run, SimpleGame } from './simple-game.js';
import { solveInstant } from './solve-instant.js';

/** The lines of all locations, from `end` leftwards to the next stretch. */
export interface CommonPiece {
  readonly end: Rational;
  readonly lines: readonly Extended<Line>[];
}

/** Algorithm 2: the values of a simple game on [left, right], as stretches from right to left. */
export function solveSimple(simple: SimpleGame, left: Rational, right: Rational, run: Run): CommonPiece[] {
  let values = solveInstant(simple, right, run);
  // Values are continuous, so an infinite one is the same throughout, and its location can leave the game.
  const game = simple.map((location, l) => {
    const value = values[l];
    return isInfinite(value) ? { owner: 'final' as const, cost: constantLine<Rational>(value) } : location;
  });
  const stretches: CommonPiece[] = [];
  let r = right;
  while (r.compare(left) > 0) {
    const urgent = waiting(game, r, values);
    const cutpoints = new PossibleCutpoints(urgent);
    let b = r;
    let blocker: number | undefined;
    while (b.compare(left) > 0) {
      const a = cutpoints.before(b, left, run);
      const next = solveInstant(urgent, a, run);
      const lines = game.map((_, l) => lineBetween(a, next[l], b, values[l]));
      blocker = wouldRatherWait(game, lines);
      if (blocker !== undefined) break;
      stretches.push({ end: b, lines });
      values = next;
      b = a;
    }
    if (b.equals(r)) throw new Error('The algorithm solve made no progress.');
    const why = blocker === undefined ? '' : `: further left, ${run.nameOf(blocker)} would rather wait`;
    run.trace?.(`    solve: waiting until ${r.toString()}, stops at ${b.toString()}${why}`);
    r = b;
  }
  return stretches;
}

/** The paper's waiting(G, r, x): each location that is not urgent may also wait until `r`, and get its value there. */
function waiting(game: SimpleGame, r: Rational, values: readonly Extended<Rational>[]): SimpleGame {
  const extended = [...game];
  game.forEach((location, l) => {
    const value = values[l];
    if (location.owner === 'final' || location.urgent || isInfinite(value)) return;
    const to = extended.push({ owner: 'final', cost: lineThrough(r, value, location.rate.neg()) }) - 1;
    extended[l] = { ...location, transitions: [...location.transitions, { to, weight: Rational.ZERO }] };
  });
  return extended;
}

function lineBetween(a: Rational, atA: Extended<Rational>, b: Rational, atB: Extended<Rational>): Extended<Line> {
  if (isInfinite(atB)) return atB;
  if (isInfinite(atA)) throw new Error('A value became infinite inside a region.');
  return lineThrough(b, atB, atB.sub(atA).div(b.sub(a)));
}

/** A location that fails the slope test. Min needs slope ≥ −rate and Max ≤ −rate; the paper prints the reverse. */
function wouldRatherWait(game: SimpleGame, lines: readonly Extended<Line>[]): number | undefined {
  const found = game.findIndex((location, l) => {
    const line = lines[l];
    if (location.owner === 'final' || location.urgent || isInfinite(line)) return false;
    return line.slope.compare(location.rate.neg()) === (location.owner === 'min' ? -1 : 1);
  });
  return found < 0 ? undefined : found;
}
