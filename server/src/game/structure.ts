import { type Components, Digraph, stronglyConnected } from '../math/digraph.js';
import type { Edge, Game } from './game.js';

export function graphOf(game: Game, keep: (edge: Edge) => boolean = () => true): Digraph {
  const graph = new Digraph(game.states.length);
  for (const state of game.states) {
    for (const edge of state.edges) if (keep(edge)) graph.add(edge.from, edge.to);
  }
  return graph;
}

const known = new WeakMap<Game, Components>();

/** The strongly connected components of the states, each after all those that it leads to. */
export function componentsOf(game: Game): Components {
  let components = known.get(game);
  if (!components) known.set(game, (components = stronglyConnected(graphOf(game))));
  return components;
}

/** Whether the edge resets the clock and lies on a cycle. */
export function isCyclicReset(components: Components, edge: Edge): boolean {
  return edge.reset && components.of[edge.from] === components.of[edge.to];
}
