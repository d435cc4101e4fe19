import { isComparison, type Term } from './terms.js';

const enum Level {
  Conditional,
  Or,
  And,
  Comparison,
  Sum,
  Product,
  Sign,
  Atom,
}

/** With no more parentheses than our grammar needs. */
export function termText(term: Term, clock: string): string {
  return atLevel(term, Level.Conditional, clock);
}

/** For the end of a range and the clock's bound, which are sums. */
export function sumText(term: Term): string {
  return atLevel(term, Level.Sum, '');
}

function atLevel(term: Term, least: Level, clock: string): string {
  const [text, level] = written(term, clock);
  return level < least ? `(${text})` : text;
}

function written({ operator, operands, quantity, value }: Term, clock: string): [string, Level] {
  const part = (i: number, least: Level): string => atLevel(operands[i], least, clock);
  const all = (least: Level, between: string): string => operands.map((_, i) => part(i, least)).join(between);
  if (isComparison(operator)) return [all(Level.Sum, ` ${operator} `), Level.Comparison];
  switch (operator) {
    case 'clock':
      return [clock, Level.Atom];
    case 'name':
      return [quantity?.name ?? '', Level.Atom];
    case 'literal':
      return [String(value), !value?.isInteger() ? Level.Product : value.sign() < 0 ? Level.Sign : Level.Atom];
    case '&&':
      return operands.length === 0 ? ['true', Level.Atom] : [all(Level.Comparison, ' && '), Level.And];
    case '||':
      return operands.length === 0 ? ['false', Level.Atom] : [all(Level.And, ' || '), Level.Or];
    case '?':
      return [`${part(0, Level.Or)} ? ${part(1, Level.Or)} : ${part(2, Level.Conditional)}`, Level.Conditional];
    case '+':
    case '-':
      return [`${part(0, Level.Sum)} ${operator} ${part(1, Level.Product)}`, Level.Sum];
    case '*':
    case '/':
    case '%':
      return [`${part(0, Level.Product)} ${operator} ${part(1, Level.Sign)}`, Level.Product];
    case 'neg':
      return [`-${part(0, Level.Atom)}`, Level.Sign];
    default:
      return [`${operator}(${all(Level.Conditional, ', ')})`, Level.Atom];
  }
}
