import type { Budget } from '../../base/budget.js';
import type { Edge } from '../../game/game.js';
import {
  constantLine,
  liftFunction,
  type Piecewise,
  sameFunction,
  singlePiece,
  valueAtZero,
} from '../../math/piecewise.js';
import { Perturbed } from '../../math/perturbed.js';
import { Rational } from '../../math/rational.js';
import { equalExtended, type Extended, isInfinite, type Scalar } from '../../math/scalar.js';
import type { Decomposition } from '../decomposition.js';
import { type Block, buildBlock, type Surroundings } from '../sweep/block.js';
import { type Observer, solveBlock } from '../sweep/solve-block.js';

/** A component, and all that is needed to solve it. */
export interface Task {
  readonly parts: Decomposition;
  readonly component: number;
  /** By state; known for every component before this one. */
  readonly below: readonly Piecewise[];
  readonly budget: Budget;
  /** Counts the reset-free solves. */
  readonly tally: { solves: number };
}

export interface NumberKind<T> {
  lift(this: void, value: Rational): T;
  liftFunction(f: Piecewise): Piecewise<T>;
}

export const RATIONALS: NumberKind<Rational> = { lift: (value) => value, liftFunction: (f) => f };

export function perturbedNumbers(): NumberKind<Perturbed> {
  const lifted = new Map<Piecewise, Piecewise<Perturbed>>();
  return {
    lift: Perturbed.of,
    liftFunction(f) {
      const known = lifted.get(f) ?? liftFunction(f, Perturbed.of);
      lifted.set(f, known);
      return known;
    },
  };
}

/**
 * A component in which each reset ends the play, at a price set for its target. That game has no resets,
 * and its values at the targets, as a function of the prices, are the map F of the solver's page.
 */
export class PricedComponent<T extends Scalar<T>> implements Surroundings<T> {
  readonly bound: Rational;
  readonly lift: (value: Rational) => T;
  /** The states that a reset inside the component leads to. Prices go by index into this list. */
  readonly targets: number[] = [];
  readonly prices: Extended<T>[] = [];
  private readonly targetIndex = new Map<number, number>();
  private readonly values = new Map<number, Piecewise<T>>();
  /** The blocks that read a state's function, and those that read a target's price. */
  private readonly readers = new Map<number, number[]>();
  private readonly buyers: number[][] = [];
  private readonly built = new Map<number, Block<T>>();
  private readonly stale = new Set<number>();
  private readonly zero: T;

  constructor(
    private readonly task: Task,
    private readonly numbers: NumberKind<T>,
  ) {
    const { game, components, blocks } = task.parts;
    this.bound = game.bound;
    this.lift = numbers.lift;
    this.zero = numbers.lift(Rational.ZERO);
    for (const state of components.members[task.component]) {
      const block = blocks.of[state];
      this.stale.add(block);
      for (const { to, reset } of game.states[state].edges) {
        if (components.of[to] !== task.component) continue;
        if (reset) this.buyers[this.addTarget(to)].push(block);
        else if (blocks.of[to] === block) continue;
        else if (this.readers.has(to)) this.readers.get(to)?.push(block);
        else this.readers.set(to, [block]);
      }
    }
  }

  private addTarget(state: number): number {
    const known = this.targetIndex.get(state);
    if (known !== undefined) return known;
    this.targetIndex.set(state, this.targets.length);
    this.prices.push('+inf');
    this.buyers.push([]);
    return this.targets.push(state) - 1;
  }

  indexOfTarget({ from, to, reset }: Edge): number | undefined {
    const { blocks, position } = this.task.parts;
    return !reset && blocks.of[to] === blocks.of[from] ? position[to] : undefined;
  }

  exitOf({ to, reset }: Edge): Piecewise<T> {
    if (this.task.parts.components.of[to] === this.task.component) {
      return reset
        ? singlePiece(this.zero, constantLine(this.prices[this.targetIndex.get(to) ?? 0]))
        : this.valueOf(to);
    }
    const known = this.task.below[to];
    if (!reset) return this.numbers.liftFunction(known);
    const price = valueAtZero(known);
    return singlePiece(this.zero, constantLine(isInfinite(price) ? price : this.lift(price)));
  }

  valueOf(state: number): Piecewise<T> {
    return this.values.get(state) ?? singlePiece(this.zero, '+inf');
  }

  /** Returns whether the price changed. */
  setPrice(target: number, price: Extended<T>): boolean {
    if (equalExtended(this.prices[target], price)) return false;
    this.prices[target] = price;
    for (const block of this.buyers[target]) this.stale.add(block);
    return true;
  }

  /** Whether every block is solved for the current prices. */
  isSettled(): boolean {
    return this.stale.size === 0;
  }

  /**
   * Solves once, in order, each block whose inputs have changed. `onTarget` hears a target's value at clock 0
   * as soon as it is known, so a price that it sets already serves the blocks that follow.
   */
  pass(onTarget?: (target: number, value: Extended<T>) => void, observer?: Observer<T>): void {
    const { parts, component, budget, tally } = this.task;
    if (!this.isSettled()) tally.solves++;
    for (let block = parts.firstBlock[component]; block < parts.firstBlock[component + 1]; block++) {
      if (!this.stale.delete(block) && !observer) continue;
      const members = parts.blocks.members[block];
      const built =
        this.built.get(block) ??
        buildBlock(
          members.map((state) => parts.game.states[state]),
          this,
        );
      this.built.set(block, built);
      solveBlock(built, this, budget, observer).forEach((f, i) => {
        const old = this.values.get(members[i]);
        if (old && sameFunction(old, f)) return;
        this.values.set(members[i], f);
        for (const reader of this.readers.get(members[i]) ?? []) this.stale.add(reader);
      });
      for (const state of onTarget ? members : []) {
        const target = this.targetIndex.get(state);
        if (target !== undefined) onTarget?.(target, valueAtZero(this.valueOf(state)));
      }
    }
  }

  /** F(prices). */
  apply(prices: readonly Extended<T>[]): Extended<T>[] {
    prices.forEach((price, target) => this.setPrice(target, price));
    this.pass();
    return this.targets.map((state) => valueAtZero(this.valueOf(state)));
  }
}
