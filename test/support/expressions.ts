// Random expressions, each as text and as a function of one clock value. Nothing here knows of pieces or intervals.
import Fraction from 'fraction.js';
import { pick } from './random-games.js';

export const BOUND = 3;
export const PRELUDE = `clock x <= ${BOUND}
const T = [2, -1, 1/2]
const D = [[1, 0, 2], [3, -2], [0, 1, 1]]
def half(v) = v / 2 + n
def early = x < 1 + n
def near(v, w) = abs(v - w) <= 1`;
const T = [2, -1, '1/2'];
const D = [
  [1, 0, 2],
  [3, -2],
  [0, 1, 1],
];

export const exactly = (value) => new Fraction(String(value));
/** What evaluation throws where an expression has no meaning. */
export const MEANINGLESS = new Error('No meaning.');

function entry(table, index, readsClock, { x }) {
  const isLast = readsClock && x.equals(BOUND) && index.equals(table.length);
  const found = index.d === 1n ? table[index.valueOf() - Number(isLast)] : undefined;
  if (found === undefined) throw MEANINGLESS;
  return found;
}

function divisor(value) {
  if (value.equals(0)) throw MEANINGLESS;
  return value;
}

const readsClock = ({ text }) => /\bx\b|early/.test(text);
const node = (text, at) => ({ text: `(${text})`, at });

/** `sloped` says whether the number may have a slope in the clock. `names` are the indices in scope. */
export function randomNumber(r, depth, sloped, names = []) {
  const inner = (slopes = sloped) => randomNumber(r, depth - 1, slopes, names);
  if (depth <= 0) {
    const name = pick(r, ['n', ...names, ...(sloped ? ['x', 'x', 'x'] : []), undefined, undefined]);
    const literal = pick(r, ['0', '1', '1', '2', '3', '-1', '-2', '1/2', '3/2']);
    return name ? { text: name, at: (e) => e[name] } : node(literal, () => exactly(literal));
  }
  const binary = (form, a, b, rule) => node(form(a.text, b.text), (e) => rule(a.at(e), b.at(e)));
  const unary = (name, a, rule) => node(`${name}(${a.text})`, (e) => rule(a.at(e), e));
  const index = () =>
    pick(r, [
      () => node('floor(x)', (e) => e.x.floor()),
      () => node('ceil(x) - 1', (e) => e.x.ceil().sub(1)),
      () => ({ text: 'n', at: (e) => e.n }),
      () => unary('floor', inner(true), (a) => a.floor()),
    ])();
  return pick(r, [
    () => randomNumber(r, 0, sloped, names),
    () =>
      binary(
        (a, b) => `${a} + ${b}`,
        inner(),
        inner(),
        (a, b) => a.add(b),
      ),
    () =>
      binary(
        (a, b) => `${a} - ${b}`,
        inner(),
        inner(),
        (a, b) => a.sub(b),
      ),
    () =>
      binary(
        (a, b) => `${a} * ${b}`,
        inner(false),
        inner(),
        (a, b) => a.mul(b),
      ),
    () =>
      binary(
        (a, b) => `${a} / ${b}`,
        inner(),
        inner(false),
        (a, b) => a.div(divisor(b)),
      ),
    () =>
      binary(
        (a, b) => `${a} % ${b}`,
        inner(),
        inner(false),
        (a, b) => a.sub(b.mul(a.div(divisor(b)).floor())),
      ),
    () =>
      binary(
        (a, b) => `min(${a}, ${b})`,
        inner(),
        inner(),
        (a, b) => (a.lt(b) ? a : b),
      ),
    () =>
      binary(
        (a, b) => `max(${a}, ${b})`,
        inner(),
        inner(),
        (a, b) => (a.lt(b) ? b : a),
      ),
    () => unary('abs', inner(), (a) => a.abs()),
    () => unary('floor', inner(true), (a) => a.floor()),
    () => unary('ceil', inner(true), (a) => a.ceil()),
    () => unary('half', inner(), (a, e) => a.div(2).add(e.n)),
    () => {
      const [test, a, b] = [randomCondition(r, depth - 1, names), inner(), inner()];
      return node(`${test.text} ? ${a.text} : ${b.text}`, (e) => (test.at(e) ? a.at(e) : b.at(e)));
    },
    () => {
      const i = index();
      return node(`T[${i.text}]`, (e) => exactly(entry(T, i.at(e), readsClock(i), e)));
    },
    () => {
      const [i, j] = [index(), index()];
      const row = (e) => entry(D, i.at(e), readsClock(i), e);
      if (r.chance(0.3)) return node(`len(D[${i.text}])`, (e) => exactly(row(e).length));
      return node(`D[${i.text}][${j.text}]`, (e) => exactly(entry(row(e), j.at(e), readsClock(j), e)));
    },
    () => {
      const name = pick(r, ['sum', 'min', 'max']);
      const { text, inScope, each } = randomRanges(r, names);
      const body = randomNumber(r, depth - 1, sloped, inScope);
      return node(`${name}(${text}: ${body.text})`, (e) => {
        const terms = each(e).map(body.at);
        if (name === 'sum') return terms.reduce((a, b) => a.add(b), exactly(0));
        if (terms.length === 0) throw MEANINGLESS;
        return terms.reduce((a, b) => (a.lt(b) === (name === 'min') ? a : b));
      });
    },
  ])();
}

