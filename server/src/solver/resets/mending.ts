// Once a stage is solved and some of what it reads has fallen, its old values are upper bounds. Plain iteration goes on
// from there, state by state, and a fixed point that it reaches is the greatest. Mostly few values fall.
import type { Game } from '../../game/game.js';
import { type Piecewise, sameFunction } from '../../math/piecewise.js';
import type { Scalar } from '../../math/scalar.js';
import type { StageSolver } from '../sweep/stage.js';

/** To sweep a stage costs about as much as to apply each state's formula so many times. */
const ROUNDS_OF_A_SWEEP = 3;

/** Where the solver reads the values that it is to mend. */
export interface Ledger<T> {
  valueOf(state: number): Piecewise<T>;
  setValue(state: number, value: Piecewise<T>): void;
}

export class StageMender<T extends Scalar<T>> {
  /** For each state of the stage, those of the stage that read its function. */
  private readonly readers = new Map<number, number[]>();
  private readonly allowance: number;

  constructor(
    private readonly game: Game,
    states: readonly number[],
    private readonly solver: StageSolver<T>,
    private readonly ledger: Ledger<T>,
  ) {
    const { firstEdge, target } = game.columns;
    for (const state of states) this.readers.set(state, []);
    for (const state of states) {
      for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
        if (!game.traitsOfEdge(edge).reset) this.readers.get(target[edge])?.push(state);
      }
    }
    this.allowance = ROUNDS_OF_A_SWEEP * states.reduce((sum, state) => sum + this.workOn(state), 0);
  }

  /** Works off the states whose inputs have fallen. Gives up, and returns false, where a sweep would be quicker. */
  mend(outdated: Set<number>): boolean {
    const { solver, ledger } = this;
    let left = this.allowance;
    for (const state of outdated) {
      if ((left -= this.workOn(state)) < 0) return false;
      outdated.delete(state);
      const value = solver.applyFormula(state);
      if (sameFunction(value, ledger.valueOf(state))) continue;
      ledger.setValue(state, value);
      for (const reader of this.readers.get(state) ?? []) outdated.add(reader);
    }
    return true;
  }

  /** About the number of pieces that a state's formula reads. */
  private workOn(state: number): number {
    const { game, ledger } = this;
    const { firstEdge, target } = game.columns;
    let work = 1;
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
      work += game.traitsOfEdge(edge).reset ? 1 : ledger.valueOf(target[edge]).pieces.length;
    }
    return work;
  }
}
