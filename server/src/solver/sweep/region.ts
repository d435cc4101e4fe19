// Sweeps an open region from right to left. Values there are continuous and change slope only at events:
// a move becomes tight, or the function behind an exit bends. An event redoes only the nodes that it can affect.
import type { Budget } from '../../base/budget.js';
import { Heap } from '../../math/heap.js';
import { finiteAt, type Line, lineThrough } from '../../math/piecewise.js';
import type { Rational } from '../../math/rational.js';
import { isInfinite, type Scalar } from '../../math/scalar.js';
import { attract, type Slopes } from './attractor.js';
import type { Block, Move, Node, Side } from './block.js';

interface Event<T extends Scalar<T>> {
  readonly time: T;
  /** The time as a float, which orders events only where they are far apart. */
  readonly estimate: number;
  readonly move: Move<T>;
  readonly stamp: number;
  /** Whether the move becomes tight then. */
  readonly crosses: boolean;
}

/** Far above the relative error of `toNumber`, and above any value that underflows. */
const RELATIVE_GAP = 1e-12;
const ABSOLUTE_GAP = 1e-290;

function comesFirst<T extends Scalar<T>>(a: Event<T>, b: Event<T>): boolean {
  const gap = a.estimate - b.estimate;
  if (Math.abs(gap) > RELATIVE_GAP * (a.estimate + b.estimate) + ABSOLUTE_GAP) return gap > 0;
  return a.time.compare(b.time) > 0;
}

/** Told of each node that is redone at `x`, before it is. */
export type Watcher<T extends Scalar<T>> = (node: Node<T>, x: T) => void;

export class RegionSweep<T extends Scalar<T>> implements Slopes<T> {
  private readonly events = new Heap<Event<T>>(comesFirst);
  private readonly changed: Node<T>[] = [];
  private x: T;
  private begun = false;

  /** Starts at `right`, from the values and sides of the instant just left of it, and gives each node its `line`. */
  constructor(
    private readonly block: Block<T>,
    private readonly left: T,
    right: T,
    private readonly budget: Budget,
  ) {
    this.x = right;
    const finite: Node<T>[] = [];
    for (const node of block.nodes) {
      if (isInfinite(node.value)) node.line = node.value;
      else {
        node.open = true;
        finite.push(node);
      }
    }
    attract(finite, this);
    this.begun = true;
  }

  /** Goes on to the left end, and returns the number of cutpoints on the way. */
  run(watch?: Watcher<T>): number {
    let cutpoints = 0;
    for (const move of this.block.moves) this.schedule(move);
    for (let event = this.nextEvent(); event; event = this.nextEvent()) {
      this.x = event.time;
      const touched = this.takeEventsNow();
      const affected = reachAlongTightMoves(touched);
      if (watch) for (const node of affected) watch(node, this.x);
      attract(affected, this);

      cutpoints += this.changed.length;
      this.budget.checkPieces(cutpoints);
      this.budget.spend(8 * (affected.length + touched.length));
      for (let node = this.changed.pop(); node; node = this.changed.pop()) {
        for (const move of node.moves) this.schedule(move);
        for (const move of node.incoming) this.schedule(move);
      }
      for (const move of touched) this.schedule(move);
    }
    return cutpoints;
  }

  waitSide(node: Node<T>): Side | undefined {
    return node.urgent ? undefined : 0;
  }

  ofWaiting(node: Node<T>): Rational {
    return node.waitSlope;
  }

  ofMove(move: Move<T>): Rational {
    return (move.targetLine() as Line<T>).slope;
  }

  settle(node: Node<T>, move: Move<T> | undefined): void {
    const old = node.line as Line<T>;
    const next = move?.targetLine() as Line<T> | undefined;
    const slope = next ? next.slope : node.waitSlope;
    if (this.begun && slope.equals(old.slope)) return;
    node.line =
      move && next
        ? { slope, intercept: next.intercept.add(move.cost) }
        : lineThrough(this.x, this.begun ? finiteAt(old, this.x) : (node.value as T), slope);
    if (!this.begun) return;
    node.result.bend(this.x, node.line);
    this.changed.push(node);
  }

  private nextEvent(): Event<T> | undefined {
    let event = this.events.peek();
    for (; event && event.stamp !== event.move.stamp; event = this.events.peek()) this.events.pop();
    return event;
  }

  private takeEventsNow(): Move<T>[] {
    const touched: Move<T>[] = [];
    for (let event = this.nextEvent(); event?.time.equals(this.x); event = this.nextEvent()) {
      this.events.pop();
      if (event.crosses) event.move.side = 0;
      if (event.move.exit) event.move.seek(this.x, true);
      touched.push(event.move);
    }
    return touched;
  }

  /** Sets the move's side just left of the sweep, and its next event. */
  private schedule(move: Move<T>): void {
    const source = move.source.line;
    const target = move.targetLine();
    if (!move.enabled || isInfinite(source) || isInfinite(target)) return;
    const stamp = ++move.stamp;
    const steeper = target.slope.compare(source.slope);
    if (move.side === 0) move.side = 0 - steeper;

    let time = move.exit ? move.exit.pieces[move.cursor].start : this.left;
    let crosses = false;
    if (steeper !== 0 && steeper === move.side) {
      const crossing = source.intercept.sub(target.intercept.add(move.cost)).div(target.slope.sub(source.slope));
      crosses = crossing.compare(time) >= 0;
      if (crosses) time = crossing;
    }
    if (time === this.left || time.compare(this.left) <= 0) return;
    this.events.push({ time, estimate: time.real().toNumber(), move, stamp, crosses });
  }
}

/** Opens the sources of the tight moves among `moves`, and every node that reaches one along tight moves. */
function reachAlongTightMoves<T extends Scalar<T>>(moves: readonly Move<T>[]): Node<T>[] {
  const nodes: Node<T>[] = [];
  for (let i = -1; i < nodes.length; i++) {
    for (const { enabled, side, source } of i < 0 ? moves : nodes[i].incoming) {
      if (!enabled || side !== 0 || source.open) continue;
      source.open = true;
      nodes.push(source);
    }
  }
  return nodes;
}
