import type { Span } from '../base/text.js';
import { Rational } from '../math/rational.js';
import type { Model, Value } from '../model/names/model.js';
import { Kind, Role } from '../syntax/tokens.js';
import { ATTRIBUTES, type Declaration, DECLARATION_KEYWORDS, declarationBefore, FUNCTIONS } from '../syntax/tree.js';
import { KEYWORD_HELP } from './keywords.js';

export interface Suggestion {
  readonly text: string;
  readonly kind: 'keyword' | 'function' | 'location' | Value['kind'];
  readonly detail?: string;
  readonly help?: string;
}

export interface Completion {
  /** The word that is being typed. */
  readonly word: Span;
  readonly suggestions: readonly Suggestion[];
}

const TAKES_OPERAND = new Set(['rate', 'cost', 'when', 'invariant', 'do', 'by', 'and', 'or', 'not', 'in']);
const ENDS_OPERAND = new Set([')', ']', 'true', 'false', 'inf']);

function keyword(text: string): Suggestion {
  return { text: text === 'by' ? 'by max' : text, kind: 'keyword', help: KEYWORD_HELP.get(text) };
}

export function complete(model: Model, offset: number): Completion {
  const { text, tokens } = model.tree;
  const last = tokens.before(offset);
  const typing = last >= 0 && offset <= tokens.end(last) && /^[\p{L}_']/u.test(text.slice(tokens.start(last), offset));
  const word = typing ? tokens.span(last) : { start: offset, end: offset };
  const inComment = tokens.comments.some(
    ({ start, end }) => start < offset && offset <= end - Number(text.startsWith('/*', start)),
  );
  const inNumber = tokens.kind(last) === Kind.Number && offset <= tokens.end(last);
  return {
    word,
    suggestions: inComment || inNumber ? [] : new Context(model, word, typing ? last - 1 : last).suggestions(),
  };
}

class Context {
  private readonly declaration: Declaration | undefined;
  /** The keywords of the declaration, by token, but for the word being typed. */
  private readonly keywords: number[] = [];

  constructor(
    private readonly model: Model,
    private readonly word: Span,
    /** The token before the word. */
    private readonly previous: number,
  ) {
    const { tokens } = model.tree;
    const declaration = (this.declaration =
      previous < 0 ? undefined : declarationBefore(model.tree, tokens.start(previous)));
    if (!declaration) return;
    for (let i = tokens.before(declaration.start) + 1; tokens.start(i) < declaration.end; i++) {
      if (tokens.role(i) === Role.Keyword && tokens.start(i) !== word.start) this.keywords.push(i);
    }
  }

  suggestions(): Suggestion[] {
    const { text, tokens } = this.model.tree;
    const { previous, declaration } = this;
    const before = tokens.role(previous) === Role.Keyword ? tokens.word(previous) : tokens.text(previous);
    const starts = (): Suggestion[] => [...this.locations(false), ...DECLARATION_KEYWORDS.map(keyword)];
    if (!declaration || before === ';') return starts();
    if (before === '->') return this.locations(true);
    if (declaration.kind !== 'var' && tokens.role(previous) === Role.Label) return this.locations(false);
    if (tokens.start(previous) === declaration.start && tokens.role(previous) === Role.Keyword) return [];

    const wantsOperand =
      tokens.role(previous) === Role.Keyword
        ? TAKES_OPERAND.has(before)
        : tokens.kind(previous) === Kind.Symbol && !ENDS_OPERAND.has(before);
    if (wantsOperand) return before === 'by' ? [keyword('max')] : this.operands(before);
    const gap = text.slice(tokens.end(previous), this.word.start);
    if (!/[\r\n]/.test(gap)) return this.attributes();
    return /[ \t]$/.test(gap) ? [...this.attributes(), ...starts()] : starts();
  }

  private locations(withFinal: boolean): Suggestion[] {
    return this.model.locations.flatMap(({ name, owner }) =>
      withFinal || owner !== 'final' ? [{ text: name.text, kind: 'location' as const, detail: owner }] : [],
    );
  }

  private attributes(): Suggestion[] {
    const { declaration, model } = this;
    if (declaration?.kind !== 'edge' && declaration?.kind !== 'location') return [];
    const used = new Set(this.keywords.map((i) => model.tree.tokens.word(i)));
    if (model.locations.some((other) => other !== declaration && other.initial)) used.add('initial');
    const all: readonly string[] = ATTRIBUTES[declaration.kind === 'edge' ? 'edge' : declaration.owner];
    return all.filter((attribute) => !used.has(attribute)).map(keyword);
  }

  private operands(before: string): Suggestion[] {
    const { declaration, model, previous } = this;
    const { tokens } = model.tree;
    const opening = this.keywords.findLast(
      (i) => i <= previous && ['rate', 'cost', 'when', 'invariant', 'do'].includes(tokens.word(i)),
    );
    const attribute = opening === undefined ? '' : tokens.word(opening);
    const values = (...kinds: Value['kind'][]): Suggestion[] =>
      [...model.values].flatMap(([text, value]) => {
        const isItself = value.declaration === declaration;
        return kinds.includes(value.kind) && !isItself ? [{ text, kind: value.kind, detail: valueDetail(value) }] : [];
      });
    const inside =
      tokens.texts
        .slice(opening, previous + 1)
        .reduce((depth, token) => depth + Number(token === '(') - Number(token === ')'), 0) > 0;
    if (attribute === 'do' && (before === 'do' || (before === ',' && !inside))) return values('var', 'clock');

    const isGuard = attribute === 'when' || attribute === 'invariant';
    const readsClock = isGuard || (attribute === 'cost' && declaration?.kind === 'location');
    return [
      ...(readsClock ? values('clock', 'var', 'const') : attribute ? values('var', 'const') : values('const')),
      ...FUNCTIONS.map((text) => ({ text, kind: 'function' as const, help: KEYWORD_HELP.get(`${text}(`) })),
      ...(isGuard ? ['true', 'false', 'inf'].map(keyword) : []),
    ];
  }
}

/** Such as `= 3/4`, `0..3` or `<= 24`. */
export function valueDetail(value: Value): string {
  if (value.kind === 'const') return value.value instanceof Rational ? `= ${value.value.toString()}` : '';
  if (value.kind === 'def') return '';
  if (value.kind === 'clock') return value.bound ? `<= ${value.bound.toString()}` : '';
  return value.range ? `${value.range.low}..${value.range.high}` : '';
}
