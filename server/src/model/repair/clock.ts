// Slips in how a guard speaks of the clock: under another name, or not alone on its side.
import type { Rational } from '../../math/rational.js';
import { attempt } from '../../syntax/diagnostic.js';
import { replace } from '../../base/text.js';
import { MIRRORED } from '../expressions/conditions.js';
import { Evaluator } from '../expressions/evaluate.js';
import { isClock, isFixed } from '../expressions/reads.js';
import { checkType } from '../expressions/types.js';
import { nearest } from '../../base/nearest.js';
import {
  type Chain,
  childrenOf,
  type Expression,
  FUNCTIONS,
  isInfinity,
  type Membership,
  namesIn,
} from '../../syntax/tree.js';
import { Doubt, type Draft, type Rule, type Step, step } from './draft.js';

type Comparison = Chain | Membership;

export const USUAL_CLOCKS = /^(x|y|z|t|c|τ|clk|clock|time|timer|hour)\d?$/i;

export function comparisonsIn(expression: Expression | undefined): Comparison[] {
  if (!expression) return [];
  if (expression.kind === 'comparison' || expression.kind === 'in') return [expression];
  return childrenOf(expression).flatMap(comparisonsIn);
}

function readsClock(expression: Expression, { clock }: Draft): boolean {
  return namesIn(expression).some(({ text }) => text === clock);
}

/** An undeclared name that most likely stands for the clock. */
export function clockAlias(draft: Draft): string | undefined {
  const { model, clock } = draft;
  const unknown = comparisonsIn(draft.expression)
    .filter((comparison) => !readsClock(comparison, draft))
    .flatMap((comparison) => namesIn(comparison).map(({ text }) => text))
    .filter((name) => !model.values.has(name) && !FUNCTIONS.some((known) => known === name));
  const isNear = (name: string, others: Iterable<string>): boolean =>
    name.length > 2 && nearest(name, others).length > 0;
  // Without variables, a comparison has nothing else to be about.
  const byDefault = (name: string): boolean =>
    model.variables.length === 0 && name !== name.toUpperCase() && !isNear(name, model.values.keys());
  return (
    unknown.find(
      (name) => USUAL_CLOCKS.test(name) || name.toLowerCase() === clock.toLowerCase() || isNear(name, [clock]),
    ) ?? unknown.find(byDefault)
  );
}

function* otherName(draft: Draft): Iterable<Step> {
  const alias = clockAlias(draft);
  if (alias === undefined) return;
  const hint = draft.model.clock.declaration ? '' : ` To call it ${alias} everywhere, declare 'clock ${alias}'.`;
  const edits = draft.where((i) => draft.is(i, alias)).map((i) => draft.change(i, draft.clock));
  yield step(Doubt.Slip, `The clock is called ${draft.clock}, and '${alias}' is not declared.${hint}`, ...edits);
}

/** A bound in the making: as text, and as a number while it names nothing. */
interface Bound {
  readonly text: string;
  readonly value: Rational | undefined;
  readonly isSum: boolean;
  /** Whether the comparison has turned round. */
  readonly flipped: boolean;
}

class Isolator {
  private readonly evaluator: Evaluator;

  constructor(private readonly draft: Draft) {
    this.evaluator = new Evaluator(draft.model);
  }

  private valueOf(expression: Expression): Rational | undefined {
    return isFixed(expression, this.draft.model) ? this.evaluator.number(expression) : undefined;
  }

  private literal(expression: Expression): Rational | undefined {
    return namesIn(expression).length === 0 ? this.valueOf(expression) : undefined;
  }

  private undo(bound: Bound, operator: '+' | '-' | '*' | '/', operand: Expression): Bound | undefined {
    const isSum = operator === '+' || operator === '-';
    const sign = isSum ? 1 : this.valueOf(operand)?.sign();
    if (!sign) return undefined;
    const literal = this.literal(operand);
    const value =
      literal && bound.value?.[({ '+': 'add', '-': 'sub', '*': 'mul', '/': 'div' } as const)[operator]](literal);
    const left = bound.isSum && !isSum ? `(${bound.text})` : bound.text;
    const text = value?.toString() ?? `${left} ${operator} ${this.draft.written(operand)}`;
    return { text, value, isSum: isSum && !value, flipped: bound.flipped !== sign < 0 };
  }

  private negate({ text, value, isSum, flipped }: Bound): Bound {
    return {
      text: value?.neg().toString() ?? (isSum ? `-(${text})` : `-${text}`),
      value: value?.neg(),
      isSum: false,
      flipped: !flipped,
    };
  }

