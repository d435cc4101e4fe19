// With the clock fixed a block is an untimed game, whose value is the greatest fixed point of `bestValue`.
import type { Budget } from '../../base/budget.js';
import { addExtended, compareExtended, equalExtended, type Extended, type Scalar } from '../../math/scalar.js';
import type { Block, Move, Node } from './block.js';
import { solveByImprovement } from './improvement.js';

/** Iteration is fastest where it ends soon, but can take as many passes as the weights are large. */
const PASSES_BEFORE_IMPROVEMENT = 24;

export function valueOfMove<T extends Scalar<T>>(move: Move<T>): Extended<T> {
  return move.target ? addExtended(move.target.value, move.cost) : move.exitValue;
}

function bestValue<T extends Scalar<T>>(node: Node<T>): Extended<T> {
  let forMin: Extended<T> = node.minOwned ? (node.waitValue ?? '+inf') : '+inf';
  let forMax = node.minOwned ? undefined : node.waitValue;
  for (const move of node.moves) {
    if (!move.enabled) continue;
    const value = valueOfMove(move);
    if (!move.byMax) forMin = compareExtended(value, forMin) < 0 ? value : forMin;
    else if (forMax === undefined || compareExtended(value, forMax) > 0) forMax = value;
  }
  if (forMax === undefined) return forMin;
  return node.minOwned && compareExtended(forMin, forMax) > 0 ? forMin : forMax;
}

/** Sets each node's `value`, from the moves that are `enabled`, their `exitValue`s and the nodes' `waitValue`s. */
export function solveInstant<T extends Scalar<T>>(block: Block<T>, budget: Budget): void {
  if (!iterate(block, budget)) solveByImprovement(block, budget);
}

function iterate<T extends Scalar<T>>({ nodes, moves }: Block<T>, budget: Budget): boolean {
  let allowance = PASSES_BEFORE_IMPROVEMENT * (nodes.length + moves.length);
  for (const node of nodes) {
    node.value = '+inf';
    node.open = true;
  }
  let queue = nodes;
  while (queue.length > 0 && allowance > 0) {
    const later: Node<T>[] = [];
    for (const node of queue) {
      node.open = false;
      allowance -= node.moves.length + 1;
      budget.spend(node.moves.length + 1);
      const value = bestValue(node);
      const old = node.value;
      if (equalExtended(value, old)) continue;
      node.value = value;
      for (const { enabled, source, byMax, cost } of node.incoming) {
        if (!enabled || source.open) continue;
        // Values only fall. That matters to Min if the move is now the best, and to Max if it was.
        const matters = byMax
          ? compareExtended(addExtended(old, cost), source.value) >= 0
          : compareExtended(addExtended(value, cost), source.value) < 0;
        if (!matters) continue;
        source.open = true;
        later.push(source);
      }
    }
    queue = later;
  }
  for (const node of queue) node.open = false;
  return queue.length === 0;
}
