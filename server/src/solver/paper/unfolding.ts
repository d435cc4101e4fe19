import type { Budget } from '../../base/budget.js';
import type { Game } from '../../game/game.js';
import { LimitError } from '../../base/limits.js';
import { extensionIn, soleValue } from '../../game/extension.js';
import { findViolation } from '../../game/nraptg.js';
import { type Piecewise, valueAt, valueAtZero } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { compareExtended, equalExtended, type Extended, isInfinite } from '../../math/scalar.js';
import type { Values } from '../solution.js';
import { type Prices, solveRegions } from './region-game.js';
import { Run } from './simple-game.js';

/** Outside the NRAPTGs nothing bounds the copies, so only this many more than the targets are tried. */
const SPARE_COPIES = 32;

/**
 * The paper's method for resets. Copy n of the game allows n − 1 resets: each leads into the copy before.
 * Once a copy has the values of the one before, so have all later ones, and those are the game's.
 */
export function solveByPaper(game: Game, budget: Budget, trace?: (line: string) => void): Values {
  const extension = extensionIn(game);
  if (extension) {
    throw new LimitError(
      `The paper's engine cannot solve a game with ${extension}: the paper's games have none. The sweep engine solves this game.`,
    );
  }
  if (game.hasEdge((edge) => edge.interrupt)) {
    throw new LimitError(
      "The paper's engine cannot solve a game with 'by max' edges: in the paper's games nobody interrupts a wait. " +
        'The sweep engine solves this game.',
    );
  }
  budget.report('Solving');
  const run = new Run(budget, (state) => game.nameOf(state), trace);
  const targets = [
    ...new Set(
      game.allStates().flatMap((state) => game.edgesOf(state).flatMap(({ to, reset }) => (reset ? [to] : []))),
    ),
  ];
  let prices: Prices = new Map(targets.map((target) => [target, '+inf']));
  let earlier = prices;
  for (let copy = 1; ; copy++) {
    if (targets.length > 0) trace?.(`copy ${copy}: a reset is worth ${pricesText(prices, run)}`);
    const values = solveRegions(game, prices, run);
    const next = lowered(prices, values);
    if (targets.every((target) => equalExtended(priceOf(next, target), priceOf(prices, target)))) {
      const pieces = values.reduce((sum, f) => sum + f.pieces.length, 0);
      budget.checkPieces(pieces);
      return {
        game,
        values,
        statistics: { components: 1, reusedComponents: 0, solves: copy, pieces },
      };
    }
    prices = next;
    if (Number.isInteger(Math.log2(copy))) {
      const falling = targets.filter((target) => isFiniteBelow(priceOf(next, target), priceOf(earlier, target)));
      const sunk = copy >= 4 ? proveMinusInfinity(game, prices, falling, copy / 2, run) : [];
      if (sunk.length > 0) trace?.(`proved -inf, by rounds that keep falling: ${sunk.map(run.nameOf).join(', ')}`);
      earlier = prices = new Map([...prices, ...sunk.map((target) => [target, '-inf'] as const)]);
    }
    if (copy === 2 * targets.length + SPARE_COPIES && findViolation(game, budget)) {
      throw new LimitError(
        `The paper's engine cannot solve this game: it is not an NRAPTG, and after ${copy} copies of the unfolding ` +
          'its values were still falling. The sweep engine solves this game.',
      );
    }
  }
}

function priceOf(prices: Prices, target: number): Extended<Rational> {
  return prices.get(target) ?? '+inf';
}

function isFiniteBelow(price: Extended<Rational>, other: Extended<Rational>): boolean {
  return !isInfinite(price) && compareExtended(price, other) < 0;
}

function lowered(prices: Prices, values: readonly Piecewise[], targets: Iterable<number> = prices.keys()): Prices {
  const next = new Map(prices);
  for (const target of targets) {
    const value = valueAtZero(values[target]);
    if (compareExtended(value, priceOf(prices, target)) < 0) next.set(target, value);
  }
  return next;
}

function pricesText(prices: Prices, run: Run): string {
  return [...prices].map(([target, price]) => `${price.toString()} at ${run.nameOf(target)}`).join(', ');
}

/**
 * The paper's lower bound would show −inf only after very many copies. This is quicker: lower the prices of a set
 * so far that nothing else bears on them. If some rounds then lower each of them further, they fall for ever.
 */
function proveMinusInfinity(game: Game, prices: Prices, candidates: number[], rounds: number, run: Run): number[] {
  const gap = isolatingGap(game, prices);
  for (let set = candidates; set.length > 0;) {
    const start: Prices = new Map([
      ...prices,
      ...set.map((t) => [t, (priceOf(prices, t) as Rational).sub(gap)] as const),
    ]);
    let end = start;
    let kept: number[] = [];
    for (let round = 0; round < rounds && kept.length < set.length; round++) {
      const now = (end = lowered(
        end,
        run.silently(() => solveRegions(game, end, run)),
        set,
      ));
      const more = set.filter((target) => compareExtended(priceOf(now, target), priceOf(start, target)) < 0);
      if (more.length === 0) return [];
      kept = more;
    }
    if (kept.length === set.length) return set;
    set = kept;
  }
  return [];
}

/**
 * A finite value lies within `drift` of the price or final cost at which some play ends. So if the prices of a set
 * are over three drifts below all others, no good move leads from a low value to a high one.
 */
function isolatingGap(game: Game, prices: Prices): Rational {
  const largest = (values: readonly Rational[]): Rational => values.reduce((a, b) => a.max(b.abs()), Rational.ZERO);
  const constants = new Set(game.columns.edgeTraits.shared.flatMap((edge) => edge.guard.ends().map(String)));
  const states = game.columns.stateTraits.shared;
  const weights = game
    .allStates()
    .reduce((sum, state) => sum.add(largest(game.edgesOf(state).map((edge) => soleValue(edge.cost)))), Rational.ZERO);
  const time = largest(states.map((state) => soleValue(state.rate))).mul(game.bound);
  const drift = weights.mul(Rational.of(2 * constants.size + 3)).add(time);
  const exits = [
    ...[...prices.values()].flatMap((price) => (isInfinite(price) ? [] : [price])),
    ...states.flatMap(({ finalCost }) =>
      finalCost ? [soleValue(finalCost), valueAt(finalCost, game.bound) as Rational] : [],
    ),
  ];
  return largest(exits)
    .mul(Rational.TWO)
    .add(drift.mul(Rational.of(3)))
    .add(Rational.ONE)
    .ceil();
}