  /** What `side op other` says of the clock alone. */
  solve(side: Expression, other: Expression): Bound | undefined {
    const { draft } = this;
    const names = [...namesIn(side), ...namesIn(other)];
    if (names.length > 1 && names.every(({ text }) => text === draft.clock)) {
      const [left, right] = [this.evaluator.line(side), this.evaluator.line(other)];
      const slope = left.slope.sub(right.slope);
      const value = slope.isZero() ? undefined : right.intercept.sub(left.intercept).div(slope);
      return value && { text: value.toString(), value, isSum: false, flipped: slope.sign() < 0 };
    }
    if (readsClock(other, draft)) return undefined;
    return this.peel(side, {
      text: draft.written(other),
      value: this.literal(other),
      isSum: other.kind === 'sum',
      flipped: false,
    });
  }

  private peel(side: Expression, start: Bound): Bound | undefined {
    if (side.kind === 'name') return start;
    if (side.kind === 'group' || side.kind === 'plus') return this.peel(side.operand, start);
    if (side.kind === 'minus') return this.peel(side.operand, this.negate(start));
    if (side.kind !== 'sum' && side.kind !== 'product') return undefined;
    const timed = side.operands.filter((operand) => readsClock(operand, this.draft));
    if (timed.length !== 1 || side.operators.includes('%')) return undefined;
    const operatorOf = (i: number): string => (i > 0 ? side.operators[i - 1] : side.kind === 'sum' ? '+' : '*');
    let bound: Bound | undefined = start;
    for (const [i, operand] of side.operands.entries()) {
      const inverse = ({ '+': '-', '-': '+', '*': '/', '/': '*' } as const)[operatorOf(i) as '+' | '-' | '*' | '/'];
      if (operand !== timed[0]) bound = bound && this.undo(bound, inverse, operand);
    }
    const negated = operatorOf(side.operands.indexOf(timed[0])) === '-';
    return bound && this.peel(timed[0], negated ? this.negate(bound) : bound);
  }
}

function isolated(comparison: Comparison, draft: Draft): string | undefined {
  const { clock } = draft;
  const { operands } = comparison;
  const isolator = new Isolator(draft);
  if (comparison.kind === 'in') {
    const low = isolator.solve(operands[0], operands[1]);
    if (low && isInfinity(operands[2]))
      return `${clock} ${low.flipped ? '<' : '>'}${comparison.fromOpen ? '' : '='} ${low.text}`;
    const high = low && isolator.solve(operands[0], operands[2]);
    if (!low || !high) return undefined;
    const ends = [
      { text: low.text, open: comparison.fromOpen },
      { text: high.text, open: comparison.toOpen },
    ];
    const [from, to] = low.flipped ? ends.reverse() : ends;
    return `${clock} in ${from.open ? '(' : '['}${from.text}, ${to.text}${to.open ? ')' : ']'}`;
  }
  const at = operands.findIndex((operand) => readsClock(operand, draft));
  if (operands.length > (at === 1 ? 3 : 2)) return undefined;
  let text = clock;
  for (const i of [at - 1, at + 1].filter((other) => other >= 0 && other < operands.length)) {
    const bound = isolator.solve(operands[at], operands[i]);
    if (!bound) return undefined;
    const written = comparison.operators[Math.min(i, at)];
    const operator = bound.flipped ? MIRRORED[written] : written;
    text = i < at ? `${bound.text} ${operator} ${text}` : `${text} ${operator} ${bound.text}`;
  }
  return text;
}

function* notAlone(draft: Draft): Iterable<Step> {
  const { model } = draft;
  if (!draft.place.use.plain) return;
  const edits = comparisonsIn(draft.expression).flatMap((comparison) => {
    if (!comparison.operands.some((operand) => readsClock(operand, draft) && !isClock(operand, model))) return [];
    const mend = (): string | undefined => {
      // Each side must be affine in the clock.
      for (const operand of comparison.operands)
        if (!isInfinity(operand)) checkType(operand, 'number', { what: '', reads: 'clock' }, model);
      return isolated(comparison, draft);
    };
    const text = attempt(mend, () => undefined);
    return text === undefined ? [] : [replace(comparison, text)];
  });
  if (edits.length > 0)
    yield step(Doubt.Slip, 'In an invariant, the clock must stand alone on one side of a comparison.', ...edits);
}

export const CLOCK_RULES: readonly Rule[] = [otherName, notAlone];
