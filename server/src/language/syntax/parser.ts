import type { Owner } from '../../game/game.js';
import type { Limits } from '../../game/limits.js';
import {
  diagnostic,
  type Diagnostic,
  type Fix,
  insert,
  Problem,
  relatedAt,
  replace,
  type Span,
} from '../diagnostic.js';
import { nearest } from '../nearest.js';
import { Cursor } from './cursor.js';
import { ExpressionParser, Level } from './expressions.js';
import { lex, RESERVED } from './lexer.js';
import { Kind, Role } from './tokens.js';
import {
  ATTRIBUTES,
  type ClockDeclaration,
  type ConstantDeclaration,
  type Declaration,
  DECLARATION_KEYWORDS,
  type EdgeDeclaration,
  type Expression,
  type LocationDeclaration,
  type Name,
  type Tree,
  type VariableDeclaration,
} from './tree.js';

type Attributed = LocationDeclaration | EdgeDeclaration;

const FIELDS = { when: 'guard', do: 'updates', by: 'byMax' } as const;
const HOLDERS = { min: 'A location of Min', max: 'A location of Max', final: 'A final location', edge: 'An edge' };

/** Always returns a tree. A part that cannot be read is passed over, and reported once. */
export function parse(text: string, limits: Limits, spend: (work: number) => void = () => undefined): Tree {
  const parser = new Parser(new Cursor(text, lex(text), limits));
  const { tokens } = parser.cursor;
  while (tokens.kind(parser.cursor.index) !== Kind.End) {
    spend(4);
    if (!parser.cursor.accept(';')) parser.declaration();
  }
  if (tokens.unclosedComment) {
    parser.diagnostics.push(
      diagnostic('syntax-error', tokens.unclosedComment, "This comment is never closed with '*/'."),
    );
  }
  return { text, tokens, declarations: parser.declarations, diagnostics: parser.diagnostics };
}

class Parser {
  readonly declarations: Declaration[] = [];
  readonly diagnostics: Diagnostic[] = [];
  private readonly expressions: ExpressionParser;
  private current: Declaration | undefined;
  /** The first token of the current declaration. */
  private first = 0;
  private faulty = false;
  private readonly badNames = new Set<string>();

  constructor(readonly cursor: Cursor) {
    this.expressions = new ExpressionParser(cursor);
  }

  declaration(): void {
    const { cursor } = this;
    const first = (this.first = cursor.index);
    const start = cursor.tokens.start(first);
    this.current = undefined;
    this.faulty = false;
    try {
      this.dispatch(start);
      if (!cursor.atEnd()) throw cursor.unexpected("a new line or ';'");
    } catch (error) {
      this.report(error);
      cursor.index = Math.max(cursor.index, first + 1);
      cursor.recover(first, false);
    }
    const declaration = (this.current as Declaration | undefined) ?? { kind: 'garbage', start, end: 0, faulty: true };
    declaration.end = cursor.offset;
    declaration.faulty = this.faulty;
    this.declarations.push(declaration);
  }

  private report(error: unknown): void {
    if (!(error instanceof Problem)) throw error;
    this.faulty = true;
    this.diagnostics.push(error.diagnostic);
  }

  private begin<Found extends Declaration>(declaration: Found): Found {
    this.current = declaration;
    return declaration;
  }

