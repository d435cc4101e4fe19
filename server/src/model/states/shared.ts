import { IntervalSet } from '../../math/intervals.js';
import { constantFunction, constantOf, type Line, type Piecewise, sameFunction } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { Trie } from '../expressions/memo.js';
import { keyOf, type Num, numOf, rationalOf } from '../expressions/numbers.js';

/** A rate or a cost in one state: a number if it does not change with the clock, and else a shared function. */
export type Weight = Num | Piecewise;

/** Equal weights, and no others, have equal keys. */
export function weightKey(weight: Weight): unknown {
  return typeof weight === 'number' || weight instanceof Rational ? keyOf(weight) : weight;
}

/** Keeps one object for each set and each function, so that they can be told apart by `===`. */
export class Shared {
  private readonly sets = new Map([IntervalSet.ALL, IntervalSet.EMPTY].map((set) => [set.toString(), set]));
  private readonly meets = new Trie<IntervalSet>();
  private readonly functions = new Map<number, Piecewise[]>();
  private readonly constants = new Map<number | string, Piecewise>();

  set(set: IntervalSet): IntervalSet {
    const text = set.toString();
    const known = this.sets.get(text);
    if (!known) this.sets.set(text, set);
    return known ?? set;
  }

  /** The intersection of two shared sets. */
  meet(a: IntervalSet, b: IntervalSet): IntervalSet {
    if (a === b || b === IntervalSet.ALL) return a;
    return (this.meets.child(b).child(a).leaf ??= this.set(a.intersect(b)));
  }

  weight(f: Piecewise): Weight {
    const constant = constantOf(f);
    if (constant) return numOf(constant);
    // Floats only pick the bucket.
    let print = 0;
    for (const { start, line } of f.pieces) {
      const { slope, intercept } = line as Line;
      print = print * 0.999 + start.toNumber() * Math.SQRT2 + slope.toNumber() * Math.PI + intercept.toNumber();
    }
    const bucket = this.functions.get(print) ?? [];
    const known = bucket.find((other) => sameFunction(f, other));
    if (known) return known;
    bucket.push(f);
    this.functions.set(print, bucket);
    return f;
  }

  functionOf(weight: Weight): Piecewise {
    if (typeof weight !== 'number' && !(weight instanceof Rational)) return weight;
    let f = this.constants.get(keyOf(weight));
    if (!f) this.constants.set(keyOf(weight), (f = constantFunction(rationalOf(weight))));
    return f;
  }
}
