// Plays the strategies against opponents of its own. It sees only what users are handed: the JSON, and the controller.
import { expect, test } from 'vitest';
import { readGame, solve } from '../../server/src/index.js';
import { fromPieces, ruleAt, samples } from '../support/functions.js';
import { textOf } from '../support/game-text.js';
import {
  circlingGame,
  extendedGame,
  interruptedGame,
  knottedGame,
  pick,
  random,
  randomGame,
  seeds,
  tangledGame,
  tradingGame,
  wayGame,
  withHoles,
  withReturns,
} from '../support/random-games.js';
import { Referee } from '../support/referee.js';
import { exact, greatest, isFinite, least, order, plus, takesTime } from '../support/rules.js';
import { Census, enlarged } from '../support/solving.js';

const EPSILON = exact('1/4');
const BELOW = exact(-30);
/** Small enough for the steepest of the random games, whose rates reach 10^15. */
const OWN_SLACK = `1/${10n ** 20n}`;
const some = expect.toSatisfy((times) => times > 0);
const STYLES = ['random', 'greedy', 'stubborn'];

/** Reads the JSON as the manual says. A reader of the released fields alone picks its own slack. */
class Reader {
  misses = 0;

  constructor(referee, strategies, released = false) {
    Object.assign(this, { referee, strategies, released });
  }

  get strategy() {
    return this.strategies[this.referee.location];
  }

  momentOf({ when, time, until, slack }, earliest) {
    if (when === 'now') return earliest;
    if (when === 'at' || when === 'within')
      return exact(time)
        .add(exact(until ?? time))
        .div(2);
    const miss = exact(this.released ? OWN_SLACK : slack).div((++this.misses) ** 2);
    return when === 'after' ? exact(time).add(miss) : greatest(earliest, exact(time).sub(miss));
  }

  moveBy(rules) {
    const { game, clock } = this.referee;
    const rule = ruleAt(rules, clock);
    return rule.when === 'none' ? undefined : { edge: game.edges[rule.edge], moment: this.momentOf(rule, clock) };
  }
}

class MinReader extends Reader {
  stage = 'main';

  move(goal) {
    const { moves, careful, switch: change } = this.strategy;
    const { paid, clock, resets } = this.referee;
    if (change && paid.lte(goal.sub(exact(change.margin)))) this.stage = 'switched';
    if (this.stage === 'switched') return this.moveBy(change.moves);
    if (!this.released && (ruleAt(moves, clock).careful || (careful && resets >= careful.resets)))
      this.stage = 'careful';
    return this.moveBy((this.stage === 'careful' && careful.moves) || moves);
  }
}

class MaxReader extends Reader {
  interrupt(announced) {
    const { interrupts } = this.strategy;
    const move = interrupts && this.moveBy(interrupts);
    if (!move || move.moment.lte(announced.moment)) return move;
    const { when, time } = ruleAt(interrupts, this.referee.clock);
    return ['after', 'within'].includes(when) && exact(time).lt(announced.moment)
      ? { ...move, moment: announced.moment }
      : undefined;
  }

  /** The whole move, with what Max does on the way. */
  onTheWay(move) {
    const { edge, moment } = move;
    const { game } = this.referee;
    const rules = this.strategy.onTheWay?.find((way) => game.edges[way.edge] === edge)?.rules;
    const rule = rules && ruleAt(rules, moment);
    if (!rule || rule.when === 'none') return { ...move, duration: this.duration(move) };
    const arrival = moment.add(this.referee.rangeOf(move)[1]);
    let end = this.momentOf(rule.when === 'last' ? { ...rule, when: 'after' } : rule, moment);
    if (rule.when === 'after' || rule.when === 'last') {
      const halfway = greatest(exact(rule.time), moment).add(arrival).div(2);
      end = rule.when === 'last' ? greatest(halfway, arrival.sub(end.sub(exact(rule.time)))) : least(halfway, end);
    }
    return {
      ...move,
      duration: end.sub(moment),
      interrupt: this.onTheWay({ edge: game.edges[rule.edge], moment: end }),
    };
  }

  duration({ edge, moment }) {
    const [shortest, longest] = this.referee.rangeOf({ edge, moment });
    if (!edge.takes || exact(edge.takes[0]).equals(exact(edge.takes[1]))) return longest;
    const rule = ruleAt(
      this.strategy.durations.find((way) => this.referee.game.edges[way.edge] === edge).rules,
      moment,
    );
    if (rule.when === 'shortest' || rule.when === 'longest') return rule.when === 'shortest' ? shortest : longest;
    return least(longest, this.momentOf(rule, moment.add(shortest)).sub(moment));
  }
}

