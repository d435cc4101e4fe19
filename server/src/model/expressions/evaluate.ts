import { count } from '../../base/plurals.js';
import { IntervalSet } from '../../math/intervals.js';
import type { Line } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { diagnostic, overLimit, Problem } from '../../syntax/diagnostic.js';
import type { Span } from '../../base/text.js';
import {
  type Call,
  type Chain,
  type Conditional,
  type Expression,
  isInfinity,
  type Membership,
  namesIn,
} from '../../syntax/tree.js';
import type { Scope } from '../names/model.js';
import { isClock } from './types.js';

export const MIRRORED: Readonly<Record<string, string>> = {
  '<': '>',
  '<=': '>=',
  '=': '=',
  '!=': '!=',
  '>=': '<=',
  '>': '<',
};
const BITS_PER_DIGIT = Math.log2(10);

/** Whether an expression reads only the clock and constants whose values are known. */
export function isFixed(expression: Expression, { values }: Scope): boolean {
  return namesIn(expression).every(({ text }) => {
    const value = values.get(text);
    return value?.kind === 'clock' || (value?.kind === 'const' && value.value !== undefined);
  });
}

/** Computes expressions that have passed the type check. A fault such as a division by zero is thrown as a `Problem`. */
export class Evaluator {
  /** The variables' values, by index. */
  variables: readonly Rational[] = [];
  private clock = Rational.ZERO;

  constructor(private readonly scope: Scope) {}

  number(expression: Expression): Rational {
    switch (expression.kind) {
      case 'number':
        return expression.value;
      case 'name': {
        const value = this.scope.values.get(expression.text);
        if (value?.kind === 'var') return this.variables[value.index];
        return value?.kind === 'const' ? (value.value ?? Rational.ZERO) : this.clock;
      }
      case 'group':
      case 'plus':
        return this.number(expression.operand);
      case 'minus':
        return this.number(expression.operand).neg();
      case 'sum':
      case 'product':
        return this.arithmetic(expression);
      case 'call':
        return this.call(expression);
      case 'conditional': {
        const { operands } = expression;
        let i = 0;
        while (i + 1 < operands.length && this.condition(operands[i]).isEmpty()) i += 2;
        return this.number(operands[Math.min(i + 1, operands.length - 1)]);
      }
      default:
        throw new Error(`A ${expression.kind} is not a number.`);
    }
  }

  /** An expression that is affine in the clock is fixed by its values at 0 and 1. */
  line(expression: Expression): Line {
    this.clock = Rational.ONE;
    const atOne = this.number(expression);
    this.clock = Rational.ZERO;
    const intercept = this.number(expression);
    return { slope: atOne.sub(intercept), intercept };
  }

  /** The clock values at which a condition holds. */
  condition(expression: Expression): IntervalSet {
    switch (expression.kind) {
      case 'true':
        return IntervalSet.ALL;
      case 'false':
        return IntervalSet.EMPTY;
      case 'group':
        return this.condition(expression.operand);
      case 'not':
        return this.condition(expression.operand).complement();
      case 'and':
        return this.conjunction(expression.operands);
      case 'or':
        return this.disjunction(expression.operands);
      case 'comparison':
        return this.comparison(expression);
      case 'in':
        return this.membership(expression);
      case 'conditional':
        return this.cases(expression);
      default:
        throw new Error(`A ${expression.kind} is not a condition.`);
    }
  }

  invariant(expression: Expression): IntervalSet {
    const set = this.condition(expression);
    if (set.isDownwardClosed()) return set;
    const message =
      `An invariant can only bound the clock from above, but this one allows ${this.scope.clock.name} in ${set.toString()}. ` +
      'Put other bounds on the edges.';
    throw new Problem(diagnostic('invalid-invariant', expression, message));
  }

