// The tests' own piecewise-affine functions: { xs, points, lines } holds the values at the xs, and the line between each
// two. A line is [slope, intercept] or infinite.
import { exact, inside, isFinite, order } from './rules.js';

export const on = (line, x) => (isFinite(line) ? line[0].mul(x).add(line[1]) : line);
export const flat = (value) => (isFinite(value) ? [exact(0), value] : value);
export const middle = (a, b) => a.add(b).div(2);
export const sorted = (xs) =>
  xs.toSorted((a, b) => a.compare(b)).filter((x, i, all) => i === 0 || !x.equals(all[i - 1]));
export const lineAround = (f, x) => f.lines[f.xs.findIndex((end) => end.compare(x) > 0) - 1];
const sameLine = (a, b) => (isFinite(a) && isFinite(b) ? a[0].equals(b[0]) && a[1].equals(b[1]) : a === b);

export function at(f, x) {
  const index = f.xs.findIndex((point) => point.equals(x));
  return index >= 0 ? f.points[index] : on(lineAround(f, x), x);
}

export function lineThrough(a, atA, b, atB) {
  if (!isFinite(atA)) return atA;
  const slope = atB.sub(atA).div(b.sub(a));
  return [slope, atA.sub(slope.mul(a))];
}

/** The line of a formula that is affine strictly between two points. */
export function lineBetween(a, b, formula) {
  const [first, second] = [middle(a, middle(a, b)), middle(a, b)];
  return lineThrough(first, formula(first), second, formula(second));
}

/** The function of a formula that is affine between the xs. */
export function sampled(xs, formula) {
  const ends = sorted(xs);
  return { xs: ends, points: ends.map(formula), lines: ends.slice(1).map((x, i) => lineBetween(ends[i], x, formula)) };
}

export function withCrossings(a, b, lines) {
  const finite = lines.filter(isFinite);
  const crossings = finite.flatMap((p, i) =>
    finite.slice(0, i).flatMap((q) => (p[0].equals(q[0]) ? [] : [q[1].sub(p[1]).div(p[0].sub(q[0]))])),
  );
  return sorted([a, b, ...crossings.filter((x) => x.compare(a) > 0 && x.compare(b) < 0)]);
}

export function simplified(f) {
  for (let i = f.xs.length - 2; i > 0; i--) {
    if (!sameLine(f.lines[i - 1], f.lines[i]) || order(on(f.lines[i], f.xs[i]), f.points[i]) !== 0) continue;
    for (const column of [f.xs, f.points, f.lines]) column.splice(i, 1);
  }
  return f;
}

/** Enough points to tell two functions apart. */
export function samples(...functions) {
  const xs = sorted(functions.flatMap((f) => f.xs));
  return xs.flatMap((x, i) => (i === 0 ? [x] : [middle(xs[i - 1], middle(xs[i - 1], x)), middle(xs[i - 1], x), x]));
}

export const sameValues = (a, b) =>
  a.every((f, l) => samples(f, b[l]).every((x) => order(at(f, x), at(b[l], x)) === 0));

export function readInterval(text) {
  const [, open, low, high, close] = /^([[(])(\S+), (\S+)([\])])$/.exec(text);
  return { low, high, lowOpen: open === '(', highOpen: close === ')' };
}

/** Reads the pieces of `ptg solve --json`. */
export function fromPieces(pieces) {
  const parts = pieces.map(({ interval, slope, intercept, infinite }) => {
    const line = infinite ? (infinite === '+inf' ? Infinity : -Infinity) : [exact(slope), exact(intercept)];
    return { ...readInterval(interval), line };
  });
  const lineAt = (x) => {
    const holding = parts.filter((part) => inside(part, x));
    if (holding.length !== 1) throw new Error(`${holding.length} pieces hold ${x.toFraction()}`);
    return holding[0].line;
  };
  const xs = sorted(parts.flatMap(({ low, high }) => [exact(low), exact(high)]));
  return { xs, points: xs.map((x) => on(lineAt(x), x)), lines: xs.slice(1).map((x, i) => lineAt(middle(xs[i], x))) };
}

/** The one rule of a strategy's JSON that holds a clock value. */
export function ruleAt(rules, clock) {
  const holding = rules.filter(({ interval }) => inside(readInterval(interval), exact(clock)));
  if (holding.length !== 1) throw new Error(`${holding.length} rules hold ${exact(clock).toFraction()}`);
  return holding[0];
}