  private dispatch(start: number): void {
    const { cursor } = this;
    const { tokens, index } = cursor;
    const word = tokens.word(index);
    if (cursor.startsEdge(index) || (word && tokens.text(index + 1) === ':')) return this.edge(start);
    const keyword = DECLARATION_KEYWORDS.find((known) => known === word) ?? this.misspeltKeyword();
    if (!keyword) return this.edge(start);
    cursor.take(Role.Keyword);
    const name = this.name(`a name`);
    switch (keyword) {
      case 'game':
        return void this.begin({ kind: 'game', name, start, end: 0, faulty: false });
      case 'clock': {
        const clock = this.begin<ClockDeclaration>({
          kind: 'clock',
          name,
          bound: undefined,
          start,
          end: 0,
          faulty: false,
        });
        if (cursor.atEnd() && cursor.text !== '<=') return;
        this.operator('<=', ['<', '=', '=<', ':'], "and the clock's bound");
        clock.bound = this.expressions.parse(Level.Sum);
        return;
      }
      case 'const': {
        const constant = this.begin<ConstantDeclaration>({
          kind: 'const',
          name,
          value: undefined,
          start,
          end: 0,
          faulty: false,
        });
        this.operator('=', [':=', ':'], "and the constant's value");
        constant.value = this.expressions.parse();
        return;
      }
      case 'var':
        return this.variable(name, start);
      default:
        return this.location(keyword, name, start);
    }
  }

  /** Reads on as if the keyword were right, so that its name does not go missing as well. */
  private misspeltKeyword(): (typeof DECLARATION_KEYWORDS)[number] | undefined {
    const { cursor } = this;
    const { tokens, index } = cursor;
    const followed = tokens.kind(index) === Kind.Name && !tokens.startsLine(index + 1);
    const near = followed && tokens.kind(index + 1) === Kind.Name ? nearest(cursor.text, DECLARATION_KEYWORDS) : [];
    if (near.length > 0) {
      const fixes = near.map((keyword) => this.change(keyword, near.length === 1));
      const message = `'${cursor.written()}' does not start a declaration. Did you mean '${near.join("' or '")}'?`;
      this.report(cursor.fault(tokens.span(index), message, fixes));
      return DECLARATION_KEYWORDS.find((keyword) => keyword === near[0]);
    }
    if (followed && ['=>', '-', '>'].includes(tokens.text(index + 1))) return undefined;
    const expected = `a declaration (${DECLARATION_KEYWORDS.join(', ')}) or an edge 'from -> to'`;
    if (tokens.kind(index) === Kind.Unknown && !tokens.startsLine(index)) throw cursor.unexpected(expected);
    throw cursor.fault(tokens.span(index), `Expected ${expected}, but found '${cursor.written()}'.`);
  }

  private change(text: string, certain = true, span: Span = this.cursor.tokens.span(this.cursor.index)): Fix {
    return { title: `Change to '${text}'`, edits: [replace(span, text)], certain };
  }

  /** Takes the symbol, or one of the `slips` in its place with a fix. */
  private operator(symbol: string, slips: readonly string[], why: string): void {
    const { cursor } = this;
    if (!slips.includes(cursor.text)) return cursor.expect(symbol, why);
    this.report(cursor.unexpected(`'${symbol}' ${why}`, [this.change(symbol, cursor.text !== '<')]));
    cursor.index++;
  }

  private name(what: string, mayOpenLine = false): Name {
    const { cursor } = this;
    const { tokens, index } = cursor;
    const isReserved = tokens.kind(index) === Kind.Symbol && RESERVED.has(cursor.written());
    if (!isReserved && tokens.kind(index) !== Kind.Name) throw cursor.unexpected(what);
    if (index > this.first && !mayOpenLine && cursor.opensDeclaration()) throw cursor.unexpected(what);
    const touches = (i: number): boolean => tokens.end(i) === tokens.start(i + 1);
    let last = index;
    while (tokens.text(last + 1) === '-' && tokens.kind(last + 2) === Kind.Name && touches(last) && touches(last + 1))
      last += 2;
    cursor.index = last + 1;
    const span = { start: tokens.start(index), end: tokens.end(last) };
    if (!isReserved && last === index)
      return { kind: 'name', text: tokens.text(index), start: span.start, end: span.end };

    // It is read as a name all the same, and reported at its first use only.
    const text = cursor.source.slice(span.start, span.end);
    const message =
      last > index
        ? `A name cannot contain '-'. Write '${text.replaceAll('-', '_')}'.`
        : `'${text}' is a reserved word, so it cannot be a name.`;
    if (!this.badNames.has(text)) this.report(cursor.fault(span, message));
    this.badNames.add(text);
    this.faulty = true;
    return { kind: 'name', text, ...span };
  }

