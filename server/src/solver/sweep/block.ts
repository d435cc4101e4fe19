// A block is a strongly connected set of states once resets are left out. The sweep solves one block at a time,
// and keeps its working data on the nodes and moves below.
import type { Edge, State } from '../../game/game.js';
import { type IntervalSet, sortedDistinct } from '../../math/intervals.js';
import { type Line, type Piecewise, PiecewiseBuilder } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import type { Extended, Scalar } from '../../math/scalar.js';

const NO_MOVES: readonly never[] = [];

/** Below, equal to or above. */
export type Side = number;

/**
 * A state that is not final. Its value is the greater of Max's best move and, if Min owns it, Min's best move.
 * So one rule serves Max's states, Min's states, and Min's states that Max may interrupt.
 */
export class Node<T extends Scalar<T>> {
  readonly minOwned: boolean;
  readonly urgent: boolean;
  /** The slope of the value while its owner waits. */
  readonly waitSlope: Rational;
  moves: readonly Move<T>[] = NO_MOVES;
  incoming: readonly Move<T>[] = NO_MOVES;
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
    this.urgent = state.urgent;
    this.waitSlope = state.rate.neg();
  }
}

/** A guard that some moves share, so that it is tested once for each instant. */
export interface Guard {
  readonly set: IntervalSet;
  holds: boolean;
}

export class Move<T extends Scalar<T>> {
  readonly byMax: boolean;
  enabled = false;
  exit: Piecewise<T> | undefined = undefined;
  /** For an exit, the piece of its function at the sweep. */
  cursor = 0;
  /** For an exit, its cost plus its function, at the instant last solved. */
  exitValue: Extended<T> = '+inf';
  /** Where the move's cost plus its target's value lies, next to its source's value. A move at 0 is tight. */
  side: Side = 1;
  /** Counts the events scheduled for this move, so that older ones can be told apart. */
  stamp = 0;

  /** A move has a `target` inside the block, or else is an exit to a function that is known. */
  constructor(
    readonly edge: Edge,
    readonly guard: Guard,
    readonly source: Node<T>,
    readonly cost: T,
    readonly target: Node<T> | undefined,
  ) {
    this.byMax = edge.interrupt || !source.minOwned;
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
  /** The index in the block of the edge's target, or undefined if the edge is an exit. */
  indexOfTarget(edge: Edge): number | undefined;
  exitOf(edge: Edge): Piecewise<T>;
}

export interface Block<T extends Scalar<T>> {
  readonly nodes: readonly Node<T>[];
  readonly moves: readonly Move<T>[];
  readonly guards: readonly Guard[];
  readonly zero: T;
}

export function buildBlock<T extends Scalar<T>>(states: readonly State[], around: Surroundings<T>): Block<T> {
  const nodes = states.map((state, index) => new Node<T>(index, state));
  const moves: Move<T>[] = [];
  const guards = new Map<IntervalSet, Guard>();
  const incoming = nodes.map((): Move<T>[] => []);
  for (const node of nodes) {
    node.moves = node.state.edges.map((edge) => {
      let guard = guards.get(edge.guard);
      if (!guard) guards.set(edge.guard, (guard = { set: edge.guard, holds: false }));
      const index = around.indexOfTarget(edge);
      const move = new Move(edge, guard, node, around.lift(edge.cost), index === undefined ? undefined : nodes[index]);
      moves.push(move);
      if (index !== undefined) incoming[index].push(move);
      return move;
    });
  }
  // A large block waits on memory more than on arithmetic, and a copy has no spare room in it.
  for (const node of nodes) node.incoming = incoming[node.index].slice();
  return { nodes, moves, guards: [...guards.values()], zero: around.lift(Rational.ZERO) };
}

/**
 * Makes a block ready for a sweep with its exits as they are now, and returns its stops: where a guard ends or an
 * exit jumps, from 0 to the bound. No other constant of the game matters to it.
 */
export function rewind<T extends Scalar<T>>({ nodes, moves, guards }: Block<T>, around: Surroundings<T>): Rational[] {
  const stops = [Rational.ZERO, around.bound];
  for (const { set } of guards) for (const { from, to = around.bound } of set.parts) stops.push(from, to);
  for (const node of nodes) {
    node.line = '+inf';
    node.canMove = false;
  }
  for (const move of moves) {
    move.enabled = false;
    if (move.target) continue;
    const exit = (move.exit = around.exitOf(move.edge));
    move.cursor = exit.pieces.length - 1;
    for (const jump of exit.jumps) if (move.edge.guard.has(jump)) stops.push(jump);
  }
  return sortedDistinct(stops);
}
