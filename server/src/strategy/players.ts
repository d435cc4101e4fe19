import type { Budget } from '../base/budget.js';
import type { Edge } from '../game/game.js';
import { type Choice, durationsFrom, type Position } from '../game/play.js';
import { Rational } from '../math/rational.js';
import { powerOfTenBelow } from '../math/rounding.js';
import { type Extended, isInfinite } from '../math/scalar.js';
import { type When, isInexact, momentOf, type Plan, type Rule, ruleAt, slackOf } from './plan.js';
import { DEFAULT_EPSILON, type Strategies } from './strategies.js';

export interface Aims {
  /** The most that a player may lose in all, where no best move exists. */
  readonly epsilon: Rational;
  /** The cost that Min gets below where the value is −inf. */
  readonly below: Rational;
}

export function aimsFor(epsilon = DEFAULT_EPSILON, below?: Rational): Aims {
  if (epsilon.sign() <= 0) throw new RangeError('ε must be above 0.');
  return { epsilon, below: below ?? Rational.ONE.div(epsilon).neg() };
}

/** A mistake of Max's may take a play from a finite value to −inf. Min must then still get below that value. */
export function aimsFrom(aims: Aims, start: Extended<Rational>): Aims {
  return isInfinite(start) ? aims : { ...aims, below: aims.below.min(start) };
}

abstract class BestPlayer {
  private misses = 0;

  constructor(
    protected readonly strategies: Strategies,
    protected readonly aims: Aims,
    public budget: Budget,
  ) {}

  protected momentFor(when: When, earliest: Rational): Rational {
    if (!isInexact(when)) return momentOf(when, earliest, Rational.ZERO);
    const slack = slackOf(when, this.aims.epsilon).div(Rational.of((++this.misses) ** 2));
    return momentOf(when, earliest, powerOfTenBelow(slack));
  }

  protected carryOut(plan: Plan, clock: Rational): Choice {
    return { edge: plan.edge, delay: this.momentFor(plan, clock).sub(clock) };
  }
}

export class MaxPlayer extends BestPlayer {
  choose({ state, clock }: Position): Choice | undefined {
    const plan = this.strategies.ruleAt(state, clock, this.budget).plan;
    return plan && this.carryOut(plan, clock);
  }

  /** Max's answer to a delay that Min has announced. */
  interrupt({ state, clock }: Position, announced: Rational): Choice | undefined {
    const plan = this.strategies.interruptBy(state, clock, clock.add(announced), this.budget);
    if (!plan || plan.time.compare(clock.add(announced)) > 0) return undefined;
    const choice = this.carryOut(plan, clock);
    if (choice.delay.compare(announced) <= 0) return choice;
    const isOpenByThen =
      (plan.timing === 'after' || plan.timing === 'within') && plan.time.compare(clock.add(announced)) < 0;
    return isOpenByThen ? { edge: choice.edge, delay: announced } : undefined;
  }

  /** The worst for Min, if the edge is not interrupted. */
  duration(edge: Edge, departure: Rational): Rational {
    const [shortest, longest] = durationsFrom(this.strategies.game, edge, departure);
    const rules = this.strategies.durationsOf(edge, this.budget, { from: departure, to: departure });
    const choice = rules.length > 0 ? ruleAt(rules, departure).choice : 'longest';
    if (typeof choice === 'string') return choice === 'shortest' ? shortest : longest;
    return this.momentFor(choice, departure.add(shortest)).sub(departure).min(longest);
  }

  /** The interrupt with which Max cuts an edge short. Its delay counts from the departure. */
  interruptOnTheWay(edge: Edge, departure: Rational): Choice | undefined {
    const rules = this.strategies.wayInterruptsOf(edge, this.budget, { from: departure, to: departure });
    const { plan, isLast } = rules.length > 0 ? ruleAt(rules, departure) : {};
    if (!plan) return undefined;
    const arrival = departure.add(durationsFrom(this.strategies.game, edge, departure)[1]);
    let moment = this.momentFor(plan, departure);
    if (plan.timing === 'after') {
      const halfway = plan.time.max(departure).add(arrival).div(Rational.TWO);
      moment = isLast ? halfway.max(arrival.sub(moment.sub(plan.time))) : halfway.min(moment);
    }
    return { edge: plan.edge, delay: moment.sub(departure) };
  }
}

export type Mode = 'main' | 'careful' | 'fallback';

/**
 * The paper's switching strategy. Under the main moves every cycle lowers the cost so far, as it does under the
 * careful ones where those are needed. So a play that goes on for long enough can afford the fallback.
 * It needs to hear of Min's turns only.
 */
export class MinPlayer extends BestPlayer {
  mode: Mode = 'main';
  /** The total cost that Min must not exceed. */
  private goal: Rational | undefined;
  private readonly visits = new Map<number, number>();
  private goesRound = false;

  choose(position: Position): Choice | undefined {
    const { plan } = this.ruleFor(position);
    return plan && this.carryOut(plan, position.clock);
  }

  private ruleFor({ state, clock, paid }: Position): Rule {
    const { strategies, budget, aims } = this;
    const value = strategies.valueAt(state, clock);
    const rule = strategies.ruleAt(state, clock, budget, aims.epsilon);
    if (value === '+inf') return rule;
    this.goal = value === '-inf' ? aims.below.min(this.goal ?? aims.below) : (this.goal ?? paid.add(value));
    const visits = (this.visits.get(state) ?? 0) + 1;
    this.visits.set(state, visits);
    this.goesRound ||= visits > strategies.mostVisits(state, budget);

    const change = this.goesRound ? strategies.switchOf(state, aims.epsilon, budget) : undefined;
    if (change && paid.add(change.margin).compare(this.goal) <= 0) this.mode = 'fallback';
    if (change && this.mode === 'fallback') return ruleAt(change.rules, clock);
    if (value === '-inf') return rule;
    if (rule.approached || rule.shortBy || (this.goesRound && strategies.loops(budget).byReset)) this.mode = 'careful';
    return this.mode === 'careful' ? ruleAt(strategies.carefulRulesOf(state, aims.epsilon, budget), clock) : rule;
  }
}
