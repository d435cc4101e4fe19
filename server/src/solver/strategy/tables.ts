import type { Budget } from '../../base/budget.js';
import type { Game } from '../../game/game.js';
import { componentsOf, isCyclicReset } from '../../game/structure.js';
import { Perturbed } from '../../math/perturbed.js';
import { valueAtZero } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { isInfinite, type Scalar } from '../../math/scalar.js';
import { perturbedNumbers, PricedComponent, RATIONALS, type Task } from '../resets/priced-component.js';
import { solveBySweep, type SweepValues } from '../sweep-engine.js';
import { Recorder, type Table } from './table.js';

/** Only sets the proportions among infinitesimals, so any small amount will do. */
const SMALL_SURCHARGE = Rational.of(1, 2 ** 20);

/** The game in which every reset on a cycle costs a little more. */
export function withSurcharge(game: Game, surcharge: Rational): Game {
  const components = componentsOf(game);
  const states = game.states.map((state) => {
    const edges = state.edges.map((edge) =>
      isCyclicReset(components, edge) ? { ...edge, cost: edge.cost.add(surcharge) } : edge,
    );
    return { ...state, edges };
  });
  return { ...game, states };
}

/** The best moves of a solved game. A component is swept again, with a recorder, when one of its states is asked for. */
export class Tables {
  private readonly tables = new Map<number, Table>();
  private surcharged: SweepValues | undefined;

  constructor(readonly solved: SweepValues) {}

  of(state: number, budget: Budget): Table {
    const { game, parts, values } = this.solved;
    if (game.states[state].owner === 'final') return [];
    if (!this.tables.has(state)) {
      const task = { parts, component: parts.components.of[state], below: values, budget, tally: { solves: 0 } };
      const plain = new PricedComponent(task, RATIONALS);
      if (plain.targets.length === 0) this.record(task, plain, () => false);
      else this.record(task, this.withTiesBroken(task), ({ terms }) => terms.at(0)?.order === 1);
    }
    return this.tables.get(state) ?? [];
  }

  private record<T extends Scalar<T>>(
    task: Task,
    component: PricedComponent<T>,
    isApproached: (value: T) => boolean,
  ): void {
    const recorder = new Recorder(isApproached, task.budget);
    component.pass(undefined, recorder);
    for (const state of task.parts.components.members[task.component]) {
      this.tables.set(state, recorder.tableOf(task.parts.game.states[state]));
    }
  }

  /**
   * At the exact prices, a reset that leads nowhere ties with one that makes progress. So each price gets an
   * infinitesimal: a smaller one the fewer resets its target needs, and the largest where no number is enough.
   */
  private withTiesBroken(task: Task): PricedComponent<Perturbed> {
    const component = new PricedComponent(task, perturbedNumbers());
    const { targets } = component;
    const exact = targets.map((state) => valueAtZero(this.solved.values[state]));
    exact.forEach((price, target) => {
      const sinking = this.solved.sinking.get(targets[target]);
      if (sinking) component.setPrice(target, Perturbed.minusOmega(sinking.offset, targets.length - sinking.stage));
      else if (!isInfinite(price)) component.setPrice(target, Perturbed.withEpsilon(price));
    });

    const attained = new Map<number, number>();
    while (!component.isSettled()) {
      component.pass((target, value) => {
        const price = exact[target];
        if (isInfinite(price) || isInfinite(value) || value.terms.length > 0 || attained.has(target)) return;
        attained.set(target, attained.size);
        component.setPrice(target, Perturbed.of(price));
      });
    }
    exact.forEach((price, target) => {
      if (isInfinite(price)) return;
      const rank = attained.get(target);
      const perturbed =
        rank === undefined
          ? Perturbed.withEpsilon(
              price,
              0,
              this.surchargedPrice(targets[target], task.budget).sub(price).add(SMALL_SURCHARGE),
            )
          : Perturbed.withEpsilon(price, targets.length - rank);
      component.setPrice(target, perturbed);
    });
    return component;
  }

  private surchargedPrice(state: number, budget: Budget): Rational {
    this.surcharged ??= solveBySweep(withSurcharge(this.solved.game, SMALL_SURCHARGE), budget);
    return valueAtZero(this.surcharged.values[state]) as Rational;
  }
}
