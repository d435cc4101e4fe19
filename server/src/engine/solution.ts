// The one interface to a solved game. Views import nothing else of `solver` or `strategy`.
import type { Budget } from '../base/budget.js';
import type { Edge, FlatGame } from '../game/game.js';
import type { IntervalSet } from '../math/intervals.js';
import type { Piecewise, Segment } from '../math/piecewise.js';
import type { Rational } from '../math/rational.js';
import type { Extended } from '../math/scalar.js';
import type { Statistics, Values } from '../solver/solution.js';
import { type Alternative, alternativesAt } from '../strategy/alternatives.js';
import { BestMoves } from '../strategy/best-moves.js';
import { edgeValue, whereTight } from '../strategy/edge-values.js';
import { StrategiesUnderRule } from '../strategy/following.js';
import { Match } from '../strategy/match.js';
import type { Period } from '../strategy/period.js';
import type { DurationRule, Rule, RuleKind, WayInterruptRule } from '../strategy/plan.js';
import { type Aims, aimsFor } from '../strategy/players.js';
import { type FirstMove, type StateStrategy, Strategies } from '../strategy/strategies.js';

export type { Alternative } from '../strategy/alternatives.js';
export type { Ending, Match, PlayedStep } from '../strategy/match.js';
export type { Period } from '../strategy/period.js';
export type { DurationRule, Plan, Rule, RuleKind, Timing, WayInterruptRule, When } from '../strategy/plan.js';
export { isDue, isInexact, ruleAt, seenFrom, slackOf } from '../strategy/plan.js';
export { type Aims, aimsFor, type Mode } from '../strategy/players.js';
export { DEFAULT_EPSILON, type FirstMove, type StateStrategy, type Switch } from '../strategy/strategies.js';

const MOST_PIECES_IF_SMALL = 2000;

/** The values are known. All else is worked out when it is first asked for, within the budget of that question. */
export class SolvedGame implements Values {
  readonly game: FlatGame;
  readonly values: readonly Piecewise[];
  readonly statistics: Statistics;
  /** In a large game, whatever looks at all the states takes long enough to be felt, so ties are broken locally. */
  readonly isLarge: boolean;
  private readonly strategies: Strategies;

  /** Only the values are taken over, so a solution that is made from another lets go of that one's strategies. */
  constructor({ game, values, statistics }: Values, isLarge = statistics.pieces > MOST_PIECES_IF_SMALL) {
    this.game = game;
    this.values = values;
    this.statistics = statistics;
    this.isLarge = isLarge;
    this.strategies = new (game.rule === undefined ? Strategies : StrategiesUnderRule)({ game, values }, isLarge);
  }

  valueAt(state: number, clock: Rational): Extended<Rational> {
    return this.strategies.valueAt(state, clock);
  }

  /** What the rules say at one clock value, which is also how a play begins. Not for a final state. */
  firstMove(state: number, clock: Rational, budget: Budget, epsilon?: Rational): FirstMove {
    return this.strategies.firstMove(state, clock, budget, epsilon);
  }

  /** The owner's first moves, or Max's interrupts, for the whole clock or at least for a period. */
  rules(state: number, budget: Budget, kind: RuleKind = 'move', period?: Period): readonly Rule[] {
    const { strategies } = this;
    return kind === 'move'
      ? strategies.firstRulesOf(state, budget, period)
      : strategies.rulesOf(state, budget, kind, period);
  }

  /** Max's choice of duration. Empty for an edge whose duration is fixed. */
  durations(edge: Edge, budget: Budget): readonly DurationRule[] {
    return this.strategies.durationsOf(edge, budget);
  }

  /** How Max cuts an edge short, by the departure. Empty unless it is interruptible. */
  wayInterrupts(edge: Edge, budget: Budget): readonly WayInterruptRule[] {
    return this.strategies.wayInterruptsOf(edge, budget);
  }

  /** All that both players must know in a state, with Min's switch and careful moves. */
  strategy(state: number, budget: Budget, epsilon?: Rational): StateStrategy {
    return this.strategies.of(state, budget, epsilon);
  }

  /** A play that has yet to begin. */
  play(state: number, clock: Rational, budget: Budget, aims = aimsFor()): Match {
    return new Match(this.strategies, state, clock, aims, budget);
  }

  /** Both best players, for a play that someone else runs. */
  controller(aims: Aims, newBudget: () => Budget): BestMoves {
    return new BestMoves(this.strategies, aims, newBudget);
  }

  /** What each move would come to, now and after a wait. */
  alternatives(state: number, clock: Rational, budget: Budget): Alternative[] {
    return alternativesAt(this, state, clock, budget);
  }

  /** What taking an edge at once is worth, wherever it is enabled. */
  edgeValue(edge: Edge, budget: Budget): Segment[] {
    return edgeValue(this, edge, budget);
  }

  /** Where taking an edge at once keeps a finite value. It may stop at `enough` intervals. */
  whereTight(edge: Edge, budget: Budget, enough?: number): IntervalSet {
    return whereTight(this, edge, budget, enough);
  }
}
