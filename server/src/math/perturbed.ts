import { Rational } from './rational.js';
import type { Scalar } from './scalar.js';

/** A multiple of one symbol. Orders below 0 are infinite and orders above 0 infinitesimal; a lower order outweighs. */
export interface Perturbation {
  readonly order: number;
  readonly factor: Rational;
}

const NO_TERMS: readonly Perturbation[] = [];

/** A rational plus multiples of symbols that are infinitely large (Ω) or infinitely small (ε). */
export class Perturbed implements Scalar<Perturbed> {
  private constructor(
    private readonly base: Rational,
    /** By rising order, and none is zero. */
    readonly terms: readonly Perturbation[],
  ) {}

  static of(this: void, base: Rational): Perturbed {
    return new Perturbed(base, NO_TERMS);
  }

  /** `base + factor · ε`, where each index from 0 names a smaller ε. */
  static withEpsilon(base: Rational, index = 0, factor = Rational.ONE): Perturbed {
    return new Perturbed(base, [{ order: index + 1, factor }]);
  }

  /** `base − Ω`, where each index from 0 names a larger Ω. */
  static minusOmega(base: Rational, index = 0): Perturbed {
    return new Perturbed(base, [{ order: -index - 1, factor: Rational.ONE.neg() }]);
  }

  add(other: Perturbed): Perturbed {
    return new Perturbed(this.base.add(other.base), merge(this.terms, other.terms));
  }

  sub(other: Perturbed): Perturbed {
    const negated = mapTerms(other.terms, (factor) => factor.neg());
    return new Perturbed(this.base.sub(other.base), merge(this.terms, negated));
  }

  mul(by: Rational): Perturbed {
    return new Perturbed(this.base.mul(by), by.isZero() ? NO_TERMS : mapTerms(this.terms, (factor) => factor.mul(by)));
  }

  addTimes(other: Perturbed, factor: Rational): Perturbed {
    return this.add(other.mul(factor));
  }

  div(by: Rational): Perturbed {
    return this.mul(Rational.ONE.div(by));
  }

  compare(other: Perturbed): number {
    const byBase = this.base.compare(other.base);
    for (let i = 0; ; i++) {
      const mine = this.terms.at(i);
      const theirs = other.terms.at(i);
      const order = Math.min(mine?.order ?? Infinity, theirs?.order ?? Infinity);
      if (order === Infinity || (order > 0 && byBase !== 0)) return byBase;
      const byTerm = factorAt(mine, order).compare(factorAt(theirs, order));
      if (byTerm !== 0) return byTerm;
    }
  }

  equals(other: Perturbed): boolean {
    return this.base.equals(other.base) && this.compare(other) === 0;
  }

  estimate(): number {
    return this.terms.length > 0 && this.terms[0].order < 0 ? NaN : this.base.estimate();
  }

  real(): Rational {
    return this.base;
  }
}

function factorAt(term: Perturbation | undefined, order: number): Rational {
  return term?.order === order ? term.factor : Rational.ZERO;
}

function mapTerms(terms: readonly Perturbation[], change: (factor: Rational) => Rational): readonly Perturbation[] {
  return terms.length === 0 ? terms : terms.map(({ order, factor }) => ({ order, factor: change(factor) }));
}

function merge(a: readonly Perturbation[], b: readonly Perturbation[]): readonly Perturbation[] {
  if (b.length === 0) return a;
  if (a.length === 0) return b;
  const sum: Perturbation[] = [];
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    if (a[i].order < b[j].order) sum.push(a[i++]);
    else if (a[i].order > b[j].order) sum.push(b[j++]);
    else {
      const factor = a[i].factor.add(b[j++].factor);
      if (!factor.isZero()) sum.push({ order: a[i].order, factor });
      i++;
    }
  }
  return sum.concat(a.slice(i), b.slice(j));
}
