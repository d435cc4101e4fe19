// The independent method: plain iteration of the one-move operator on whole functions, straight from the rules of play.
// It shares nothing with the solvers, not even their arithmetic. A value is a Fraction, Infinity or -Infinity.
import Fraction from 'fraction.js';

export const exact = (value) => new Fraction(String(value));
export const isFinite = (value) => typeof value !== 'number';
export const order = (a, b) =>
  a === b ? 0 : isFinite(a) && isFinite(b) ? a.compare(b) : !isFinite(a) ? Math.sign(a) : -Math.sign(b);
export const plus = (value, amount) => (isFinite(value) ? value.add(amount) : value);
const least = (...values) => values.reduce((a, b) => (order(b, a) < 0 ? b : a), Infinity);
const greatest = (...values) => values.reduce((a, b) => (order(b, a) > 0 ? b : a), -Infinity);

// A function is { xs, points, lines }: its values at the xs, and its line between each two. A line is [slope, intercept] or infinite.
const on = (line, x) => (isFinite(line) ? line[0].mul(x).add(line[1]) : line);
const flat = (value) => (isFinite(value) ? [exact(0), value] : value);
const sameLine = (a, b) => (isFinite(a) && isFinite(b) ? a[0].equals(b[0]) && a[1].equals(b[1]) : a === b);
const middle = (a, b) => a.add(b).div(2);
const sorted = (xs) => xs.toSorted((a, b) => a.compare(b)).filter((x, i, all) => i === 0 || !x.equals(all[i - 1]));
const lineAround = (f, x) => f.lines[f.xs.findIndex((end) => end.compare(x) > 0) - 1];

export function at(f, x) {
  const index = f.xs.findIndex((point) => point.equals(x));
  return index >= 0 ? f.points[index] : on(lineAround(f, x), x);
}

export function enabled({ low, high, lowOpen, highOpen }, x) {
  return x.compare(exact(low)) > (lowOpen ? 0 : -1) && x.compare(exact(high)) < (highOpen ? 0 : 1);
}

function withCrossings(a, b, lines) {
  const finite = lines.filter(isFinite);
  const crossings = finite.flatMap((p, i) =>
    finite.slice(0, i).flatMap((q) => (p[0].equals(q[0]) ? [] : [q[1].sub(p[1]).div(p[0].sub(q[0]))])),
  );
  return sorted([a, b, ...crossings.filter((x) => x.compare(a) > 0 && x.compare(b) < 0)]);
}

/** One more move for one location. All amounts include `rate * x`, which makes waiting free. */
function improve(game, from, values) {
  const { owner, urgent } = game.locations[from];
  const rate = exact(game.locations[from].rate);
  const edges = game.edges.filter((edge) => edge.from === from);
  const grid = sorted(
    [0, game.bound, ...edges.flatMap(({ low, high }) => [low, high])]
      .map(exact)
      .concat(edges.flatMap(({ to, reset }) => (reset ? [] : values[to].xs))),
  );
  const offers = (x, isPoint) =>
    edges
      .filter((edge) => enabled(edge, x))
      .map(({ to, reset, cost, byMax }) => {
        const line = reset ? flat(values[to].points[0]) : isPoint ? flat(at(values[to], x)) : lineAround(values[to], x);
        return {
          byMax: byMax || owner === 'max',
          line: isFinite(line) ? [line[0].add(rate), line[1].add(exact(cost))] : line,
        };
      });
  const forMax = (all, x) => greatest(...all.filter((o) => o.byMax).map((o) => on(o.line, x)));
  const forMin = (all, x) => least(...all.filter((o) => !o.byMax).map((o) => on(o.line, x)));
  // `later` is the worth of waiting on, and undefined where no move is left to wait for.
  const worth = (all, x, later) => {
    if (owner === 'min') return greatest(forMax(all, x), least(forMin(all, x), later ?? Infinity));
    return all.length === 0 && later === undefined ? undefined : greatest(forMax(all, x), later ?? -Infinity);
  };

  const f = { xs: [], points: [], lines: [] };
  let later;
  const addPoint = (x) => {
    const value = worth(offers(x, true), x, later);
    f.xs.unshift(x);
    f.points.unshift(plus(value ?? Infinity, rate.mul(x).neg()));
    later = urgent ? undefined : value;
  };
  addPoint(grid.at(-1));
  for (let i = grid.length - 1; i > 0; i--) {
    const all = offers(middle(grid[i - 1], grid[i]), false);
    const lines = all.map((offer) => offer.line);
    const cells = withCrossings(grid[i - 1], grid[i], lines);
    for (let j = cells.length - 1; j > 0; j--) {
      // No two offers cross in a cell, so the best moment to move in it is at once or at its end.
      const atEnd = urgent ? undefined : worth(all, cells[j], later);
      const parts = withCrossings(cells[j - 1], cells[j], [...lines, flat(atEnd ?? Infinity)]);
      for (let k = parts.length - 1; k > 0; k--) {
        const [a, b] = [parts[k - 1], parts[k]];
        const [left, right] = [a, b].map((x) => worth(all, x, atEnd));
        const slope = left !== undefined && isFinite(left) ? right.sub(left).div(b.sub(a)) : undefined;
        f.lines.unshift(slope ? [slope.sub(rate), left.sub(slope.mul(a))] : (left ?? Infinity));
        later = urgent ? undefined : left;
        addPoint(a);
      }
    }
  }
  for (let i = f.xs.length - 2; i > 0; i--) {
    if (!sameLine(f.lines[i - 1], f.lines[i]) || order(on(f.lines[i], f.xs[i]), f.points[i]) !== 0) continue;
    for (const column of [f.xs, f.points, f.lines]) column.splice(i, 1);
  }
  return f;
}

