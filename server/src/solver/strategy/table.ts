import type { Budget } from '../../base/budget.js';
import type { Edge, State } from '../../game/game.js';
import { Rational } from '../../math/rational.js';
import { compareExtended, type Extended, isInfinite, type Scalar } from '../../math/scalar.js';
import { attract } from '../sweep/attractor.js';
import type { Block, Move, Node } from '../sweep/block.js';
import { solveByImprovement } from '../sweep/improvement.js';
import { valueOfMove } from '../sweep/instant.js';
import type { Observer } from '../sweep/solve-block.js';

/** The best moves of one state over a part of the clock, which runs up to the next entry. */
export interface Entry {
  /** A `limit` stands for the moments just before its start, and comes right before the `point` there. */
  readonly kind: 'point' | 'span' | 'limit';
  readonly start: Rational;
  readonly open: boolean;
  /** The owner's edge. Undefined means waiting, or being stuck if no later entry has one. */
  readonly move: Edge | undefined;
  /** The edge by which Max interrupts. */
  readonly cutIn: Edge | undefined;
  /** In a span, whether every moment is as good as any other. */
  readonly level: boolean;
  /** Whether the value is only a limit over ever more resets, so that no strategy of Min's attains it. */
  readonly approached: boolean;
}

export type Table = readonly Entry[];

/** Notes the moves by which the sweep settles each node. Entries arrive from right to left. */
export class Recorder<T extends Scalar<T>> implements Observer<T> {
  private readonly entries = new Map<State, Entry[]>();

  constructor(
    private readonly isApproached: (value: T) => boolean,
    private readonly budget: Budget,
  ) {}

  tableOf(state: State): Table {
    return this.entries.get(state)?.toReversed() ?? [];
  }

  instant(block: Block<T>, x: Rational, leftOf: boolean): void {
    if (block.nodes.some((node) => node.minOwned && node.value === '-inf')) solveByImprovement(block, this.budget);
    const finite = block.nodes.filter((node) => !isInfinite(node.value));
    for (const node of finite) node.open = true;
    attract(finite, {
      waitSide: ({ waitValue, value }) => (waitValue === undefined ? undefined : compareExtended(waitValue, value)),
      ofWaiting: (node) => this.reluctance(node),
      ofMove: () => Rational.ZERO,
      settle: () => undefined,
    });

    for (const node of block.nodes) {
      if (isInfinite(node.value)) chooseAtInfinity(node);
      const waiting = leftOf && node.waitValue !== undefined ? compareExtended(node.waitValue, node.value) : NaN;
      // Moving just before a stop is the last resort: waiting for the stop is preferred where it is as good.
      const waits = node.minOwned ? waiting <= 0 : waiting === 0;
      this.listOf(node).push({
        kind: leftOf ? 'limit' : 'point',
        start: x,
        open: false,
        move: waits ? undefined : node.choice?.edge,
        cutIn: waiting >= 0 ? undefined : node.cutIn?.edge,
        level: true,
        approached: this.approached(node.value),
      });
    }
  }

  /** Pieces of infinitesimal length are left out, which turns a table for perturbed prices into a real one. */
  stretch(node: Node<T>, x: T, atStop: boolean): void {
    const entries = this.listOf(node);
    const last = entries[entries.length - 1];
    const { line } = node;
    const start = x.real();
    const entry: Entry = {
      kind: 'span',
      start,
      open: atStop,
      move: node.choice?.edge,
      cutIn: node.cutIn?.edge,
      level: isInfinite(line) || line.slope.equals(node.waitSlope),
      approached: !isInfinite(line) && this.approached(line.intercept),
    };
    const same = (['kind', 'move', 'cutIn', 'level', 'approached'] as const).every((key) => last[key] === entry[key]);
    if (same || (atStop && start.equals(last.start))) entries[entries.length - 1] = { ...last, start, open: atStop };
    else if (!start.equals(last.start)) entries.push(entry);
  }

  /** Orders the offers to wait at an instant, so that a player who can as well move now does. */
  private reluctance(node: Node<T>): Rational {
    if (!node.minOwned) return Rational.ONE;
    const next = this.listOf(node).at(-1);
    const hasEdge = node.moves.some(({ enabled, byMax, side }) => enabled && !byMax && side === 0);
    return Rational.of(!hasEdge ? -1 : next?.move && !next.level ? -3 : -2);
  }

  private approached(value: Extended<T>): boolean {
    return !isInfinite(value) && this.isApproached(value);
  }

  private listOf({ state }: Node<T>): Entry[] {
    const list = this.entries.get(state) ?? [];
    this.entries.set(state, list);
    return list;
  }
}

/** At +inf Max keeps the value so. Min's choice at −inf is made already, and otherwise one move is as good as another. */
function chooseAtInfinity<T extends Scalar<T>>(node: Node<T>): void {
  const keepsValue = (move: Move<T>): boolean => move.enabled && move.byMax && valueOfMove(move) === node.value;
  node.cutIn = node.minOwned && node.value === '+inf' ? node.moves.find(keepsValue) : undefined;
  if (!node.minOwned) node.choice = node.moves.find(keepsValue);
  else if (node.value === '+inf') node.choice = node.moves.find((move) => move.enabled && !move.byMax);
}
