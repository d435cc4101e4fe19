// Short rationals near long ones. They serve as guesses and as tolerances, never as results.
import { bitLength, Rational } from './rational.js';

export function powerOfTwo(exponent: number): Rational {
  return exponent >= 0 ? Rational.of(1n << BigInt(exponent)) : Rational.of(1n, 1n << BigInt(-exponent));
}

/** A power of two that is at most |value| / 2^bits, and at least 2^-8 of that. */
export function gridFor(value: Rational, bits: number): Rational {
  return powerOfTwo(bitLength(value.numerator) - bitLength(value.denominator) - 4 - bits);
}

export function roundUp(value: Rational, grid: Rational): Rational {
  return value.div(grid).ceil().mul(grid);
}

/** The value to at least `bits` significant bits. */
export function shorten(value: Rational, bits: number): Rational {
  return value.bits() <= bits ? value : roundUp(value, gridFor(value, bits));
}

/** The greatest of 1, 1/10, 1/100, … that is at most a positive value. */
export function powerOfTenBelow(value: Rational): Rational {
  const needed = Rational.ONE.div(value).ceil().numerator;
  return Rational.of(1n, needed <= 1n ? 1n : 10n ** BigInt(String(needed - 1n).length));
}

/** The rational with the least denominator in [low, high]. */
export function simplestBetween(low: Rational, high: Rational): Rational {
  const terms: Rational[] = [];
  while (low.ceil().compare(high) > 0) {
    const whole = low.floor();
    terms.push(whole);
    [low, high] = [Rational.ONE.div(high.sub(whole)), Rational.ONE.div(low.sub(whole))];
  }
  return terms.reduceRight((rest, whole) => whole.add(Rational.ONE.div(rest)), low.ceil());
}