export function start(game) {
  const xs = [exact(0), exact(game.bound)];
  return game.locations.map(({ owner, slope, intercept }) => {
    const line = owner === 'final' ? [exact(slope), exact(intercept)] : Infinity;
    return { xs, points: xs.map((x) => on(line, x)), lines: [line] };
  });
}

export function oneMove(game, values) {
  const next = [...values];
  for (let l = next.length - 1; l >= 0; l--) if (game.locations[l].owner !== 'final') next[l] = improve(game, l, next);
  return next;
}

/** Enough points to tell two functions apart. */
export function samples(...functions) {
  const xs = sorted(functions.flatMap((f) => f.xs));
  return xs.flatMap((x, i) => (i === 0 ? [x] : [middle(xs[i - 1], middle(xs[i - 1], x)), middle(xs[i - 1], x), x]));
}

export const sameValues = (a, b) =>
  a.every((f, l) => samples(f, b[l]).every((x) => order(at(f, x), at(b[l], x)) === 0));

/** Reads the pieces of `ptg solve --json`. */
export function fromPieces(pieces) {
  const parts = pieces.map(({ interval, slope, intercept, infinite }) => {
    const [, open, low, high, close] = /^([[(])(\S+), (\S+)([\])])$/.exec(interval);
    const line = infinite ? (infinite === '+inf' ? Infinity : -Infinity) : [exact(slope), exact(intercept)];
    return { low, high, lowOpen: open === '(', highOpen: close === ')', line };
  });
  const lineAt = (x) => {
    const holding = parts.filter((part) => enabled(part, x));
    if (holding.length !== 1) throw new Error(`${holding.length} pieces hold ${x.toFraction()}`);
    return holding[0].line;
  };
  const xs = sorted(parts.flatMap(({ low, high }) => [exact(low), exact(high)]));
  return { xs, points: xs.map((x) => on(lineAt(x), x)), lines: xs.slice(1).map((x, i) => lineAt(middle(xs[i], x))) };
}

/**
 * Judges claimed values. 'exact': iteration from +inf ends, at them. 'limit': it does not end, they are a fixed point,
 * and the iterates are closing in on them. Anything else says what is wrong.
 */
export function verdict(game, claimed, mostRounds = 2048) {
  if (!sameValues(oneMove(game, claimed), claimed)) return 'not a fixed point';
  let values = start(game);
  let halfway = values;
  for (let round = 1; round <= mostRounds; round++) {
    const next = oneMove(game, values);
    if (sameValues(next, values)) return sameValues(values, claimed) ? 'exact' : 'iteration ends elsewhere';
    values = next;
    if (!Number.isInteger(Math.log2(round))) continue;
    const closing = (f, l) =>
      samples(f).every((x) => {
        const [target, before, now] = [f, halfway[l], values[l]].map((g) => at(g, x));
        if (target === -Infinity) return isFinite(before) && order(now, before.sub(exact('1/4'))) < 0;
        return (
          order(now, target) === 0 ||
          (isFinite(now) && isFinite(target) && order(now, before) < 0 && now.sub(target).compare(exact('1/1000')) < 0)
        );
      });
    if (round >= 32 && claimed.every(closing)) return 'limit';
    halfway = values;
  }
  return 'iteration does not close in';
}
