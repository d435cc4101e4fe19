// Affine functions of the clock. Each operation tries the faster way of `PackedLine` first, where a line has that form.
import { DeferredLine, interceptSize, LEAST_SIZE, roughIntercept } from './deferred-line.js';
import { PackedLine } from './packed-line.js';
import { Rational } from './rational.js';
import { type Extended, isInfinite, type Scalar } from './scalar.js';

/** Its parts may be getters, so a line is never spread or cloned. */
export interface Line<T = Rational> {
  readonly slope: Rational;
  readonly intercept: T;
}

export function lineOf<T>(slope: Rational, intercept: T): Line<T> {
  return { slope, intercept };
}

/** The same line, packed if it can be. Sums with it are packed too. That pays for decimals, but not for small integers. */
export function packed<T>(line: Line<T>): Line<T> {
  return (packing(line) as Line<T> | undefined) ?? line;
}

function packing(line: Line<unknown>): PackedLine | undefined {
  if (line instanceof PackedLine) return line;
  if (line instanceof DeferredLine) return undefined;
  return line.intercept instanceof Rational ? PackedLine.of(line.slope, line.intercept) : undefined;
}

export function lineAt<T extends Scalar<T>>(line: Extended<Line<T>>, x: T): Extended<T> {
  return isInfinite(line) ? line : finiteAt(line, x);
}

export function finiteAt<T extends Scalar<T>>(line: Line<T>, x: T): T {
  const quick = line instanceof PackedLine ? (line.at(x.real()) as T | undefined) : undefined;
  return quick ?? (line.slope.isZero() ? line.intercept : line.intercept.addTimes(x, line.slope));
}

export function lineThrough<T extends Scalar<T>>(x: T, value: T, slope: Rational): Line<T> {
  return lineOf(slope, value.sub(x.mul(slope)));
}

/** The line of this slope that meets `line` at `x`. */
export function turned<T extends Scalar<T>>(line: Line<T>, x: T, slope: Rational): Line<T> {
  if (!(line instanceof PackedLine)) return lineThrough(x, finiteAt(line, x), slope);
  return (line.turned(x.real(), slope) as Line<T> | undefined) ?? packed(lineThrough(x, finiteAt<T>(line, x), slope));
}

export function constantLine<T>(value: Extended<T>): Extended<Line<T>> {
  return isInfinite(value) ? value : lineOf(Rational.ZERO, value);
}

export function shiftLine(line: Extended<Line>, cost: Rational): Extended<Line> {
  return isInfinite(line) ? line : lineOf(line.slope, line.intercept.add(cost));
}

/** `a(x) + b(x + shift)`. */
export function lineSum<T extends Scalar<T>>(a: Line<T>, b: Line<T>, shift: T | undefined): Line<T> {
  const rest = b instanceof PackedLine ? b : a instanceof PackedLine ? packing(b) : undefined;
  const quick = rest && (packing(a)?.plus(rest, shift?.real() ?? Rational.ZERO) as Line<T> | undefined);
  if (quick) return quick;
  if (isLong(b)) return deferred(a, b, Rational.ONE, shift);
  return lineOf(a.slope.add(b.slope), a.intercept.add(shift ? finiteAt(b, shift) : b.intercept));
}

/** `inner(map(x))`. */
export function composedLine<T extends Scalar<T>>(inner: Line<T>, { slope, intercept }: Line<T>): Line<T> {
  if (intercept instanceof Rational) return deferred(undefined, inner, slope, intercept);
  return lineOf(inner.slope.mul(slope), finiteAt(inner, intercept));
}

/** Whether a sum with it is likely to need BigInt. */
function isLong(line: Line<unknown>): boolean {
  if (line instanceof DeferredLine) return true;
  return (
    !(line instanceof PackedLine) && line.intercept instanceof Rational && !(line.intercept.smallDenominator < 2 ** 26)
  );
}

