// Descends to the greatest fixed point of F where plain iteration is slow, or arrives only in the limit.
// Everything here is a guess until ResetMap has proved it, so rounding and heuristics cannot make a value wrong.
import type { Budget } from '../../base/budget.js';
import { solveLinear } from '../../math/linear-system.js';
import { bitLength, Rational } from '../../math/rational.js';
import { gridFor, roundUp, shorten, simplestBetween } from '../../math/rounding.js';
import type { AffinePiece, ResetMap, Vector } from './reset-map.js';

/** Either the fixed point, or an upper bound with some targets that are proved to be −inf. */
export interface Descent {
  readonly prices: Vector;
  readonly sinking: readonly boolean[];
}

/** Work that pauses after each landing, so that its caller can do something else in turn, or give it up. */
export type Paced<Result> = Generator<void, Result, void>;

/** The first step is 2^64 long. */
const FIRST_EXPONENT = 64;
const NEWTON_TRIES = 4;
const ROUNDS_BETWEEN_SIMPLE_GUESSES = 4;

/** `start` must be an upper bound that F does not raise. */
export function* descend(map: ResetMap, start: Vector, budget: Budget): Paced<Descent> {
  const longest = FIRST_EXPONENT + 4 * start.reduce((bits, price) => Math.max(bits, price.bits()), 0);
  let upper = start;
  let exponent = FIRST_EXPONENT;
  for (let round = 1; ; round++) {
    const here = map.pieceAt(upper);
    if (here.value.every((value, i) => value.equals(upper[i]))) return { prices: upper, sinking: [] };
    const early = conclude(map, here, budget);
    if (early) return early;

    const step = new Step(map, here, NEWTON_TRIES + round, budget);
    if (yield* step.reaches(1n << BigInt(exponent))) exponent = Math.min(2 * exponent, longest + 16 * round);
    else yield* step.approach(exponent);
    const there = map.pieceAt(step.lowest);
    const late = conclude(map, there, budget);
    if (late) return late;
    upper = there.value;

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
  const limit = at.map((price, i) => falls[i] && price.sub(falls[i]));
  const endless = limit.map((price) => !price);
  const sinking = map.sinkingTargets(at, endless);
  if (sinking.includes(true)) return { prices: at, sinking };
  // A fall that is endless on this piece is ended by Max on another, which is quickest seen from below.
  const guess = endless.includes(true) ? map.risenFrom(limit.map((price) => price ?? '-inf')) : (limit as Vector);
  return guess && map.isGreatestFixedPoint(guess, at) ? { prices: guess, sinking: [] } : undefined;
}

/**
 * A step of length h from the upper bound `u` goes to the `w` with `w = u + h (F(w) − w)`. It stands for about
 * h iterations, whether those fall in a line, in a cycle or geometrically.
 */
class Step {
  /** The least of the upper bounds met so far, target by target, which is an upper bound too. */
  lowest: Vector;
  /** Where the longest step so far has landed. */
  private landing: AffinePiece;

  constructor(
    private readonly map: ResetMap,
    private readonly from: AffinePiece,
    private readonly tries: number,
    private readonly budget: Budget,
  ) {
    this.lowest = from.at;
    this.landing = from;
  }

  /** Tries a length by Newton's method, which can cross many pieces of F at once, but can also go round in circles. */
  *reaches(length: bigint): Paced<boolean> {
    const met = [this.landing];
    while (met.length <= this.tries) {
      const next = this.land(met[met.length - 1], length);
      yield;
      const isSound = this.isUpperBound(next);
      if (isSound) this.lowest = this.lowest.map((price, i) => price.min(next.at[i]));
      const again = met.findLastIndex((piece) => agrees(piece, next));
      if (isSound && again === met.length - 1) this.landing = next;
      if (again >= 0) break;
      met.push(next);
    }
    return !met.includes(this.landing);
  }

  /** Bisects the length, by its exponent and then by its digits, until the step lands on another piece. */
  *approach(exponent: number): Paced<void> {
    let low = 0;
    for (let high = exponent; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (yield* this.reaches(1n << BigInt(middle))) low = middle;
      else high = middle;
    }
    const piece = this.landing;
    let length = 1n << BigInt(low);
    for (let more = length >> 1n; more > 0n && agrees(piece, this.landing); more >>= 1n) {
      if (yield* this.reaches(length + more)) length += more;
    }
  }

  /** Takes the step as if F were this piece everywhere, and reads off the piece where it lands. */
  private land(piece: AffinePiece, length: bigint): AffinePiece {
    const upper = this.from.at;
    const bits = bitLength(length);
    // A target that falls a little inherits the rounding of one that falls far, so later rounds keep more bits.
    const spare = 24 + 2 * this.tries;
    const diagonal = Rational.of(length + 1n, length);
    const constants = predict(piece, upper).map((image, i) => upper[i].sub(image));
    const round = (long: Rational): Rational => shorten(long, 2 * bits + spare + 32);
    const falls = solveLinear({ rows: piece.rows, diagonal, constants }, round, this.budget.spend);
    const lower = upper.map((price, i) => {
      const fall = falls[i];
      return fall && fall.sign() > 0 ? roundUp(price.sub(fall), gridFor(fall, bits + spare)) : price;
    });
    return this.map.pieceAt(lower);
  }

  /** If F lowers a point strictly wherever it is below an upper bound, no fixed point can lie above it. */
  private isUpperBound({ at, value }: AffinePiece): boolean {
    return at.every((price, i) => price.equals(this.from.at[i]) || value[i].compare(price) < 0);
  }
}

/** Whether the first piece gives F's value at the point of the second. */
function agrees(piece: AffinePiece, { at, value }: AffinePiece): boolean {
  return predict(piece, at).every((image, i) => image.equals(value[i]));
}

/** What F would be at a point, if it were this piece everywhere. */
function predict({ at, value, rows }: AffinePiece, point: Vector): Vector {
  return value.map((image, i) =>
    [...rows[i]].reduce((sum, [j, entry]) => sum.add(entry.mul(point[j].sub(at[j]))), image),
  );
}
