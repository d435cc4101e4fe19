// Exact numbers. Beside the rationals there are +inf and -inf, and two symbols that only a proof may use: eps is above
// 0 and below every positive rational, and omega is above every rational.

function order(a: bigint, b: bigint): number {
  return a > b ? 1 : a < b ? -1 : 0;
}

/**
 * The number (real + epsilons * eps + omegas * omega) / denominator, unless `infinity` is 1 or -1. The denominator is
 * positive. Fractions are not kept in lowest terms, since one move takes only a few operations on each.
 */
export class Num {
  /** Most numbers have neither symbol, and then the work on those is saved. */
  readonly isRational: boolean;

  constructor(
    readonly real: bigint,
    readonly denominator = 1n,
    readonly epsilons = 0n,
    readonly omegas = 0n,
    readonly infinity = 0,
  ) {
    this.isRational = epsilons === 0n && omegas === 0n && infinity === 0;
  }

  /** The rules of play never add +inf to -inf, since every cost is finite. */
  plus(other: Num): Num {
    if (this.infinity * other.infinity < 0) throw new Error('The checker has added +inf to -inf.');
    if (this.infinity !== 0 || other === ZERO) return this;
    if (other.infinity !== 0 || this === ZERO) return other;
    const isAlike = this.denominator === other.denominator;
    const p = isAlike ? 1n : other.denominator;
    const q = isAlike ? 1n : this.denominator;
    const real = isAlike ? this.real + other.real : this.real * p + other.real * q;
    const denominator = isAlike ? this.denominator : p * q;
    if (this.isRational && other.isRational) return new Num(real, denominator);
    return new Num(real, denominator, this.epsilons * p + other.epsilons * q, this.omegas * p + other.omegas * q);
  }

  /** `other` must be finite. */
  minus(other: Num): Num {
    return this.plus(other.times(MINUS_ONE));
  }

  /** This number must be finite, and `factor` a rational. */
  times(factor: Num): Num {
    if (this === ZERO || factor === ONE) return this;
    const { real, denominator } = factor;
    if (real === 0n) return ZERO;
    if (this.isRational) return new Num(this.real * real, this.denominator * denominator);
    return new Num(this.real * real, this.denominator * denominator, this.epsilons * real, this.omegas * real);
  }

  /** This number must be finite, and `divisor` a rational other than 0. */
  over(divisor: Num): Num {
    const { real, denominator } = divisor;
    if (divisor === ONE) return this;
    return this.times(real < 0n ? new Num(-denominator, -real) : new Num(denominator, real));
  }

  /** -1, 0 or 1. */
  compare(other: Num): number {
    if (this.infinity !== 0 || other.infinity !== 0) return Math.sign(this.infinity - other.infinity);
    const p = other.denominator;
    const q = this.denominator;
    const byReal = p === q ? order(this.real, other.real) : order(this.real * p, other.real * q);
    if (this.isRational && other.isRational) return byReal;
    return order(this.omegas * p, other.omegas * q) || byReal || order(this.epsilons * p, other.epsilons * q);
  }

  max(other: Num): Num {
    return this.compare(other) >= 0 ? this : other;
  }

  min(other: Num): Num {
    return this.compare(other) <= 0 ? this : other;
  }

  toString(): string {
    if (this.infinity !== 0) return this.infinity > 0 ? '+inf' : '-inf';
    const text = (numerator: bigint): string => {
      const { real, denominator } = lowestTerms(new Num(numerator, this.denominator));
      return denominator === 1n ? `${real}` : `${real}/${denominator}`;
    };
    const term = (n: bigint, symbol: string): string =>
      n === 0n ? '' : n > 0n ? ` + ${text(n)}*${symbol}` : ` - ${text(-n)}*${symbol}`;
    return text(this.real) + term(this.epsilons, 'eps') + term(this.omegas, 'omega');
  }
}

export const ZERO = new Num(0n);
export const ONE = new Num(1n);
const MINUS_ONE = new Num(-1n);
export const EPSILON = new Num(0n, 1n, 1n);
export const OMEGA = new Num(0n, 1n, 0n, 1n);
export const PLUS_INF = new Num(0n, 1n, 0n, 0n, 1);
export const MINUS_INF = new Num(0n, 1n, 0n, 0n, -1);

/** For a rational. */
export function lowestTerms({ real, denominator }: Num): Num {
  let [a, b] = [real < 0n ? -real : real, denominator];
  while (b > 0n) [a, b] = [b, a % b];
  return new Num(real / a, denominator / a);
}
