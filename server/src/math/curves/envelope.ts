import type { Budget } from '../../base/budget.js';
import { clearSide, compareAt, compareSlopes, crossingOf, type Line, lineAt } from '../line.js';
import type { Piecewise } from '../piecewise.js';
import type { Rational } from '../rational.js';
import { compareExtended, equalExtended, type Extended, isInfinite, type Scalar } from '../scalar.js';
import { rationalAxis } from './axis.js';
import { type Curve, drawn, type Listener, sooner, advanceAt } from './curve.js';
import { FunctionReader } from './reader.js';

/** -1 picks the lesser, and 1 the greater. */
export type Preference = -1 | 1;

/** The least or greatest of some curves, by halves, so that a cutpoint of one of n costs log n. */
export function envelope<T extends Scalar<T>>(
  curves: readonly Curve<T>[],
  preference: Preference,
  from = 0,
  to = curves.length,
): Curve<T> {
  if (to - from === 1) return curves[from];
  const middle = (from + to) >> 1;
  return new Better(envelope(curves, preference, from, middle), envelope(curves, preference, middle, to), preference);
}

/** The envelope of stored functions. */
export function bestOf(
  functions: readonly Piecewise[],
  preference: Preference,
  bound: Rational,
  budget: Budget,
): Piecewise {
  if (functions.length === 1) return functions[0];
  return drawn(
    envelope(
      functions.map((f) => new FunctionReader(f, bound)),
      preference,
    ),
    rationalAxis(bound),
    budget,
  );
}

/** The better of two curves, which must both start as infinite. */
class Better<T extends Scalar<T>> implements Curve<T>, Listener {
  line: Extended<Line<T>>;
  next: T | undefined = undefined;
  listener: Listener | undefined = undefined;
  /** Where the other line takes over, if that may come before an input changes. */
  private crossing: T | undefined = undefined;

  constructor(
    private readonly a: Curve<T>,
    private readonly b: Curve<T>,
    private readonly preference: Preference,
  ) {
    a.listener = b.listener = this;
    this.line = this.amongInfinite();
    this.plan();
  }

  step(): Extended<T> | undefined {
    const { a, b, line: right } = this;
    const x = this.next as T;
    const pointA = advanceAt(a, x);
    const pointB = advanceAt(b, x);
    const next = sooner(a.next, b.next);
    this.choose(next, x);
    this.next = sooner(next, this.crossing);
    if (pointA === undefined && pointB === undefined) return undefined;

    const valueA = pointA ?? lineAt(a.line, x);
    const valueB = pointB ?? lineAt(b.line, x);
    const point = compareExtended(valueB, valueA) === this.preference ? valueB : valueA;
    return this.line === right && equalExtended(point, lineAt(right, x)) ? undefined : point;
  }

  hear(): void {
    const { next } = this;
    this.plan();
    if (this.next !== next) this.listener?.hear();
  }

  /** Both lines hold from `x` at least as far as `next`. */
  private choose(next: T | undefined, x: T): void {
    const a = this.a.line;
    const b = this.b.line;
    this.crossing = undefined;
    if (isInfinite(a) || isInfinite(b)) return void (this.line = this.amongInfinite());
    const side = clearSide(b, a, next, x);
    if (side !== 0) return void (this.line = side === this.preference ? b : a);
    const steeper = compareSlopes(b, a);
    if (steeper === 0) return void (this.line = compareAt(b, a, x) === this.preference ? b : a);
    // Right of their crossing the steeper line is the greater.
    const crossing = crossingOf(a, b);
    if (crossing.compare(x) < 0) this.crossing = crossing;
    this.line = (this.crossing ? steeper : -steeper) === this.preference ? b : a;
  }

  private amongInfinite(): Extended<Line<T>> {
    const a = this.a.line;
    const b = this.b.line;
    const best = this.preference < 0 ? '-inf' : '+inf';
    return a === best || b === best ? best : isInfinite(a) ? b : a;
  }

  private plan(): void {
    this.next = sooner(sooner(this.a.next, this.b.next), this.crossing);
  }
}
