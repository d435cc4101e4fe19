import { count } from '../../base/plurals.js';
import type { Span } from '../../base/text.js';
import type { Rational } from '../../math/rational.js';
import { diagnostic, overLimit } from '../../syntax/diagnostic.js';
import type { Expression, VariableDeclaration } from '../../syntax/tree.js';
import { numOf } from '../expressions/numbers.js';
import { typeOf } from '../expressions/type-of.js';
import { isTable, type Model, type VariableRange } from '../names/model.js';
import type { Checker } from './checker.js';

const FIRST_VALUE = "A variable's first value";

/** Fills in the range of each variable and array, and gives their entries slots in the order of the text. */
export function computeRanges(model: Model, checker: Checker): void {
  const reader = new RangeReader(model, checker);
  let slot = 0;
  for (const variable of model.variables) {
    variable.range = reader.rangeOf(variable.declaration, slot);
    slot += variable.range?.initial.length ?? 0;
  }
}

class RangeReader {
  private isFull = false;

  constructor(
    private readonly model: Model,
    private readonly checker: Checker,
  ) {}

  rangeOf(declaration: VariableDeclaration, slot: number): VariableRange | undefined {
    const { name } = declaration;
    const size = this.sizeOf(declaration, slot);
    const low = this.computeWhole(declaration.low, 'An end of a range');
    const high = this.computeWhole(declaration.high, 'An end of a range');
    const first = declaration.initial ? this.firstValues(declaration, declaration.initial, size) : low;
    if (size === undefined || low === undefined || high === undefined || first === undefined) return undefined;
    if (low > high) return this.refuse(name, `The range ${low}..${high} of '${name.text}' is empty.`);
    const initial = typeof first === 'number' ? new Array<number>(size).fill(first) : first;
    const outside = initial.findIndex((value) => value < low || value > high);
    if (outside < 0) return { low, high, initial, slot };
    const entry = typeof first === 'number' ? name.text : `${name.text}[${outside}]`;
    const message = `'${entry}' starts at ${initial[outside]}, outside its range ${low}..${high}.`;
    return void this.checker.report(diagnostic('out-of-range', declaration.initial ?? name, message));
  }

  private sizeOf({ name, size: written }: VariableDeclaration, slot: number): number | undefined {
    const value = written && (this.checker.compute(written, 'number', "An array's size") as Rational | undefined);
    if (written && !value) return undefined;
    const limit = this.model.limits.variables;
    if (slot + (value?.toNumber() ?? 1) > limit) {
      const reason = `With '${name.text}', the game has more than ${count(limit, 'variable')}.`;
      if (!this.isFull) this.checker.report(overLimit(written ?? name, reason, 'variables'));
      this.isFull = true;
      return undefined;
    }
    if (!value) return 1;
    if (value.isInteger() && value.sign() >= 0) return value.toNumber();
    return this.refuse(written, `An array's size must be a whole number, 0 or more, but this is ${value.toString()}.`);
  }

  private firstValues(
    declaration: VariableDeclaration,
    written: Expression,
    size: number | undefined,
  ): number | number[] | undefined {
    if (!declaration.size || typeOf(written, this.model) !== 'number[]') return this.computeWhole(written, FIRST_VALUE);
    const table = this.checker.compute(written, 'number[]', FIRST_VALUE);
    if (!isTable(table) || size === undefined) return undefined;
    if (table.length !== size) {
      const message = `'${declaration.name.text}' needs ${count(size, 'first value')}, but this table has ${table.length}.`;
      return this.refuse(written, message);
    }
    const values: number[] = [];
    for (const entry of table) {
      const value = this.whole(entry as Rational, written, FIRST_VALUE);
      if (value === undefined) return undefined;
      values.push(value);
    }
    return values;
  }

  private computeWhole(expression: Expression | undefined, what: string): number | undefined {
    const value = expression && (this.checker.compute(expression, 'number', what) as Rational | undefined);
    return expression && value && this.whole(value, expression, what);
  }

  private whole(value: Rational, span: Span, what: string): number | undefined {
    const num = numOf(value);
    if (typeof num === 'number') return num;
    const wanted = value.isInteger() ? 'lie between -2^53 and 2^53' : 'be a whole number';
    return this.refuse(span, `${what} must ${wanted}, but this is ${value.toString()}.`);
  }

  private refuse(span: Span, message: string): undefined {
    return void this.checker.report(diagnostic('invalid-range', span, message));
  }
}
