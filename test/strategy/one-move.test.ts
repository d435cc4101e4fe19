// A hover, a play and the rules agree, whatever was asked before, in small games and in large ones.
import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { Budget } from '../../server/src/base/budget.js';
import { solveGame } from '../../server/src/engine/pipeline.js';
import { DEFAULT_EPSILON, ruleAt, seenFrom, SolvedGame } from '../../server/src/engine/solution.js';
import { readGame, solve } from '../../server/src/index.js';
import { Rational } from '../../server/src/math/rational.js';
import { samePlan } from '../../server/src/strategy/plan.js';
import { textOf } from '../support/game-text.js';
import {
  circlingGame,
  extendedGame,
  interruptedGame,
  knottedGame,
  randomGame,
  seeds,
  tangledGame,
  tradingGame,
  wayGame,
} from '../support/random-games.js';
import { Census, enlarged, flatGame } from '../support/solving.js';

const budget = new Budget({ seconds: Infinity });

/** Just before 1, b would send play back to a. The round through s and t comes before that one, and is harmless. */
const SHORT = `clock x <= 1; min a rate -1; min b; min s rate -2 initial; max t urgent; final goal
  a -> b; b -> a; b -> goal when x < 1; s -> t when x < 1; t -> a; t -> s cost -1; s -> goal cost 9`;
/** The value is +inf up to 1/2, where every move is as bad as any other. The second edge is enabled only after 0. */
const HOPELESS = `clock x <= 2; min a; max b; final goal
  a -> b; a -> goal when x > 0; a -> b when x <= 1/2 by max; b -> b`;
const LIMIT = readFileSync('samples/paper-limit.ptg', 'utf8');

/** The rule that a reader of the whole strategy follows at the start of a play. */
function printedRule({ rules, turning, careful = rules }, clock) {
  const rule = ruleAt(rules, clock);
  return turning.has(rule) ? ruleAt(careful, clock) : rule;
}

/** Whether a play's move is one that the plan allows. */
function follows({ edge, delay }, plan, clock) {
  const [side, beyond] = [plan.time, plan.other].map((time) => clock.add(delay).compare(time));
  const isOnTime = {
    now: delay.isZero(),
    at: side === 0,
    before: side < 0,
    after: side > 0,
    within: side > 0 && beyond < 0,
  };
  return edge.id === plan.edge.id && isOnTime[plan.timing];
}

test.each([false, true])('a first move, a play, the pictures and the printed rules agree (large: %s)', (isLarge) => {
  const census = new Census();
  const kinds = [tangledGame, extendedGame, tradingGame, wayGame, interruptedGame, knottedGame, circlingGame];
  const random = seeds(8).flatMap((seed) => [randomGame(seed, 'ties'), ...kinds.map((kind) => kind(seed))]);
  const limits = [11, 15, ...seeds(2)].map((seed) => randomGame(seed, 'limit'));
  for (const text of [SHORT, HOPELESS, LIMIT, ...[...random, ...limits].map(textOf)]) {
    const solved = solveGame(flatGame(text), budget);
    const { game } = solved;
    // Each is asked one kind of question, so that no answer can rest on another's work.
    const [printed, hovered, played, drawn] = [0, 1, 2, 3].map(() => new SolvedGame(solved, isLarge));
    const states = game.allStates().filter((state) => game.traitsOf(state).owner !== 'final');
    const strategies = new Map(states.map((state) => [state, printed.strategy(state, budget)]));
    for (const state of states.toReversed()) {
      const strategy = strategies.get(state);
      const rules = [...strategy.rules, ...(strategy.careful ?? [])];
      const ends = rules.flatMap(({ interval: { from, to } }) => [to, from.add(to).div(Rational.TWO), from]);
      for (const clock of ends.reverse()) {
        const { plan: expected } = printedRule(strategy, clock);
        const isExpected = (plan) => samePlan(plan && seenFrom(plan, clock), expected && seenFrom(expected, clock));
        const { plan, hopeless, shortBy } = hovered.firstMove(state, clock, budget);
        const match = played.play(state, clock, budget);
        const agreement = {
          hover: hopeless || isExpected(plan),
          picture: isExpected(ruleAt(drawn.rules(state, budget, 'move', { from: clock, to: clock }), clock).plan),
          play: match.ending() ? !expected : follows(match.bestChoice(), expected, clock),
        };
        expect
          .soft(agreement, `${game.nameOf(state)} at ${clock}\n${text}`)
          .toEqual({ hover: true, picture: true, play: true });
        census.note('a best move', !shortBy);
        census.note('rules that stop short', shortBy && strategy.near);
        census.note('a rule to turn careful at', shortBy && strategy.turning.size > 0);
      }
    }
  }
  expect(census.missing()).toEqual([]);
});

