import type { Edge } from '../../game/game.js';
import { type BoundedInterval, type Interval, IntervalSet } from '../../math/intervals.js';
import {
  constantLine,
  sameLine,
  type Segment,
  segmentsOf,
  shiftLine,
  singlePiece,
  valueAtZero,
} from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { isInfinite } from '../../math/scalar.js';
import type { Values } from '../solution.js';

/** What taking an edge at once is worth, wherever it is enabled. */
export function edgeValue({ game, values }: Values, { to, reset, cost, guard }: Edge): Segment[] {
  const target = reset ? singlePiece(Rational.ZERO, constantLine(valueAtZero(values[to]))) : values[to];
  return segmentsOf(target, game.bound).flatMap((segment) => {
    const line = shiftLine(segment.line, cost);
    return IntervalSet.of(segment)
      .intersect(guard)
      .parts.map((part) => ({ ...(part as BoundedInterval), line }));
  });
}

/** Where taking an edge at once is worth exactly its source's value, and that is finite. */
export function whereTight(solved: Values, edge: Edge): IntervalSet {
  const own = segmentsOf(solved.values[edge.from], solved.game.bound);
  const parts: Interval[] = [];
  let first = 0;
  for (const offer of edgeValue(solved, edge)) {
    while (own[first].to.compare(offer.from) < 0) first++;
    for (let i = first; i < own.length && own[i].from.compare(offer.to) <= 0; i++) {
      const [a, b] = [offer.line, own[i].line];
      if (isInfinite(a) || isInfinite(b)) continue;
      const both = IntervalSet.of(offer).intersect(IntervalSet.of(own[i]));
      if (sameLine(a, b)) parts.push(...both.parts);
      if (a.slope.equals(b.slope)) continue;
      const x = b.intercept.sub(a.intercept).div(a.slope.sub(b.slope));
      if (both.has(x)) parts.push({ from: x, fromOpen: false, to: x, toOpen: false });
    }
  }
  return IntervalSet.union(parts);
}
