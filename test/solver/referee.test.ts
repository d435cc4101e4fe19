// Plays each strategy against opponents of its own. It keeps the clock and the cost itself, from the game's data.
import { expect, test } from 'vitest';
import { Budget } from '../../server/src/base/budget.js';
import { check } from '../../server/src/index.js';
import { Rational } from '../../server/src/math/rational.js';
import { aimsFor, MaxPlayer, MinPlayer } from '../../server/src/solver/strategy/players.js';
import { Strategies } from '../../server/src/solver/strategy/strategies.js';
import { solveBySweep } from '../../server/src/solver/sweep-engine.js';
import { at, enabled, exact, fromPieces, isFinite, order, plus, samples } from '../support/iteration.js';
import { pick, random, randomGame, seeds, textOf } from '../support/random-games.js';
import { Census, flatGame, piecesOf } from '../support/solving.js';

const EPSILON = '1/4';
const BELOW = -30;
const ours = (value) => Rational.parse(value.toFraction());

class Referee {
  constructor(game, values, r) {
    Object.assign(this, { game, values, r });
  }

  begin(location, clock) {
    Object.assign(this, { location, clock, paid: exact(0) });
  }

  get here() {
    return this.game.locations[this.location];
  }

  isLegal({ edge, moment }) {
    const waits = moment.compare(this.clock);
    return edge.from === this.location && enabled(edge, moment) && (this.here.urgent ? waits === 0 : waits >= 0);
  }

  /** Legal moves at the moments that matter, and near them. */
  options(interrupts, latest) {
    return this.game.edges
      .filter((edge) => edge.from === this.location && edge.byMax === interrupts)
      .flatMap((edge) => {
        const marks = [
          this.clock,
          latest ?? this.clock,
          exact(edge.low),
          exact(edge.high),
          ...(edge.reset ? [] : this.values[edge.to].xs),
        ];
        const near = [
          exact(edge.low).add(exact('1/1024')),
          exact(edge.high).sub(exact('1/1024')),
          this.clock.add(exact(edge.high)).div(2),
        ];
        return [...marks, ...near, exact(`${this.r.int(0, 8 * this.game.bound)}/8`)].map((moment) => ({
          edge,
          moment,
        }));
      })
      .filter((move) => this.isLegal(move) && (!latest || move.moment.compare(latest) <= 0));
  }

  costOf({ edge, moment }) {
    return moment.sub(this.clock).mul(this.here.rate).add(edge.cost);
  }

  worth(move) {
    return plus(at(this.values[move.edge.to], move.edge.reset ? exact(0) : move.moment), this.costOf(move));
  }

  /** `sign` is 1 for Max. A stubborn opponent is greedy among the moves that keep play going. */
  choose(style, sign, moves) {
    if (style === 'random') return pick(this.r, moves);
    const going = moves.filter(({ edge }) => edge.to <= edge.from);
    const pool = style === 'stubborn' && going.length > 0 ? going : moves;
    const best = pool.map((move) => this.worth(move)).reduce((a, b) => (order(b, a) * sign > 0 ? b : a));
    return pick(
      this.r,
      pool.filter((move) => order(this.worth(move), best) === 0),
    );
  }

  read(choice) {
    const move = choice && { edge: this.game.edges[choice.edge.origin], moment: this.clock.add(exact(choice.delay)) };
    if (move && !this.isLegal(move))
      throw new Error(`illegal move at ${move.moment.toFraction()}: ${JSON.stringify(move.edge)}`);
    return move;
  }

  position() {
    return { state: this.location, clock: ours(this.clock), paid: ours(this.paid) };
  }

  take(move) {
    this.paid = this.paid.add(this.costOf(move));
    this.location = move.edge.to;
    this.clock = move.edge.reset ? exact(0) : move.moment;
  }

  /** The cost so far plus the value from here. */
  outlook() {
    return plus(at(this.values[this.location], this.clock), this.paid);
  }
}

function playAsMin(referee, strategies, style, census) {
  const player = new MinPlayer(strategies, aimsFor(Rational.parse(EPSILON), Rational.of(BELOW)), new Budget());
  const value = referee.outlook();
  for (let moves = 0; referee.here.owner !== 'final'; moves++) {
    if (moves > 200_000) throw new Error('Min does not reach a target');
    const from = referee.position();
    let move;
    if (referee.here.owner === 'max') move = referee.choose(style, 1, referee.options(false));
    else {
      move = referee.read(player.choose(from));
      if (move.edge.byMax) throw new Error("Min took an edge of Max's");
      move = referee.choose(style, 1, [move, ...referee.options(true, move.moment)]);
    }
    census.note('interrupted', move.edge.byMax);
    referee.take(move);
  }
  for (const stage of ['main', 'careful', 'fallback'])
    census.note(`Min ends in the stage ${stage}`, player.stage === stage);
  census.note('-inf', value === -Infinity);
  census.note('Min loses a little', isFinite(value) && order(referee.outlook(), value) > 0);
  const most = isFinite(value) ? value.add(exact(EPSILON)) : exact(BELOW);
  if (order(referee.outlook(), most) > 0)
    throw new Error(`Min paid ${referee.outlook().toFraction()}, over ${most.toFraction()}`);
}

function playAsMax(referee, strategies, style, census) {
  const player = new MaxPlayer(strategies, aimsFor(Rational.parse(EPSILON)), new Budget());
  const value = referee.outlook();
  for (let moves = 0; moves < 30 && referee.here.owner !== 'final'; moves++) {
    const own = referee.options(false);
    if (own.length === 0) break;
    let move;
    if (referee.here.owner === 'max') move = referee.read(player.choose(referee.position()));
    else {
      const announced = referee.choose(style, -1, own);
      move = referee.read(player.interrupt(referee.position(), ours(announced.moment.sub(referee.clock)))) ?? announced;
      if (move !== announced && (!move.edge.byMax || move.moment.compare(announced.moment) > 0))
        throw new Error('illegal interrupt');
      census.note('Max interrupts', move !== announced);
    }
    referee.take(move);
    if (order(referee.outlook(), plus(value, exact(EPSILON).neg())) < 0)
      throw new Error(`Max let the outlook fall to ${referee.outlook()}`);
  }
  census.note('+inf', value === Infinity);
}

test('both strategies keep their promise against random, greedy and stubborn opponents', () => {
  const census = new Census();
  for (const seed of seeds(250)) {
    const game = randomGame(seed);
    const text = textOf(game);
    const pieces = piecesOf(text);
    const referee = new Referee(
      game,
      game.locations.map(({ name }) => fromPieces(pieces[name])),
      random(seed),
    );
    const strategies = new Strategies(solveBySweep(flatGame(text), new Budget()));
    const { gameClass } = check(text);
    for (const known of ['simple', 'reset-free', 'reset-acyclic', 'nraptg', 'general'])
      census.note(known, gameClass === known);

    for (const style of ['random', 'greedy', 'stubborn']) {
      for (const play of [playAsMin, playAsMax, playAsMax]) {
        const location = referee.r.int(0, game.locations.length - 2);
        const clock = pick(referee.r, samples(referee.values[location]));
        referee.begin(location, clock);
        if (referee.outlook() === (play === playAsMin ? Infinity : -Infinity)) continue;
        const context = `seed ${seed}, ${play.name} against ${style} from ${game.locations[location].name} at ${clock.toFraction()}\n${text}`;
        expect(() => play(referee, strategies, style, census), context).not.toThrow();
      }
    }
  }
  expect(census.missing()).toEqual([]);
});
