// What a strategy is made of: for each interval of the clock, which edge to take, and when.
import type { Edge } from '../game/game.js';
import type { BoundedInterval } from '../math/intervals.js';
import { Rational } from '../math/rational.js';
import { powerOfTenBelow } from '../math/rounding.js';

/**
 * `before` and `after` mean as close to `time` as one dares: no moment is best.
 * `within` means any moment strictly between `time` and `other`.
 */
export type Timing = 'now' | 'at' | 'before' | 'after' | 'within';

export interface When {
  readonly timing: Timing;
  readonly time: Rational;
  /** The far end of the stretch in which the move is good. */
  readonly other: Rational;
  /** The most that is lost for each unit of time by which one misses `time`. */
  readonly steepness: Rational;
}

export interface Plan extends When {
  readonly edge: Edge;
}

export interface Rule {
  readonly interval: BoundedInterval;
  /** Undefined where the owner is stuck, or where Max does not interrupt. */
  readonly plan: Plan | undefined;
  /** Whether the value is only a limit over ever more resets, so that no strategy of Min's attains it. */
  readonly approached: boolean;
  /** Set on a rule of Min's where the value is +inf, so that its move is no better than any other. */
  readonly hopeless?: boolean;
  /** Set on a careful move that a play begins with, in place of another best one. It loses less than this. */
  readonly shortBy?: Rational;
}

/** Max's choice of duration, by the clock value at departure. It may be a moment to arrive at. */
export interface DurationRule {
  readonly interval: BoundedInterval;
  readonly choice: 'shortest' | 'longest' | When;
}

/** How Max cuts the way of an interruptible edge short. `now` is the moment of departure. */
export interface WayInterrupt {
  /** Undefined where Max lets the edge arrive. */
  readonly plan: Plan | undefined;
  /** Whether Max interrupts just before the latest arrival. The plan then says only that this is after its `time`. */
  readonly isLast: boolean;
}

export interface WayInterruptRule extends WayInterrupt {
  /** Of departures. */
  readonly interval: BoundedInterval;
}

export type RuleKind = 'move' | 'interrupt';

export const NOW: When = { timing: 'now', time: Rational.ZERO, other: Rational.ZERO, steepness: Rational.ZERO };

export function exactly(time: Rational): When {
  return { timing: 'at', time, other: time, steepness: Rational.ZERO };
}

/** Whether a move is to be made with no wait at all. */
export function isDue({ timing, time }: When, clock: Rational): boolean {
  return timing === 'now' || (timing === 'at' && time.equals(clock));
}

/** To wait for the moment that has come is to move now. */
export function seenFrom(plan: Plan, clock: Rational): Plan {
  return isDue(plan, clock) ? { ...plan, ...NOW } : plan;
}

const SIDE_OF_TIME = { before: -1, now: 0, at: 0, after: 1, within: 1 };

/** Whether something that is waited for may come no later than a move. */
export function mayComeBy({ timing, time }: When, move: When): boolean {
  if (move.timing === 'now') return false;
  const latest = move.timing === 'within' ? ({ timing: 'before', time: move.other } as const) : move;
  return (time.compare(latest.time) || SIDE_OF_TIME[timing] - SIDE_OF_TIME[latest.timing]) <= 0;
}

/** The rules must be in order, and one of them must hold the clock value. */
export function ruleAt<Found extends { interval: BoundedInterval }>(rules: readonly Found[], clock: Rational): Found {
  let low = 0;
  for (let high = rules.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    const { from, fromOpen } = rules[middle].interval;
    if (from.compare(clock) < (fromOpen ? 0 : 1)) low = middle;
    else high = middle - 1;
  }
  return rules[low];
}

export function isInexact({ timing }: When): boolean {
  return timing === 'before' || timing === 'after';
}

/**
 * How far from its time an inexact move may be. A player's n-th such move keeps within 1/n² of that,
 * so that all of them together lose less than ε/2.
 */
export function slackOf({ time, other, steepness }: When, epsilon: Rational): Rational {
  const room = other.sub(time).abs().div(Rational.TWO);
  return powerOfTenBelow(steepness.isZero() ? room : room.min(epsilon.div(steepness.mul(Rational.of(4)))));
}

/** The moment for a move, from `earliest` on, and `slack` away from one that cannot be had. */
export function momentOf({ timing, time, other }: When, earliest: Rational, slack: Rational): Rational {
  if (timing === 'before') return earliest.max(time.sub(slack));
  if (timing === 'after') return time.add(slack);
  return timing === 'now' ? earliest : time.add(other).div(Rational.TWO);
}

/** Whether two plans read the same. How close a near miss must come may differ. */
export function sameMove(a: Plan | undefined, b: Plan | undefined): boolean {
  return samePlan(a, a && b && isInexact(b) ? { ...b, other: a.other } : b);
}

export function samePlan(a: Plan | undefined, b: Plan | undefined): boolean {
  if (!a || !b) return a === b;
  return a.edge.id === b.edge.id && a.timing === b.timing && a.time.equals(b.time) && a.other.equals(b.other);
}

export function sameRules(a: readonly Rule[], b: readonly Rule[]): boolean {
  const same = ({ interval, plan }: Rule, other: Rule): boolean =>
    interval.from.equals(other.interval.from) &&
    interval.fromOpen === other.interval.fromOpen &&
    samePlan(plan, other.plan);
  return a.length === b.length && a.every((rule, i) => same(rule, b[i]));
}
