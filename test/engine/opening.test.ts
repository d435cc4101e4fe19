import { expect, test } from 'vitest';
import { Budget } from '../../server/src/base/budget.js';
import { openingOf } from '../../server/src/engine/opening.js';
import { solveGame } from '../../server/src/engine/pipeline.js';
import { integral, valueAt } from '../../server/src/math/piecewise.js';
import { Rational } from '../../server/src/math/rational.js';
import { compareExtended, isInfinite } from '../../server/src/math/scalar.js';
import { worthOf } from '../../server/src/solver/strategy/edge-values.js';
import { extendedGame, randomGame, seeds, textOf } from '../support/random-games.js';
import { flatGame } from '../support/solving.js';

function opening(text) {
  const plan = openingOf(solveGame(flatGame(text), new Budget()), 0, new Budget());
  return plan && `edge ${plan.edge.origin} at ${plan.time}`;
}

const BATTERY = (price) => `clock x <= 4; var n: 0..1; min a; final f; def price = ${price}
  a -> a when n = 0 takes 1 rate price do n := 1; a -> a when n = 1 takes 1 rate -price do n := 0; a -> f when x = 4`;

test.each([
  ['at a flat price nothing is traded', BATTERY('5'), 'edge 2 at 4'],
  ['the cheap hour is awaited', BATTERY('1 <= x < 2 ? 1 : 5'), 'edge 0 at 1'],
  ['the cheap hour is now', BATTERY('x < 1 ? 1 : 5'), 'edge 0 at 0'],
  ['no wait serves nothing', 'clock x <= 1; min a; final f; a -> f', 'edge 0 at 0'],
  ['a free loop is no move', 'clock x <= 1; min a; final f; a -> a; a -> f', 'edge 1 at 0'],
  ['a cycle is left to the strategy', 'clock x <= 1; min a; min b; final f; a -> b; b -> a; b -> f', undefined],
  ['so is a near miss', 'clock x <= 1; min a rate -1; final f; a -> f when x < 1', undefined],
])('%s', (_, text, expected) => {
  expect(opening(text)).toBe(expected);
});

test('an opening is allowed, and leads to no more than the value, interrupted or not', () => {
  let found = 0;
  for (const seed of seeds(300)) {
    const solved = solveGame(flatGame(textOf(randomGame(seed))), new Budget());
    const { game, values } = solved;
    for (const state of game.allStates()) {
      const plan = openingOf(solved, state, new Budget());
      if (!plan) continue;
      const { edge, time } = plan;
      const { rate, urgent } = game.traitsOf(state);
      expect(edge.guard.has(time) && (!urgent || time.isZero()), `seed ${seed}`).toBe(true);
      const costOf = (taken, moment) => {
        const rest = valueAt(values[taken.to], taken.reset ? Rational.ZERO : moment);
        return isInfinite(rest)
          ? rest
          : valueAt(rate, Rational.ZERO).mul(moment).add(valueAt(taken.cost, moment)).add(rest);
      };
      const moments = [0, 1, 2, 3, 4].map((quarters) => time.mul(Rational.of(quarters, 4)));
      const interrupts = game.edgesOf(state).filter(({ interrupt }) => interrupt);
      const outcomes = interrupts.flatMap((cut) =>
        moments.filter((at) => cut.guard.has(at)).map((at) => costOf(cut, at)),
      );
      for (const outcome of [costOf(edge, time), ...outcomes])
        expect(compareExtended(outcome, valueAt(values[state], Rational.ZERO)), `seed ${seed}`).toBeLessThanOrEqual(0);
      found++;
    }
  }
  expect(found).toBeGreaterThan(seeds(300).length / 10);
});

test('so it does with durations, and with rates and costs that change', () => {
  let found = 0;
  for (const seed of seeds(200)) {
    const solved = solveGame(flatGame(textOf(extendedGame(seed))), new Budget());
    for (const state of solved.game.allStates()) {
      const plan = openingOf(solved, state, new Budget());
      const worth = plan && valueAt(worthOf(solved, plan.edge, new Budget()), plan.time);
      if (!plan || worth === '-inf') continue;
      const total = integral(solved.game.traitsOf(state).rate, Rational.ZERO, plan.time).add(worth);
      expect(total.compare(valueAt(solved.values[state], Rational.ZERO)), `seed ${seed}`).toBeLessThanOrEqual(0);
      found++;
    }
  }
  expect(found).toBeGreaterThan(seeds(200).length / 10);
});
