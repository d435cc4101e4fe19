import { diagnostic, Problem, relatedAt } from './diagnostic.js';
import { insert, type Span } from '../base/text.js';
import { nearest } from '../base/nearest.js';
import type { Reader } from './reader.js';
import { Kind, Role } from './tokens.js';
import {
  ATTRIBUTES,
  type Duration,
  type EdgeDeclaration,
  type Expression,
  type LocationDeclaration,
  type Name,
} from './tree.js';

type Attributed = LocationDeclaration | EdgeDeclaration;

const FIELDS = {
  when: 'guard',
  do: 'updates',
  by: 'byMax',
  for: 'family',
  takes: 'takes',
  rate: 'rate',
  cost: 'cost',
  urgent: 'urgent',
  initial: 'initial',
  invariant: 'invariant',
} as const;
const HOW_TO_JOIN: Partial<Record<keyof typeof FIELDS, string>> = {
  when: " Join the conditions with '&&'.",
  invariant: " Join the conditions with '&&'.",
  do: ' Separate the updates by commas.',
  for: ' Separate the ranges by commas.',
};
const HOLDERS = { min: 'A location of Min', max: 'A location of Max', final: 'A final location', edge: 'An edge' };

/** Reads the attributes of a location or an edge. After a fault it goes on at the next one. */
export class AttributeParser {
  constructor(private readonly reader: Reader) {}

  read(declaration: Attributed, holder: keyof typeof ATTRIBUTES): void {
    const { cursor } = this.reader;
    while (!cursor.atEnd() || (cursor.isAttribute() && !cursor.startsEdge(cursor.index))) {
      const first = cursor.index;
      try {
        this.attribute(declaration, holder);
      } catch (error) {
        this.reader.report(error);
        cursor.index = Math.max(cursor.index, first + 1);
        cursor.recover(first, true);
      }
    }
    if (declaration.kind === 'edge' && declaration.rate && !declaration.takes && !this.reader.faulty)
      this.reader.report(this.rateWithoutTime(declaration.rate));
  }

  private rateWithoutTime(rate: Expression): Problem {
    const { cursor } = this.reader;
    const keyword = cursor.tokens.span(cursor.tokens.before(rate.start));
    return cursor.fault(keyword, "An edge has no 'rate' unless it takes time, as in 'takes 1 rate 2'.", [
      { title: "Add 'takes 1'", edits: [insert(keyword.start, 'takes 1 ')] },
      this.reader.change('cost', false, keyword),
    ]);
  }

  private attribute(declaration: Attributed, holder: keyof typeof ATTRIBUTES): void {
    const { cursor, expressions } = this.reader;
    const word = cursor.tokens.word(cursor.index);
    const keyword = ATTRIBUTES[holder].find((known) => known === word);
    if (!keyword) throw this.unknownAttribute(holder);
    const span = cursor.take(Role.Keyword);
    const field = FIELDS[keyword];
    const fields = declaration as Partial<Record<typeof field, Span | unknown[]>>;
    const earlier = fields[field];
    if (earlier) {
      const hint = HOW_TO_JOIN[keyword] ?? '';
      const related = Array.isArray(earlier) ? [] : [relatedAt(earlier, 'The first one')];
      this.reader.report(
        new Problem(diagnostic('duplicate-attribute', span, `'${keyword}' is given twice.${hint}`, { related })),
      );
    }
    if (keyword === 'urgent' || keyword === 'initial') fields[field] = span;
    else if (keyword === 'when' || keyword === 'invariant') fields[field] = this.guard();
    else if (keyword === 'do') this.updates(declaration as EdgeDeclaration);
    else if (keyword === 'for') fields[field] = expressions.calls.ranges();
    else if (keyword === 'takes') fields[field] = this.duration();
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
    const { cursor } = this.reader;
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
      return cursor.fault(span, 'A decimal is written with a point, not a comma.', [
        this.reader.change('.', false, span),
      ]);
    }
    if (holder === 'edge' && (tokens.word(index) === 'if' || /^([<>]=?|=|in)$/.test(tokens.text(index + 1)))) {
      const fix =
        tokens.word(index) === 'if'
          ? this.reader.change('when')
          : { title: "Add 'when'", edits: [insert(tokens.start(index), 'when ')] };
      return cursor.fault(tokens.span(index), "A guard starts with 'when'.", [fix]);
    }
    const near = tokens.kind(index) === Kind.Name ? nearest(cursor.text, ATTRIBUTES[holder]) : [];
    const fixes = near.map((keyword) => this.reader.change(keyword, near.length === 1));
    return cursor.unexpected(
      near.length > 0 ? `'${near.join("' or '")}'` : `an attribute (${known}) or a new line`,
      fixes,
    );
  }

  private updates(edge: EdgeDeclaration): void {
    edge.updates ??= [];
    do {
      const name = this.reader.name('the clock or a variable');
      const index = this.reader.expressions.atIndex() ? this.reader.expressions.index() : undefined;
      this.reader.operator(':=', ['='], 'and the new value');
      edge.updates.push({ name, index, value: this.reader.expressions.parse() });
    } while (this.reader.cursor.accept(','));
  }

  private duration(): Duration {
    const { cursor, expressions } = this.reader;
    const { tokens, index, source } = cursor;
    const start = tokens.start(index);
    const message = "A duration is a number, or a closed interval as in 'takes [20, 30]'.";
    if (cursor.text === '(' && tokens.text(index + 2) === ',') throw cursor.fault(tokens.span(index), message);
    const least = expressions.parse();
    if (least.kind === 'table') {
      if (least.operands.length !== 2) throw cursor.fault(least, message);
      return { least: least.operands[0], most: least.operands[1], start, end: least.end };
    }
    if (!cursor.accept('..')) return { least, most: least, start, end: least.end };
    const most = expressions.parse();
    const span = { start, end: most.end };
    const meant = `[${source.slice(start, least.end)}, ${source.slice(most.start, most.end)}]`;
    this.reader.report(cursor.fault(span, message, [this.reader.change(meant, true, span)]));
    return { least, most, ...span };
  }

  private guard(): Expression {
    const { cursor } = this.reader;
    const { tokens } = cursor;
    const first = cursor.index;
    try {
      const guard = this.reader.expressions.parse();
      // No declaration starts with one of these, so on a new line it is a slip that goes on with the guard.
      const goesOn = ['&', '|', '=>', '=<', '<>', ':=', ','].includes(cursor.text);
      if (!goesOn && (cursor.atEnd() || cursor.isAttribute() || cursor.isLikeAttribute())) return guard;
      throw cursor.unexpected("an operator such as '&&', or the end of the guard");
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.reader.faulty = true;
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
