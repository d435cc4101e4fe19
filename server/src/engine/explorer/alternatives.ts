// What each move would come to from a state and a clock value, if play is best from then on.
import type { Budget } from '../../base/budget.js';
import type { Edge, Game } from '../../game/game.js';
import { sortedDistinct } from '../../math/intervals.js';
import { indexAt, type Line, lineAt, type Segment } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { addExtended, compareExtended, type Extended, isInfinite } from '../../math/scalar.js';
import { firstWhere } from '../../report/axis.js';

export interface Alternative {
  readonly edge: Edge;
  /** With `before` and `after`, the total is only approached. */
  readonly timing: 'now' | 'at' | 'before' | 'after';
  readonly time: Rational;
  readonly total: Extended<Rational>;
}

type Worth = readonly Segment[];

function lineOn(worth: Worth, x: Rational): Extended<Line> | undefined {
  const part = worth.at(firstWhere(worth.length, (i) => worth[i].to.compare(x) >= (worth[i].toOpen ? 1 : 0)));
  return part && part.from.compare(x) < (part.fromOpen ? 0 : 1) ? part.line : undefined;
}

function lineAfter(worth: Worth, x: Rational): Extended<Line> | undefined {
  const part = worth.at(firstWhere(worth.length, (i) => worth[i].to.compare(x) > 0));
  return part && part.from.compare(x) <= 0 ? part.line : undefined;
}

function crossing(a: Extended<Line>, b: Extended<Line>): Rational | undefined {
  if (isInfinite(a) || isInfinite(b) || a.slope.equals(b.slope)) return undefined;
  return b.intercept.sub(a.intercept).div(a.slope.sub(b.slope));
}

/**
 * The moments worth a look for an edge, from `clock` on. Between two cutpoints, the total is the greatest of some
 * lines: the edge's own, and those of the interrupts that the wait lets in. So it is best at an end or at a crossing.
 */
function* momentsFor(
  game: Game,
  edge: Edge,
  clock: Rational,
  worth: Worth,
  interrupts: readonly Worth[],
  budget: Budget,
): Generator<Alternative> {
  const { rate, urgent } = game.traitsOf(edge.from);
  const last = urgent ? clock : (worth.at(-1)?.to ?? clock);
  const ends = [worth, ...interrupts].flat().flatMap(({ from, to }) => [from, to]);
  const cuts = [...ends, ...rate.pieces.map(({ start }) => start)];
  const times = sortedDistinct([clock, ...cuts.filter((x) => x.compare(clock) > 0 && x.compare(last) <= 0)]);
  let waited = Rational.ZERO;
  /** The most that Max could have had by interrupting so far. */
  let threat: Extended<Rational> = '-inf';
  for (const [i, time] of times.entries()) {
    budget.spend(10 * (1 + interrupts.length));
    const { intercept: paying } = rate.pieces[indexAt(rate.pieces, time)].line as Line;
    const waitedBy = (x: Rational): Rational => waited.add(paying.mul(x.sub(time)));
    const worst = (lines: readonly (Extended<Line> | undefined)[], x: Rational): Extended<Rational> =>
      lines.reduce<Extended<Rational>>((most, line) => {
        const total = line && addExtended(lineAt(line, x), waitedBy(x));
        return total && compareExtended(total, most) > 0 ? total : most;
      }, threat);
    threat = worst(
      interrupts.map((cut) => lineOn(cut, time)),
      time,
    );
    const here = lineOn(worth, time);
    if (here) yield { edge, timing: i === 0 ? 'now' : 'at', time, total: worst([here], time) };

    const next = times.at(i + 1);
    if (!next) return;
    const rivals = interrupts.flatMap((cut) => lineAfter(cut, time) ?? []);
    threat = worst(rivals, time);
    const own = lineAfter(worth, time);
    if (own) {
      yield { edge, timing: 'after', time, total: worst([own], time) };
      for (const x of rivals.flatMap((rival) => crossing(own, rival) ?? []))
        if (x.compare(time) > 0 && x.compare(next) < 0)
          yield { edge, timing: 'at', time: x, total: worst([own, ...rivals], x) };
      yield { edge, timing: 'before', time: next, total: worst([own, ...rivals], next) };
    }
    threat = worst(rivals, next);
    waited = waitedBy(next);
  }
}

/** For each of the owner's edges: taking it now, and taking it at the best of the later cutpoints. */
export function alternativesAt(
  game: Game,
  state: number,
  clock: Rational,
  worthOf: (edge: Edge) => Worth,
  budget: Budget,
): Alternative[] {
  const edges = game.edgesOf(state);
  const interrupts = edges.filter(({ interrupt }) => interrupt).map(worthOf);
  const better = game.traitsOf(state).owner === 'max' ? 1 : -1;
  return edges.flatMap((edge) => {
    if (edge.interrupt) return [];
    let now: Alternative | undefined;
    let later: Alternative | undefined;
    for (const moment of momentsFor(game, edge, clock, worthOf(edge), interrupts, budget)) {
      if (moment.timing === 'now') now = moment;
      // A wait too short to matter is no other move.
      if (now?.time.equals(moment.time) && compareExtended(moment.total, now.total) === 0) continue;
      const gain = later ? better * compareExtended(moment.total, later.total) : 1;
      if (gain > 0 || (gain === 0 && moment.timing === 'at' && later?.timing !== 'at')) later = moment;
    }
    return [now, later].filter((moment) => moment !== undefined);
  });
}

/** What an edge is worth at a clock value, if it is enabled there. */
export function worthAt(worth: Worth, clock: Rational): Extended<Rational> | undefined {
  const line = lineOn(worth, clock);
  return line && lineAt(line, clock);
}
