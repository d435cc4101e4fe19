// The parts of hovers that need strategies.
import { OWNER_NAMES, type Section, strategySections } from '../report/words.js';
import type { Budget } from '../base/budget.js';
import type { Edge } from '../game/game.js';
import { count } from '../base/plurals.js';
import { IntervalSet } from '../math/intervals.js';
import { whereTight } from '../solver/strategy/edge-values.js';
import { rulesOf } from '../solver/strategy/plan.js';
import type { Session } from './session.js';

const EXAMPLES = 3;
const MOST_PARTS = 8;

/** The strategy in the location's first state. */
export function advise(session: Session, location: string, budget: Budget): Section[] {
  const { game } = session;
  const index = game.locations.indexOf(location);
  const state = game.states.findIndex((candidate) => candidate.location === index);
  if (state < 0) return [];
  const strategies = session.strategies(budget);
  return strategySections(game, state, strategies.of(state, budget), strategies.resetCount);
}

function setText(set: IntervalSet): string {
  const more = set.parts.length - MOST_PARTS;
  return more > 0
    ? `${IntervalSet.union(set.parts.slice(0, MOST_PARTS)).toString()} and ${count(more, 'more interval')}`
    : set.toString();
}

function verdictOn(session: Session, edge: Edge, budget: Budget): { text: string; isBest: boolean } {
  const { game } = session;
  const rules = rulesOf(
    session.strategies(budget).main.of(edge.from, budget),
    edge.interrupt ? 'cutIn' : 'move',
    game.bound,
  );
  const own = rules.filter(({ plan }) => plan?.edge === edge);
  const now = IntervalSet.union(own.flatMap(({ plan, interval }) => (plan?.timing === 'now' ? [interval] : [])));
  const awaited = IntervalSet.union(own.flatMap(({ plan, interval }) => (plan?.timing === 'now' ? [] : [interval])));
  const ties = whereTight(session.solved, edge).intersect(now.complement());
  const player = edge.interrupt ? 'Max' : OWNER_NAMES[game.states[edge.from].owner];
  const parts = [
    now.isEmpty() ? '' : `${player}'s best move on ${setText(now)}.`,
    awaited.isEmpty() ? '' : `${player} waits for it on ${setText(awaited)}.`,
    ties.isEmpty() ? '' : `It ties with the best move on ${setText(ties)}.`,
  ].filter(Boolean);
  return { text: parts.join(' ') || 'It is never the best move.', isBest: parts.length > 0 };
}

/** Sentences on where a declared edge is enabled, and where it is the best move. */
export function describeEdge(session: Session, origin: number, budget: Budget): string[] {
  const { game } = session;
  const edges = game.states.flatMap((state) => state.edges.filter((edge) => edge.origin === origin));
  if (edges.length === 0) return ['Never enabled.'];
  const guards = [...new Set(edges.map(({ guard }) => guard))];
  const enabled = `Enabled for ${game.clock} in ${guards.slice(0, EXAMPLES).map(setText).join(' or ')}`;
  if (game.variables.length === 0) return [`${enabled}.`, verdictOn(session, edges[0], budget).text];

  const others = guards.length > EXAMPLES ? ` or ${count(guards.length - EXAMPLES, 'other set')}` : '';
  const best = edges.map((edge) => ({ edge, ...verdictOn(session, edge, budget) })).filter(({ isBest }) => isBest);
  return [
    `${enabled}${others}, in ${count(edges.length, 'state')}.`,
    best.length === 0
      ? 'It is never the best move.'
      : `It is a best move in ${best.length} of them${best.length > EXAMPLES ? ', such as' : ''}:`,
    ...best.slice(0, EXAMPLES).map(({ edge, text }) => `${session.nameOf(edge.from)}: ${text}`),
  ];
}
