import type { Budget } from '../../base/budget.js';
import type { EdgeTraits, StateTraits } from '../../game/game.js';
import { IntervalSet } from '../../math/intervals.js';
import { finiteAt } from '../../math/line.js';
import { constantFunction, type Piecewise, segmentsOf } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { isInfinite } from '../../math/scalar.js';
import { intervalOf, type Stretch, zoneOf } from '../../math/stretches.js';
import { solveBySweep } from '../sweep-engine.js';
import type { Solved } from './edge-values.js';
import { surcharged, VariantMoves, variantOf } from './variant.js';

const FREE = constantFunction(Rational.ZERO);
const DEAD_END: StateTraits = { owner: 'min', urgent: true, rate: FREE, finalCost: undefined };

export function sunkZone(f: Piecewise, bound: Rational): Stretch[] {
  return zoneOf(f, bound, (line) => line === '-inf');
}

/**
 * Moves under which the cost so far falls for ever, where the value is −inf. They are the best ones of a game without
 * the real targets, in which Min may stop at no cost and Max at a large loss. If Min never stops there, and Max loses
 * a little with each round, then a play in which Max does not stop either falls without end.
 */
export function sinkingMoves({ game, values }: Solved, budget: Budget): VariantMoves {
  const { bound } = game;
  for (let depth = Rational.of(1024); ; depth = depth.mul(depth)) {
    const surcharge = Rational.ONE.div(depth);
    const retreat = constantFunction(depth.neg());
    const exitsOf = (state: number): EdgeTraits[] => {
      const guard = IntervalSet.union(sunkZone(values[state], bound).map(intervalOf));
      if (guard.isEmpty() || game.traitsOf(state).owner !== 'min') return [];
      return [FREE, retreat].map((cost) => ({
        guard,
        cost,
        reset: false,
        interrupt: cost === retreat,
        trip: undefined,
      }));
    };
    const changes = {
      state: (traits: StateTraits) => (traits.finalCost ? DEAD_END : traits),
      edge: surcharged(surcharge),
      exits: { end: { ...DEAD_END, owner: 'final' as const, finalCost: FREE }, of: exitsOf },
    };
    const solved = solveBySweep(variantOf(game, changes, budget), budget);
    const stops = (state: number): boolean =>
      game.traitsOf(state).owner === 'min' &&
      segmentsOf(solved.values[state], bound).some(
        ({ from, to, line }) => !isInfinite(line) && [from, to].some((x) => finiteAt(line, x).sign() >= 0),
      );
    if (!game.allStates().some(stops)) return new VariantMoves(game, solved, surcharge);
  }
}
