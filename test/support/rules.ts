// The rules of play on games that are plain data, straight from the language's definition. Nothing here is shared with
// the solvers, not even the arithmetic. A value is a Fraction, Infinity or -Infinity.
//
// A rate is a number, or { step, table }. A cost is a number, or { cut, closed, left, right } with a line [slope,
// intercept] on each side of the cut. `takes` is [least, most], and `invariant` is { high, open }.
import Fraction from 'fraction.js';

export const exact = (value) => (value instanceof Fraction ? value : new Fraction(String(value)));
export const isFinite = (value) => typeof value !== 'number';
export const order = (a, b) =>
  a === b ? 0 : isFinite(a) && isFinite(b) ? a.compare(b) : !isFinite(a) ? Math.sign(a) : -Math.sign(b);
export const plus = (value, amount) => (isFinite(value) ? value.add(amount) : value);
export const least = (...values) => values.reduce((a, b) => (order(b, a) < 0 ? b : a), Infinity);
export const greatest = (...values) => values.reduce((a, b) => (order(b, a) > 0 ? b : a), -Infinity);

export function inside({ low, high, lowOpen, highOpen }, x) {
  return x.compare(exact(low)) > (lowOpen ? 0 : -1) && x.compare(exact(high)) < (highOpen ? 0 : 1);
}

const allows = ({ invariant }, x) => !invariant || x.compare(exact(invariant.high)) < (invariant.open ? 0 : 1);

export const takesTime = ({ takes }) => takes !== undefined && exact(takes[1]).gt(0);

export function enabled(game, edge, x) {
  const [source, target] = [edge.from, edge.to].map((location) => game.locations[location]);
  return inside(edge, x) && allows(source, x) && (edge.reset || takesTime(edge) || allows(target, x));
}

export function isInTime(game, edge, arrival) {
  return arrival.lte(exact(game.bound)) && (edge.reset || allows(game.locations[edge.to], arrival));
}

/** The integral of a rate from 0. */
export function accrued(rate, x) {
  if (!rate?.table) return x.mul(exact(rate ?? 0));
  const step = exact(rate.step);
  return rate.table.reduce((sum, entry, i) => {
    const part = least(x.sub(step.mul(i)), step);
    return part.gt(0) ? sum.add(part.mul(entry)) : sum;
  }, exact(0));
}

export const wayRate = (game, edge) => edge.rate ?? game.locations[edge.from].rate;

export function costAt(cost, x) {
  if (!cost.left) return exact(cost);
  const [slope, intercept] = x.compare(exact(cost.cut)) < (cost.closed ? 1 : 0) ? cost.left : cost.right;
  return x.mul(slope).add(intercept);
}

export function finalCostAt({ cost, slope, intercept }, x) {
  return cost ? costAt(cost, x) : x.mul(exact(slope)).add(exact(intercept));
}

/** Where a rate, a cost or an invariant changes. */
export function breaksOf(thing) {
  if (thing?.table) return thing.table.map((_, i) => exact(thing.step).mul(i));
  const at = thing?.cut ?? thing?.high;
  return at === undefined ? [] : [exact(at)];
}
