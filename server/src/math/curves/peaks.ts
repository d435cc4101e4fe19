import { constantLine, type Line, lineAt } from '../line.js';
import { compareExtended, type Extended, isInfinite, type Scalar } from '../scalar.js';
import { type Curve, type Listener, sooner } from './curve.js';

/** A curve's value at a cutpoint, or its limit there from one side. */
export interface Peak<T> {
  readonly x: T;
  readonly timing: 'before' | 'at' | 'after';
  readonly value: Extended<T>;
  /** Where the window's right end passes it. */
  readonly expiry: T;
}

/**
 * The greatest value that a curve has, or comes close to, at a cutpoint in a window that starts at x.
 * With the curve at the window's two ends, that gives its supremum over the window.
 */
export class Peaks<T extends Scalar<T>> implements Curve<T>, Listener {
  line: Extended<Line<T>> = '-inf';
  next: T | undefined = undefined;
  listener: Listener | undefined = undefined;
  /** The highest at the last cutpoint. */
  highestAtPoint: Peak<T> | undefined = undefined;
  /** From `first` on: those that can still be the highest. They fall in value, and expire in order. */
  private readonly queue: Peak<T>[] = [];
  private first = 0;

  /** `expiryOf(y)` is the x whose window ends at y. If the window `isOpen`, it does not hold that end. */
  constructor(
    private readonly curve: Curve<T>,
    private readonly expiryOf: (y: T) => T,
    private readonly isOpen = false,
  ) {
    curve.listener = this;
    this.plan();
  }

  /** Just left of the last cutpoint. */
  get highest(): Peak<T> | undefined {
    return this.queue.at(this.first);
  }

  step(): Extended<T> | undefined {
    const { curve, highest: before } = this;
    const x = this.next as T;
    const right = curve.line;
    const isDue = curve.next?.equals(x);
    const point = isDue ? curve.step() : undefined;
    const left = curve.line;
    if (point !== undefined) {
      this.add(x, 'after', lineAt(right, x));
      this.add(x, 'at', point);
    } else if (isDue && !isInfinite(left) && left.slope.sign() >= 0 && (right as Line<T>).slope.sign() <= 0) {
      this.add(x, 'at', lineAt(left, x));
    }
    while (this.highest?.expiry.equals(x) && (this.isOpen || this.highest.timing === 'after')) this.first++;
    const atPoint = (this.highestAtPoint = this.highest);
    while (this.highest?.expiry.equals(x)) this.first++;
    if (point !== undefined && compareExtended(lineAt(left, x), point) > 0) this.add(x, 'before', lineAt(left, x));

    const { highest } = this;
    if (highest !== before) this.line = constantLine(highest?.value ?? '-inf');
    this.plan();
    return atPoint === before && highest === before ? undefined : (atPoint?.value ?? '-inf');
  }

  hear(): void {
    this.plan();
    this.listener?.hear();
  }

  /** A new peak replaces those that are no higher, since it expires later. A mere limit does not replace an equal value. */
  private add(x: T, timing: Peak<T>['timing'], value: Extended<T>): void {
    const { queue } = this;
    for (let last = queue.length - 1; last >= this.first; last--) {
      const order = compareExtended(queue[last].value, value);
      if (order > 0 || (order === 0 && timing !== 'at' && queue[last].timing === 'at')) break;
      queue.pop();
    }
    queue.push({ x, timing, value, expiry: this.expiryOf(x) });
  }

  private plan(): void {
    this.next = sooner(this.curve.next, this.highest?.expiry);
  }
}
