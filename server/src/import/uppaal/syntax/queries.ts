// Queries, from the model, a `.q` file or the caller. Only those that ask to reach something are goals.
import type { Budget } from '../../../base/budget.js';
import { catchFault, fail, type Fault, type Place, quoted, Source } from '../../common/findings.js';
import { type Expression, parseExpression } from './expressions.js';
import { Cursor } from './tokens.js';

export interface Query {
  /** On one line. */
  readonly text: string;
  readonly comment: string;
  readonly target: Expression;
  /** What must hold until the target does. */
  readonly meanwhile: Expression | undefined;
  /** Under `E<>`, every edge is Min's. */
  readonly isGame: boolean;
  readonly asksTime: boolean;
  readonly place: Place;
}

export interface Formula {
  readonly formula: Source;
  readonly comment: string;
}

const FORMS = "A goal is 'control: A<> p', 'control: A[ p U q ]' or 'E<> p'.";

/** The formulas of a `.q` file: one to a line, each with the comment before it. */
export function formulasOf(file: Source): Formula[] {
  const comments: { start: number; text: string }[] = [];
  // Blanks keep the offsets, and hide the line breaks that end no formula.
  const plain = file.text.replace(/\/\/[^\r\n]*|\/\*([^]*?)(?:\*\/|$)|\\[ \t]*(?:\r\n?|\n)/g, (whole, text, start) => {
    if (typeof text === 'string') comments.push({ start: start as number, text });
    return ' '.repeat(whole.length);
  });
  let next = 0;
  return Array.from(plain.matchAll(/\S[^\r\n]*/g), ({ 0: line, index }) => {
    let comment = '';
    while (next < comments.length && comments[next].start < index) comment = comments[next++].text;
    return { formula: new Source(line, file.where, (offset) => file.at(index + offset)), comment };
  });
}

/** Blank formulas, which UPPAAL saves as headings, are left out. */
export function readQueries(formulas: readonly Formula[], budget: Budget): (Query | Fault)[] {
  return formulas.flatMap(({ formula, comment }) => catchFault(() => parseQuery(formula, comment, budget)) ?? []);
}

function parseQuery(formula: Source, comment: string, budget: Budget): Query | undefined {
  const cursor = new Cursor(formula, budget);
  if (cursor.atEnd) return undefined;
  const { place } = cursor;
  const text = formula.text.slice(place.offset).trim().replace(/\s+/g, ' ');
  const refuse = (what: string): never => fail(place, `${what}, ${quoted(text)}. ${FORMS}`);
  const isGiven = formula.where === 'goal';

  if (cursor.sees('strategy') && cursor.peek(2).text === '=') cursor.accept('strategy', cursor.peek(1).text, '=');
  const asksTime = cursor.accept('control_t', '*', ':');
  const isControl = asksTime || cursor.accept('control', ':');
  const isGame = isControl || !cursor.accept('E', '<>');
  if (cursor.sees('control', ':')) refuse('A cooperative query');
  if (cursor.sees('control_t', '*')) refuse('A query with a time limit');
  if (cursor.sees('A', '[', ']') || cursor.sees('E', '[', ']')) refuse('A safety query');

  let meanwhile: Expression | undefined;
  const isUntil = isControl && cursor.accept('A', '[');
  if (isUntil) {
    meanwhile = parseExpression(cursor);
    if (cursor.sees('W')) refuse("A safety query with the weak until 'W'");
    cursor.expect('U');
  } else if (isGame && !(isControl && cursor.accept('A', '<>'))) {
    const isOtherForm =
      /^(?:[AE] ?<>|A ?\[.* [UW] |(?:Pr|simulate|minPr|maxPr|E) ?\[ ?\w* ?<=|(?:sup|inf) ?[:{]|m..E ?\()/;
    if (!isGiven || isOtherForm.test(text) || cursor.peek(1).text === '<>') refuse('A query of another kind');
  }
  const target = parseExpression(cursor);
  if (isUntil) cursor.expect(']');
  if (cursor.sees('under')) refuse('A query under a strategy');
  if (cursor.sees('-->')) refuse('A leads-to query');
  cursor.expectEnd();
  const isBare = isGame && !isControl;
  return { text: isBare ? `control: A<> ${text}` : text, comment, target, meanwhile, isGame, asksTime, place };
}
