// A block is a strongly connected set of states once resets are left out. The sweep solves one block at a time,
// and keeps its working data on the nodes and moves below.
import type { Edge, State } from '../../game/game.js';
import { sortedDistinct } from '../../math/intervals.js';
import { type Line, type Piecewise, PiecewiseBuilder } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import type { Extended, Scalar } from '../../math/scalar.js';

/** Below, equal to or above. */
export type Side = number;

/**
 * A state that is not final. Its value is the greater of Max's best move and, if Min owns it, Min's best move.
 * So one rule serves Max's states, Min's states, and Min's states that Max may interrupt.
 */
export class Node<T extends Scalar<T>> {
  readonly minOwned: boolean;
  /** The slope of the value while its owner waits. */
  readonly waitSlope: Rational;
  readonly moves: Move<T>[] = [];
  readonly incoming: Move<T>[] = [];
  readonly result = new PiecewiseBuilder<T>();

  /** The value at the instant last solved. */
  value: Extended<T> = '+inf';
  /** What waiting is worth at that instant, where it is allowed: nobody may wait without then moving. */
  waitValue: Extended<T> | undefined = undefined;
  /** Whether an edge is enabled at that instant or later. */
  canMove = false;
  /** The value just left of the sweep. */
  line: Extended<Line<T>> = '+inf';

  /** The owner's best move, or undefined for waiting. */
  choice: Move<T> | undefined = undefined;
  /** The move by which Max does best to interrupt, if any. */
  cutIn: Move<T> | undefined = undefined;

  /** In the worklist, or in the attractor's set of nodes still to settle. */
  open = false;
  /** How many more offers the attractor needs to settle this node. */
  pending = 0;
  /** Whether one of those is Min's. */
  awaitsMin = false;

  constructor(
    readonly index: number,
    readonly state: State,
  ) {
    this.minOwned = state.owner === 'min';
    this.waitSlope = state.rate.neg();
  }
}

export class Move<T extends Scalar<T>> {
  readonly byMax: boolean;
  enabled = false;
  /** For an exit, the piece of its function at the sweep. */
  cursor: number;
  /** For an exit, its cost plus its function, at the instant last solved. */
  exitValue: Extended<T> = '+inf';
  /** Where the move's cost plus its target's value lies, next to its source's value. A move at 0 is tight. */
  side: Side = 1;
  /** Counts the events scheduled for this move, so that older ones can be told apart. */
  stamp = 0;

  /** A move has a `target` inside the block, or else is an exit to a function that is known. */
  constructor(
    readonly edge: Edge,
    readonly source: Node<T>,
    readonly cost: T,
    readonly target: Node<T> | undefined,
    readonly exit: Piecewise<T> | undefined,
  ) {
    this.byMax = edge.interrupt || !source.minOwned;
    this.cursor = exit ? exit.pieces.length - 1 : 0;
  }

  /** The line of the target, at the sweep. */
  targetLine(): Extended<Line<T>> {
    return this.target ? this.target.line : (this.exit?.pieces[this.cursor].line ?? '+inf');
  }

  /** Moves an exit's cursor to the piece that holds `x`, or to the piece just left of it. */
  seek(x: T, leftOf: boolean): void {
    const pieces = this.exit?.pieces ?? [];
    while (this.cursor > 0) {
      const { start, open } = pieces[this.cursor];
      if (start.compare(x) < (leftOf || open ? 0 : 1)) return;
      this.cursor--;
    }
  }
}

/** How a block sees the rest of the game. */
export interface Surroundings<T> {
  readonly bound: Rational;
  lift(value: Rational): T;
  /** The index in the block of the edge's target, or else the function that the edge leads to. */
  follow(edge: Edge): number | Piecewise<T>;
}

export interface Block<T extends Scalar<T>> {
  readonly nodes: readonly Node<T>[];
  readonly moves: readonly Move<T>[];
  /** Where a guard ends or an exit jumps, from 0 to the bound. No other constant of the game matters here. */
  readonly stops: readonly Rational[];
  readonly zero: T;
}

export function buildBlock<T extends Scalar<T>>(states: readonly State[], around: Surroundings<T>): Block<T> {
  const nodes = states.map((state, index) => new Node<T>(index, state));
  const moves: Move<T>[] = [];
  const stops = new Set([Rational.ZERO, around.bound]);
  for (const node of nodes) {
    for (const edge of node.state.edges) {
      const next = around.follow(edge);
      const cost = around.lift(edge.cost);
      const move =
        typeof next === 'number'
          ? new Move(edge, node, cost, nodes[next], undefined)
          : new Move(edge, node, cost, undefined, next);
      moves.push(move);
      node.moves.push(move);
      move.target?.incoming.push(move);
      for (const { from, to = around.bound } of edge.guard.parts) {
        stops.add(from).add(to);
        for (const jump of move.exit?.jumps ?? []) if (jump.compare(from) > 0 && jump.compare(to) < 0) stops.add(jump);
      }
    }
  }
  return { nodes, moves, stops: sortedDistinct([...stops]), zero: around.lift(Rational.ZERO) };
}
