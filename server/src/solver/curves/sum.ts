import { type Line, lineAt, lineSum } from '../../math/line.js';
import { addExtended, type Extended, type Infinite, isInfinite, type Scalar } from '../../math/scalar.js';
import { type Curve, type Listener, sooner, stepAt } from './curve.js';

/** `toll(x) + rest(x + shift)`. The toll is a stored function. Where it is +inf the way is closed, and the sum is `closed`. */
export class Sum<T extends Scalar<T>> implements Curve<T>, Listener {
  line: Extended<Line<T>> = '+inf';
  next: T | undefined = undefined;
  listener: Listener | undefined = undefined;
  /** The rest's next cutpoint, less the shift. */
  private restDue: T | undefined = undefined;

  constructor(
    private readonly toll: Curve<T>,
    private readonly rest: Curve<T>,
    private readonly shift: T | undefined = undefined,
    private readonly closed: Infinite = '+inf',
  ) {
    rest.listener = this;
    this.addLines();
    this.planRest();
    this.plan();
  }

  step(): Extended<T> | undefined {
    const { toll, rest, restDue, shift } = this;
    const x = this.next as T;
    const oldToll = toll.line;
    const oldRest = rest.line;
    const tollPoint = stepAt(toll, x);
    let restPoint: Extended<T> | undefined;
    if (restDue !== undefined && (restDue === x || restDue.equals(x))) {
      restPoint = rest.step();
      this.planRest();
    }
    if (toll.line !== oldToll || rest.line !== oldRest) this.addLines();
    this.plan();
    if (tollPoint === undefined && (restPoint === undefined || isInfinite(toll.line))) return undefined;
    const paid = tollPoint ?? lineAt(toll.line, x);
    return isInfinite(paid) ? this.closed : addExtended(restPoint ?? lineAt(rest.line, shift ? x.add(shift) : x), paid);
  }

  hear(): void {
    const { next } = this;
    this.planRest();
    this.plan();
    if (this.next !== next) this.listener?.hear();
  }

  private addLines(): void {
    const a = this.toll.line;
    const b = this.rest.line;
    if (isInfinite(a) || isInfinite(b)) this.line = isInfinite(a) ? this.closed : b;
    else this.line = lineSum(a, b, this.shift);
  }

  private planRest(): void {
    const { next } = this.rest;
    this.restDue = next && this.shift ? next.sub(this.shift) : next;
  }

  private plan(): void {
    const { toll } = this;
    this.next = toll.next === undefined && isInfinite(toll.line) ? undefined : sooner(toll.next, this.restDue);
  }
}
