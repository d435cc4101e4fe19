// Max's choice of duration. The worst arrival is at an end of the window, or at or next to a cutpoint inside it.
import type { Budget } from '../../base/budget.js';
import type { Edge, Trip } from '../../game/game.js';
import type { Piecewise } from '../../math/piecewise.js';
import type { Rational } from '../../math/rational.js';
import {
  type Cut,
  FIRST_CUT,
  intersection,
  intervalOf,
  realParts,
  Side,
  stretchesOf,
  whereEqual,
} from '../../math/stretches.js';
import { type Curve, drawn } from '../curves/curve.js';
import { envelope } from '../curves/envelope.js';
import type { Peak } from '../curves/peaks.js';
import { approach } from './approach.js';
import { type Candidate, cover } from './cover.js';
import { formulasOf, type Solved } from './edge-values.js';
import type { DurationRule } from './plan.js';

/** The departures for which a duration is the worst. A peak's `x` is here the moment of arrival. */
export interface WorstWay extends Candidate {
  readonly choice: 'shortest' | 'longest' | Peak<Rational>;
}

export function hasWindow(edge: Edge): edge is Edge & { trip: Trip } {
  return edge.trip !== undefined && !edge.trip.least.equals(edge.trip.most);
}

/** They cover the edge's guard, in order. */
export function worstWays(solved: Solved, { id, guard, trip }: Edge & { trip: Trip }, budget: Budget): WorstWay[] {
  const formulas = formulasOf(solved, budget);
  const draw = (curve: Curve<Rational>): Piecewise => drawn(curve, formulas.axis, budget);
  const all = formulas.arrivals(id, trip);
  const worst = draw(envelope([all.shortest, all.longest, all.between], 1));
  const { shortest, longest, between } = formulas.arrivals(id, trip);

  const reigns: WorstWay[] = [];
  let reigning: Peak<Rational> | undefined;
  let to = FIRST_CUT;
  const crown = (peak: Peak<Rational> | undefined, from: Cut): void => {
    if (peak === reigning) return;
    if (reigning) reigns.push({ from, to, rank: 2, choice: { ...reigning, x: reigning.x.add(trip.least) } });
    [reigning, to] = [peak, from];
  };
  const heights = drawn(between, formulas.axis, budget, (x) => {
    crown(between.highestAtPoint, { x, side: Side.AfterPoint });
    crown(between.highest, { x, side: Side.BeforePoint });
  });
  crown(undefined, FIRST_CUT);

  const enabled = stretchesOf(guard);
  const atPeaks = whereEqual(worst, heights, enabled);
  const atEnd = (curve: Curve<Rational>, choice: 'shortest' | 'longest', rank: number): WorstWay[] =>
    whereEqual(worst, draw(curve), enabled).map((stretch) => ({ ...stretch, choice, rank }));
  return cover([
    ...atEnd(longest, 'longest', 0),
    ...atEnd(shortest, 'shortest', 1),
    ...intersection(reigns.reverse(), atPeaks),
  ]);
}

export function durationRules(solved: Solved, edge: Edge & { trip: Trip }, budget: Budget): DurationRule[] {
  const formulas = formulasOf(solved, budget);
  const arriving = drawn(formulas.arrival(edge.id, undefined), formulas.axis, budget);
  const rules: DurationRule[] = [];
  for (const way of cover(realParts(worstWays(solved, edge, budget)))) {
    const { choice } = way;
    const made = typeof choice === 'string' ? choice : approach(choice.timing, choice.x, [arriving], solved.game.bound);
    rules.push({ interval: intervalOf(way), choice: made });
  }
  return rules;
}
