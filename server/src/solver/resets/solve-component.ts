import { type Piecewise, singlePiece } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { isInfinite } from '../../math/scalar.js';
import { descend } from './long-steps.js';
import { PricedComponent, RATIONALS, type Task } from './priced-component.js';
import { ResetMap } from './reset-map.js';

/**
 * Why a reset's target is −inf at clock 0, which is what Min's strategy needs there. If resets are priced at
 * `offset − Ω`, with a larger Ω for an earlier stage, Min gains a fixed amount from each one to the next.
 */
export interface Sinking {
  readonly stage: number;
  readonly offset: Rational;
}

export interface StateResult {
  readonly value: Piecewise;
  readonly sinking: Sinking | undefined;
}

/** The results of a component's states, in the order of its members. */
export function solveComponent(task: Task): StateResult[] {
  const { game, components } = task.parts;
  const members = components.members[task.component];
  const { finalCost } = game.states[members[0]];
  if (finalCost) return [{ value: singlePiece(Rational.ZERO, finalCost), sinking: undefined }];

  const component = new PricedComponent(task, RATIONALS);
  const sunk = new Map<number, Sinking>();
  // Prices start at +inf and stay proved upper bounds. Once F leaves them as they are, they are a lower bound too.
  while (!iteratePlainly(component, sunk)) {
    const map = new ResetMap(task, [...component.prices]);
    const start = map.finite.map((target) => component.prices[target] as Rational);
    const { prices, sinking } = descend(map, start, task.budget);
    const stage = sunk.size;
    map.finite.forEach((target, i) => {
      if (sinking[i]) sunk.set(component.targets[target], { stage, offset: prices[i] });
      component.setPrice(target, sinking[i] ? '-inf' : prices[i]);
    });
  }
  return members.map((state) => ({ value: component.valueOf(state), sinking: sunk.get(state) }));
}

/** Iterates F for as long as that looks like ending. Returns whether it has reached a fixed point. */
function iteratePlainly(component: PricedComponent<Rational>, sunk: Map<number, Sinking>): boolean {
  const patience = 3 + Math.log2(component.targets.length + 1);
  let fewest = Infinity;
  for (let stalled = 0; stalled < patience; stalled++) {
    let changes = 0;
    let infinitiesChanged = false as boolean;
    component.pass((target, value) => {
      const old = component.prices[target];
      if (old === '-inf' || !component.setPrice(target, value)) return;
      changes++;
      if (isInfinite(old) || isInfinite(value)) infinitiesChanged = true;
      if (value === '-inf') sunk.set(component.targets[target], { stage: sunk.size, offset: Rational.ZERO });
    });
    if (component.isSettled()) return true;
    if (infinitiesChanged || changes < fewest) stalled = -1;
    fewest = infinitiesChanged ? Infinity : Math.min(fewest, changes);
  }
  return false;
}