test.each([false, true])('where the best moves could go round for ever, all stop short (large: %s)', (isLarge) => {
  const solution = new SolvedGame(solveGame(flatGame(SHORT), budget), isLarge);
  const { game } = solution;
  const [a, b, s] = ['a', 'b', 's'].map((name) => game.allStates().find((i) => game.nameOf(i) === name));
  const late = solution.firstMove(b, Rational.of(99_999, 100_000), budget);
  expect([game.nameOf(late.plan.edge.to), late.plan.timing, late.shortBy]).toEqual(['goal', 'now', DEFAULT_EPSILON]);
  // Each unit of time earns 1, so a move within ε of the best comes within ε of x = 1.
  for (const epsilon of [DEFAULT_EPSILON, Rational.of(1, 2), Rational.of(1, 10 ** 6)]) {
    const { plan } = solution.firstMove(a, Rational.ZERO, budget, epsilon);
    expect([plan.timing, plan.time.compare(Rational.ONE.sub(epsilon)), plan.time.compare(Rational.ONE)]).toEqual([
      'at',
      1,
      -1,
    ]);
    expect(solution.strategy(a, budget, epsilon).rules[0].plan).toEqual(plan);
  }
  // A large game is careful only from that round on.
  expect(solution.firstMove(s, Rational.ZERO, budget).plan.timing).toBe(isLarge ? 'before' : 'at');
});

test('a careful move that reads the same as the best one is not called short of it', () => {
  const firstOf = (text, clock) => new SolvedGame(solveGame(flatGame(text), budget)).firstMove(0, clock, budget);
  const ahead = `clock x <= 1; min s rate -2; min a; min b rate -1; final goal
    s -> a; a -> b when x > 0; a -> goal when x < 1 cost -1; b -> a`;
  expect(firstOf(ahead, Rational.ZERO)).toMatchObject({ plan: { timing: 'before' }, shortBy: undefined });
  expect(firstOf(LIMIT, Rational.ONE)).toMatchObject({ plan: { timing: 'now' }, shortBy: undefined, approached: true });
});

describe('in a large game', () => {
  test('a move with no round ahead takes no more work for a longer round before it', () => {
    const workFor = (levels) => {
      const text = `clock x <= 50; var n: 0..${levels}; min idle; min ready; min wrap; final done; idle -> ready; ready -> idle
        ready -> idle when n < ${levels} takes 1 rate floor(x) % 3 - 1 do n := n + 1
        ready -> idle when n > 0 takes 1 do n := n - 1; idle -> wrap when n = 0; wrap -> done`;
      const solution = new SolvedGame(solveGame(flatGame(text), budget), true);
      const { game } = solution;
      const counting = new Budget();
      const spend = vi.spyOn(counting, 'spend');
      solution.firstMove(
        game.allStates().find((state) => game.locationNameOf(state) === 'wrap'),
        Rational.ZERO,
        counting,
      );
      return spend.mock.calls.length;
    };
    // What grows is one look at each state's edges.
    expect(workFor(40) - workFor(4)).toBeLessThanOrEqual(2 * 36);
  });

  const planOf = (text, bound) =>
    solve(readGame(enlarged(`clock x <= ${bound}; ${text}`, bound)))
      .play()
      .steps.map(({ label, clock, delay }) => `${label} at ${Rational.parse(clock).add(Rational.parse(delay))}`);
  const battery = (price, more = '') => `var n: 0..2; min a; final f; def price = ${price}
    buy: a -> a when n < 2 takes 1 rate price do n := n + 1
    sell: a -> a when n > 0 takes 1 rate -price do n := n - 1
    end: a -> f when x = 12 ${more}; a -> padding when x = 12 cost 1000`;

  test('a battery without wear does not trade at a flat price', () => {
    expect(planOf(battery('30'), 12)).toEqual(['end at 12']);
  });

  test('it makes only the trades that gain, one after the other', () => {
    const trades = ['buy at 0', 'buy at 1', 'sell at 6', 'sell at 7', 'end at 12'];
    expect(planOf(battery('x < 6 ? 10 : 50'), 12)).toEqual(trades);
    expect(planOf(battery('x < 6 ? 10 : 50', '&& n = 0'), 12)).toEqual(trades);
  });

  test('a machine does not run for nothing before the hours that pay', () => {
    const machine = 'min a; final f; run: a -> a takes 1 rate 5 <= x < 8 ? -1 : 0; end: a -> f when x = 12';
    expect(planOf(machine, 12)).toEqual(['run at 5', 'run at 6', 'run at 7', 'end at 12']);
  });

  test('it does not trade before an exit that is a near miss, or that leads through another state', () => {
    const missing = `var n: 0..1; min a rate -1; final f; a -> padding when x = 0 cost 1000
      buy: a -> a when n = 0 takes 1 cost 5 do n := 1; sell: a -> a when n = 1 takes 1 cost -5 do n := 0
      end: a -> f when x < 6 && n = 0`;
    expect(planOf(missing, 6)).toEqual(['end at 5999/1000']);
    const closing = `var n: 0..1; var k: 0..2; min a; min b urgent; final f; a -> padding when x = 0 cost 1000
      buy: a -> a when n = 0 && k < 2 cost 5 do n := 1, k := k + 1; sell: a -> a when n = 1 cost -5 do n := 0
      close: a -> b when x = 6 && n = 0; end: b -> f`;
    expect(planOf(closing, 6)).toEqual(['close at 6', 'end at 6']);
  });

  test('play ends as soon as that loses nothing', () => {
    expect(planOf('min a; final f; end: a -> f when x >= 2', 4)).toEqual(['end at 2']);
  });

  test('an exact move is better than a wait for a near miss', () => {
    expect(planOf('min a; min b urgent; final f; go: a -> b when x < 3; end: b -> f', 4)).toEqual([
      'go at 0',
      'end at 0',
    ]);
  });
});