/** One or two ranges. `each` gives the values of all names for each choice of indices. */
function randomRanges(r, names) {
  const [i, j] = [`i${names.length}`, `j${names.length}`];
  const [high, top] = pick(r, [
    ['2', () => 2],
    ['n', (e) => e.n.valueOf()],
    ['floor(x) - 1', (e) => e.x.floor().valueOf() - 1],
  ]);
  const over = (e, name, from, to) =>
    Array.from({ length: Math.max(0, to - from + 1) }, (_, k) => ({ ...e, [name]: exactly(from + k) }));
  const outer = (e) => over(e, i, 0, top(e));
  if (r.chance(0.7)) return { text: `${i} in 0..${high}`, inScope: [...names, i], each: outer };
  const each = (e) => outer(e).flatMap((inner) => over(inner, j, 1, inner[i].valueOf()));
  return { text: `${i} in 0..${high}, ${j} in 1..${i}`, inScope: [...names, i, j], each };
}

export function randomCondition(r, depth, names = []) {
  const number = () => randomNumber(r, depth - 1, true, names);
  const inner = () => randomCondition(r, depth - 1, names);
  const comparison = () => {
    const [a, b, operator] = [number(), number(), pick(r, ['<', '<=', '=', '!=', '>=', '>'])];
    const signs = { '<': [-1], '<=': [-1, 0], '=': [0], '!=': [-1, 1], '>=': [0, 1], '>': [1] }[operator];
    return node(`${a.text} ${operator} ${b.text}`, (e) => signs.includes(Math.sign(a.at(e).compare(b.at(e)))));
  };
  if (depth <= 0) return comparison();
  const pair = (form, rule, [a, b] = [inner(), inner()]) => node(form(a.text, b.text), (e) => rule(a, b, e));
  return pick(r, [
    comparison,
    comparison,
    () => ({ text: 'early', at: (e) => e.x.lt(e.n.add(1)) }),
    // It has many parts, so whatever follows it is read on many.
    () =>
      pair(
        (a) => `5 * x % 1 < 1/2 && ${a}`,
        (a, _, e) => e.x.mul(5).mod(1).lt('1/2') && a.at(e),
      ),
    () =>
      pair(
        (a, b) => `${a} && ${b}`,
        (a, b, e) => a.at(e) && b.at(e),
      ),
    () =>
      pair(
        (a, b) => `${a} || !${b}`,
        (a, b, e) => a.at(e) || !b.at(e),
      ),
    () =>
      pair(
        (a, b) => `early ? ${a} : ${b}`,
        (a, b, e) => (e.x.lt(e.n.add(1)) ? a.at(e) : b.at(e)),
      ),
    () =>
      pair(
        (a, b) => `near(${a}, ${b})`,
        (a, b, e) => a.at(e).sub(b.at(e)).abs().lte(1),
        [number(), number()],
      ),
    () =>
      pair(
        (a, b) => `x in (${a}, ${b}]`,
        (a, b, e) => e.x.gt(a.at(e)) && e.x.lte(b.at(e)),
        [number(), number()],
      ),
    () => {
      const [name, method] = pick(r, [
        ['all', 'every'],
        ['any', 'some'],
      ]);
      const { text, inScope, each } = randomRanges(r, names);
      const body = randomCondition(r, depth - 1, inScope);
      return node(`${name}(${text}: ${body.text})`, (e) => each(e)[method](body.at));
    },
  ])();
}
