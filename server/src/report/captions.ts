// Short names for states and moves, to fit a picture or a table's cell.
import { count } from '../base/plurals.js';
import type { Edge, FlatGame } from '../game/game.js';
import type { IntervalSet } from '../math/intervals.js';
import type { FirstMove, Plan } from '../engine/solution.js';
import type { Notation } from './notation.js';
import { caveatOf, NO_SURE_MOVE } from './strategy-words.js';
import { indicesText } from './words.js';

export { stateCaption, variableCaptions, type VariableGroup, variableGroups } from '../game/state-caption.js';

const MOST_PARTS = 3;

/** An edge's label, or else where it leads. Moves of one kind share a colour and a row in the pictures. */
export function moveKind(game: FlatGame, { origin, id }: Edge): string {
  // Not by `to`, which in a step that is cut short is the source.
  return game.labels[origin] ?? `→ ${game.locationNameOf(game.columns.target[id])}`;
}

/** The same in plain words, for a table that is handed over. */
export function actionOf(game: FlatGame, edge: Edge): string {
  return moveKind(game, edge).replace(/^→/, 'go to');
}

export function moveCaption(game: FlatGame, edge: Edge): string {
  const indices = indicesText(edge);
  return moveKind(game, edge) + (indices && ` (${indices})`);
}

/** A caption for each edge of a state, by its id. No two are the same, and an edit elsewhere does not change them. */
export function moveCaptions(game: FlatGame, state: number): Map<number, string> {
  const edges = game.edgesOf(state);
  const plain = edges.map((edge) => moveCaption(game, edge));
  const [totals, ranks] = [new Map<string, number>(), new Map<string, number>()];
  for (const caption of plain) totals.set(caption, (totals.get(caption) ?? 0) + 1);
  return new Map(
    plain.map((caption, i) => {
      ranks.set(caption, (ranks.get(caption) ?? 0) + 1);
      const total = totals.get(caption) ?? 1;
      return [edges[i].id, total > 1 ? `${caption} (edge ${ranks.get(caption)} of ${total})` : caption];
    }),
  );
}

/** A colour for each kind of move. A kind has the same one in every picture of a game, if there are enough colours. */
export function coloursOf(game: FlatGame, kinds: readonly string[], colours: number): Map<string, number> {
  const labels = [...new Set(game.labels.filter((label) => label !== undefined))];
  const order = new Map([...labels, ...game.locations.map((name) => `→ ${name}`)].map((kind, i) => [kind, i]));
  const free = new Set(Array(colours).keys());
  const ranked = [...new Set(kinds)].map((kind) => ({ kind, rank: order.get(kind) ?? 0 }));
  return new Map(
    ranked
      .sort((a, b) => a.rank - b.rank)
      .map(({ kind, rank }) => {
        const own = rank % colours;
        const colour = free.has(own) ? own : ([...free].at(0) ?? own);
        free.delete(colour);
        return [kind, colour];
      }),
  );
}

type Timed = Pick<Plan, 'edge' | 'timing' | 'time'> & Partial<Pick<Plan, 'other'>>;

/** Such as `wait until t = 7/4, then leave`, or `go to road now`. */
export function planCaption(game: FlatGame, plan: Timed | undefined, notation: Notation): string {
  if (!plan) return 'stuck: no edge can be taken';
  const { edge, timing, time, other = time } = plan;
  const move = moveCaptions(game, edge.from).get(edge.id)?.replace(/^→/, 'go to');
  if (timing === 'now') return `${move} now`;
  if (timing === 'within') {
    const between = notation.interval({ from: time, to: other, fromOpen: true, toOpen: true });
    return `wait until any ${game.calendar ? 'moment' : game.clock} in ${between}, then ${move}`;
  }
  return `wait until ${timing === 'at' ? '' : `just ${timing} `}${notation.moment(time)}, then ${move}`;
}

/** The owner's move, with a word where it is not sure to attain the value. */
export function firstMoveCaption(game: FlatGame, first: FirstMove, notation: Notation): string {
  return first.hopeless ? NO_SURE_MOVE : planCaption(game, first.plan, notation) + caveatOf(first, notation);
}

/** Such as `if Min is still here at t = 5, Max interrupts with break`. */
export function interruptCaption(
  game: FlatGame,
  { edge, timing, time, other = time }: Timed,
  notation: Notation,
): string {
  const move = moveCaptions(game, edge.from).get(edge.id)?.replace(/^→/, 'the edge to');
  if (timing === 'now') return `Max interrupts at once with ${move}`;
  const when = timing === 'at' ? 'at' : timing === 'within' ? 'after' : `just ${timing}`;
  const end = timing === 'within' ? `, before ${notation.moment(other)}` : '';
  return `if Min is still here ${when} ${notation.moment(time)}, Max interrupts with ${move}${end}`;
}

/** Min's move, with the interrupt that may come first, if there is one. */
export function unlessInterrupted(
  game: FlatGame,
  move: string,
  interrupt: Timed | undefined,
  notation: Notation,
): string {
  if (!interrupt) return move;
  const caption = interruptCaption(game, interrupt, notation);
  // If Min has no sure move, that comes first: the interrupt may be the reason for it.
  return interrupt.timing === 'now' && !move.includes(NO_SURE_MOVE)
    ? `${caption}; otherwise ${move}`
    : `${move}; ${caption}`;
}

/** The sentence that follows Min's first move. `move` is undefined if Min has no sure one. */
export function interruptLine(game: FlatGame, move: Timed | undefined, interrupt: Timed, notation: Notation): string {
  const caption = interruptCaption(game, interrupt, notation);
  return move ? `But ${caption}.` : `${caption[0].toUpperCase()}${caption.slice(1)}.`;
}

/** The first few intervals of a set, for a sentence, as `Notation.during` writes them. */
export function setCaption({ parts }: IntervalSet, notation: Notation, lead?: string): string {
  const more = parts.length > MOST_PARTS ? ` and ${count(parts.length - MOST_PARTS, 'more interval')}` : '';
  return notation.during(parts.slice(0, MOST_PARTS), lead) + more;
}
