import type { Budget } from '../../base/budget.js';
import { remembered } from '../../base/remembered.js';
import type { Edge, Game } from '../../game/game.js';
import { componentsOf } from '../../game/structure.js';
import { IntervalSet } from '../../math/intervals.js';
import { constantLine } from '../../math/line.js';
import { constantFunction, finiteEnds, indicator, type Piecewise } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { intervalOf, Side, zoneOf } from '../../math/stretches.js';
import { Cell, type Row } from './cells.js';
import type { Solved } from './edge-values.js';
import type { Rule } from './plan.js';
import { rulesFrom, type Ruling } from './rules.js';
import { VariantMoves, variantOf } from './variant.js';

const FREE = constantFunction(Rational.ZERO);

/** What Min's rules in a state do, at some clock value or other. */
interface Conduct {
  readonly edges: ReadonlySet<number>;
  readonly waits: boolean;
}

/**
 * A wait for an open stretch was ranked by that stretch's first cell, so it must end there. The same edge may be good
 * later too, but with a higher rank: from there Max may lead back to the wait, again and again.
 */
function endingAsRanked(ruling: Ruling, row: Row): Ruling {
  const { plan } = ruling;
  if (plan?.timing !== 'within' && plan?.timing !== 'after') return ruling;
  const { to } = row.cellAfter({ x: plan.time, side: Side.AfterPoint });
  return { ...ruling, plan: { ...plan, other: plan.other.min(to.x) } };
}

/** Min's attractor strategy, which gets to a target whatever it costs, and a bound on that cost. */
export class Fallback {
  private readonly game: Game;
  /** The best moves of the game in which nothing costs anything. */
  private readonly moves: VariantMoves;
  private readonly rules = new Map<number, Rule[]>();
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
    return remembered(this.rules, state, () => {
      const row = this.moves.ranking.rowOf(state, budget);
      return rulesFrom(this.moves.rulingsOf(state, budget).map((ruling) => endingAsRanked(ruling, row)));
    });
  }

  /** The most that the fallback costs from a state, at any clock value where Min can force a target. */
  ceilingOf(state: number, budget: Budget): Rational | undefined {
    const { ranking } = this.moves;
    const { of } = componentsOf(this.game);
    ranking.rowOf(state, budget);
    // Each move leads to a cell that was settled before, or into an earlier component.
    const fresh = ranking.settled.slice(this.bounded).sort((a, b) => of[a.row.state] - of[b.row.state]);
    const conducts = new Map<number, Conduct>();
    for (const cell of fresh) {
      const { state: own, minOwned } = cell.row;
      this.raiseCeiling(
        cell,
        minOwned ? remembered(conducts, own, () => this.conductIn(own, budget)) : undefined,
        budget,
      );
    }
    this.bounded = ranking.settled.length;
    return this.ceilings.get(state);
  }

  private conductIn(state: number, budget: Budget): Conduct {
    const plans = this.rulesOf(state, budget).flatMap(({ plan }) => plan ?? []);
    return { edges: new Set(plans.map(({ edge }) => edge.id)), waits: plans.some(({ timing }) => timing !== 'now') };
  }

  /** Without a `conduct` of Min's, the owner may do anything. */
  private raiseCeiling({ row: { state }, choice, offers }: Cell, conduct: Conduct | undefined, budget: Budget): void {
    const { game, ceilings } = this;
    const { urgent, rate, finalCost } = game.traitsOf(state);
    if (finalCost) return void ceilings.set(state, this.supremum(finalCost));
    // A wait costs no more than the move that it ends in, whose bound allows for any wait.
    const offered = new Set(choice instanceof Cell ? [] : offers.map(({ edge }) => edge.origin));
    const mayWait = !urgent && (!conduct || conduct.waits);
    const waiting = mayWait ? this.supremum(rate).mul(game.bound).max(Rational.ZERO) : Rational.ZERO;
    const edges = game.edgesOf(state);
    budget.spend(edges.length);
    for (const edge of edges) {
      const mayTake = !conduct || edge.interrupt || (offered.has(edge.id) && conduct.edges.has(edge.id));
      const onward = mayTake ? ceilings.get(edge.to) : undefined;
      const total = onward?.add(waiting).add(this.dearest(edge));
      if (total) ceilings.set(state, total.max(ceilings.get(state) ?? total));
    }
  }

  private dearest({ cost, trip }: Edge): Rational {
    const rate = trip && this.supremum(trip.rate);
    return this.supremum(cost).add(trip && rate ? rate.mul(rate.sign() > 0 ? trip.most : trip.least) : Rational.ZERO);
  }

  private supremum(f: Piecewise): Rational {
    return remembered(this.suprema, f, () => finiteEnds(f, this.game.bound).reduce((a, b) => a.max(b)));
  }
}
