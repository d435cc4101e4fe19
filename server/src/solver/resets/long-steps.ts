// Descends to the greatest fixed point of F where plain iteration is slow, or arrives only in the limit.
// Everything here is a guess until ResetMap has proved it, so rounding and heuristics cannot make a value wrong.
import type { Budget } from '../../game/budget.js';
import { solveLinear } from '../../math/linear-system.js';
import { Rational } from '../../math/rational.js';
import { gridFor, powerOfTwo, roundUp, shorten, simplestBetween } from '../../math/rounding.js';
import type { AffinePiece, ResetMap, Vector } from './reset-map.js';

/** Either the fixed point, or an upper bound with some targets that are proved to be −inf. */
export interface Descent {
  readonly prices: Vector;
  readonly sinking: readonly boolean[];
}

/** A step stands for about 2^exponent iterations. */
const FIRST_EXPONENT = 64;
const NEWTON_TRIES = 8;
const ROUNDS_BETWEEN_SIMPLE_GUESSES = 4;

/** `start` must be an upper bound that F does not raise. */
export function descend(map: ResetMap, start: Vector, budget: Budget): Descent {
  const longest = FIRST_EXPONENT + 4 * start.reduce((bits, price) => Math.max(bits, price.bits()), 0);
  let upper = start;
  let exponent = FIRST_EXPONENT;
  for (let round = 1; ; round++) {
    const here = map.pieceAt(upper);
    if (here.value.every((value, i) => value.equals(upper[i]))) return { prices: upper, sinking: [] };
    const early = conclude(map, here, budget);
    if (early) return early;

    const there = longStep(map, here, exponent, budget);
    const late = there && conclude(map, there, budget);
    if (late) return late;
    exponent = there ? Math.min(2 * exponent + 1, longest + 16 * round) : exponent >> 1;
    upper = (there ?? here).value;

    // The iterates close in geometrically, so this window holds the fixed point in the end, as its simplest number.
    if (round % ROUNDS_BETWEEN_SIMPLE_GUESSES === 0) {
      const guess = upper.map((price) => simplestBetween(price.sub(Rational.of(1, round ** 3)), price));
      if (map.isGreatestFixedPoint(guess, upper)) return { prices: guess, sinking: [] };
    }
  }
}

/** Tries the limit of iterating a piece of F from its point, which must be an upper bound. */
function conclude(map: ResetMap, { at, value, rows }: AffinePiece, budget: Budget): Descent | undefined {
  const constants = at.map((price, i) => price.sub(value[i]));
  const falls = solveLinear({ rows, diagonal: Rational.ONE, constants }, (exact) => exact, budget.spend);
  if (falls.includes(undefined)) {
    const endless = falls.map((fall) => !fall);
    const sinking = map.sinkingTargets(at, endless);
    return sinking.includes(true) ? { prices: at, sinking } : undefined;
  }
  const guess = at.map((price, i) => price.sub(falls[i] ?? Rational.ZERO));
  return map.isGreatestFixedPoint(guess, at) ? { prices: guess, sinking: [] } : undefined;
}

/**
 * Seeks the `w` with `w = u + h (F(w) − w)` by Newton's method, where `u` is the point of `from` and h = 2^exponent.
 * It accepts the first `w` that F lowers strictly wherever `w < u`, since no fixed point can lie above such a one.
 */
function longStep(map: ResetMap, from: AffinePiece, exponent: number, budget: Budget): AffinePiece | undefined {
  const upper = from.at;
  const diagonal = Rational.ONE.add(powerOfTwo(-exponent));
  let piece = from;
  for (let attempt = 0; attempt < NEWTON_TRIES; attempt++) {
    const { at, value, rows } = piece;
    const constants = upper.map((price, i) => {
      let image = value[i];
      for (const [j, entry] of rows[i]) image = image.add(entry.mul(upper[j].sub(at[j])));
      return price.sub(image);
    });
    const falls = solveLinear({ rows, diagonal, constants }, (long) => shorten(long, 2 * exponent + 64), budget.spend);
    const lower = upper.map((price, i) => {
      const fall = falls[i];
      return fall && fall.sign() > 0 ? roundUp(price.sub(fall), gridFor(fall, exponent + 4)) : price;
    });
    if (lower.every((price, i) => price.equals(upper[i]))) return undefined;
    const next = map.pieceAt(lower);
    if (lower.every((price, i) => price.equals(upper[i]) || next.value[i].compare(price) < 0)) return next;
    piece = next;
  }
  return undefined;
}