  private variable(name: Name, start: number): void {
    const { cursor, expressions } = this;
    const parts = { low: undefined, high: undefined, initial: undefined };
    const variable = this.begin<VariableDeclaration>({ kind: 'var', name, ...parts, start, end: 0, faulty: false });
    cursor.tokens.setRole(cursor.index, cursor.text === ':' ? Role.Label : Role.None);
    cursor.expect(':', "and a range such as '0..3'");
    variable.low = expressions.parse(Level.Sum);
    cursor.expect('..', "and the range's upper end");
    variable.high = expressions.parse(Level.Sum);
    if (cursor.text !== '=' && cursor.text !== ':=') return;
    this.operator('=', [':='], 'and the first value');
    variable.initial = expressions.parse();
  }

  private location(owner: Owner, name: Name, start: number): void {
    const location = this.begin<LocationDeclaration>({
      kind: 'location',
      owner,
      name,
      start,
      end: 0,
      faulty: false,
      rate: undefined,
      cost: undefined,
      invariant: undefined,
      urgent: undefined,
      initial: undefined,
    });
    this.attributes(location, owner);
  }

  private edge(start: number): void {
    const { cursor } = this;
    const { tokens } = cursor;
    let label: Name | undefined;
    let from = this.name('a location');
    if (cursor.text === ':') {
      cursor.take(Role.Label);
      [label, from] = [from, this.name("the edge's source", true)];
    }
    const edge = this.begin<EdgeDeclaration>({
      kind: 'edge',
      label,
      from,
      start,
      end: 0,
      faulty: false,
      to: undefined,
      guard: undefined,
      cost: undefined,
      updates: undefined,
      byMax: undefined,
    });
    if (!cursor.accept('->')) {
      const first = cursor.index;
      let last = first;
      while (['=>', '-', '>', '->'].includes(tokens.text(last))) last++;
      if (last === first) throw cursor.unexpected("'->'");
      const span = { start: tokens.start(first), end: tokens.end(last - 1) };
      this.report(cursor.fault(span, "An edge is written with '->'.", [this.change('->', true, span)]));
      cursor.index = last;
    }
    edge.to = this.name("the edge's target");
    this.attributes(edge, 'edge');
  }

  private attributes(declaration: Attributed, holder: keyof typeof ATTRIBUTES): void {
    const { cursor } = this;
    while (!cursor.atEnd() || (cursor.isAttribute() && !cursor.startsEdge(cursor.index))) {
      const first = cursor.index;
      try {
        this.attribute(declaration, holder);
      } catch (error) {
        this.report(error);
        cursor.index = Math.max(cursor.index, first + 1);
        cursor.recover(first, true);
      }
    }
  }

  private attribute(declaration: Attributed, holder: keyof typeof ATTRIBUTES): void {
    const { cursor, expressions } = this;
    const word = cursor.tokens.word(cursor.index);
    const keyword = ATTRIBUTES[holder].find((known) => known === word);
    if (!keyword) throw this.unknownAttribute(holder);
    const span = cursor.take(Role.Keyword);
    const field = keyword === 'when' || keyword === 'do' || keyword === 'by' ? FIELDS[keyword] : keyword;
    const fields = declaration as Partial<Record<typeof field, Span | unknown[]>>;
    const earlier = fields[field];
    if (earlier) {
      const hint =
        keyword === 'when' || keyword === 'invariant'
          ? " Join the conditions with '&&'."
          : keyword === 'do'
            ? ' Separate the updates by commas.'
            : '';
      const related = Array.isArray(earlier) ? [] : [relatedAt(earlier, 'The first one')];
      this.report(
        new Problem(diagnostic('duplicate-attribute', span, `'${keyword}' is given twice.${hint}`, { related })),
      );
    }
    if (keyword === 'urgent' || keyword === 'initial') fields[field] = span;
    else if (keyword === 'when' || keyword === 'invariant') fields[field] = this.guard();
    else if (keyword === 'do') this.updates(declaration as EdgeDeclaration);
    else if (keyword !== 'by') fields[field] = expressions.parse();
    else if (cursor.tokens.word(cursor.index) === 'max' && !cursor.opensDeclaration()) {
      fields[field] = { start: span.start, end: cursor.take(Role.Keyword).end };
    } else
      throw cursor.unexpected(
        "'max'",
        cursor.atEnd() ? [{ title: "Add 'max'", edits: [insert(span.end, ' max')] }] : [],
      );
  }

