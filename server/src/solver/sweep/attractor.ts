// Finds how fast each value grows leftwards, and with it the best moves.
//
// Each tight move offers the slope of its target, and waiting offers minus the rate. Offers are taken from the
// highest slope down, which is from the slowest growth up. Min is content with the first that arrives, and Max holds
// out for the last. A node that settles passes its slope on, so the order of settling rules out cycles of cost 0.
import type { Rational } from '../../math/rational.js';
import type { Scalar } from '../../math/scalar.js';
import type { Move, Node, Side } from './block.js';

interface Offer<T extends Scalar<T>> {
  readonly node: Node<T>;
  /** Undefined for waiting. */
  readonly move: Move<T> | undefined;
  readonly slope: Rational;
}

const LONG_LIST = 256;

export interface Slopes<T extends Scalar<T>> {
  /** Where waiting lies next to the node's value, or undefined if it cannot wait. */
  waitSide(node: Node<T>): Side | undefined;
  ofWaiting(node: Node<T>): Rational;
  /** For a move that leaves the open nodes. */
  ofMove(move: Move<T>): Rational;
  /** The node follows this move, or waits. The move's target has been settled before. */
  settle(node: Node<T>, move: Move<T> | undefined): void;
}

/** Settles the `nodes`, which must be marked `open` and have finite values, and sets their `choice` and `cutIn`. */
export function attract<T extends Scalar<T>>(nodes: readonly Node<T>[], slopes: Slopes<T>): void {
  const made: Offer<T>[] = [];
  for (const node of nodes) collectOffers(node, slopes, made);
  const offers = inOrder(made);

  const settled: Node<T>[] = [];
  /** The nodes that Max's edges have reached at the current slope. */
  const reached: Node<T>[] = [];
  const take = (node: Node<T>, move: Move<T> | undefined): void => {
    if (!node.open) return;
    if (!(move ? move.byMax : !node.minOwned)) {
      if (!node.awaitsMin) return;
      node.awaitsMin = false;
      node.choice = move;
    } else if (move && !(node.minOwned ? node.cutIn : node.choice)) {
      if (node.minOwned) node.cutIn = move;
      else node.choice = move;
      reached.push(node);
    }
    if (--node.pending > 0) return;
    node.open = false;
    slopes.settle(node, move);
    settled.push(node);
  };

  let count = 0;
  for (let i = 0; i < offers.length; i++) {
    if (i > 0 && !offers[i].slope.equals(offers[i - 1].slope)) {
      // Max's edges so far were not the best for a node that still holds out.
      for (let node = reached.pop(); node; node = reached.pop()) {
        if (node.open && node.minOwned) node.cutIn = undefined;
        else if (node.open) node.choice = undefined;
      }
    }
    take(offers[i].node, offers[i].move);
    for (; count < settled.length; count++) {
      for (const move of settled[count].incoming) if (move.enabled && move.side === 0) take(move.source, move);
    }
  }
  if (count !== nodes.length) throw new Error('A finite value has no tight path to an exit.');
}

/** Among equal offers an edge comes before waiting, so nobody waits for nothing. */
function compareOffers<T extends Scalar<T>>(a: Offer<T>, b: Offer<T>): number {
  return b.slope.compare(a.slope) || Number(!a.move) - Number(!b.move);
}

/** Many offers share few slopes, so a long list is grouped first and only the groups are sorted. */
function inOrder<T extends Scalar<T>>(offers: Offer<T>[]): Offer<T>[] {
  if (offers.length === 2) return compareOffers(offers[0], offers[1]) > 0 ? offers.reverse() : offers;
  if (offers.length < LONG_LIST) return offers.length > 1 ? offers.sort(compareOffers) : offers;
  const [ofEdges, ofWaiting] = [new Map<Rational, Offer<T>[]>(), new Map<Rational, Offer<T>[]>()];
  for (const offer of offers) {
    const groups = offer.move ? ofEdges : ofWaiting;
    const group = groups.get(offer.slope);
    if (group) group.push(offer);
    else groups.set(offer.slope, [offer]);
  }
  let next = 0;
  for (const group of [...ofEdges.values(), ...ofWaiting.values()].sort((a, b) => compareOffers(a[0], b[0]))) {
    for (const offer of group) offers[next++] = offer;
  }
  return offers;
}

function collectOffers<T extends Scalar<T>>(node: Node<T>, slopes: Slopes<T>, offers: Offer<T>[]): void {
  const waitSide = slopes.waitSide(node);
  node.choice = node.cutIn = undefined;
  node.pending = 0;
  // Where Max's interrupt sets the value, a move of Min's below it is as good as any.
  node.awaitsMin = node.minOwned && (waitSide === undefined || waitSide >= 0);
  for (const move of node.moves) {
    if (!move.enabled) continue;
    if (move.side === 0) {
      if (move.byMax) node.pending++;
      if (!move.target?.open) offers.push({ node, move, slope: slopes.ofMove(move) });
    } else if (move.side < 0 && !move.byMax) {
      node.awaitsMin = false;
      node.choice = move;
    }
  }
  if (node.awaitsMin) node.pending++;
  if (waitSide !== 0) return;
  if (!node.minOwned) node.pending++;
  offers.push({ node, move: undefined, slope: slopes.ofWaiting(node) });
}
