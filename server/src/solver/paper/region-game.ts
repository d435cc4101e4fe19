import { soleValue } from '../../game/extension.js';
import type { Edge, Game } from '../../game/game.js';
import { sortedDistinct } from '../../math/intervals.js';
import { constantLine, type Line, lineAt, lineThrough } from '../../math/line.js';
import { type Piecewise, PiecewiseBuilder } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { type Extended, isInfinite } from '../../math/scalar.js';
import type { FinalLocation, Run, SimpleGame } from './simple-game.js';
import { solveSimple } from './solve.js';
import { solveInstant } from './solve-instant.js';

/** What a reset into each state is worth. */
export type Prices = ReadonlyMap<number, Extended<Rational>>;

/** The values of a game in which a reset ends the play at its target's price. Each region is a simple game. */
export function solveRegions(game: Game, prices: Prices, run: Run): Piecewise[] {
  const ends = game.columns.edgeTraits.shared.flatMap((edge) => edge.guard.ends());
  const constants = sortedDistinct([Rational.ZERO, game.bound, ...ends]);
  const functions = game.allStates().map(() => new PiecewiseBuilder<Rational>());
  // The values just right of the region at hand, for the states that have a move there or later.
  let later: (Extended<Rational> | undefined)[] = [];

  const copyFor = (x: Rational, enabled: (edge: Edge) => boolean): SimpleGame => {
    const exits: FinalLocation[] = [];
    const exit = (cost: Extended<Line>): number => game.size + exits.push({ owner: 'final', cost }) - 1;
    const locations = game.allStates().map((state): SimpleGame[number] => {
      const { owner, urgent, finalCost, rate: rates } = game.traitsOf(state);
      const rate = soleValue(rates);
      if (owner === 'final') return { owner, cost: finalCost?.pieces[0].line ?? '+inf' };
      const transitions = game
        .edgesOf(state)
        .filter(enabled)
        .map(({ to, reset, cost }) => {
          return { to: reset ? exit(constantLine(prices.get(to) ?? '+inf')) : to, weight: soleValue(cost) };
        });
      const waited = urgent ? undefined : later.at(state);
      if (waited !== undefined) {
        const cost = isInfinite(waited) ? waited : lineThrough(x, waited, rate.neg());
        transitions.push({ to: exit(cost), weight: Rational.ZERO });
      }
      return { owner, rate, urgent, transitions };
    });
    return [...locations, ...exits];
  };
  const whereMovable = (copy: SimpleGame, values: readonly Extended<Rational>[]): typeof later =>
    copy.map((location, l) => (location.owner !== 'final' && location.transitions.length > 0 ? values[l] : undefined));

  for (let i = constants.length - 1; ; i--) {
    const right = constants[i];
    const point = copyFor(right, (edge) => edge.guard.has(right));
    const atPoint = solveInstant(point, right, run);
    const named = (): string[] =>
      game.allStates().map((state) => `${run.nameOf(state)} = ${atPoint[state].toString()}`);
    run.trace?.(`  region {${right.toString()}}\n    solveInstant: ${named().join(', ')}`);
    later = whereMovable(point, atPoint);
    if (i === 0) {
      functions.forEach((f, state) => f.stop(right, atPoint[state], undefined));
      return functions.map((f) => f.finish(Rational.ZERO));
    }

    const left = constants[i - 1];
    run.trace?.(`  region (${left.toString()}, ${right.toString()})`);
    const open = copyFor(right, (edge) => edge.guard.hasLeftOf(right));
    const stretches = solveSimple(open, left, right, run);
    functions.forEach((f, state) => {
      f.stop(right, atPoint[state], stretches[0].lines[state]);
      for (const { end, lines } of stretches) {
        const line = lines[state];
        if (!isInfinite(line)) f.bend(end, line);
      }
    });
    const atLeft = stretches[stretches.length - 1].lines.map((line) => lineAt(line, left));
    later = whereMovable(open, atLeft);
  }
}