  private unknownAttribute(holder: keyof typeof ATTRIBUTES): Problem {
    const { cursor } = this;
    const { tokens, index } = cursor;
    const known = ATTRIBUTES[holder].map((keyword) => (keyword === 'by' ? 'by max' : keyword)).join(', ');
    if (cursor.isAttribute()) {
      return cursor.fault(
        tokens.span(index),
        `${HOLDERS[holder]} has no '${cursor.written()}'. It can have: ${known}.`,
      );
    }
    if (cursor.text === ',' && tokens.kind(index - 1) === Kind.Number && tokens.kind(index + 1) === Kind.Number) {
      const span = { start: tokens.end(index - 1), end: tokens.start(index + 1) };
      return cursor.fault(span, 'A decimal is written with a point, not a comma.', [this.change('.', false, span)]);
    }
    if (holder === 'edge' && (tokens.word(index) === 'if' || /^([<>]=?|=|in)$/.test(tokens.text(index + 1)))) {
      const fix =
        tokens.word(index) === 'if'
          ? this.change('when')
          : { title: "Add 'when'", edits: [insert(tokens.start(index), 'when ')] };
      return cursor.fault(tokens.span(index), "A guard starts with 'when'.", [fix]);
    }
    const near = tokens.kind(index) === Kind.Name ? nearest(cursor.text, ATTRIBUTES[holder]) : [];
    const fixes = near.map((keyword) => this.change(keyword, near.length === 1));
    return cursor.unexpected(
      near.length > 0 ? `'${near.join("' or '")}'` : `an attribute (${known}) or a new line`,
      fixes,
    );
  }

  private updates(edge: EdgeDeclaration): void {
    edge.updates ??= [];
    do {
      const name = this.name('the clock or a variable');
      this.operator(':=', ['='], 'and the new value');
      edge.updates.push({ name, value: this.expressions.parse() });
    } while (this.cursor.accept(','));
  }

  private guard(): Expression {
    const { cursor } = this;
    const { tokens } = cursor;
    const first = cursor.index;
    try {
      const guard = this.expressions.parse();
      // No declaration starts with one of these, so on a new line it is a slip that goes on with the guard.
      const goesOn = ['&', '|', '=>', '=<', '<>', ':=', ','].includes(cursor.text);
      if (!goesOn && (cursor.atEnd() || cursor.isAttribute() || cursor.isLikeAttribute())) return guard;
      throw cursor.unexpected("an operator such as '&&', or the end of the guard");
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.faulty = true;
      cursor.recover(first, true);
      const operands: Name[] = [];
      for (let i = first; i < cursor.index; i++) {
        const isName = tokens.kind(i) === Kind.Name && tokens.role(i) === Role.None;
        if (isName) operands.push({ kind: 'name', text: tokens.text(i), ...tokens.span(i) });
      }
      const start = cursor.index > first ? tokens.start(first) : cursor.offset;
      return { kind: 'broken', fault: error.diagnostic, operands, start, end: cursor.offset };
    }
  }
}
