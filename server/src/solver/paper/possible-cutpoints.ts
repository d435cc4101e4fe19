import { finiteAt, type Line } from '../../math/line.js';
import { bigGcd, Rational } from '../../math/rational.js';
import { isInfinite } from '../../math/scalar.js';
import type { Run, SimpleGame } from './simple-game.js';

/**
 * Where the values of a game with urgent locations only can bend. Each piece is a final cost plus a sum of weights,
 * so a cutpoint is where two final costs differ by such a sum: a multiple of the weights' greatest common divisor.
 */
export class PossibleCutpoints {
  private readonly costs: Line[];
  private readonly unit: Rational;
  /** No two paths differ by more. */
  private readonly reach: Rational;

  constructor(game: SimpleGame) {
    const costs = game.flatMap((location) =>
      location.owner === 'final' && !isInfinite(location.cost) ? [location.cost] : [],
    );
    this.costs = [
      ...new Map(costs.map((cost) => [`${cost.slope.toString()} ${cost.intercept.toString()}`, cost])).values(),
    ];
    const weights = game.flatMap((location) =>
      location.owner === 'final' ? [] : location.transitions.map((t) => t.weight.abs()),
    );
    const unit = weights.reduce(commonDivisor, Rational.ZERO);
    this.unit = unit.isZero() ? Rational.ONE : unit;
    this.reach = weights.reduce((sum, weight) => sum.add(weight), Rational.ZERO);
  }

  /** The greatest possible cutpoint below `right`, and at least `left`. */
  before(right: Rational, left: Rational, run: Run): Rational {
    const values = this.costs.map((cost) => finiteAt(cost, right));
    let best = left;
    this.costs.forEach((steep, i) => {
      run.step(4 * this.costs.length);
      this.costs.forEach((flat, j) => {
        if (steep.slope.compare(flat.slope) <= 0) return;
        // Leftwards the difference of the two falls, so it next meets the multiple just below it.
        const difference = values[i].sub(values[j]);
        const multiple = difference.div(this.unit).ceil().sub(Rational.ONE).mul(this.unit).min(this.reach);
        if (multiple.compare(this.reach.neg()) < 0) return;
        best = best.max(right.sub(difference.sub(multiple).div(steep.slope.sub(flat.slope))));
      });
    });
    return best;
  }
}

function commonDivisor(a: Rational, b: Rational): Rational {
  return Rational.of(bigGcd(a.numerator * b.denominator, b.numerator * a.denominator), a.denominator * b.denominator);
}
