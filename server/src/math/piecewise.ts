// The stored form of a function of the clock, in which games hold their rates and costs, and solutions their values.
// It is defined on the whole clock, and has one spelling, so that two functions are compared piece by piece.
import type { BoundedInterval, IntervalSet } from './intervals.js';
import { compareSlope, constantLine, finiteAt, type Line, lineAt, lineOf, packed, sameLine, turned } from './line.js';
import { Rational } from './rational.js';
import { equalExtended, type Extended, isInfinite, type Scalar } from './scalar.js';

/** A piece runs from its start to the start of the next one, and the last piece up to and including the bound. */
export interface StoredPiece<T = Rational> {
  readonly start: T;
  /** Whether the start itself belongs to the piece before. */
  readonly open: boolean;
  readonly line: Extended<Line<T>>;
  /** Set if the function is known to be continuous at the start, which saves the solver a test. */
  readonly joined?: boolean;
}

/**
 * A piece at whose start the function is continuous, as most are. Were it an object literal, V8 would throw away a
 * sweep's compiled code on seeing that such objects last. A year's battery needs those 2% to stay at twice HiGHS's time.
 */
class JoinedPiece<T> implements StoredPiece<T> {
  readonly open = false;
  readonly joined = true;

  constructor(
    readonly start: T,
    readonly line: Extended<Line<T>>,
  ) {}
}

export interface Segment extends BoundedInterval {
  readonly line: Extended<Line>;
}

/**
 * A piecewise-affine function of the clock, with as few pieces as possible.
 * A cutpoint belongs to the piece on its right where it can, so equal functions have equal pieces.
 */
export interface Piecewise<T = Rational> {
  readonly pieces: readonly StoredPiece<T>[];
}

export function singlePiece<T>(zero: T, line: Extended<Line<T>>): Piecewise<T> {
  return { pieces: [{ start: zero, open: false, line, joined: false }] };
}

export function constantFunction(value: Extended<Rational>): Piecewise {
  return singlePiece(Rational.ZERO, constantLine(value));
}

/** Follows one line on a set of clock values within [0, bound], and another elsewhere. */
export function indicator(
  set: IntervalSet,
  inside: Extended<Line>,
  outside: Extended<Line>,
  bound: Rational,
): Piecewise {
  const pieces: StoredPiece[] = set.has(Rational.ZERO)
    ? []
    : [{ start: Rational.ZERO, open: false, line: outside, joined: false }];
  for (const { from, fromOpen, to = bound, toOpen } of set.parts) {
    pieces.push({ start: from, open: fromOpen, line: inside, joined: false });
    if (toOpen || to.compare(bound) < 0) pieces.push({ start: to, open: !toOpen, line: outside, joined: false });
  }
  return { pieces };
}

/** The one finite value of a function that has no other. */
export function constantOf({ pieces }: Piecewise): Rational | undefined {
  const { line } = pieces[0];
  return pieces.length === 1 && !isInfinite(line) && line.slope.isZero() ? line.intercept : undefined;
}

/** The function on [0, bound] alone. */
export function clipped(f: Piecewise, bound: Rational): Piecewise {
  const last = indexAt(f.pieces, bound);
  const { start, line } = f.pieces[last];
  if (start.compare(bound) < 0) return last === f.pieces.length - 1 ? f : { pieces: f.pieces.slice(0, last + 1) };
  const value = lineAt(line, bound);
  const before = f.pieces.slice(0, last);
  const goesOn = last > 0 && equalExtended(lineAt(before[last - 1].line, bound), value);
  return { pieces: goesOn ? before : [...before, { start, open: false, line: constantLine(value), joined: false }] };
}

/** A function that agrees with `f` from one clock value to another, and has no cutpoint outside them. */
export function excerpt(f: Piecewise, from: Rational, to: Rational): Piecewise {
  const [first, last] = [indexAt(f.pieces, from), indexAt(f.pieces, to)];
  if (first === 0 && last === f.pieces.length - 1) return f;
  return {
    pieces: [...singlePiece(Rational.ZERO, f.pieces[first].line).pieces, ...f.pieces.slice(first + 1, last + 1)],
  };
}

/** The integral of a function that is finite and piecewise constant. */
export function integral({ pieces }: Piecewise, from: Rational, to: Rational): Rational {
  let sum = Rational.ZERO;
  for (let i = indexAt(pieces, from), at = from; at.compare(to) < 0; i++) {
    const end = pieces.at(i + 1)?.start.min(to) ?? to;
    sum = sum.add((pieces[i].line as Line).intercept.mul(end.sub(at)));
    at = end;
  }
  return sum;
}

/** The integral from 0 of a function that is finite and piecewise constant, times a sign. */
export function antiderivative({ pieces }: Piecewise, sign: 1 | -1): Piecewise {
  let line: Line = lineOf(Rational.ZERO, Rational.ZERO);
  const sums: StoredPiece[] = [];
  for (const piece of pieces) {
    const { intercept } = piece.line as Line;
    line = turned(line, piece.start, sign > 0 ? intercept : intercept.neg());
    sums.push(new JoinedPiece(piece.start, line));
  }
  return { pieces: sums };
}