function deferred<T>(base: Line<T> | undefined, inner: Line<T>, factor: Rational, shift: T | undefined): Line<T> {
  return new DeferredLine(
    base as Line,
    inner as Line,
    factor,
    (shift as Rational) ?? Rational.ZERO,
  ) as Line<unknown> as Line<T>;
}

/** For a line that is to be stored: it then holds on to no other. */
export function settle(line: Extended<Line<unknown>>): void {
  if (line instanceof DeferredLine) void line.intercept;
}

/** Compares a line's slope with a number. */
export function compareSlope<T>(line: Line<T>, slope: Rational): number {
  return (line instanceof PackedLine ? line.compareSlope(slope) : undefined) ?? line.slope.compare(slope);
}

export function compareSlopes<T>(a: Line<T>, b: Line<T>): number {
  const quick = a instanceof PackedLine && b instanceof PackedLine ? a.compareSlopes(b) : undefined;
  return quick ?? a.slope.compare(b.slope);
}

export function compareAt<T extends Scalar<T>>(a: Extended<Line<T>>, b: Line<T>, x: T): number {
  if (isInfinite(a)) return a === '+inf' ? 1 : -1;
  if (a === b) return 0;
  const quick = a instanceof PackedLine && b instanceof PackedLine ? a.compareAt(b, x.real()) : undefined;
  const clear = a instanceof DeferredLine || b instanceof DeferredLine ? sideByFloats(a, b, x, x) : 0;
  return quick ?? (clear || finiteAt(a, x).compare(finiteAt(b, x)));
}

export function sameLine<T extends Scalar<T>>(a: Extended<Line<T>>, b: Extended<Line<T>>): boolean {
  if (a === b || isInfinite(a) || isInfinite(b)) return a === b;
  const quick = a instanceof PackedLine && b instanceof PackedLine ? a.equals(b) : undefined;
  return quick ?? (a.slope.equals(b.slope) && a.intercept.equals(b.intercept));
}

/** Where two lines with different slopes meet. */
export function crossingOf<T extends Scalar<T>>(a: Line<T>, b: Line<T>): T {
  const quick = a instanceof PackedLine && b instanceof PackedLine ? (a.crossing(b) as T | undefined) : undefined;
  return quick ?? b.intercept.sub(a.intercept).div(a.slope.sub(b.slope));
}

/** 1 or -1 if it is quick to see that the first line is above, or below, the second on all of [left, right]. Or else 0. */
export function clearSide<T extends Scalar<T>>(a: Line<T>, b: Line<T>, left: T | undefined, right: T): number {
  if (a instanceof PackedLine && b instanceof PackedLine) {
    const atRight = a.compareAt(b, right.real());
    const atLeft = a.compareAt(b, left?.real() ?? Rational.ZERO);
    if (atRight !== undefined && atLeft !== undefined) return atRight === atLeft ? atRight : 0;
  }
  return sideByFloats(a, b, left, right);
}

/** Far above the error of a few estimates, relative to their sizes. */
const RELATIVE_ERROR = 1e-12;

/** Exact comparisons in its place cost a third more time where prices and an efficiency make the numbers long. */
function sideByFloats<T extends Scalar<T>>(a: Line<T>, b: Line<T>, left: T | undefined, right: T): number {
  const interceptA = roughIntercept(a);
  const interceptB = roughIntercept(b);
  const slopeA = a.slope.estimate();
  const slopeB = b.slope.estimate();
  const to = right.estimate();
  const from = left ? Math.max(0, left.estimate()) : 0;
  const steepness = Math.abs(slopeA) + Math.abs(slopeB) + LEAST_SIZE;
  const error = RELATIVE_ERROR * (interceptSize(a) + interceptSize(b) + steepness * (to + LEAST_SIZE));
  const atLeft = interceptA - interceptB + (slopeA - slopeB) * from;
  const atRight = interceptA - interceptB + (slopeA - slopeB) * to;
  return atLeft > error && atRight > error ? 1 : atLeft < -error && atRight < -error ? -1 : 0;
}
