// Descends to the greatest fixed point of F where plain iteration is slow, or arrives only in the limit. No point is
// used before it is proved to be an upper bound, so rounding and guessing cannot make a value wrong.
import type { Budget } from '../../base/budget.js';
import { solveLinear } from '../../math/linear-system.js';
import { bitLength, Rational } from '../../math/rational.js';
import { gridFor, roundUp, shorten, simplestBetween } from '../../math/rounding.js';
import type { AffinePiece, ResetMap, Vector } from './reset-map.js';

/** Either the greatest fixed point, or an upper bound with some targets that are proved to be −inf. */
export interface Descent {
  readonly values: Vector;
  readonly minusInfinite: readonly boolean[];
}

/** Work that pauses before each solve of an extrapolation, so that its caller can do other work, or give it up. */
export type Pausing<Result> = Generator<void, Result, void>;

/** `start` must be an upper bound that F does not raise. */
export function* descend(map: ResetMap, start: Vector, budget: Budget): Pausing<Descent> {
  for (let round = 1, upper = start; ; round++) {
    const piece = map.pieceAt(upper);
    if (piece.value.every((value, i) => value.equals(upper[i]))) return { values: upper, minusInfinite: [] };
    const limit = tryLimit(map, piece, budget);
    if (limit) return limit;
    upper = (yield* new Extrapolation(map, piece, round, budget).furthest()).value;

    // This guess makes the loop end. The upper bounds converge geometrically, and so faster than the window shrinks.
    // In the end the window holds the fixed point, and no number with a smaller denominator.
    const guess = upper.map((value) => simplestBetween(value.sub(Rational.of(1, round ** 3)), value));
    if (map.isGreatestFixedPoint(guess, upper)) return { values: guess, minusInfinite: [] };
  }
}

/** Tries the limit that iteration would have if F were this piece everywhere. Its point must be an upper bound. */
function tryLimit(map: ResetMap, { at, value, rows }: AffinePiece, budget: Budget): Descent | undefined {
  const constants = at.map((y, i) => y.sub(value[i]));
  const falls = solveLinear({ rows, diagonal: Rational.ONE, constants }, (exact) => exact, budget.spend);
  const limit = at.map((y, i) => falls[i] && y.sub(falls[i]));
  const endless = limit.map((y) => !y);
  const minusInfinite = map.minusInfiniteTargets(at, endless);
  if (minusInfinite.includes(true)) return { values: at, minusInfinite };
  // Max may end such a fall by another move further down, which iteration from below finds at once.
  // Without that guess, the benchmark's `setbacks` takes quadratic time.
  const guess = endless.includes(true) ? map.fixedPointAbove(limit.map((y) => y ?? '-inf')) : (limit as Vector);
  return guess && map.isGreatestFixedPoint(guess, at) ? { values: guess, minusInfinite: [] } : undefined;
}

/**
 * An extrapolation of length h from the upper bound `u` goes to the `w` with `w = u + h (F(w) − w)`. It stands for
 * about h iterations, whether the values fall evenly, by turns or geometrically. Without it, the number of iterations
 * grows with the weights, and has no end where a value is had only in the limit.
 */
class Extrapolation {
  /** The piece of F at the result of the longest extrapolation that has succeeded. */
  private reached: AffinePiece;

  /** Each round goes further, tries longer and rounds more finely, so that no size of weights is too large. */
  constructor(
    private readonly map: ResetMap,
    private readonly from: AffinePiece,
    private readonly round: number,
    private readonly budget: Budget,
  ) {
    this.reached = from;
  }

  /** Tries a very great length. If that fails, it bisects the length's exponent, and then its binary digits. */
  *furthest(): Pausing<AffinePiece> {
    let [low, high] = [0, 64 + 16 * this.round];
    if (yield* this.succeeds(1n << BigInt(high))) return this.reached;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (yield* this.succeeds(1n << BigInt(middle))) low = middle;
      else high = middle;
    }
    // The digits take it into the next piece of F. Without them, some games with large weights take 16 times the work.
    const piece = this.reached;
    let length = 1n << BigInt(low);
    for (let more = length >> 1n; more > 0n && agrees(piece, this.reached); more >>= 1n) {
      if (yield* this.succeeds(length + more)) length += more;
    }
    return this.reached;
  }

  /**
   * Looks for `w` by Newton's method, which can cross many pieces of F at once, but can also go round in circles.
   * With a single try, some games with large weights take 19 times the work.
   */
  private *succeeds(length: bigint): Pausing<boolean> {
    const met = [this.reached];
    while (met.length <= 4 + this.round) {
      yield;
      const next = this.resultOn(met[met.length - 1], length);
      const again = met.findLastIndex((piece) => agrees(piece, next));
      if (again === met.length - 1 && this.isUpperBound(next)) {
        this.reached = next;
        return true;
      }
      if (again >= 0) break;
      met.push(next);
    }
    return false;
  }

  /** Finds `w` as if F were this piece everywhere, rounds it up, and returns the true piece of F there. */
  private resultOn(piece: AffinePiece, length: bigint): AffinePiece {
    const upper = this.from.at;
    const bits = bitLength(length);
    // A target that falls a little inherits the rounding error of one that falls far, so some more bits are kept.
    const spare = 32 + 2 * this.round;
    const diagonal = Rational.of(length + 1n, length);
    const constants = predict(piece, upper).map((image, i) => upper[i].sub(image));
    const rounded = (long: Rational): Rational => shorten(long, 2 * bits + spare + 32);
    const falls = solveLinear({ rows: piece.rows, diagonal, constants }, rounded, this.budget.spend);
    const lower = upper.map((y, i) => {
      const fall = falls[i];
      return fall && fall.sign() > 0 ? roundUp(y.sub(fall), gridFor(fall, bits + spare)) : y;
    });
    return this.map.pieceAt(lower);
  }

  /** If F lowers a point strictly wherever it is below an upper bound, no fixed point can lie above it. */
  private isUpperBound({ at, value }: AffinePiece): boolean {
    return at.every((y, i) => y.equals(this.from.at[i]) || value[i].compare(y) < 0);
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