/** `base` plus the integral over [x, x + width] of a finite, piecewise-constant function, whose last piece has no end. */
export function movingIntegral(f: Piecewise, width: Rational, bound: Rational, base: Rational): Piecewise {
  const { pieces } = f;
  const levelOf = (index: number): Rational => (pieces[index].line as Line).intercept;
  let [back, front] = [0, indexAt(pieces, width)];
  let line = lineOf(levelOf(front).sub(levelOf(back)), base.add(integral(f, Rational.ZERO, width)));
  if (pieces.length > 1) line = packed(line);
  const sums: StoredPiece[] = [new JoinedPiece(Rational.ZERO, line)];
  while (back + 1 < pieces.length) {
    // It bends where an end of the window passes a cutpoint.
    const leaves = pieces[back + 1].start;
    const enters = front + 1 < pieces.length ? pieces[front + 1].start.sub(width) : undefined;
    const order = enters ? leaves.compare(enters) : -1;
    const start = enters && order > 0 ? enters : leaves;
    if (start.compare(bound) >= 0) break;
    if (order <= 0) back++;
    if (order >= 0) front++;
    const slope = levelOf(front).sub(levelOf(back));
    if (compareSlope(line, slope) === 0) continue;
    line = turned(line, start, slope);
    sums.push(new JoinedPiece(start, line));
  }
  return { pieces: sums };
}

export function sameFunction<T extends Scalar<T>>(f: Piecewise<T>, g: Piecewise<T>): boolean {
  if (f === g) return true;
  if (f.pieces.length !== g.pieces.length) return false;
  return f.pieces.every(({ start, open, line }, i) => {
    const other = g.pieces[i];
    return open === other.open && start.equals(other.start) && sameLine(line, other.line);
  });
}

/** The index of the last part that starts at or before `x`. */
export function indexAt<T extends Scalar<T>>(parts: readonly { start: T; open: boolean }[], x: T): number {
  let low = 0;
  let high = parts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (parts[middle].start.compare(x) < (parts[middle].open ? 0 : 1)) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function valueAt<T extends Scalar<T>>(f: Piecewise<T>, x: T): Extended<T> {
  return lineAt(f.pieces[indexAt(f.pieces, x)].line, x);
}

export function valueAtZero<T>(f: Piecewise<T>): Extended<T> {
  const { line } = f.pieces[0];
  return isInfinite(line) ? line : line.intercept;
}

/** The interval that a part covers, given the part after it. */
export function extent(
  part: { start: Rational; open: boolean },
  next: { start: Rational; open: boolean } | undefined,
  bound: Rational,
): BoundedInterval {
  return { from: part.start, fromOpen: part.open, to: next?.start ?? bound, toOpen: next ? !next.open : false };
}

export function segmentAt({ pieces }: Piecewise, index: number, bound: Rational): Segment {
  const { from, fromOpen, to, toOpen } = extent(pieces[index], pieces.at(index + 1), bound);
  return { from, fromOpen, to, toOpen, line: pieces[index].line };
}

export function segmentsOf(f: Piecewise, bound: Rational): Segment[] {
  return f.pieces.map((_, i) => segmentAt(f, i, bound));
}

/** The values at both ends of each finite piece. The infimum and the supremum of the finite values are among them. */
export function finiteEnds(f: Piecewise, bound: Rational): Rational[] {
  return segmentsOf(f, bound).flatMap(({ from, to, line }) =>
    isInfinite(line) ? [] : [finiteAt(line, from), finiteAt(line, to)],
  );
}

export function liftFunction<T>({ pieces }: Piecewise, lift: (value: Rational) => T): Piecewise<T> {
  const lifted = pieces.map(({ start, open, line, joined }) => ({
    start: lift(start),
    open,
    line: isInfinite(line) ? line : lineOf(line.slope, lift(line.intercept)),
    joined,
  }));
  return { pieces: lifted };
}

/** Collects a function from the bound down to 0, which is the order in which both engines find it. */
export class PiecewiseBuilder<T extends Scalar<T>> {
  /** From right to left. */
  readonly pieces: StoredPiece<T>[] = [];
  /** The line of the piece whose start is not yet known. */
  current: Extended<Line<T>> | undefined = undefined;

  /** The function is `value` at `x`, and follows `left` just before it. At 0 there is no `left`. */
  stop(x: T, value: Extended<T>, left: Extended<Line<T>> | undefined): void {
    const right = this.current;
    const onRight = right !== undefined && equalExtended(lineAt(right, x), value);
    this.current = left;
    if (onRight && left !== undefined && sameLine(right, left)) return;
    const onLeft = left !== undefined && equalExtended(lineAt(left, x), value);
    if (right !== undefined) this.pieces.push({ start: x, open: !onRight, line: right, joined: onRight && onLeft });
    if (!onRight && !onLeft) this.pieces.push({ start: x, open: false, line: constantLine(value), joined: false });
  }

  /** The function is continuous at `x`, and follows `left` just before it. */
  bend(x: T, left: Extended<Line<T>>): void {
    if (this.current === undefined || sameLine(this.current, left)) return;
    this.pieces.push(new JoinedPiece(x, this.current));
    this.current = left;
  }

  /** The current line runs down to 0. */
  finish(zero: T): Piecewise<T> {
    if (this.current !== undefined) this.pieces.push({ start: zero, open: false, line: this.current, joined: false });
    return { pieces: this.pieces.toReversed() };
  }
}
