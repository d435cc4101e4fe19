import { Perturbed } from '../../math/perturbed.js';
import { liftFunction, type Piecewise } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';

/** The clock's range, in the kind of number that a sweep computes with. */
export interface Axis<T> {
  readonly zero: T;
  readonly bound: T;
  lift(value: Rational): T;
  liftFunction(f: Piecewise): Piecewise<T>;
}

export function rationalAxis(bound: Rational): Axis<Rational> {
  return { zero: Rational.ZERO, bound, lift: (value) => value, liftFunction: (f) => f };
}

export function perturbedAxis(bound: Rational): Axis<Perturbed> {
  const lifted = new Map<Piecewise, Piecewise<Perturbed>>();
  return {
    zero: Perturbed.of(Rational.ZERO),
    bound: Perturbed.of(bound),
    lift: Perturbed.of,
    liftFunction(f) {
      let known = lifted.get(f);
      if (!known) lifted.set(f, (known = liftFunction(f, Perturbed.of)));
      return known;
    },
  };
}
