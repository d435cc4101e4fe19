import type { BoundedInterval } from './intervals.js';
import { Rational } from './rational.js';
import { equalExtended, type Extended, isInfinite, type Scalar } from './scalar.js';

export interface Line<T = Rational> {
  readonly slope: Rational;
  readonly intercept: T;
}

/** A piece runs from its start to the start of the next one, and the last piece up to and including the bound. */
export interface Piece<T = Rational> {
  readonly start: T;
  /** Whether the start itself belongs to the piece before. */
  readonly open: boolean;
  readonly line: Extended<Line<T>>;
}

export interface Segment extends BoundedInterval {
  readonly line: Extended<Line>;
}

/**
 * A piecewise-affine function of the clock, with as few pieces as possible.
 * A cutpoint belongs to the piece on its right where it can, so equal functions have equal pieces.
 */
export interface Piecewise<T = Rational> {
  readonly pieces: readonly Piece<T>[];
  /** Where the function is not continuous. */
  readonly jumps: readonly Rational[];
}

const NO_JUMPS: readonly Rational[] = [];

export function lineAt<T extends Scalar<T>>(line: Extended<Line<T>>, x: T): Extended<T> {
  return isInfinite(line) ? line : finiteAt(line, x);
}

export function finiteAt<T extends Scalar<T>>(line: Line<T>, x: T): T {
  return line.slope.isZero() ? line.intercept : line.intercept.add(x.mul(line.slope));
}

export function lineThrough<T extends Scalar<T>>(x: T, value: T, slope: Rational): Line<T> {
  return { slope, intercept: value.sub(x.mul(slope)) };
}

export function constantLine<T>(value: Extended<T>): Extended<Line<T>> {
  return isInfinite(value) ? value : { slope: Rational.ZERO, intercept: value };
}

export function shiftLine(line: Extended<Line>, cost: Rational): Extended<Line> {
  return isInfinite(line) ? line : { slope: line.slope, intercept: line.intercept.add(cost) };
}

export function sameLine<T extends Scalar<T>>(a: Extended<Line<T>>, b: Extended<Line<T>>): boolean {
  return a === b || (!isInfinite(a) && !isInfinite(b) && a.slope.equals(b.slope) && a.intercept.equals(b.intercept));
}

export function singlePiece<T>(zero: T, line: Extended<Line<T>>): Piecewise<T> {
  return { pieces: [{ start: zero, open: false, line }], jumps: NO_JUMPS };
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

export function segmentsOf({ pieces }: Piecewise, bound: Rational): Segment[] {
  return pieces.map((piece, i) => ({ ...extent(piece, pieces.at(i + 1), bound), line: piece.line }));
}

export function liftFunction<T>({ pieces, jumps }: Piecewise, lift: (value: Rational) => T): Piecewise<T> {
  const lifted = pieces.map(({ start, open, line }) => ({
    start: lift(start),
    open,
    line: isInfinite(line) ? line : { slope: line.slope, intercept: lift(line.intercept) },
  }));
  return { pieces: lifted, jumps };
}

/** Collects a function from the bound down to 0, which is the order in which both engines find it. */
export class PiecewiseBuilder<T extends Scalar<T>> {
  private readonly pieces: Piece<T>[] = [];
  private jumps = NO_JUMPS;
  /** The line of the piece whose start is not yet known. */
  private current: Extended<Line<T>> | undefined;

  /** The function is `value` at `x`, and follows `left` just before it. At 0 there is no `left`. */
  stop(x: T, value: Extended<T>, left: Extended<Line<T>> | undefined): void {
    const right = this.current;
    const onRight = right !== undefined && equalExtended(lineAt(right, x), value);
    this.current = left;
    if (onRight && left !== undefined && sameLine(right, left)) return;
    const onLeft = left !== undefined && equalExtended(lineAt(left, x), value);
    if (right !== undefined) this.pieces.push({ start: x, open: !onRight, line: right });
    if (!onRight && !onLeft) this.pieces.push({ start: x, open: false, line: constantLine(value) });
    if ((right !== undefined && !onRight) || (left !== undefined && !onLeft)) this.jumps = [x.real(), ...this.jumps];
  }

  /** The function is continuous at `x`, and follows `left` just before it. */
  bend(x: T, left: Line<T>): void {
    if (this.current === undefined || sameLine(this.current, left)) return;
    this.pieces.push({ start: x, open: false, line: this.current });
    this.current = left;
  }

  /** Leaves the builder ready for another function. */
  finish(): Piecewise<T> {
    const f = { pieces: this.pieces.toReversed(), jumps: this.jumps };
    this.pieces.length = 0;
    this.jumps = NO_JUMPS;
    return f;
  }
}
