import type { Limits } from '../../base/limits.js';
import type { Rational } from '../../math/rational.js';
import type {
  ClockDeclaration,
  ConstantDeclaration,
  EdgeDeclaration,
  LocationDeclaration,
  Tree,
  VariableDeclaration,
} from '../../syntax/tree.js';

export interface Constant {
  readonly kind: 'const';
  readonly declaration: ConstantDeclaration;
  /** Undefined where a fault keeps it from being known. */
  value: Rational | undefined;
}

export interface Variable {
  readonly kind: 'var';
  readonly declaration: VariableDeclaration;
  readonly index: number;
  range: { readonly low: number; readonly high: number; readonly initial: number } | undefined;
}

export interface Clock {
  readonly kind: 'clock';
  readonly name: string;
  readonly declaration: ClockDeclaration | undefined;
  bound: Rational | undefined;
}

/** What a name in an expression can stand for. Locations and labels have names of their own. */
export type Value = Constant | Variable | Clock;

export interface Scope {
  readonly values: Pick<ReadonlyMap<string, Value>, 'get'>;
  readonly clock: Clock;
  readonly limits: Limits;
}

/** A tree with its names resolved and its constants computed. It exists for any text, faults or not. */
export interface Model extends Scope {
  readonly tree: Tree;
  readonly values: ReadonlyMap<string, Value>;
  readonly title: string | undefined;
  readonly variables: readonly Variable[];
  readonly locations: readonly LocationDeclaration[];
  readonly locationIndex: ReadonlyMap<string, number>;
  readonly edges: readonly EdgeDeclaration[];
  readonly initial: number | undefined;
}
