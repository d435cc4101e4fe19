// Algorithms on graphs whose nodes are 0, 1, 2, …. None of them recurses, so long chains are safe.
import type { Scalar } from './scalar.js';

/** Arcs grouped by one of their ends: those of node `n` are `arcs[first[n]]` up to before `arcs[first[n + 1]]`. */
interface Adjacency {
  readonly first: Int32Array;
  readonly arcs: Int32Array;
}

/** Arc `a` leads from `sources[a]` to `targets[a]`. */
export class Digraph {
  readonly sources: number[] = [];
  readonly targets: number[] = [];
  private bySource: Adjacency | undefined;

  constructor(readonly size: number) {}

  add(source: number, target: number): void {
    this.sources.push(source);
    this.targets.push(target);
    this.bySource = undefined;
  }

  outgoing(): Adjacency {
    return (this.bySource ??= group(this.size, this.sources));
  }

  arcsFrom(node: number): Int32Array {
    const { first, arcs } = this.outgoing();
    return arcs.subarray(first[node], first[node + 1]);
  }
}

function group(size: number, ends: readonly number[]): Adjacency {
  const first = new Int32Array(size + 1);
  for (const end of ends) first[end + 1]++;
  for (let node = 0; node < size; node++) first[node + 1] += first[node];
  const next = first.slice();
  const arcs = new Int32Array(ends.length);
  for (let arc = 0; arc < ends.length; arc++) arcs[next[ends[arc]]++] = arc;
  return { first, arcs };
}

export interface Components {
  /** Each component comes after all those that it leads to. */
  readonly members: number[][];
  readonly of: Int32Array;
}

/** Tarjan's strongly connected components. The search starts from `roots` in order, which must name every node. */
export function stronglyConnected(graph: Digraph, roots?: readonly number[]): Components {
  const { first, arcs } = graph.outgoing();
  const next = first.slice();
  const entered = new Int32Array(graph.size);
  const low = new Int32Array(graph.size);
  const of = new Int32Array(graph.size).fill(-1);
  const members: number[][] = [];
  const path: number[] = [];
  const open: number[] = [];
  let count = 0;
  const enter = (node: number): void => {
    entered[node] = low[node] = ++count;
    path.push(node);
    open.push(node);
  };
  for (let i = 0; i < graph.size; i++) {
    const root = roots ? roots[i] : i;
    if (!entered[root]) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (next[node] < first[node + 1]) {
        const target = graph.targets[arcs[next[node]++]];
        if (!entered[target]) enter(target);
        else if (of[target] < 0) low[node] = Math.min(low[node], entered[target]);
        continue;
      }
      path.pop();
      if (low[node] === entered[node]) {
        const component = open.splice(open.lastIndexOf(node)).reverse();
        for (const member of component) of[member] = members.length;
        members.push(component);
      } else {
        const parent = path[path.length - 1];
        low[parent] = Math.min(low[parent], low[node]);
      }
    }
  }
  return { members, of };
}

/** The arcs of a path with the fewest arcs from `start` to a goal, or undefined. */
export function shortestPath(graph: Digraph, start: number, isGoal: (node: number) => boolean): number[] | undefined {
  const cameBy = new Map([[start, -1]]);
  for (const node of cameBy.keys()) {
    if (isGoal(node)) {
      const path: number[] = [];
      for (let arc = cameBy.get(node) ?? -1; arc >= 0; arc = cameBy.get(graph.sources[arc]) ?? -1) path.push(arc);
      return path.reverse();
    }
    for (const arc of graph.arcsFrom(node)) {
      if (!cameBy.has(graph.targets[arc])) cameBy.set(graph.targets[arc], arc);
    }
  }
  return undefined;
}

export type Potentials<T> = { readonly potential: T[] } | { readonly negativeCycles: number[][] };

/**
 * Bellman and Ford: a potential with `potential[source] <= weight + potential[target]` on every arc,
 * or else some negative cycles, as lists of arcs.
 */
export function findPotentials<T extends Scalar<T>>(
  graph: Digraph,
  weights: readonly T[],
  zero: T,
  spend: (work: number) => void,
): Potentials<T> {
  const { first, arcs } = group(graph.size, graph.targets);
  const potential = new Array<T>(graph.size).fill(zero);
  const chosen = new Int32Array(graph.size).fill(-1);
  const queued = new Uint8Array(graph.size).fill(1);
  let queue = Array.from({ length: graph.size }, (_, node) => graph.size - 1 - node);
  let sinceSearch = 0;
  while (queue.length > 0) {
    const later: number[] = [];
    for (const node of queue) {
      queued[node] = 0;
      spend(first[node + 1] - first[node] + 1);
      for (let i = first[node]; i < first[node + 1]; i++) {
        const source = graph.sources[arcs[i]];
        const offer = potential[node].add(weights[arcs[i]]);
        if (offer.compare(potential[source]) >= 0) continue;
        potential[source] = offer;
        chosen[source] = arcs[i];
        sinceSearch++;
        if (!queued[source]) later.push(source);
        queued[source] = 1;
      }
    }
    // A cycle of chosen arcs is negative, and one appears soon if the graph has a negative cycle.
    if (sinceSearch >= graph.size) {
      sinceSearch = 0;
      const negativeCycles = cyclesOf(graph, chosen);
      if (negativeCycles.length > 0) return { negativeCycles };
    }
    queue = later;
  }
  return { potential };
}

function cyclesOf(graph: Digraph, chosen: Int32Array): number[][] {
  const cycles: number[][] = [];
  const seenFrom = new Int32Array(graph.size).fill(-1);
  for (let start = 0; start < graph.size; start++) {
    let node = start;
    while (seenFrom[node] < 0 && chosen[node] >= 0) {
      seenFrom[node] = start;
      node = graph.targets[chosen[node]];
    }
    if (seenFrom[node] !== start) continue;
    const cycle = [chosen[node]];
    for (let at = graph.targets[chosen[node]]; at !== node; at = graph.targets[chosen[at]]) cycle.push(chosen[at]);
    cycles.push(cycle);
  }
  return cycles;
}
