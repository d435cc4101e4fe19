import type { Budget } from '../../base/budget.js';
import type { Game } from '../../game/game.js';
import { finiteAt, valueAt } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { isInfinite } from '../../math/scalar.js';
import { solveBySweep } from '../sweep-engine.js';
import { Tables } from './tables.js';

const FREE = { slope: Rational.ZERO, intercept: Rational.ZERO };

/** Min's attractor strategy, which reaches a target in the fewest moves, and a bound on what it costs. */
export class Fallback {
  /** The best moves of the game in which every edge costs 1 and nothing else costs. */
  readonly tables: Tables;
  /** By state, and by the number of moves needed. */
  private readonly ceilings: Map<number, Rational>[];

  constructor(game: Game, budget: Budget) {
    const states = game.states.map((state) => ({
      ...state,
      rate: Rational.ZERO,
      finalCost: state.finalCost && FREE,
      edges: state.edges.map((edge) => ({ ...edge, cost: Rational.ONE })),
    }));
    this.tables = new Tables(solveBySweep({ ...game, states }, budget));
    this.ceilings = states.map(() => new Map<number, Rational>());

    const byMoves = new Map<number, Set<number>>();
    this.tables.solved.values.forEach(({ pieces }, state) => {
      for (const { line } of pieces) {
        if (isInfinite(line)) continue;
        const moves = line.intercept.toNumber();
        byMoves.set(moves, (byMoves.get(moves) ?? new Set<number>()).add(state));
      }
    });
    // Each move leads to a state that needs fewer, so the bounds for fewer moves give those for more.
    const soFar = new Map<number, Rational>();
    for (const [moves, members] of [...byMoves].sort(([a], [b]) => a - b)) {
      const found = [...members].map((state) => [state, this.ceilingOf(game, state, soFar, budget)] as const);
      for (const [state, ceiling] of found) {
        this.ceilings[state].set(moves, ceiling);
        soFar.set(state, ceiling.max(soFar.get(state) ?? ceiling));
      }
    }
  }

  private ceilingOf(game: Game, state: number, soFar: ReadonlyMap<number, Rational>, budget: Budget): Rational {
    const { owner, urgent, rate, finalCost, edges } = game.states[state];
    if (finalCost) return finalCost.intercept.max(finiteAt(finalCost, game.bound));
    const played = new Set(owner === 'min' ? this.tables.of(state, budget).map(({ move }) => move?.origin) : []);
    const onward = edges
      .filter(({ interrupt, origin }) => owner === 'max' || interrupt || played.has(origin))
      .flatMap(({ to, cost }) => soFar.get(to)?.add(cost) ?? []);
    const waiting = urgent ? Rational.ZERO : rate.mul(game.bound).max(Rational.ZERO);
    return onward.reduce((a, b) => a.max(b)).add(waiting);
  }

  /** The most that the fallback costs from here. Undefined where Min cannot force a target. */
  ceiling(state: number, clock: Rational): Rational | undefined {
    const moves = valueAt(this.tables.solved.values[state], clock);
    return isInfinite(moves) ? undefined : this.ceilings[state].get(moves.toNumber());
  }

  /** The most that it costs from a state at any clock value. */
  highestCeiling(state: number): Rational | undefined {
    const all = [...this.ceilings[state].values()];
    return all.length > 0 ? all.reduce((a, b) => a.max(b)) : undefined;
  }
}
