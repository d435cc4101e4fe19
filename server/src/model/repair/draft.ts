import { attempt } from '../../syntax/diagnostic.js';
import type { Edit, Span } from '../../base/text.js';
import type { Model } from '../names/model.js';
import { Cursor } from '../../syntax/cursor.js';
import { ExpressionParser } from '../../syntax/expressions.js';
import { lex, RESERVED } from '../../syntax/lexer.js';
import { Kind, type Tokens } from '../../syntax/tokens.js';
import { bindExpression } from '../../syntax/scopes.js';
import type { Use } from '../expressions/uses.js';
import type { Expression, Name } from '../../syntax/tree.js';

/** How unlikely a reading is. The repairs with the least total are offered. */
export const enum Doubt {
  Slip = 1,
  Omission = 2,
  Guess = 3,
}

/** Where a condition stands: as a guard or an invariant, and with the indices of its edge's family. */
export interface Place {
  readonly use: Use;
  readonly indices: readonly Name[];
}

/** One way to undo one slip. */
export interface Step {
  readonly edits: readonly Edit[];
  readonly message: string;
  readonly doubt: Doubt;
}

export type Rule = (draft: Draft) => Iterable<Step>;

const CONNECTIVES = new Set(['&&', '||', '?']);
const COMPARISONS = new Set(['<', '<=', '=', '!=', '>=', '>']);

/** The text of a guard on its way to being mended, with what the rules need to know of its tokens. */
export class Draft {
  readonly tokens: Tokens;
  /** The index of each token, the end of the text included. */
  readonly indices: number[];
  /** Undefined if the text cannot be read. */
  readonly expression: Expression | undefined;

  constructor(
    readonly text: string,
    readonly model: Model,
    readonly place: Place,
  ) {
    this.tokens = lex(text);
    this.indices = this.tokens.texts.map((_, i) => i);
    const cursor = new Cursor(text, this.tokens, model.limits, model.tree.declared);
    cursor.locals.push(...place.indices.map((index) => index.text));
    const expression = attempt(
      () => new ExpressionParser(cursor).parse(),
      () => undefined,
    );
    this.expression = this.tokens.kind(cursor.index) === Kind.End ? expression : undefined;
    if (this.expression) bindExpression(this.expression, place.indices);
  }

  get clock(): string {
    return this.model.clock.name;
  }

  /** A token in its standard spelling. */
  at(i: number): string {
    const text = this.tokens.text(i);
    return this.model.values.has(text) ? text : (RESERVED.get(this.tokens.word(i)) ?? text);
  }

  is(i: number, ...texts: string[]): boolean {
    return texts.includes(this.at(i));
  }

  where(test: (i: number) => boolean): number[] {
    return this.indices.filter(test);
  }

  written({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  isNumber(i: number): boolean {
    return this.tokens.kind(i) === Kind.Number;
  }

  isAtom(i: number): boolean {
    return (
      this.isNumber(i) || this.is(i, 'inf') || (this.tokens.kind(i) === Kind.Name && this.at(i) === this.tokens.text(i))
    );
  }

  isComparison(i: number): boolean {
    return COMPARISONS.has(this.at(i));
  }

  touchesNext(i: number): boolean {
    return this.tokens.end(i) === this.tokens.start(i + 1);
  }

  /** Whether a condition could start at this token. */
  startsCondition(i: number): boolean {
    return (
      i === 0 ||
      CONNECTIVES.has(this.at(i - 1)) ||
      this.is(i - 1, '!') ||
      (this.is(i - 1, '(') && this.startsCondition(i - 1))
    );
  }

  /** Whether a condition could end before this token. */
  followsCondition(i: number): boolean {
    return this.tokens.kind(i) === Kind.End || CONNECTIVES.has(this.at(i)) || this.is(i, ')');
  }

  change(first: number, text: string, last = first): Edit {
    return { start: this.tokens.start(first), end: this.tokens.end(last), text };
  }

  /** Replaces everything between two tokens, spaces too. */
  between(left: number, right: number, text: string): Edit {
    return { start: left < 0 ? 0 : this.tokens.end(left), end: this.tokens.start(right), text };
  }

  before(i: number, text: string): Edit {
    return { start: this.tokens.start(i), end: this.tokens.start(i), text };
  }

  after(i: number, text: string): Edit {
    return { start: this.tokens.end(i), end: this.tokens.end(i), text };
  }
}

export function step(doubt: Doubt, message: string, ...edits: Edit[]): Step {
  return { doubt, message, edits };
}