/** Calls the controller on Min's turns only. */
function controlled(referee, solution) {
  const controller = solution.controller({ epsilon: EPSILON.toFraction(), below: BELOW.toFraction() });
  return {
    move() {
      const { here, clock, paid, game } = referee;
      const { edge, delay } = controller.next({
        state: here.name,
        clock: clock.toFraction(),
        spent: paid.toFraction(),
      });
      return { edge: game.edges[edge], moment: clock.add(exact(delay)) };
    },
  };
}

function playAsMin(referee, player, style, census) {
  const value = referee.outlook();
  for (let moves = 0; referee.here.owner !== 'final'; moves++) {
    if (moves > 100_000 || referee.late) throw new Error('Min does not reach a target');
    let options = referee.here.owner === 'max' && referee.departures(false);
    if (!options) {
      const own = player.move(isFinite(value) ? value : BELOW);
      if (own.edge.byMax || !referee.isLegal(own))
        throw new Error(`Min's move at ${own.moment.toFraction()} is illegal`);
      options = [own, ...referee.departures(true, own.moment)];
    }
    const move = referee.choose(style, 1, referee.ways(referee.choose(style, 1, options)));
    census.note('interrupted', move.edge.byMax);
    if (move.edge.interruptible) census.note('Min is interrupted on the way', move.interrupt);
    referee.take(move);
  }
  for (const stage of ['main', 'careful', 'switched'])
    census.note(`Min ends in the stage ${stage}`, player.stage === stage);
  census.note('-inf', value === -Infinity);
  census.note('Min loses a little', isFinite(value) && order(referee.outlook(), value) > 0);
  if (isFinite(value) ? order(referee.outlook(), value.add(EPSILON)) > 0 : order(referee.outlook(), BELOW) >= 0)
    throw new Error(`Min paid ${referee.outlook()} from a value of ${value}`);
}

function playAsMax(referee, player, style, census) {
  const value = referee.outlook();
  for (let moves = 0; moves < 20 && referee.here.owner !== 'final' && !referee.late; moves++) {
    const own = referee.departures(false);
    if (own.length === 0) break;
    const announced = referee.here.owner === 'min' && referee.choose(style, -1, own);
    const move = announced ? (player.interrupt(announced) ?? announced) : player.moveBy(player.strategy.moves);
    if (announced && move !== announced && !move.edge.byMax) throw new Error('illegal interrupt');
    const whole = player.onTheWay(move);
    const { duration } = whole;
    if (move.edge.interruptible) census.note('Max interrupts on the way', whole.interrupt);
    census.note('Max interrupts', move.edge.byMax);
    census.note(
      'Max picks a duration inside the window',
      takesTime(move.edge) && !move.edge.takes.some((end) => duration.equals(exact(end))),
    );
    referee.take(whole);
    if (order(referee.outlook(), plus(value, EPSILON.neg())) < 0)
      throw new Error(`Max let the outlook fall to ${referee.outlook()}`);
  }
  census.note('+inf', value === Infinity);
}

/** Best against best, the play must be legal, cost what it says, and be exact if no rule is a near miss. */
function checkPlay(referee, solution, strategies) {
  const value = referee.outlook();
  const options = { epsilon: EPSILON.toFraction(), below: BELOW.toFraction() };
  const play = solution.play({ from: referee.here.name, at: referee.clock.toFraction(), ...options });
  const moves = play.steps.map(({ edge, clock, delay, duration, unfinished }) => {
    const moment = exact(clock).add(exact(delay));
    return { edge: referee.game.edges[edge], moment, duration: exact(duration).add(unfinished ? 1 : 0) };
  });
  play.steps.forEach(({ aborted, cost }, i, steps) => {
    if (steps[i - 1]?.aborted) return;
    const before = referee.paid;
    referee.take({ ...moves[i], interrupt: aborted && moves[i + 1] });
    const claimed = exact(cost).add(exact(aborted ? steps[i + 1].cost : 0));
    if (!referee.paid.sub(before).equals(claimed)) throw new Error(`A step does not cost ${cost}`);
  });
  if (value === Infinity) return expect(play.cost).toBe('+inf');
  expect(play).toMatchObject({ ending: 'final', cost: referee.outlook().toFraction() });
  const isExact = !/"attained":false|"slack"/.test(
    JSON.stringify(strategies.map((s) => [s?.moves, s?.interrupts, s?.durations, s?.onTheWay])),
  );
  const gap = isFinite(value) ? referee.outlook().sub(value).abs() : undefined;
  expect(gap ? gap.lte(isExact ? 0 : EPSILON) : referee.outlook().lt(BELOW)).toBe(true);
}

