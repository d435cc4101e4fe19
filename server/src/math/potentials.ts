// Bellman and Ford's method, with Tarjan's rule: once a node's potential falls, the nodes that took theirs from it
// are out of date, and rest until the fall reaches them. Without that, a long chain takes a pass for each link.
import type { Digraph } from './digraph.js';
import type { Scalar } from './scalar.js';

export type Potentials<T> = { readonly potential: T[] } | { readonly negativeCycles: number[][] };

/** Which node took its potential from which. The nodes are kept in a ring, each followed by all that hang below it. */
class Forest {
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** 0 for a node that is not in the forest, and for the ring's own start. */
  private readonly depth: Int32Array;

  /** Each node starts as a root. */
  constructor(size: number) {
    this.next = new Int32Array(size + 1).map((_, node) => (node + 1) % (size + 1));
    this.previous = new Int32Array(size + 1).map((_, node) => (node + size) % (size + 1));
    this.depth = new Int32Array(size + 1).fill(1, 0, size);
  }

  has(node: number): boolean {
    return this.depth[node] > 0;
  }

  /** Takes a node out, with all that hang below it. */
  cut(node: number): void {
    const { next, previous, depth } = this;
    if (!this.has(node)) return;
    let after = next[node];
    for (; depth[after] > depth[node]; after = next[after]) depth[after] = 0;
    depth[node] = 0;
    next[previous[node]] = after;
    previous[after] = previous[node];
  }

  hang(node: number, parent: number): void {
    const { next, previous, depth } = this;
    depth[node] = depth[parent] + 1;
    previous[(next[node] = next[parent])] = node;
    previous[node] = parent;
    next[parent] = node;
  }
}

/**
 * A potential with `potential[source] <= weight + potential[target]` on every arc, or else some negative cycles that
 * share no node, as lists of arcs.
 */
export function findPotentials<T extends Scalar<T>>(
  graph: Digraph,
  weights: readonly T[],
  zero: T,
  spend: (work: number) => void,
): Potentials<T> {
  const { size, sources, targets } = graph;
  const { first, arcs } = graph.incoming();
  const potential = new Array<T>(size).fill(zero);
  const forest = new Forest(size);
  const chosen = new Int32Array(size);
  const queued = new Uint8Array(size).fill(1);
  const onCycle = new Uint8Array(size);
  const negativeCycles: number[][] = [];
  const closeCycle = (start: number): void => {
    const cycle = [chosen[start]];
    for (let at = targets[chosen[start]]; at !== start; at = targets[chosen[at]]) cycle.push(chosen[at]);
    for (const arc of cycle) onCycle[sources[arc]] = 1;
    negativeCycles.push(cycle);
  };

  for (let queue = Array.from({ length: size }, (_, node) => size - 1 - node); queue.length > 0;) {
    const later: number[] = [];
    for (const node of queue) {
      queued[node] = 0;
      spend(first[node + 1] - first[node] + 1);
      for (let i = first[node]; i < first[node + 1] && forest.has(node); i++) {
        const source = sources[arcs[i]];
        const offer = potential[node].add(weights[arcs[i]]);
        if (onCycle[source] || offer.compare(potential[source]) >= 0) continue;
        potential[source] = offer;
        chosen[source] = arcs[i];
        forest.cut(source);
        // If the node hung below the source, then the source has made its own potential fall.
        if (!forest.has(node)) closeCycle(source);
        else {
          forest.hang(source, node);
          if (!queued[source]) later.push(source);
          queued[source] = 1;
        }
      }
    }
    queue = later;
  }
  return negativeCycles.length > 0 ? { negativeCycles } : { potential };
}
