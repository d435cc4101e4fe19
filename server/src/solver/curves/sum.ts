import { type Line, lineAt } from '../../math/piecewise.js';
import { addExtended, type Extended, type Infinite, isInfinite, type Scalar } from '../../math/scalar.js';
import { type Curve, type Listener, sooner, stepAt } from './curve.js';

/** `toll + rest`. The toll is a stored function, and where it is +inf the way is closed and the sum is `closed`. */
export class Sum<T extends Scalar<T>> implements Curve<T>, Listener {
  line: Extended<Line<T>> = '+inf';
  next: T | undefined = undefined;
  listener: Listener | undefined = undefined;

  constructor(
    private readonly toll: Curve<T>,
    private readonly rest: Curve<T>,
    private readonly closed: Infinite = '+inf',
  ) {
    rest.listener = this;
    this.addLines();
    this.plan();
  }

  step(): Extended<T> | undefined {
    const { toll, rest } = this;
    const x = this.next as T;
    const tollPoint = stepAt(toll, x);
    const restPoint = stepAt(rest, x);
    this.addLines();
    this.plan();
    if (tollPoint === undefined && (restPoint === undefined || isInfinite(toll.line))) return undefined;
    const paid = tollPoint ?? lineAt(toll.line, x);
    return isInfinite(paid) ? this.closed : addExtended(restPoint ?? lineAt(rest.line, x), paid);
  }

  hear(): void {
    this.plan();
    this.listener?.hear();
  }

  private addLines(): void {
    const a = this.toll.line;
    const b = this.rest.line;
    if (isInfinite(a)) this.line = this.closed;
    else this.line = isInfinite(b) ? b : { slope: a.slope.add(b.slope), intercept: a.intercept.add(b.intercept) };
  }

  private plan(): void {
    const { toll } = this;
    this.next = toll.next === undefined && isInfinite(toll.line) ? undefined : sooner(toll.next, this.rest.next);
  }
}
