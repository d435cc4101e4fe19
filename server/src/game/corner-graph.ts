import { Digraph } from '../math/digraph.js';
import { sortedDistinct } from '../math/intervals.js';
import { Rational } from '../math/rational.js';
import type { Budget } from '../base/budget.js';
import { soleValue } from './extension.js';
import type { Edge, Game } from './game.js';

export interface Arc {
  readonly source: number;
  readonly target: number;
  readonly cost: Rational;
  /** Undefined for waiting. */
  readonly edge: Edge | undefined;
}

/**
 * The corner graph of some edges: each of their states at each constant, just after it, and just before the next.
 * Those are layers 3i, 3i + 1 and 3i + 2 for the i-th constant. The cheapest and the dearest plays along a cycle
 * move at corners only.
 */
export class CornerGraph {
  readonly arcs: Arc[] = [];
  private readonly states: { readonly urgent: boolean; readonly rate: Rational }[];

  constructor(game: Game, edges: readonly Edge[], budget: Budget) {
    const index = new Map<number, number>();
    for (const { from, to } of edges) {
      if (!index.has(from)) index.set(from, index.size);
      if (!index.has(to)) index.set(to, index.size);
    }
    this.states = [...index.keys()]
      .map((state) => game.traitsOf(state))
      .map(({ urgent, rate }) => ({ urgent, rate: soleValue(rate) }));
    const guards = new Set(edges.map((edge) => edge.guard));
    const constants = sortedDistinct([Rational.ZERO, ...[...guards].flatMap((guard) => guard.ends())]);
    const width = this.states.length;
    const layers = 3 * constants.length - 2;

    for (let layer = 0; layer < layers; layer++) {
      const left = constants[Math.floor(layer / 3)];
      const right = constants[Math.ceil(layer / 3)];
      const base = layer * width;
      for (const edge of edges) {
        budget.spend(1);
        if (!(left === right ? edge.guard.has(left) : edge.guard.hasLeftOf(right))) continue;
        const target = (edge.reset ? 0 : base) + (index.get(edge.to) ?? 0);
        this.arcs.push({ source: base + (index.get(edge.from) ?? 0), target, cost: soleValue(edge.cost), edge });
      }
      if (layer + 1 === layers) break;
      const delay = layer % 3 === 1 ? right.sub(left) : Rational.ZERO;
      this.states.forEach(({ urgent, rate }, i) => {
        if (!urgent)
          this.arcs.push({ source: base + i, target: base + width + i, cost: rate.mul(delay), edge: undefined });
      });
    }
  }

  stateOf(corner: number): { readonly urgent: boolean; readonly rate: Rational } {
    return this.states[corner % this.states.length];
  }

  isAtZero(corner: number): boolean {
    return corner < this.states.length;
  }

  isInOpenRegion(corner: number): boolean {
    return Math.floor(corner / this.states.length) % 3 !== 0;
  }
}

/** Some arcs as a graph of their own, with its nodes numbered afresh. */
export interface Subgraph {
  readonly arcs: readonly Arc[];
  readonly graph: Digraph;
  /** The corner of each node. */
  readonly corners: readonly number[];
}

export function subgraphOf(arcs: readonly Arc[]): Subgraph {
  const nodes = new Map<number, number>();
  for (const { source, target } of arcs) {
    if (!nodes.has(source)) nodes.set(source, nodes.size);
    if (!nodes.has(target)) nodes.set(target, nodes.size);
  }
  const graph = new Digraph(nodes.size);
  for (const { source, target } of arcs) graph.add(nodes.get(source) ?? 0, nodes.get(target) ?? 0);
  return { arcs, graph, corners: [...nodes.keys()] };
}