  conjunction(operands: readonly Expression[]): IntervalSet {
    const sets: IntervalSet[] = [];
    for (const operand of operands) {
      const set = this.condition(operand);
      if (set.isEmpty()) return set;
      sets.push(set);
    }
    // Many sets are met through their complements, which takes one sort and not a pass for each.
    if (sets.length > 8) return IntervalSet.union(sets.flatMap((set) => set.complement().parts)).complement();
    return sets.reduce((a, b) => a.intersect(b), IntervalSet.ALL);
  }

  private disjunction(operands: readonly Expression[]): IntervalSet {
    const sets: IntervalSet[] = [];
    for (const operand of operands) {
      const set = this.condition(operand);
      if (set.isAll()) return IntervalSet.ALL;
      sets.push(set);
    }
    return IntervalSet.union(sets.flatMap((set) => set.parts));
  }

  private cases({ operands }: Conditional): IntervalSet {
    const sets: IntervalSet[] = [];
    let rest = IntervalSet.ALL;
    for (let i = 0; i < operands.length && !rest.isEmpty(); i += 2) {
      const isLast = i + 1 === operands.length;
      const test = isLast ? IntervalSet.ALL : this.condition(operands[i]);
      const here = rest.intersect(test);
      if (!here.isEmpty()) sets.push(here.intersect(this.condition(operands[isLast ? i : i + 1])));
      rest = rest.intersect(test.complement());
    }
    return IntervalSet.union(sets.flatMap((set) => set.parts));
  }

  private comparison({ operands, operators }: Chain): IntervalSet {
    let set = IntervalSet.ALL;
    for (let i = 0; i < operators.length && !set.isEmpty(); i++) {
      set = set.intersect(this.compare(operands[i], operators[i], operands[i + 1]));
    }
    return set;
  }

  private membership({ operands: [subject, from, to], fromOpen, toOpen }: Membership): IntervalSet {
    const above = this.compare(subject, fromOpen ? '>' : '>=', from);
    return isInfinity(to) || above.isEmpty() ? above : above.intersect(this.compare(subject, toOpen ? '<' : '<=', to));
  }

  private compare(left: Expression, operator: string, right: Expression): IntervalSet {
    if (isClock(left, this.scope)) return clockValues(operator, this.number(right));
    if (isClock(right, this.scope)) return clockValues(MIRRORED[operator], this.number(left));
    const order = this.number(left).compare(this.number(right));
    const holds = operator === '!=' ? order !== 0 : operator.includes(order === 0 ? '=' : order < 0 ? '<' : '>');
    return holds ? IntervalSet.ALL : IntervalSet.EMPTY;
  }

  private arithmetic(expression: Chain): Rational {
    const { operands, operators } = expression;
    let result = this.number(operands[0]);
    for (let i = 0; i < operators.length; i++) {
      const operator = operators[i];
      const next = this.number(operands[i + 1]);
      if (operator === '+') result = result.add(next);
      else if (operator === '-') result = result.sub(next);
      else if (operator === '*') result = result.mul(next);
      else if (next.isZero()) throw new Problem(diagnostic('division-by-zero', operands[i + 1], 'This divisor is 0.'));
      else result = operator === '/' ? result.div(next) : result.sub(next.mul(result.div(next).floor()));
      this.checkSize(result, expression);
    }
    return result;
  }

  private checkSize(value: Rational, span: Span): void {
    const { digits } = this.scope.limits;
    if (value.bits() <= Math.max(53, digits * BITS_PER_DIGIT + 4)) return;
    throw new Problem(overLimit(span, `This number comes to more than ${count(digits, 'digit')}.`, 'digits'));
  }

  private call({ name, operands }: Call): Rational {
    const values = operands.map((operand) => this.number(operand));
    return name === 'min' || name === 'max' ? values.reduce((a, b) => a[name](b)) : values[0][name as 'abs']();
  }
}

function clockValues(operator: string, bound: Rational): IntervalSet {
  if (operator.startsWith('<')) return IntervalSet.upTo(bound, operator === '<');
  if (operator.startsWith('>')) return IntervalSet.between(bound, operator === '>', undefined, true);
  const point = IntervalSet.between(bound, false, bound, false);
  return operator === '=' ? point : point.complement();
}
