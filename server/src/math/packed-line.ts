import { gcd, Rational } from './rational.js';

const SAFE = Number.MAX_SAFE_INTEGER;
/** Far above the error of a few roundings, relative to the terms' sizes. */
const RELATIVE_ERROR = 1e-14;

/**
 * The line `(rise · x + height) / scale`, in three safe integers that need not be in lowest terms. Prices share a small
 * denominator, so such lines add and compare without cancelling, and a stored one is one object and not three.
 * That saves a quarter of the time for a year's battery with 40 steps of charge.
 *
 * A method gives undefined if rounding could change its answer, and `line.ts` then does it in rationals.
 * As in `Rational`, terms whose sizes add up to a safe integer were not rounded. A NaN fails that test too.
 */
export class PackedLine {
  static {
    // As in `Rational`, this keeps V8 from allocating a separate object for each number.
    new PackedLine(null as never, null as never, null as never);
  }

  private constructor(
    private readonly rise: number,
    private readonly height: number,
    private readonly scale: number,
  ) {}

  static of(slope: Rational, intercept: Rational): PackedLine | undefined {
    const ofSlope = slope.smallDenominator;
    const ofIntercept = intercept.smallDenominator;
    if (!(ofSlope * ofIntercept <= SAFE)) return undefined;
    const mine = toMatch(ofSlope, ofIntercept);
    const rise = slope.smallNumerator * mine;
    const height = intercept.smallNumerator * toMatch(ofIntercept, ofSlope);
    return Math.abs(rise) + Math.abs(height) <= SAFE ? new PackedLine(rise, height, ofSlope * mine) : undefined;
  }

  get slope(): Rational {
    return Rational.of(this.rise, this.scale);
  }

  get intercept(): Rational {
    return Rational.of(this.height, this.scale);
  }

  at(x: Rational): Rational | undefined {
    const { smallNumerator: top, smallDenominator: bottom } = x;
    if (!(this.size() * (Math.abs(top) + bottom) <= SAFE)) return undefined;
    return Rational.of(this.rise * top + this.height * bottom, this.scale * bottom);
  }

  /** `this(x) + other(x + shift)`. */
  plus(other: PackedLine, shift: Rational): PackedLine | undefined {
    const { smallNumerator: top, smallDenominator: bottom } = shift;
    if (bottom !== 1) {
      const shifted = other.shifted(top, bottom);
      return shifted && this.plus(shifted, Rational.ZERO);
    }
    const mine = toMatch(this.scale, other.scale);
    const theirs = toMatch(other.scale, this.scale);
    if (!((this.size() * mine + other.size() * theirs) * (Math.abs(top) + 1) <= SAFE)) return undefined;
    const height = this.height * mine + (other.height + other.rise * top) * theirs;
    return new PackedLine(this.rise * mine + other.rise * theirs, height, this.scale * mine);
  }

  /** The scale grows only as far as it must, so that it stays put under further shifts. */
  private shifted(top: number, bottom: number): PackedLine | undefined {
    if (!(this.size() * (Math.abs(top) + bottom) <= SAFE)) return undefined;
    const common = gcd(Math.abs(this.rise), bottom);
    const finer = bottom / common;
    return new PackedLine(this.rise * finer, this.height * finer + (this.rise / common) * top, this.scale * finer);
  }

  /** The line of this slope that meets it at `x`, if that is an integer. */
  turned(x: Rational, slope: Rational): PackedLine | undefined {
    const { smallNumerator: top, smallDenominator: bottom } = slope;
    const at = x.smallNumerator;
    if (x.smallDenominator !== 1 || !(bottom <= SAFE)) return undefined;
    const mine = toMatch(this.scale, bottom);
    const rise = top * toMatch(bottom, this.scale);
    if (!((this.size() * mine + Math.abs(rise)) * (Math.abs(at) + 1) <= SAFE)) return undefined;
    return new PackedLine(rise, (this.height + this.rise * at) * mine - rise * at, this.scale * mine);
  }

  equals(other: PackedLine): boolean | undefined {
    return this.scale === other.scale ? this.rise === other.rise && this.height === other.height : undefined;
  }

  compareSlope(slope: Rational): number | undefined {
    return compareProducts(this.rise * slope.smallDenominator, slope.smallNumerator * this.scale);
  }

  compareSlopes(other: PackedLine): number | undefined {
    return compareProducts(this.rise * other.scale, other.rise * this.scale);
  }

  compareAt(other: PackedLine, x: Rational): number | undefined {
    const { smallNumerator: top, smallDenominator: bottom } = x;
    const sizes = this.size() + other.size();
    // The differences are small integers, which saves 2% of the time for a year's battery.
    if (this.scale === other.scale && sizes <= SAFE)
      return compareProducts((this.rise - other.rise) * top, (other.height - this.height) * bottom);
    const size = sizes * (Math.abs(top) + bottom);
    const mine = (this.rise * top + this.height * bottom) * other.scale;
    const theirs = (other.rise * top + other.height * bottom) * this.scale;
    if (size <= SAFE) return compareProducts(mine, theirs);
    const isClear = Math.abs(mine - theirs) > RELATIVE_ERROR * size * (this.scale + other.scale);
    return isClear ? compareProducts(mine, theirs) : undefined;
  }

  /** For a line of another slope. */
  crossing(other: PackedLine): Rational | undefined {
    const mine = toMatch(this.scale, other.scale);
    const theirs = toMatch(other.scale, this.scale);
    if (!(this.size() * mine + other.size() * theirs <= SAFE)) return undefined;
    return Rational.of(other.height * theirs - this.height * mine, this.rise * mine - other.rise * theirs);
  }

  private size(): number {
    return Math.abs(this.rise) + Math.abs(this.height) + this.scale;
  }
}

/** Rounding is monotone: products that differ as floats differ the same way exactly. */
function compareProducts(left: number, right: number): number | undefined {
  return left < right ? -1 : left > right ? 1 : left === right && Math.abs(left) <= SAFE ? 0 : undefined;
}

/** The factor that makes a denominator the least common multiple of both. */
function toMatch(denominator: number, other: number): number {
  return denominator === other ? 1 : other / gcd(denominator, other);
}
