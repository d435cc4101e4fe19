// What a worker says of a declared edge: where it is enabled, and where it is the best move.
import { count } from '../base/plurals.js';
import type { Session } from '../engine/session.js';
import type { Edge } from '../game/game.js';
import { type BoundedInterval, IntervalSet } from '../math/intervals.js';
import { stretchText } from '../report/numbers.js';
import { OWNER_NAMES } from '../report/strategy-words.js';
import { whereTight } from '../solver/strategy/edge-values.js';
import { type FactContext, type HoverBlock, paragraph, type Style } from './blocks.js';

const EXAMPLES = 3;
const MOST_PARTS = 3;
/** A hover judges the first few of the edges that a declaration stands for, and says how many those were. */
const MOST_JUDGED = 100;
const MOST_PIECES = 5000;

/** Nothing in a solved game goes beyond the clock's bound. */
function setText({ parts }: IntervalSet, { numbers }: Style): string {
  const shown = parts.slice(0, MOST_PARTS).map((part) => stretchText(part as BoundedInterval, numbers));
  const more = parts.length - shown.length;
  return shown.join(' ∪ ') + (more > 0 ? ` and ${count(more, 'more interval')}` : '');
}

/** Empty if the edge is never the best move. */
function verdictOn(session: Session, edge: Edge, { budget, style }: FactContext): string {
  const { game } = session;
  const rules = session.strategies(budget).rulesOf(edge.from, budget, edge.interrupt ? 'cutIn' : 'move');
  const own = rules.filter(({ plan }) => plan?.edge.id === edge.id);
  const now = IntervalSet.union(own.flatMap(({ plan, interval }) => (plan?.timing === 'now' ? [interval] : [])));
  const awaited = IntervalSet.union(own.flatMap(({ plan, interval }) => (plan?.timing === 'now' ? [] : [interval])));
  const ties = whereTight(session.solved, edge, budget).intersect(now.complement());
  const player = edge.interrupt ? 'Max' : OWNER_NAMES[game.traitsOf(edge.from).owner];
  return [
    now.isEmpty() ? '' : `${player}'s best move on ${setText(now, style)}.`,
    awaited.isEmpty() ? '' : `${player} waits for it on ${setText(awaited, style)}.`,
    ties.isEmpty() ? '' : `It ties with the best move on ${setText(ties, style)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** `origin` is the declaration's place among the file's edges. */
export function describeEdge(session: Session, origin: number, context: FactContext): HoverBlock[] {
  const { game, model, solved } = session;
  const edges = session
    .statesIn(model.edges[origin].from.text)
    .flatMap((state) => game.edgesOf(state).filter((edge) => edge.origin === origin));
  if (edges.length === 0) return [paragraph('Never enabled.')];
  const guards = [...new Set(edges.map(({ guard }) => guard))];
  const sets = guards.slice(0, EXAMPLES).map((guard) => setText(guard, context.style));
  const enabled = `Enabled for ${game.clock} in ${sets.join(' or ')}`;
  if (game.variables.length === 0)
    return [paragraph(verdictOn(session, edges[0], context) || 'It is never the best move.'), paragraph(`${enabled}.`)];

  const best: string[] = [];
  let judged = 0;
  for (let pieces = 0; judged < Math.min(edges.length, MOST_JUDGED) && pieces < MOST_PIECES; judged++) {
    const edge = edges[judged];
    const verdict = verdictOn(session, edge, context);
    if (verdict) best.push(`${session.nameOf(edge.from)}: ${verdict}`);
    pieces += solved.values[edge.from].pieces.length;
  }
  const others = guards.length > EXAMPLES ? ` or ${count(guards.length - EXAMPLES, 'other set')}` : '';
  const among = judged < edges.length ? `the first ${judged}` : 'them';
  return [
    paragraph(`${enabled}${others}, in ${count(edges.length, 'state')}.`),
    best.length === 0
      ? paragraph(`It is the best move in none of ${among}.`)
      : {
          kind: 'list',
          heading: `It is a best move in ${best.length} of ${among}${best.length > EXAMPLES ? ', such as' : ''}`,
          items: best.slice(0, EXAMPLES),
        },
  ];
}
