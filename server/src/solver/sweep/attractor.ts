// Finds how fast each value grows leftwards.
//
// Each tight move offers the slope of its target, and waiting offers minus the rate. Offers are taken from the
// highest slope down, which is from the slowest growth up. Min is content with the first that arrives, and Max holds
// out for the last. A node that settles passes its slope on, so the order of settling rules out cycles of cost 0.
import type { Line } from '../../math/line.js';
import type { Rational } from '../../math/rational.js';
import type { Scalar } from '../../math/scalar.js';
import type { Move, Node } from './nodes.js';

interface Offer<T extends Scalar<T>> {
  readonly node: Node<T>;
  /** Undefined for waiting. */
  readonly move: Move<T> | undefined;
  readonly slope: Rational;
}

const LONG_LIST = 256;

export interface Settler<T extends Scalar<T>> {
  /** The node follows this move, or waits. The move's target has been settled before. */
  settle(node: Node<T>, move: Move<T> | undefined): void;
}

/** Settles the `nodes`, which must be marked `open` and have finite values. */
export function attract<T extends Scalar<T>>(nodes: readonly Node<T>[], settler: Settler<T>): void {
  const offers: Offer<T>[] = [];
  for (const node of nodes) collectOffers(node, offers);

  const settled: Node<T>[] = [];
  let count = 0;
  for (const offer of inOrder(offers)) {
    if (take(offer.node, offer.move, settler)) settled.push(offer.node);
    for (; count < settled.length; count++) {
      for (const move of settled[count].incoming) {
        if (move.side === 0 && take(move.source, move, settler)) settled.push(move.source);
      }
    }
  }
  if (count !== nodes.length) throw new Error('A finite value has no tight path to an exit.');
}

/** Returns whether that settles the node. */
function take<T extends Scalar<T>>(node: Node<T>, move: Move<T> | undefined, settler: Settler<T>): boolean {
  if (!node.open) return false;
  if (!(move ? move.byMax : !node.minOwned)) {
    if (!node.awaitsMin) return false;
    node.awaitsMin = false;
  }
  if (--node.pending > 0) return false;
  node.open = false;
  settler.settle(node, move);
  return true;
}

function compareOffers<T extends Scalar<T>>(a: Offer<T>, b: Offer<T>): number {
  return b.slope.compare(a.slope);
}

/** Many offers share few slopes, so a long list is grouped first and only the groups are sorted. */
function inOrder<T extends Scalar<T>>(offers: Offer<T>[]): Offer<T>[] {
  if (offers.length === 2) return compareOffers(offers[0], offers[1]) > 0 ? offers.reverse() : offers;
  if (offers.length < LONG_LIST) return offers.length > 1 ? offers.sort(compareOffers) : offers;
  const groups = new Map<Rational, Offer<T>[]>();
  for (const offer of offers) {
    const group = groups.get(offer.slope);
    if (group) group.push(offer);
    else groups.set(offer.slope, [offer]);
  }
  let next = 0;
  for (const group of [...groups.values()].sort((a, b) => compareOffers(a[0], b[0]))) {
    for (const offer of group) offers[next++] = offer;
  }
  return offers;
}

function collectOffers<T extends Scalar<T>>(node: Node<T>, offers: Offer<T>[]): void {
  node.pending = 0;
  node.awaitsMin = node.minOwned;
  for (const move of node.moves) {
    if (move.side === 0) {
      if (move.byMax) node.pending++;
      if (!move.target?.open) offers.push({ node, move, slope: (move.targetLine() as Line<T>).slope });
    }
    // Where Max's interrupt sets the value, a move of Min's below it is as good as any.
    else if (move.side < 0 && !move.byMax) node.awaitsMin = false;
  }
  if (node.awaitsMin) node.pending++;
  if (node.urgent) return;
  if (!node.minOwned) node.pending++;
  offers.push({ node, move: undefined, slope: node.waitSlope });
}
