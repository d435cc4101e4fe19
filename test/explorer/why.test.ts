import { expect, test } from 'vitest';
import { Budget } from '../../server/src/base/budget.js';
import { solveGame } from '../../server/src/engine/pipeline.js';
import { advance, objectionTo, stepOf } from '../../server/src/game/play.js';
import { valueAt } from '../../server/src/math/piecewise.js';
import { Rational } from '../../server/src/math/rational.js';
import { addExtended, compareExtended } from '../../server/src/math/scalar.js';
import { exploring, sample } from '../support/explorer.js';
import { textOf } from '../support/game-text.js';
import { randomGame, seeds } from '../support/random-games.js';
import { Census, enlarged, flatGame } from '../support/solving.js';

const rows = (options) => options.map(({ text, total, loses = '0' }) => `${text}: ${total}, ${loses}`);

test('the van of the tutorial: every other move, with what it loses', () => {
  const ask = exploring(sample('delivery'));
  // Leaving at t costs 4t and then the dearer of 27 - 9t and 13 - t. The courier costs 4t + 20.
  expect(rows(ask('why', { state: 'depot', at: '0' }).options)).toEqual([
    'wait until t = 7/4, then leave: 73/4, 0',
    'courier now: 20, 7/4',
    'leave now: 27, 35/4',
    'wait until t = 3, then courier: 32, 55/4',
  ]);
  expect(rows(ask('why', { state: 'depot', at: '2' }).options).slice(0, 2)).toEqual([
    'leave now: 11, 0',
    'wait until t = 3, then leave: 14, 3',
  ]);
  const road = ask('why', { state: 'road', at: '1' });
  expect(road.situation).toBe('Max is to move in road at t = 1.');
  expect(rows(road.options)).toEqual(['go to jam now: 18, 0', 'detour now: 12, 6']);
});

test('a wait lets interrupts in, so an edge may be best where the two cross', () => {
  const ask = exploring(`clock x <= 4; min a; final soon cost 3; final late cost 8 - 2 * x; final cut cost 2 * x
    a -> soon; a -> late; a -> cut by max`);
  const { options, interrupts } = ask('why', { state: 'a', at: '0' });
  expect(rows(options)).toContain('wait until x = 2, then go to late: 4, 1');
  expect(rows(interrupts)).toEqual(['go to cut now: 0, 3']);
});

test('open guards, dead ends and final states are put into words', () => {
  const ask = exploring(`clock x <= 2; min a rate 1; min trap; final g
    a -> g when x <= 1/2 cost 1; a -> g when x > 1 cost 5; a -> trap when x = 0`);
  expect(rows(ask('why', { state: 'a', at: '0' }).options)).toEqual([
    'go to g (edge 1 of 2) now: 1, 0',
    'wait until x = 1/2, then go to g (edge 1 of 2): 3/2, 1/2',
    'wait until just after x = 1, then go to g (edge 2 of 2): 6, 5',
    'go to trap now: +inf, everything',
  ]);
  expect(ask('why', { state: 'trap', at: '0' }).situation).toBe('Play is stuck in trap at x = 0.');
  expect(ask('why', { state: 'g', at: '0' }).situation).toContain('Play ends in g');
});

test('the keys and the pointer land where the best move changes', () => {
  const ask = exploring(sample('delivery'));
  const clockAt = (at, step?) => ask('why', { state: 'depot', at, step }).clock;
  expect([clockAt('0', 1), clockAt('7/4', 1), clockAt('3', 1)]).toEqual(['7/4', '3', '3']);
  expect([clockAt('3', -1), clockAt('7/4', -1), clockAt('0', -1)]).toEqual(['7/4', '0', '0']);
  expect(clockAt({ share: 0.6, slack: 0.07 })).toBe('7/4');
});

test('the best alternative is worth the value, and each comes to what the rules of play make of it', () => {
  const census = new Census();
  const budget = new Budget();
  for (const seed of seeds(80)) {
    const game = flatGame(textOf(randomGame(seed)));
    const solved = solveGame(game, budget);
    for (const state of game.allStates()) {
      const { owner } = game.traitsOf(state);
      const isOpen = game.edgesOf(state).some(({ interrupt }) => interrupt);
      for (const clock of [0, 1, 3, 6].map((sixths) => game.bound.mul(Rational.of(sixths, 6)))) {
        const all = solved.alternatives(state, clock, budget).filter(({ edge }) => !edge.interrupt);
        if (all.length === 0) continue;
        const totals = all.map(({ total }) => total).sort(compareExtended);
        expect(`${seed} ${totals.at(owner === 'max' ? -1 : 0)}`).toBe(
          `${seed} ${valueAt(solved.values[state], clock)}`,
        );
        for (const { edge, timing, time, total } of all) {
          census.note(`${timing} ${isOpen}`, true);
          if (timing === 'before' || timing === 'after') continue;
          const [from, choice] = [
            { state, clock, paid: Rational.ZERO },
            { edge, delay: time.sub(clock) },
          ];
          expect(objectionTo(game, from, choice)).toBeUndefined();
          const next = advance(stepOf(game, from, choice, Rational.ZERO));
          const undisturbed = addExtended(valueAt(solved.values[next.state], next.clock), next.paid);
          expect(isOpen ? [0, 1] : [0]).toContain(Math.sign(compareExtended(total, undisturbed)));
        }
      }
    }
  }
  expect(Object.keys(census.counts)).toHaveLength(8);
});

test('in a large game, a step goes to the next change of move, however near or far that is', () => {
  // Between the changes the value has a cutpoint at every hour, and so the rules are found in short parts.
  const text = `clock x <= 5000; min a urgent; final f cost floor(x) % 2
    one: a -> f when x < 1 || x >= 3000; two: a -> f when 1 <= x < 2; three: a -> f when 2 <= x < 3000`;
  const ask = exploring(enlarged(text, 5000));
  const next = (step) => (at) => ask('why', { state: 'a', at, step }).clock;
  expect(['0', '1', '2', '2999', '3000', '5000'].map(next(1))).toEqual(['1', '2', '3000', '3000', '5000', '5000']);
  expect(['5000', '3000', '2', '1', '0'].map(next(-1))).toEqual(['3000', '2', '1', '0', '0']);
  expect(ask('why', { state: 'a', at: { share: 0.6002, slack: 0.001 } }).clock).toBe('3000');
});

test('the headline, the graph and the reasons name one careful move, and the table has the best one', () => {
  const ask = exploring(sample('paper-limit'));
  const careful = /wait until x = 0\.999, then go to l1 \(within 0\.01 of the best, so that play is sure to end\)/;
  const { situation, options } = ask('why', { state: 'l0', at: '0' });
  const { summary } = ask('graph', { state: 'l0', at: '0', unfolded: false });
  for (const text of [ask('firstMove', {}), summary, situation]) expect(text).toMatch(careful);
  expect(rows(options)[0]).toBe('wait until x = 1, then go to l1: 0, 0');
});
