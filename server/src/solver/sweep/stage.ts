// Solves a stage: states that are strongly connected without resets. An edge that takes time reads only what lies to
// its right, so all of the stage's blocks go through the clock together, each reading what the others have written.
import type { Budget } from '../../base/budget.js';
import type { EdgeTraits, FlatGame } from '../../game/game.js';
import { paceOf } from '../../game/pace.js';
import { blocksOf, isInstant, stagesOf } from '../../game/structure.js';
import type { Piecewise } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import type { Scalar } from '../../math/scalar.js';
import type { Axis } from '../../math/curves/axis.js';
import { type Curve, drawn, type Listener, GrowingFunction } from '../../math/curves/curve.js';
import { sizeAdvice } from '../../game/size-advice.js';
import { BlockSweep } from './block-sweep.js';
import { buildBlock } from './block.js';
import { Formulas, type Targets } from './formulas.js';
import { type Sweep, takeTurns } from './turns.js';

/** A block of one state without an instant loop follows its formula. */
class StateSweep<T extends Scalar<T>> implements Sweep<T> {
  constructor(
    private readonly curve: Curve<T>,
    private readonly growing: GrowingFunction<T>,
  ) {}

  get next(): T | undefined {
    return this.curve.next;
  }

  set listener(listener: Listener) {
    this.curve.listener = listener;
  }

  step(): number {
    const { curve, growing } = this;
    const known = growing.pieces.length;
    growing.write(curve.next as T, curve.step(), curve.line);
    return growing.pieces.length - known;
  }
}

const positions = new WeakMap<FlatGame, Int32Array>();

/** Each state's index in the order of the blocks, in which a stage's states stand in a row too. */
function positionsOf(game: FlatGame): Int32Array {
  let known = positions.get(game);
  if (!known) {
    positions.set(game, (known = new Int32Array(game.size)));
    const { order } = blocksOf(game);
    for (let position = 0; position < order.length; position++) known[order[position]] = position;
  }
  return known;
}

export function hasLoop(game: FlatGame, state: number, counts: (traits: EdgeTraits) => boolean): boolean {
  const { firstEdge, target } = game.columns;
  for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
    if (target[edge] === state && counts(game.traitsOfEdge(edge))) return true;
  }
  return false;
}

/** How far one block of a stage may run ahead of the others: no edge to another takes less time. */
function leadIn(game: FlatGame, states: readonly number[]): Rational {
  const { firstEdge, target } = game.columns;
  const [stages, blocks] = [stagesOf(game).of, blocksOf(game).of];
  let lead = game.bound;
  for (const state of states) {
    for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
      if (blocks[target[edge]] === blocks[state] || stages[target[edge]] !== stages[state]) continue;
      const { reset, way } = game.traitsOfEdge(edge);
      if (!reset) lead = lead.min(way ? way.least.div(paceOf(way, game.bound).fastest) : Rational.ZERO);
    }
  }
  return lead;
}

const keepsClock = ({ reset }: EdgeTraits): boolean => !reset;

export class StageSolver<T extends Scalar<T>> {
  private readonly formulas: Formulas<T>;

  /** `targets` must know the values of the earlier stages that a stage reads, and every reset value. */
  constructor(
    private readonly game: FlatGame,
    private readonly axis: Axis<T>,
    private readonly targets: Targets<T>,
    private readonly budget: Budget,
  ) {
    this.formulas = new Formulas(game, axis, targets, budget);
  }

  /** A state's value if those of all its targets are as `targets` has them. */
  applyFormula(state: number): Piecewise<T> {
    return drawn(this.formulas.value(state), this.axis, this.budget);
  }

  /** For a state that is a stage by itself. */
  solveAlone(state: number): Piecewise<T> {
    const { game } = this;
    if (!hasLoop(game, state, keepsClock)) return this.applyFormula(state);
    return this.sweep(stagesOf(game).of[state]).values[0];
  }

  solve(stage: number): { states: number[]; values: Piecewise<T>[] } {
    const stages = stagesOf(this.game);
    if (stages.sizeOf(stage) > 1) return this.sweep(stage);
    const states = stages.membersOf(stage);
    return { states, values: [this.solveAlone(states[0])] };
  }

  private sweep(stage: number): { states: number[]; values: Piecewise<T>[] } {
    const { game, axis, targets, budget } = this;
    const [stages, blocks, position] = [stagesOf(game), blocksOf(game), positionsOf(game)];
    const first = stages.first[stage];
    const states = Array.from(blocks.order.subarray(first, stages.first[stage + 1]));
    const functions = states.map(() => new GrowingFunction(axis.zero));
    const growingOf = (state: number): GrowingFunction<T> => functions[position[state] - first];
    const growing: Targets<T> = {
      valueOf: (state) => (stages.of[state] === stage ? growingOf(state) : targets.valueOf(state)),
      resetValueOf: (state) => targets.resetValueOf(state),
    };
    const formulas = new Formulas(game, axis, growing, budget);

    const sweeps: Sweep<T>[] = [];
    for (let block = blocks.of[states[0]]; block <= blocks.of[states[states.length - 1]]; block++) {
      const members = blocks.membersOf(block);
      const indexOf = (state: number): number => position[state] - blocks.first[block];
      const sweep =
        members.length > 1 || hasLoop(game, members[0], isInstant)
          ? new BlockSweep(buildBlock(members, formulas, growingOf, indexOf), axis, budget)
          : new StateSweep(formulas.value(members[0]), growingOf(members[0]));
      sweeps.push(sweep);
    }
    budget.advice = () =>
      sizeAdvice(game, (state) => (stages.of[state] === stage ? growingOf(state).pieces.length : 0));
    let pieces = 0;
    takeTurns(sweeps, axis.zero, axis.lift(leadIn(game, states)), (changes) => {
      budget.spend(4);
      budget.checkPieces((pieces += changes) - states.length);
    });
    return { states, values: functions.map((growing) => growing.finish(axis.zero)) };
  }
}