function referee(game, seed, census, isLarge = false) {
  const text = isLarge ? enlarged(textOf(game), game.bound) : textOf(game);
  const solution = solve(readGame(text));
  const strategies = game.locations.map(({ name }) => solution.strategy(name, { epsilon: EPSILON.toFraction() }));
  const judge = new Referee(
    game,
    game.locations.map(({ name }) => fromPieces(solution.value(name))),
    random(seed),
  );
  const plays = {
    rules: (style) => playAsMin(judge, new MinReader(judge, strategies), style, census),
    'released fields': (style) => playAsMin(judge, new MinReader(judge, strategies, true), style, census),
    controller: (style) => playAsMin(judge, controlled(judge, solution), style, census),
    max: (style) => playAsMax(judge, new MaxReader(judge, strategies), style, census),
    play: () => checkPlay(judge, solution, strategies),
  };
  const ends = game.edges.flatMap(({ low, high }) => [low, high].map(exact));
  for (const style of STYLES) {
    for (const [name, play] of Object.entries(plays)) {
      const location = judge.r.int(0, game.locations.findIndex(({ owner }) => owner === 'final') - 1);
      const clock = pick(judge.r, judge.r.chance(0.3) ? ends : samples(judge.values[location]));
      judge.begin(location, clock);
      if (name !== 'play' && judge.outlook() === (name === 'max' ? -Infinity : Infinity)) continue;
      if (name === 'released fields' && game.edges.some(({ reset }) => reset)) continue;
      const context = `seed ${seed}, ${name} against ${style} from ${game.locations[location].name} at ${clock.toFraction()}\n${text}`;
      expect.soft(() => play(style), context).not.toThrow();
    }
  }
}

test('followed to the letter, both strategies keep their promise against random, greedy and stubborn opponents', () => {
  const census = new Census();
  for (const seed of seeds(20)) {
    for (const game of [randomGame(seed), randomGame(seed, 'ties'), tangledGame(seed), extendedGame(seed)])
      referee(game, seed, census);
  }
  // In these, play goes round through resets, so Min must turn careful.
  for (const seed of [11, 15]) referee(randomGame(seed, 'limit'), seed, census);
  if (process.env.PTG_RUNS) console.log(census.counts);
  expect(census.missing()).toEqual([]);
});

test('they keep it where guards leave out single moments', () => {
  for (const seed of seeds(8)) {
    for (const game of [randomGame(seed), randomGame(seed, 'ties'), tangledGame(seed), extendedGame(seed)])
      referee(withHoles(game, seed), seed, new Census());
  }
});

test('they keep it where Max can send a Min who waits too long back to 0', () => {
  for (const seed of seeds(8)) referee(withReturns(randomGame(seed)), seed, new Census());
});

test('they keep it with speeds and conditions on the way, against a Max who interrupts there', () => {
  const census = new Census();
  for (const seed of seeds(12))
    for (const game of [wayGame(seed), interruptedGame(seed)]) referee(game, seed, census, seed % 4 === 0);
  expect(census.counts).toMatchObject({ 'Min is interrupted on the way': some, 'Max interrupts on the way': some });
});

test('they keep it in large games, whose ties are broken locally', () => {
  for (const seed of seeds(4)) {
    const plain = [randomGame(seed), randomGame(seed, 'ties'), tangledGame(seed), extendedGame(seed)];
    for (const game of [...plain, withHoles(plain[seed % 4], seed), knottedGame(seed), tradingGame(seed)])
      referee(game, seed, new Census(), true);
  }
});

test('they keep it where the best moves alone would go round for ever, in one cycle after another', () => {
  const census = new Census();
  for (const seed of seeds(8)) for (const isLarge of [false, true]) referee(circlingGame(seed), seed, census, isLarge);
  expect(census.counts).toMatchObject({ 'Min loses a little': some });
});

test('they keep it where everything happens at one moment', () => {
  for (const seed of seeds(30)) referee(knottedGame(seed), seed, new Census());
});

test('there, every state has rules, and each list holds every clock value once', () => {
  for (const seed of seeds(300)) {
    const game = knottedGame(seed);
    const solution = solve(readGame(textOf(game)));
    const readAll = ({ name }) => {
      const { moves, interrupts, careful, switch: change } = solution.strategy(name) ?? {};
      for (const rules of [moves, interrupts, careful?.moves, change?.moves].filter(Boolean))
        for (const clock of ['0', '1/2', '1', '3/2', '2']) ruleAt(rules, exact(clock));
    };
    expect.soft(() => game.locations.forEach(readAll), `seed ${seed}\n${textOf(game)}`).not.toThrow();
  }
});
