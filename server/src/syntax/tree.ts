import type { Owner } from '../game/game.js';
import type { Rational } from '../math/rational.js';
import type { Diagnostic } from './diagnostic.js';
import type { Span } from '../base/text.js';
import type { Tokens } from './tokens.js';

export interface Name extends Span {
  readonly kind: 'name';
  readonly text: string;
}

export interface Literal extends Span {
  readonly kind: 'number';
  readonly value: Rational;
}

export interface Word extends Span {
  readonly kind: 'true' | 'false' | 'inf';
}

export interface Unary extends Span {
  readonly kind: 'group' | 'minus' | 'plus' | 'not';
  readonly operand: Expression;
}

/** Operators of one level in a row. They are kept flat, so a long sum is not a deep tree. */
export interface Chain extends Span {
  readonly kind: 'or' | 'and' | 'comparison' | 'sum' | 'product';
  readonly operands: readonly Expression[];
  readonly operators: readonly string[];
}

/** `test ? value : test ? value : otherwise`, as tests and values in turn. */
export interface Conditional extends Span {
  readonly kind: 'conditional';
  readonly operands: readonly Expression[];
}

/** `subject in [from, to)`. */
export interface Membership extends Span {
  readonly kind: 'in';
  readonly operands: readonly [subject: Expression, from: Expression, to: Expression];
  readonly fromOpen: boolean;
  readonly toOpen: boolean;
}

export const FUNCTIONS = ['min', 'max', 'abs', 'floor', 'ceil'] as const;

export interface Call extends Span {
  readonly kind: 'call';
  readonly name: (typeof FUNCTIONS)[number];
  readonly operands: readonly Expression[];
}

/** Text that could not be read. A guard's fault is reported later, when the names are known and can help to mend it. */
export interface Broken extends Span {
  readonly kind: 'broken';
  readonly fault: Diagnostic | undefined;
  /** The names in it. */
  readonly operands: readonly Name[];
}

export type Expression = Name | Literal | Word | Unary | Chain | Conditional | Membership | Call | Broken;

interface Statement extends Span {
  /** Whether some part could not be read. */
  faulty: boolean;
  /** The span grows while the declaration is read. */
  end: number;
}

export interface GameDeclaration extends Statement {
  readonly kind: 'game';
  readonly name: Name;
}

export interface ClockDeclaration extends Statement {
  readonly kind: 'clock';
  readonly name: Name;
  bound: Expression | undefined;
}

export interface ConstantDeclaration extends Statement {
  readonly kind: 'const';
  readonly name: Name;
  value: Expression | undefined;
}

export interface VariableDeclaration extends Statement {
  readonly kind: 'var';
  readonly name: Name;
  low: Expression | undefined;
  high: Expression | undefined;
  initial: Expression | undefined;
}

export interface LocationDeclaration extends Statement {
  readonly kind: 'location';
  readonly owner: Owner;
  readonly name: Name;
  rate: Expression | undefined;
  cost: Expression | undefined;
  invariant: Expression | undefined;
  urgent: Span | undefined;
  initial: Span | undefined;
}

export interface Update {
  readonly name: Name;
  readonly value: Expression;
}

export interface EdgeDeclaration extends Statement {
  readonly kind: 'edge';
  readonly label: Name | undefined;
  readonly from: Name;
  to: Name | undefined;
  guard: Expression | undefined;
  cost: Expression | undefined;
  updates: Update[] | undefined;
  byMax: Span | undefined;
}

/** Text that is no declaration at all. */
export interface Garbage extends Statement {
  readonly kind: 'garbage';
}

export type Declaration =
  | GameDeclaration
  | ClockDeclaration
  | ConstantDeclaration
  | VariableDeclaration
  | LocationDeclaration
  | EdgeDeclaration
  | Garbage;

export interface Tree {
  readonly text: string;
  readonly tokens: Tokens;
  readonly declarations: readonly Declaration[];
  readonly diagnostics: readonly Diagnostic[];
}

export const DECLARATION_KEYWORDS = ['game', 'clock', 'const', 'var', 'min', 'max', 'final'] as const;

export const ATTRIBUTES = {
  min: ['rate', 'urgent', 'initial', 'invariant'],
  max: ['rate', 'urgent', 'initial', 'invariant'],
  final: ['cost', 'initial', 'invariant'],
  edge: ['when', 'cost', 'do', 'by'],
} as const;

export function childrenOf(expression: Expression): readonly Expression[] {
  if ('operands' in expression) return expression.operands;
  return 'operand' in expression ? [expression.operand] : [];
}

export function ungrouped(expression: Expression): Expression {
  while (expression.kind === 'group') expression = expression.operand;
  return expression;
}

export function isInfinity(expression: Expression): boolean {
  return (expression.kind === 'plus' ? expression.operand : expression).kind === 'inf';
}

/** The parts of `a && b && c`, or else the expression itself. */
export function conjunctsOf(expression: Expression): Expression[] {
  const inner = ungrouped(expression);
  return inner.kind === 'and' ? inner.operands.flatMap(conjunctsOf) : [inner];
}

export function namesIn(expression: Expression, found: Name[] = []): Name[] {
  if (expression.kind === 'name') found.push(expression);
  else for (const child of childrenOf(expression)) namesIn(child, found);
  return found;
}

export function expressionsOf(declaration: Declaration): Expression[] {
  const all = (...parts: (Expression | undefined)[]): Expression[] => parts.filter((part) => part !== undefined);
  switch (declaration.kind) {
    case 'clock':
      return all(declaration.bound);
    case 'const':
      return all(declaration.value);
    case 'var':
      return all(declaration.low, declaration.high, declaration.initial);
    case 'location':
      return all(declaration.rate, declaration.cost, declaration.invariant);
    case 'edge':
      return all(declaration.guard, declaration.cost).concat(
        (declaration.updates ?? []).flatMap((u) => [u.name, u.value]),
      );
    default:
      return [];
  }
}

/** The part of an edge that names it: `label: from -> to`. */
export function headOf(edge: EdgeDeclaration): Span {
  return { start: edge.start, end: edge.to?.end ?? edge.end };
}

/** The last declaration that starts at or before an offset. */
export function declarationBefore({ declarations }: Tree, offset: number): Declaration | undefined {
  let low = -1;
  for (let high = declarations.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (declarations[middle].start <= offset) low = middle;
    else high = middle - 1;
  }
  return low < 0 ? undefined : declarations[low];
}
