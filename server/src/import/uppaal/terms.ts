// Expressions of our own language, with its exact arithmetic. Conditions hold no negation: it is pushed into the
// comparisons. Literals are folded, but constants keep their names.
import { LimitError } from '../../base/limits.js';
import { count } from '../../base/plurals.js';
import { Rational } from '../../math/rational.js';

/** A constant or a variable of the output. */
export interface Quantity {
  name: string;
}

export type Relation = '<' | '<=' | '=' | '!=' | '>=' | '>';
type Arithmetic = '+' | '-' | '*' | '/' | '%' | 'min' | 'max' | 'neg' | 'abs' | 'floor' | 'ceil';
type TermOperator = Arithmetic | Relation | '&&' | '||' | '?';

export interface Term {
  readonly operator: TermOperator | 'literal' | 'name' | 'clock';
  readonly operands: readonly Term[];
  readonly quantity?: Quantity;
  /** Known if the term is a number that reads no variable. */
  readonly value?: Rational;
  /** A number lies between these while the variables lie in their ranges. */
  readonly low: number;
  readonly high: number;
  readonly readsClock: boolean;
  readonly size: number;
  readonly depth: number;
}

/** Updates that feed each other can double a term at each step, and the walks over terms are recursive. */
const MOST_PARTS = 1_000_000;
const MOST_DEPTH = 2000;

const LEAF = { operands: [], low: 0, high: Infinity, readsClock: false, size: 1, depth: 1 };
const OPPOSITES = { '<': '>=', '<=': '>', '=': '!=', '!=': '=', '>=': '<', '>': '<=' } as const;

/** It stands only on the left of a comparison. */
export const CLOCK: Term = { ...LEAF, operator: 'clock', readsClock: true };
export const TRUE: Term = { ...LEAF, operator: '&&' };
export const FALSE: Term = { ...LEAF, operator: '||' };
export const ZERO = literal(0);
export const ONE = literal(1);
/** An evaluation at which UPPAAL stops. So does our language, if play can reach it. */
export const INVALID = node('/', [ONE, ZERO], -Infinity, Infinity);

export function literal(number: Rational | number): Term {
  const value = typeof number === 'number' ? Rational.of(number) : number;
  return { ...LEAF, operator: 'literal', value, low: value.toNumber(), high: value.toNumber() };
}

export function named(quantity: Quantity, low: number, high: number, value?: Rational): Term {
  return { ...LEAF, operator: 'name', quantity, low, high, value };
}

export function isComparison(operator: string): operator is Relation {
  return Object.hasOwn(OPPOSITES, operator);
}

export function isLiteral(term: Term, number?: number): boolean {
  return term.operator === 'literal' && (number === undefined || term.value?.equals(Rational.of(number)) === true);
}

export function isSame(a: Term, b: Term): boolean {
  if (a.operator !== b.operator || a.quantity !== b.quantity || String(a.value) !== String(b.value)) return false;
  return a.operands.length === b.operands.length && a.operands.every((operand, i) => isSame(operand, b.operands[i]));
}

function node(operator: TermOperator, operands: readonly Term[], low = 0, high = 1, value?: Rational): Term {
  let [size, depth, readsClock] = [1, 0, false];
  for (const operand of operands) {
    size += operand.size;
    depth = Math.max(depth, operand.depth);
    readsClock ||= operand.readsClock;
  }
  if (size > MOST_PARTS || depth > MOST_DEPTH)
    throw new LimitError(
      `An expression comes to more than ${count(MOST_PARTS, 'part')} or ${count(MOST_DEPTH, 'level')} when written out.`,
    );
  return { operator, operands, low, high, value, readsClock, size, depth: depth + 1 };
}

export function and(...operands: Term[]): Term {
  return junction('&&', operands);
}

export function junction(operator: '&&' | '||', terms: readonly Term[]): Term {
  const [neutral, deciding] = operator === '&&' ? [TRUE, FALSE] : [FALSE, TRUE];
  if (terms.includes(deciding)) return deciding;
  const operands = terms.flatMap((term) => (term.operator === operator ? term.operands : [term]));
  return operands.length > 1 ? node(operator, operands) : (operands.at(0) ?? neutral);
}

export function not({ operator, operands }: Term): Term {
  if (isComparison(operator)) return compare(OPPOSITES[operator], operands[0], operands[1]);
  return junction(operator === '&&' ? '||' : '&&', operands.map(not));
}

export function compare(operator: Relation, left: Term, right: Term): Term {
  const isOneName = left.quantity !== undefined && left.quantity === right.quantity;
  const order = isOneName ? 0 : isLiteral(left) && isLiteral(right) && right.value && left.value?.compare(right.value);
  if (typeof order !== 'number') return node(operator, [left, right]);
  return (operator === '!=' ? order !== 0 : operator.includes(order === 0 ? '=' : order < 0 ? '<' : '>'))
    ? TRUE
    : FALSE;
}

