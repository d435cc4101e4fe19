// What the names of a model stand for.
import type { Fault, Place } from '../common/findings.js';
import type { Quantity, Term } from './terms.js';

export interface NumberType {
  readonly kind: 'int' | 'bool' | 'double';
  readonly low: Term;
  readonly high: Term;
  /** A plain `int` has a default range, which does not bind a constant. */
  readonly isRanged: boolean;
}

export type Type =
  | NumberType
  | { readonly kind: 'clock'; readonly isHybrid: boolean }
  | { readonly kind: 'array'; readonly first: number; readonly length: number; readonly element: Type }
  | { readonly kind: 'unsupported'; readonly construct: string };

export interface Variable extends Quantity {
  readonly type: NumberType;
  readonly initial: Term;
  /** It has no initialiser, and its range excludes 0. `initial` is then a value that must never be read. */
  readonly isUnset: boolean;
  readonly place: Place;
}

export interface Clock {
  readonly name: string;
  /** CORA's `cost` stands still unless a location gives it a rate. */
  readonly sort: 'plain' | 'hybrid' | 'cost';
}

export type Value =
  | { readonly kind: 'int' | 'bool' | 'double'; readonly term: Term; readonly variable?: Variable }
  | { readonly kind: 'condition'; readonly term: Term }
  /** The clock plus `shift`. */
  | { readonly kind: 'clock'; readonly clock: Clock; readonly shift: Term }
  | { readonly kind: 'array'; readonly first: number; readonly elements: readonly Value[] }
  | { readonly kind: 'type'; readonly type: Type; readonly isConstant: boolean }
  | { readonly kind: 'process'; readonly members: Scope }
  /** These two are reasons to refuse only where they are used. */
  | { readonly kind: 'unsupported'; readonly construct: string }
  | { readonly kind: 'faulty'; readonly fault: Fault };

export class Scope {
  readonly own = new Map<string, Value>();

  constructor(private readonly outer?: Scope) {}

  find(name: string): Value | undefined {
    return this.own.get(name) ?? this.outer?.find(name);
  }

  with(name: string, value: Value): Scope {
    const inner = new Scope(this);
    inner.own.set(name, value);
    return inner;
  }
}
