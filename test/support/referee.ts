// Plays games that are plain data. It keeps the clock and the cost itself, and plays the opponents of a strategy.
import { at } from './functions.js';
import { pick } from './random-games.js';
import {
  accrued,
  breaksOf,
  costAt,
  enabled,
  exact,
  isInTime,
  least,
  order,
  plus,
  takesTime,
  wayRate,
} from './rules.js';

const NEAR = exact('1/1024');
const around = (x) => [x.sub(NEAR), x, x.add(NEAR)];

/** A move is { edge, moment, duration }. */
export class Referee {
  constructor(game, values, r) {
    Object.assign(this, { game, values, r });
  }

  begin(location, clock) {
    Object.assign(this, { location, clock, paid: exact(0), resets: 0, late: false });
  }

  get here() {
    return this.game.locations[this.location];
  }

  isLegal({ edge, moment }) {
    const waits = moment.compare(this.clock);
    return (
      edge.from === this.location && enabled(this.game, edge, moment) && (this.here.urgent ? waits === 0 : waits >= 0)
    );
  }

  /** The durations that matter, and those near them. */
  ways({ edge, moment }) {
    if (!takesTime(edge)) return [{ edge, moment, duration: exact(0) }];
    const [shortest, longest] = edge.takes.map(exact);
    const arrivals = [...this.values[edge.to].xs, ...breaksOf(wayRate(this.game, edge))].flatMap(around);
    const inner = arrivals.map((y) => y.sub(moment)).filter((time) => time.gt(shortest) && time.lt(longest));
    return [shortest, longest, ...inner].map((duration) => ({ edge, moment, duration }));
  }

  /** Legal departures at the moments that matter, and near them. */
  departures(interrupts, latest) {
    const { game, clock, values, r } = this;
    return game.edges
      .filter((edge) => edge.from === this.location && Boolean(edge.byMax) === interrupts)
      .flatMap((edge) => {
        const ends = [edge.low, edge.high]
          .map(exact)
          .concat([edge.from, edge.to].flatMap((l) => breaksOf(game.locations[l].invariant)));
        const marks = [...values[edge.from].xs, ...ends].flatMap((x) => [...around(x), clock.add(x).div(2)]);
        const all = [clock, latest ?? clock, ...marks, exact(`${r.int(0, 8 * game.bound)}/8`)];
        return [...new Map(all.map((moment) => [moment.toFraction(), { edge, moment }])).values()];
      })
      .filter((move) => this.isLegal(move) && (!latest || move.moment.lte(latest)));
  }

  /** No rate is read beyond the bound. */
  costOf({ edge, moment, duration }) {
    const spent = (rate, from, to) => accrued(rate, to).sub(accrued(rate, from));
    return spent(this.here.rate, this.clock, moment)
      .add(costAt(edge.cost, moment))
      .add(spent(wayRate(this.game, edge), moment, least(moment.add(duration), exact(this.game.bound))));
  }

  worth(move) {
    if (!move.duration) return this.worth(this.choose('greedy', 1, this.ways(move)));
    const { edge, moment, duration } = move;
    if (!isInTime(this.game, edge, moment.add(duration))) return Infinity;
    return plus(at(this.values[edge.to], edge.reset ? exact(0) : moment.add(duration)), this.costOf(move));
  }

  /** `sign` is 1 for Max. A stubborn opponent is greedy among the moves that keep play going. */
  choose(style, sign, moves) {
    if (style === 'random' || moves.length === 1) return pick(this.r, moves);
    const going = moves.filter(({ edge }) => edge.to <= edge.from);
    const pool = style === 'stubborn' && going.length > 0 ? going : moves;
    const worths = pool.map((move) => this.worth(move));
    const best = worths.reduce((a, b) => (order(b, a) * sign > 0 ? b : a));
    return pick(
      this.r,
      pool.filter((_, i) => order(worths[i], best) === 0),
    );
  }

  take(move) {
    const { edge, moment, duration } = move;
    const [shortest, longest] = (edge.takes ?? [0, 0]).map(exact);
    if (!this.isLegal(move) || duration.lt(shortest) || duration.gt(longest))
      throw new Error(`illegal move at ${moment.toFraction()}, for ${duration.toFraction()}: ${JSON.stringify(edge)}`);
    this.paid = this.paid.add(this.costOf(move));
    this.late = !isInTime(this.game, edge, moment.add(duration));
    this.location = edge.to;
    this.clock = edge.reset ? exact(0) : moment.add(duration);
    this.resets += Number(Boolean(edge.reset));
  }

  /** The cost so far plus the value from here. */
  outlook() {
    return this.late ? Infinity : plus(at(this.values[this.location], this.clock), this.paid);
  }
}
