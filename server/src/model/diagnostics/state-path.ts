import type { Edge, Game } from '../../game/game.js';
import { count } from '../../base/plurals.js';
import { type Diagnostic, relatedAt } from '../../syntax/diagnostic.js';
import type { Model } from '../names/model.js';
import { headOf } from '../../syntax/tree.js';

/** States, each with the edge by which a breadth-first search first reached it. */
export interface Trail {
  readonly game: Game;
  readonly reachedBy: readonly (number | undefined)[];
}

const SHOWN_AT_EACH_END = 4;
const MOST_LINKS = 100;
/** Each path takes a walk back to the start, so after this many a fault names its state alone. */
const MOST_PATHS = 200;
const pathsShown = new WeakMap<Model, number>();

/** `a → b → c` for the states along some edges. The middle of a long path is counted, not shown. */
export function pathText(game: Trail['game'], edges: readonly Edge[]): string {
  const name = (state: number): string => game.nameOf(state);
  const states = [edges[0].from, ...edges.map((edge) => edge.to)];
  const hidden = states.length - 2 * SHOWN_AT_EACH_END;
  if (hidden <= 2) return states.map(name).join(' → ');
  const [start, end] = [states.slice(0, SHOWN_AT_EACH_END), states.slice(-SHOWN_AT_EACH_END)];
  return [...start.map(name), `(${count(hidden, 'more state')})`, ...end.map(name)].join(' → ');
}

/** In a game with variables, adds the state in which a fault shows, and a shortest path to it. */
export function inState(found: Diagnostic, state: number, { game, reachedBy }: Trail, model: Model): Diagnostic {
  if (game.variables.length === 0) return found;
  const name = (index: number): string => game.nameOf(index);
  const shown = pathsShown.get(model) ?? 0;
  if (shown >= MOST_PATHS) return { ...found, message: `${found.message} This happens in the state ${name(state)}.` };
  pathsShown.set(model, shown + 1);
  const path: Edge[] = [];
  for (let id = reachedBy[state]; id !== undefined; id = reachedBy[path[path.length - 1].from])
    path.push(game.edge(id));
  path.reverse();
  const where =
    path.length === 0
      ? `the initial state ${name(state)}`
      : `the state ${name(state)}, reached by ${pathText(game, path)}`;
  const skipped = Math.max(0, path.length - MOST_LINKS);
  const steps = path
    .slice(skipped)
    .map((edge, i) =>
      relatedAt(headOf(model.edges[edge.origin]), `Step ${skipped + i + 1} of ${path.length}: to ${name(edge.to)}`),
    );
  return { ...found, message: `${found.message} This happens in ${where}.`, related: [...found.related, ...steps] };
}
