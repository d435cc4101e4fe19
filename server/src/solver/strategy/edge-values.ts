import { Budget } from '../../base/budget.js';
import type { Edge } from '../../game/game.js';
import { IntervalSet } from '../../math/intervals.js';
import type { Piecewise, Segment } from '../../math/piecewise.js';
import type { Rational } from '../../math/rational.js';
import { isInfinite } from '../../math/scalar.js';
import {
  intersection,
  intervalOf,
  overlay,
  realParts,
  type Stretch,
  stretchesOf,
  whereEqual,
  zoneOf,
} from '../../math/stretches.js';
import { rationalAxis } from '../curves/axis.js';
import { drawn } from '../curves/curve.js';
import type { Values } from '../solution.js';
import { Formulas, knownTargets } from '../sweep/formulas.js';

export type Solved = Pick<Values, 'game' | 'values'>;

/** They read no value beyond `until`, and so hold for the edges that arrive by then. */
export function formulasOf({ game, values }: Solved, budget: Budget, until = game.bound): Formulas<Rational> {
  return new Formulas(game, rationalAxis(until), knownTargets(values), budget);
}

/** What taking an edge at once is worth, after Max's choice of duration. It means nothing outside the guard. */
export function worthOf(solved: Solved, edge: Edge, budget: Budget): Piecewise {
  const formulas = formulasOf(solved, budget);
  return drawn(formulas.worth(edge.id, false), formulas.axis, budget);
}

export function finiteZone(f: Piecewise, bound: Rational): Stretch[] {
  return zoneOf(f, bound, (line) => !isInfinite(line));
}

/** An edge's worth, wherever it is enabled. */
export function edgeValue(solved: Solved, edge: Edge, budget = new Budget()): Segment[] {
  const worth = worthOf(solved, edge, budget);
  const segments: Segment[] = [];
  for (const stretch of stretchesOf(edge.guard)) {
    overlay(worth, worth, stretch, (from, to, i) =>
      segments.push({ ...intervalOf({ from, to }), line: worth.pieces[i].line }),
    );
  }
  return segments;
}

/** Where taking an edge at once is worth exactly its source's value, and that is finite. */
export function whereTight(solved: Solved, edge: Edge, budget = new Budget()): IntervalSet {
  const value = solved.values[edge.from];
  const among = intersection(finiteZone(value, solved.game.bound), stretchesOf(edge.guard));
  return IntervalSet.union(realParts(whereEqual(worthOf(solved, edge, budget), value, among)).map(intervalOf));
}
