// UPPAAL's operators on integers, which are those of C, in terms of our exact ones.

import { and, choose, compare, compute, INVALID, isLiteral, literal, ONE, type Term, ZERO } from './terms.js';

const TWO = literal(2);
const BITS = 32;

export function integerOperation(operator: string, a: Term, b: Term): Term {
  switch (operator) {
    case '+':
    case '-':
    case '*':
      return compute(operator, a, b);
    case '<?':
      return compute('min', a, b);
    case '>?':
      return compute('max', a, b);
    case '/':
      return quotient(a, b);
    case '%':
      return remainder(a, b);
    case '<<':
      return byCases(b, (shift) => compute('*', a, literal(2 ** shift)));
    case '>>':
      return byCases(b, (shift) => compute('floor', compute('/', a, literal(2 ** shift))));
    case '**':
      return byCases(b, (exponent) => power(a, exponent));
    default:
      return a.value && b.value ? bitwise(operator, literal(a.value), literal(b.value)) : bitwise(operator, a, b);
  }
}

/** Rounds towards 0. */
function quotient(a: Term, b: Term): Term {
  const exact = compute('/', a, b);
  // A whole divisor does not make the dividend larger.
  const most = Math.max(-a.low, a.high);
  const isPositive = exact.low >= 0 || (a.low >= 0 && b.low >= 0);
  const rounded = isPositive
    ? compute('floor', exact)
    : choose(compare('<', exact, ZERO), compute('ceil', exact), compute('floor', exact));
  if (rounded === INVALID || rounded.value) return rounded;
  return { ...rounded, low: Math.max(rounded.low, isPositive ? 0 : -most), high: Math.min(rounded.high, most) };
}

/** Has the sign of the dividend. */
function remainder(a: Term, b: Term): Term {
  const divisor = b.low >= 0 ? b : compute('abs', b);
  if (a.low >= 0) return compute('%', a, divisor);
  return choose(compare('<', a, ZERO), compute('%', a, compute('neg', divisor)), compute('%', a, divisor));
}

function power(base: Term, exponent: number): Term {
  let result = ONE;
  for (let i = 0; i < exponent; i++) result = compute('*', result, base);
  return result;
}

/** A case for each count that a shift or a power can have. */
function byCases(amount: Term, result: (amount: number) => Term): Term {
  const [low, high] = [Math.max(0, amount.low), Math.min(BITS - 1, amount.high)];
  const isSafe = low === amount.low && high === amount.high;
  let cases = isSafe ? result(high) : INVALID;
  for (let n = isSafe ? high - 1 : high; n >= low; n--)
    cases = choose(compare('=', amount, literal(n)), result(n), cases);
  return cases;
}

/** Bit by bit, in two's complement, where the top bit weighs negatively. */
function bitwise(operator: string, a: Term, b: Term): Term {
  const combine = (x: Term, y: Term): Term => {
    if (isLiteral(x) && !isLiteral(y)) return combine(y, x);
    if (isLiteral(y, 0)) return operator === '&' ? ZERO : x;
    if (isLiteral(y, 1)) return operator === '&' ? x : operator === '|' ? ONE : compute('-', ONE, x);
    return operator === '^' ? compute('abs', compute('-', x, y)) : compute(operator === '&' ? 'min' : 'max', x, y);
  };
  const [low, high] = [Math.min(a.low, b.low), Math.max(a.high, b.high)];
  if (low >= 0 && high <= 1) return combine(a, b);
  let width = 0;
  while (width < BITS - 1 && (high >= 2 ** width || low < -(2 ** width))) width++;
  let sum = ZERO;
  for (let i = 0; i < width + Number(low < 0); i++) {
    const weight = literal(2 ** i);
    const bitOf = (term: Term): Term =>
      compute('%', i === 0 ? term : compute('floor', compute('/', term, weight)), TWO);
    sum = compute(i < width ? '+' : '-', sum, compute('*', weight, combine(bitOf(a), bitOf(b))));
  }
  return sum;
}

/** The index itself, or an invalid evaluation where it lies outside `low..high`. */
export function within(index: Term, low: number, high: number): Term {
  if (index.low >= low && index.high <= high) return index;
  return choose(and(compare('>=', index, literal(low)), compare('<=', index, literal(high))), index, INVALID);
}
