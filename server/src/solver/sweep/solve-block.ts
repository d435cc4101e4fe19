import type { Budget } from '../../base/budget.js';
import { lineAt, type Piecewise } from '../../math/piecewise.js';
import type { Rational } from '../../math/rational.js';
import { addExtended, compareExtended, equalExtended, isInfinite, type Scalar } from '../../math/scalar.js';
import { type Block, type Node, rewind, type Surroundings } from './block.js';
import { solveInstant, valueOfMove } from './instant.js';
import { RegionSweep } from './region.js';

/** Follows a sweep, to note the best moves. */
export interface Observer<T extends Scalar<T>> {
  /** The instant at `x`, or just left of it, is solved, and the moves have their sides. */
  instant(block: Block<T>, x: Rational, leftOf: boolean): void;
  /** The node has followed its `line` and `choice` from the right as far as `x`. */
  stretch(node: Node<T>, x: T, atStop: boolean): void;
}

/** The value functions of a block's states. It solves an instant at each stop and just left of it, and sweeps between. */
export function solveBlock<T extends Scalar<T>>(
  block: Block<T>,
  around: Surroundings<T>,
  budget: Budget,
  observer?: Observer<T>,
): Piecewise<T>[] {
  const { nodes } = block;
  const stops = rewind(block, around);
  for (let i = stops.length - 1; ; i--) {
    const x = around.lift(stops[i]);
    for (const node of nodes) node.value = lineAt(node.line, x);
    if (prepareInstant(block, stops[i], x, false)) solveInstant(block, budget);
    if (observer) {
      setSides(block);
      observer.instant(block, stops[i], false);
    }
    if (i === 0) {
      for (const node of nodes) node.result.stop(x, node.value, undefined);
      return nodes.map((node) => node.result.finish());
    }

    const atStop = nodes.map((node) => node.value);
    if (prepareInstant(block, stops[i], x, true)) solveInstant(block, budget);
    setSides(block);
    observer?.instant(block, stops[i], true);

    const left = around.lift(stops[i - 1]);
    const sweep = new RegionSweep(block, left, x, budget);
    for (const node of nodes) node.result.stop(x, atStop[node.index], node.line);
    sweep.run(observer && ((node, at) => observer.stretch(node, at, false)));
    if (observer) for (const node of nodes) observer.stretch(node, left, true);
  }
}

/**
 * Each node's `value` must be the one just right of the instant. Returns whether anything differs from there:
 * with the same moves enabled and no jump behind an exit, the values are continuous and need no solving.
 */
function prepareInstant<T extends Scalar<T>>(
  { nodes, moves, guards }: Block<T>,
  stop: Rational,
  x: T,
  leftOf: boolean,
): boolean {
  for (const node of nodes) node.waitValue = node.canMove && !node.urgent ? node.value : undefined;
  let differs = false;
  for (const guard of guards) guard.holds = leftOf ? guard.set.hasLeftOf(stop) : guard.set.has(stop);
  for (const move of moves) {
    differs ||= move.enabled !== move.guard.holds;
    move.enabled = move.guard.holds;
    if (!move.enabled) continue;
    if (move.byMax !== move.source.minOwned) move.source.canMove = true;
    if (!move.exit) continue;
    const right = move.targetLine();
    move.seek(x, leftOf);
    move.exitValue = addExtended(lineAt(move.targetLine(), x), move.cost);
    differs ||= !equalExtended(move.exitValue, addExtended(lineAt(right, x), move.cost));
  }
  return differs;
}

/** Only a move out of a finite value can be tight. */
function setSides<T extends Scalar<T>>({ moves }: Block<T>): void {
  for (const move of moves) {
    const { value } = move.source;
    if (move.enabled) move.side = isInfinite(value) ? 1 : compareExtended(valueOfMove(move), value);
  }
}
