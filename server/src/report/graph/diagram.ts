// A game as the paper draws it: circles for Min, boxes for Max, double circles for final states.
import type { Edge, Game, Owner } from '../../game/game.js';
import { shortFormula } from '../../math/function-text.js';
import { type Interval, intervalText } from '../../math/intervals.js';
import { constantOf } from '../../math/piecewise.js';

export interface Vertex {
  readonly state: number;
  readonly name: string;
  readonly owner: Owner;
  readonly initial: boolean;
  /** The name, then the variables, then the rate or the final cost. */
  readonly lines: readonly string[];
}

export interface Arrow {
  readonly edge: Edge;
  readonly lines: readonly string[];
}

export interface Diagram {
  readonly title: string | undefined;
  readonly vertices: readonly Vertex[];
  readonly arrows: readonly Arrow[];
}

function partText(part: Interval, { clock, bound }: Game): string {
  const { from, fromOpen, to = bound, toOpen } = part;
  const [fromZero, toBound] = [from.isZero() && !fromOpen, to.equals(bound) && !toOpen];
  if (fromZero && toBound) return '';
  if (from.equals(to)) return `${clock} = ${to.toString()}`;
  if (fromZero) return `${clock} ${toOpen ? '<' : '≤'} ${to.toString()}`;
  return toBound ? `${clock} ${fromOpen ? '>' : '≥'} ${from.toString()}` : `${clock} ∈ ${intervalText(part)}`;
}

function arrowOf(game: Game, edge: Edge): Arrow {
  const { guard, cost, reset, interrupt, origin } = edge;
  const when = guard.parts.length === 1 ? partText(guard.parts[0], game) : `${game.clock} ∈ ${guard.toString()}`;
  const effects = [
    constantOf(cost)?.isZero() ? '' : `cost ${shortFormula(cost, game.clock)}`,
    reset ? `${game.clock} := 0` : '',
    interrupt ? 'by max' : '',
  ];
  return { edge, lines: [game.labels[origin] ?? '', when, effects.filter(Boolean).join(', ')].filter(Boolean) };
}

export function diagramOf(game: Game, states: readonly number[]): Diagram {
  const shown = new Set(states);
  const vertices = states.map((state): Vertex => {
    const { owner, rate, urgent, finalCost } = game.traitsOf(state);
    const edges = game.edgesOf(state);
    const location = game.locationOf(state);
    const cost = finalCost && shortFormula(finalCost, game.clock);
    const weight = cost ? (cost === '0' ? '' : cost) : urgent ? 'urgent' : `rate ${shortFormula(rate, game.clock)}`;
    const hidden = edges.filter(({ to }) => !shown.has(to)).length;
    const values = game.variableTextsOf(state);
    const lines = [game.locations[location], ...values, weight, hidden > 0 ? `(+${hidden} more)` : ''].filter(Boolean);
    return { state, name: game.nameOf(state), owner, initial: state === game.initial, lines };
  });
  const arrows = states.flatMap((state) =>
    game
      .edgesOf(state)
      .filter(({ to }) => shown.has(to))
      .map((edge) => arrowOf(game, edge)),
  );
  return { title: game.title, vertices, arrows };
}

/** The states nearest to some others, along edges in either direction, with at most about `most` edges among them. */
export function neighbourhood(game: Game, centre: readonly number[], most: number): number[] {
  const found = new Set(centre.slice(0, most));
  let edges = 0;
  for (let frontier = new Set(found); frontier.size > 0;) {
    const next = [...frontier].flatMap((state) => game.edgesOf(state).map(({ to }) => to));
    game.columns.target.forEach((to, edge) => frontier.has(to) && next.push(game.edge(edge).from));
    frontier = new Set();
    for (const state of next) {
      if (found.has(state)) continue;
      if (found.size >= most || edges > 3 * most) return [...found].sort((a, b) => a - b);
      edges += game.edgesOf(state).length;
      found.add(state);
      frontier.add(state);
    }
  }
  return [...found].sort((a, b) => a - b);
}
