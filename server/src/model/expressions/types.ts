// Checks that conditions and numbers do not mix, and that each name stands where it may.
import { type Code, diagnostic, Problem } from '../../syntax/diagnostic.js';
import type { Span } from '../../base/text.js';
import { type Chain, type Expression, isInfinity, type Membership, type Name, ungrouped } from '../../syntax/tree.js';
import type { Scope } from '../names/model.js';

/** What an expression is for: `what` names it in messages, and `reads` is the most that it may read. */
export interface Use {
  readonly what: string;
  readonly reads: 'constants' | 'variables' | 'clock';
}

type Type = 'number' | 'condition';

/** An expression that reads a name without a declaration. */
export class UnknownName extends Problem {
  constructor(readonly use: Name) {
    super(diagnostic('unknown-name', use, `'${use.text}' is not declared.`));
  }
}

/** Throws a `Problem` at the first fault. */
export function checkType(expression: Expression, type: Type, use: Use, scope: Scope): void {
  if (expression.kind !== 'number' || type !== 'number') new TypeCheck(scope, use, type).check(expression, type);
}

export function isClock(expression: Expression, { clock }: Scope): boolean {
  const inner = ungrouped(expression);
  return inner.kind === 'name' && inner.text === clock.name;
}

class TypeCheck {
  constructor(
    private readonly scope: Scope,
    private readonly use: Use,
    private readonly whole: Type,
  ) {}

  /** Returns whether the expression reads the clock. */
  check(expression: Expression, type: Type): boolean {
    switch (expression.kind) {
      case 'broken':
        return false;
      case 'group':
        return this.check(expression.operand, type);
      case 'conditional': {
        const last = expression.operands.length - 1;
        const isTest = (i: number): boolean => i % 2 === 0 && i < last;
        const timed = expression.operands.map((operand, i) => this.check(operand, isTest(i) ? 'condition' : type));
        if (type === 'number' && timed.some((reads, i) => reads && isTest(i))) throw this.notAffine(expression);
        return timed.includes(true);
      }
      case 'true':
      case 'false':
        this.expect(expression, 'condition', type);
        return false;
      case 'not':
        this.expect(expression, 'condition', type);
        return this.check(expression.operand, 'condition');
      case 'and':
      case 'or': {
        const timed = this.all(expression.operands, 'condition');
        this.expect(expression, 'condition', type);
        return timed.includes(true);
      }
      case 'comparison':
      case 'in': {
        const timed = this.comparison(expression);
        this.expect(expression, 'condition', type);
        return timed;
      }
      default: {
        const timed = this.number(expression);
        this.expect(expression, 'number', type);
        return timed;
      }
    }
  }

  private all(expressions: readonly Expression[], type: Type): boolean[] {
    return expressions.map((expression) => this.check(expression, type));
  }

  private number(expression: Expression): boolean {
    switch (expression.kind) {
      case 'inf':
        throw this.fault(
          'type-mismatch',
          expression,
          `'inf' can only be the open upper end of an interval, as in [1, inf).`,
        );
      case 'name':
        return this.name(expression);
      case 'minus':
      case 'plus':
        return this.check(expression.operand, 'number');
      case 'sum':
        return this.all(expression.operands, 'number').includes(true);
      case 'product': {
        const timed = this.all(expression.operands, 'number');
        const first = timed.indexOf(true);
        if (first < 0) return false;
        const multiplied = first === 0 || expression.operators[first - 1] === '*';
        if (multiplied && timed.lastIndexOf(true) === first && !expression.operators.includes('%', first)) return true;
        throw this.notAffine(expression);
      }
      case 'text':
      case 'table':
      case 'index':
      case 'apply':
      case 'fold':
      case 'data':
        throw this.fault('type-mismatch', expression, 'Only numbers and conditions can be computed.');
      case 'call':
        if (expression.name === 'len') throw this.fault('type-mismatch', expression, 'There is no table here.');
        if (this.all(expression.operands, 'number').includes(true)) throw this.notAffine(expression);
        return false;
      default:
        return false;
    }
  }

  private name(name: Name): boolean {
    const value = this.scope.values.get(name.text);
    const { what, reads } = this.use;
    if (!value) throw new UnknownName(name);
    if (value.kind === 'clock' && reads !== 'clock') {
      const message = `${what} cannot read the clock. Only guards, invariants and final costs can.`;
      throw this.fault('misplaced-name', name, message);
    }
    if (value.kind === 'var' && reads === 'constants') {
      throw this.fault(
        'misplaced-name',
        name,
        `${what} cannot read the variable '${name.text}': it is fixed before play starts.`,
      );
    }
    return value.kind === 'clock';
  }

  private comparison(expression: Chain | Membership): boolean {
    const isInterval = expression.kind === 'in';
    const { operands } = expression;
    const timed = operands.map(
      (operand, i) => !(isInterval && i === 2 && isInfinity(operand)) && this.check(operand, 'number'),
    );
    operands.forEach((operand, i) => {
      const clashes = i > 0 && (isInterval || timed[i - 1]);
      if (timed[i] && (clashes || !isClock(operand, this.scope))) throw this.notAffine(operand);
    });
    return timed.includes(true);
  }

  private notAffine(span: Span): Problem {
    const { name } = this.scope.clock;
    if (this.whole === 'condition') {
      return this.fault(
        'malformed-guard',
        span,
        `The clock must stand alone on one side of a comparison, as in '${name} <= 3'.`,
      );
    }
    return this.fault('non-affine-cost', span, `A final cost must be affine in the clock, as in '2 * ${name} + 1'.`);
  }

  private expect(span: Span, found: Type, wanted: Type): void {
    if (found === wanted) return;
    const hint =
      found === 'number' ? "Compare it with something, as in 'n != 0'." : "Write 'c ? 1 : 0' to count a condition.";
    throw this.fault('type-mismatch', span, `Expected a ${wanted}, but this is a ${found}. ${hint}`);
  }

  private fault(code: Code, span: Span, message: string): Problem {
    return new Problem(diagnostic(code, span, message));
  }
}
