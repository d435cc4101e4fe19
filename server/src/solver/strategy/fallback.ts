import type { Budget } from '../../base/budget.js';
import type { Edge, Game } from '../../game/game.js';
import { componentsOf } from '../../game/structure.js';
import { IntervalSet } from '../../math/intervals.js';
import { constantLine, finiteAt, type Line } from '../../math/line.js';
import { constantFunction, indicator, type Piecewise, segmentsOf } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { intervalOf, zoneOf } from '../../math/stretches.js';
import { Cell } from './cells.js';
import type { Solved } from './edge-values.js';
import type { Rule } from './plan.js';
import { rulesFrom } from './rules.js';
import { VariantMoves, variantOf } from './variant.js';

const FREE = constantFunction(Rational.ZERO);

/** Min's attractor strategy, which gets to a target whatever it costs, and a bound on that cost. */
export class Fallback {
  private readonly game: Game;
  /** The best moves of the game in which nothing costs anything. */
  private readonly moves: VariantMoves;
  private readonly ceilings = new Map<number, Rational>();
  private readonly suprema = new Map<Piecewise, Rational>();
  private bounded = 0;

  constructor({ game, values }: Solved, budget: Budget) {
    const { bound } = (this.game = game);
    const free = variantOf(
      game,
      {
        state: (traits) => ({ ...traits, rate: FREE, finalCost: traits.finalCost && FREE }),
        edge: (traits) => ({ ...traits, cost: FREE, trip: traits.trip && { ...traits.trip, rate: FREE } }),
      },
      budget,
    );
    const winning = values.map((f) => {
      budget.spend(f.pieces.length);
      const zone = IntervalSet.union(zoneOf(f, bound, (line) => line !== '+inf').map(intervalOf));
      return indicator(zone, constantLine(Rational.ZERO), '+inf', bound);
    });
    this.moves = new VariantMoves(game, { game: free, values: winning });
  }

  rulesOf(state: number, budget: Budget): Rule[] {
    return rulesFrom(this.moves.rulingsOf(state, budget));
  }

  /** The most that the fallback costs from a state, at any clock value where Min can force a target. */
  ceilingOf(state: number, budget: Budget): Rational | undefined {
    const { ranking } = this.moves;
    const { of } = componentsOf(this.game);
    ranking.rowOf(state, budget);
    // Each move leads to a cell that was settled before, or into an earlier component.
    const fresh = ranking.settled.slice(this.bounded).sort((a, b) => of[a.row.state] - of[b.row.state]);
    for (const cell of fresh) this.raiseCeiling(cell, budget);
    this.bounded = ranking.settled.length;
    return this.ceilings.get(state);
  }

  private raiseCeiling({ row: { state }, choice, offers }: Cell, budget: Budget): void {
    const { game, ceilings } = this;
    const { owner, urgent, rate, finalCost } = game.traitsOf(state);
    if (finalCost) return void ceilings.set(state, this.supremum(finalCost));
    // A wait costs no more than the move that it ends in, whose bound allows for any wait.
    const own = new Set(choice instanceof Cell ? [] : offers.map(({ edge }) => edge.origin));
    const waiting = urgent ? Rational.ZERO : this.supremum(rate).mul(game.bound).max(Rational.ZERO);
    const edges = game.edgesOf(state);
    budget.spend(edges.length);
    for (const edge of edges) {
      const onward = owner === 'max' || edge.interrupt || own.has(edge.id) ? ceilings.get(edge.to) : undefined;
      const total = onward?.add(waiting).add(this.dearest(edge));
      if (total) ceilings.set(state, total.max(ceilings.get(state) ?? total));
    }
  }

  private dearest({ cost, trip }: Edge): Rational {
    const rate = trip && this.supremum(trip.rate);
    return this.supremum(cost).add(trip && rate ? rate.mul(rate.sign() > 0 ? trip.most : trip.least) : Rational.ZERO);
  }

  private supremum(f: Piecewise): Rational {
    let most = this.suprema.get(f);
    most ??= segmentsOf(f, this.game.bound)
      .flatMap(({ from, to, line }) => [from, to].map((x) => finiteAt(line as Line, x)))
      .reduce((a, b) => a.max(b));
    this.suprema.set(f, most);
    return most;
  }
}
