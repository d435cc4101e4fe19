import type { Piecewise } from '../math/piecewise.js';
import { Rational } from '../math/rational.js';
import { isInfinite } from '../math/scalar.js';
import { pieceAfter, Side } from '../math/stretches.js';
import type { Period } from './period.js';
import { type When, exactly } from './plan.js';

/**
 * A move at or next to `time`. A near miss may be as far off as the nearest cutpoint of the functions, or the period's end.
 * What a near miss loses is at most the sum of their slopes.
 */
export function approach(
  timing: 'before' | 'at' | 'after',
  time: Rational,
  functions: readonly Piecewise[],
  { from: first, to: end }: Period,
): When {
  if (timing === 'at') return exactly(time);
  let other = timing === 'before' ? first : end;
  let steepness = Rational.ZERO;
  for (const f of functions) {
    const index = pieceAfter(f, { x: time, side: timing === 'before' ? Side.BeforeLimit : Side.AfterPoint });
    const { start, line } = f.pieces[index];
    other = timing === 'before' ? other.max(start) : other.min(f.pieces.at(index + 1)?.start ?? end);
    if (!isInfinite(line)) steepness = steepness.add(line.slope.abs());
  }
  return { timing, time, other, steepness };
}
