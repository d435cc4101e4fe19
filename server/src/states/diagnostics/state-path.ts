import { count } from '../../base/plurals.js';
import { remembered } from '../../base/remembered.js';
import type { Edge, FlatGame } from '../../game/game.js';
import { stateCaption } from '../../game/state-caption.js';
import { type SourceDiagnostic, relatedAt } from '../../syntax/diagnostic.js';
import { headOf } from '../../syntax/walk.js';
import type { Model } from '../../model/names/model.js';

const SHOWN_AT_EACH_END = 4;
export const MOST_LINKS = 100;
/** Each path takes a walk back to the start, so after this many a fault names its state alone. */
const MOST_PATHS = 200;

/** The states were numbered breadth first, so the first edge into a state lies on a shortest path to it. */
class ShortestPaths {
  shown = 0;
  private readonly firstInto: Int32Array;

  constructor(private readonly game: FlatGame) {
    const { target } = game.columns;
    this.firstInto = new Int32Array(game.size);
    for (let edge = target.length - 1; edge >= 0; edge--) this.firstInto[target[edge]] = edge;
  }

  edgesTo(state: number): Edge[] {
    const path: Edge[] = [];
    for (let at = state; at !== 0; at = path[path.length - 1].from) path.push(this.game.edge(this.firstInto[at]));
    return path.reverse();
  }
}

/** To find them reads every edge, so to do that for each of many messages would take quadratic time. */
const pathsOfGames = new WeakMap<FlatGame, ShortestPaths>();

/** `a → b → c` for the states along some edges. The middle of a long path is counted, not shown. */
export function pathText(game: FlatGame, edges: readonly Edge[]): string {
  const name = (state: number): string => stateCaption(game, state);
  const states = [edges[0].from, ...edges.map(({ to }) => to)];
  const hidden = states.length - 2 * SHOWN_AT_EACH_END;
  if (hidden <= 2) return states.map(name).join(' → ');
  const [start, end] = [states.slice(0, SHOWN_AT_EACH_END), states.slice(-SHOWN_AT_EACH_END)];
  return [...start.map(name), `(${count(hidden, 'more state')})`, ...end.map(name)].join(' → ');
}

/** Such as ` for i = 3`, or nothing for an edge outside a family. */
export function forIndices({ indices }: Edge): string {
  const parts = Object.entries(indices ?? {}).map(([name, value]) => `${name} = ${value}`);
  return parts.length > 0 ? ` for ${parts.join(', ')}` : '';
}

/** Adds the state in which a fault shows, and a shortest path to it. In a game without variables, only if `always`. */
export function inState(
  found: SourceDiagnostic,
  state: number,
  game: FlatGame,
  model: Model,
  always = false,
): SourceDiagnostic {
  const name = (index: number): string => stateCaption(game, index);
  const plain = { ...found, message: `${found.message} This happens in the state ${name(state)}.` };
  if (game.variables.length === 0) return always ? plain : found;
  const paths = remembered(pathsOfGames, game, () => new ShortestPaths(game));
  if (++paths.shown > MOST_PATHS) return plain;
  const path = paths.edgesTo(state);
  const where =
    path.length === 0
      ? `the initial state ${name(state)}`
      : `the state ${name(state)}, reached by ${pathText(game, path)}`;
  const skipped = Math.max(0, path.length - MOST_LINKS);
  const steps = path.slice(skipped).map((edge, i) => {
    const step = `Step ${skipped + i + 1} of ${path.length}${forIndices(edge)}: to ${name(edge.to)}`;
    return relatedAt(headOf(model.edges[edge.origin]), step);
  });
  return { ...found, message: `${found.message} This happens in ${where}.`, related: [...found.related, ...steps] };
}

/** Links to the declarations along a cycle. */
export function cycleLinks(edges: readonly Edge[], model: Model): SourceDiagnostic['related'] {
  return [...new Set(edges.map((edge) => edge.origin))]
    .slice(0, MOST_LINKS)
    .map((origin) => model.edges[origin])
    .map((edge) => relatedAt(headOf(edge), `On the cycle: ${edge.from.text} → ${edge.to?.text}`));
}