/** Between two numbers. */
export function choose(test: Term, then: Term, otherwise: Term): Term {
  if (test === TRUE || test === FALSE) return test === TRUE ? then : otherwise;
  const sides = [then, otherwise].filter((side) => side !== INVALID);
  if (sides.length === 0) return INVALID;
  const truth = truthOf(test);
  const value = truth === undefined ? undefined : (truth ? then : otherwise).value;
  const low = value?.toNumber() ?? Math.min(...sides.map((side) => side.low));
  const high = value?.toNumber() ?? Math.max(...sides.map((side) => side.high));
  return node('?', [test, then, otherwise], low, high, value);
}

/** Known if the constants alone decide the condition. */
export function truthOf({ operator, operands }: Term): boolean | undefined {
  if (isComparison(operator)) {
    const [left, right] = operands.map(({ value }) => value);
    return left && right && compare(operator, literal(left), literal(right)) === TRUE;
  }
  const truths = operands.map(truthOf);
  const deciding = operator === '||';
  return truths.includes(deciding) ? deciding : truths.includes(undefined) ? undefined : !deciding;
}

export function compute(operator: Arithmetic, left: Term, right?: Term): Term {
  if (left === INVALID || right === INVALID) return INVALID;
  if (right && (operator === '/' || operator === '%') && isLiteral(right, 0)) return INVALID;
  const operands = right ? [left, right] : [left];
  const value = left.value && (!right || right.value) ? exactly(operator, left.value, right?.value) : undefined;
  if (value && operands.every((operand) => isLiteral(operand))) return literal(value);
  if (right && isLiteral(right, '+-'.includes(operator) ? 0 : 1) && '+-*/'.includes(operator)) return left;
  if (right && isLiteral(left, operator === '+' ? 0 : 1) && '+*'.includes(operator)) return right;
  const ends = value ? [value.toNumber()] : extremes(operator, left, right ?? left);
  if (ends.some(Number.isNaN)) return node(operator, operands, -Infinity, Infinity);
  return node(operator, operands, Math.min(...ends), Math.max(...ends), value);
}

function exactly(operator: Arithmetic, a: Rational, b = a): Rational | undefined {
  if (operator === '+') return a.add(b);
  if (operator === '-') return a.sub(b);
  if (operator === '*') return a.mul(b);
  if (operator === '/') return b.isZero() ? undefined : a.div(b);
  if (operator === '%') return b.isZero() ? undefined : a.sub(b.mul(a.div(b).floor()));
  return operator === 'min' || operator === 'max' ? a[operator](b) : a[operator]();
}

/** Numbers among which are the least and the greatest value of an operation. */
function extremes(operator: Arithmetic, a: Term, b: Term): number[] {
  const corners = (combine: (x: number, y: number) => number): number[] =>
    [a.low, a.high].flatMap((x) => [combine(x, b.low), combine(x, b.high)]);
  switch (operator) {
    case '+':
      return [a.low + b.low, a.high + b.high];
    case '-':
      return [a.low - b.high, a.high - b.low];
    case '*':
      return corners((x, y) => x * y);
    case '/':
      return b.low > 0 || b.high < 0 ? corners((x, y) => x / y) : [NaN];
    case '%':
      return [0, b.low, b.high];
    case 'neg':
      return [-a.low, -a.high];
    case 'abs':
      return [0, Math.abs(a.low), Math.abs(a.high)];
    case 'floor':
    case 'ceil':
      return [Math[operator](a.low), Math[operator](a.high)];
    default:
      return corners((x, y) => Math[operator](x, y));
  }
}

/** Replaces the parts for which `change` gives a term, from the outside in, and simplifies what is around them. */
export function mapTerm(term: Term, change: (part: Term) => Term | undefined): Term {
  const changed = change(term);
  if (changed) return changed;
  const { operator } = term;
  if (operator === 'literal' || operator === 'name' || operator === 'clock') return term;
  const operands = term.operands.map((operand) => mapTerm(operand, change));
  if (operands.every((operand, i) => operand === term.operands[i])) return term;
  if (operator === '&&' || operator === '||') return junction(operator, operands);
  if (operator === '?') return choose(operands[0], operands[1], operands[2]);
  if (isComparison(operator)) return compare(operator, operands[0], operands[1]);
  return compute(operator, operands[0], operands.at(1));
}

export function substitute(term: Term, values: ReadonlyMap<Quantity, Term>): Term {
  return values.size === 0 ? term : mapTerm(term, ({ quantity }) => quantity && values.get(quantity));
}

/** The parts that pass a test, without the parts of those. */
export function partsOf(term: Term, test: (part: Term) => boolean): Term[] {
  return test(term) ? [term] : term.operands.flatMap((operand) => partsOf(operand, test));
}

export function isClockBound({ operands }: Term): boolean {
  return operands[0] === CLOCK;
}
