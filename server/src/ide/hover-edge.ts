// The hover of an edge: where it is enabled, and where it is the best move.
import { count } from '../base/plurals.js';
import { shortened } from '../base/text.js';
import type { Rule } from '../engine/solution.js';
import type { Session } from '../engine/session.js';
import { type Census, censusOf } from '../game/census.js';
import { type Edge, type FlatGame, hasWindow } from '../game/game.js';
import { IntervalSet } from '../math/intervals.js';
import { finiteEnds } from '../math/piecewise.js';
import { Rational } from '../math/rational.js';
import { extremes } from '../math/scalar.js';
import type { Model } from '../model/names/model.js';
import { setCaption, stateCaption } from '../report/captions.js';
import type { Notation } from '../report/notation.js';
import { durationText, OWNER_NAMES, wayInterruptText } from '../report/strategy-words.js';
import { takesText } from '../report/words.js';
import type { EdgeDeclaration } from '../syntax/tree.js';
import { code, type FactContext, type HoverBlock, paragraph, type Phrase, shortList } from './blocks.js';

const EXAMPLES = 3;
/** A hover looks at the first few of the edges that a declaration stands for, and says how many those were. */
const MOST_PIECES = 2000;

/** It reads the clock only as far as the examples that it shows. */
function verdictInLargeGame({ solution }: Session, edge: Edge, { budget, notation }: FactContext): string {
  const tight = solution.whereTight(edge, budget, EXAMPLES + 1);
  const first = setCaption(IntervalSet.union(tight.parts.slice(0, EXAMPLES)), notation);
  const rest = tight.parts.length > EXAMPLES ? ', and at later times' : '';
  return tight.isEmpty() ? '' : `Taken at once, it keeps the value ${first}${rest}.`;
}

/** Empty if the edge is never the best move. */
function verdictOn(session: Session, edge: Edge, context: FactContext): string {
  if (session.solution.isLarge) return verdictInLargeGame(session, edge, context);
  const { budget, notation } = context;
  const { game } = session;
  const tight = session.solution.whereTight(edge, budget);
  const rules = session.solution.rules(edge.from, budget, edge.interrupt ? 'interrupt' : 'move');
  const own = rules.filter(({ plan, hopeless }) => plan?.edge.id === edge.id && !hopeless);
  const where = (test: (rule: Rule) => boolean): IntervalSet =>
    IntervalSet.union(own.filter(test).map(({ interval }) => interval));
  const now = where(({ plan, shortBy }) => plan?.timing === 'now' && !shortBy);
  const careful = where(({ plan, shortBy }) => plan?.timing === 'now' && shortBy !== undefined);
  const awaited = where(({ plan }) => plan?.timing !== 'now');
  const ties = tight.intersect(now.complement());
  const player = edge.interrupt ? 'Max' : OWNER_NAMES[game.traitsOf(edge.from).owner];
  return [
    now.isEmpty() ? '' : `${player}'s best move ${setCaption(now, notation)}.`,
    careful.isEmpty() ? '' : `Min takes it ${setCaption(careful, notation)}, so that play is sure to end.`,
    awaited.isEmpty() ? '' : `${player} waits for it ${setCaption(awaited, notation)}.`,
    ties.isEmpty() ? '' : `It ties with the best move ${setCaption(ties, notation)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function enabledText(game: FlatGame, { edges, states, traits }: Census, notation: Notation): string {
  const guards = [...new Set([...traits].map(({ guard }) => guard))];
  const sets = guards
    .slice(0, EXAMPLES)
    .map((guard, i) => setCaption(guard, notation, i === 0 ? `for ${game.clock} in` : 'in'));
  const others = guards.length > EXAMPLES ? ` or ${count(guards.length - EXAMPLES, 'other set')}` : '';
  const family = edges > states ? `, as ${count(edges, 'edge')}` : '';
  const where = game.variables.length > 0 ? `, in ${count(states, 'state')}` : '';
  return `Enabled ${sets.join(' or ')}${others}${where}${family}.`;
}

/** Empty for an edge that takes no time. */
function durationsText(game: FlatGame, { traits }: Census, notation: Notation): string {
  const [least, most] = extremes([...traits].flatMap(({ way }) => (way ? [way.least, way.most] : Rational.ZERO)));
  if (most.isZero()) return '';
  const { speed } = [...traits].find(({ way }) => way?.speed)?.way ?? {};
  const speeds = [...traits].flatMap(({ way }) => (way?.speed ? finiteEnds(way.speed, game.bound) : []));
  const [slowest, fastest] = speed ? extremes(speeds) : [];
  const pace =
    slowest &&
    fastest &&
    `, at a speed of ${slowest.equals(fastest) ? '' : `${notation.number(slowest)} to `}${notation.number(fastest)}`;
  return ` It takes ${takesText({ least, most, speed }, notation)}${[...traits].some(hasWindow) ? ', as Max picks' : ''}${pace ?? ''}.`;
}

/** What holds between the departure and the arrival of an edge that takes time. */
export function describeWay({ tree }: Model, { takes, guard, holds, interruptible }: EdgeDeclaration): HoverBlock[] {
  if (!takes) return [];
  const condition: Phrase = holds
    ? [code(shortened(tree.text.slice(holds.start, holds.end).replace(/\s+/g, ' '), 80)), ' holds up to the arrival. ']
    : [guard ? 'the guard is not read again. ' : 'nothing is required. '];
  const interrupts = interruptible
    ? "Max may interrupt, and the edge's updates are then not made."
    : 'Nobody can interrupt.';
  return [paragraph('On the way, ', ...condition, interrupts)];
}

function factsOf(game: FlatGame, census: Census | undefined, notation: Notation): HoverBlock {
  if (!census) return paragraph('Never enabled.');
  return paragraph(enabledText(game, census, notation), durationsText(game, census, notation));
}

/** The part of an edge's hover that needs no values. */
export function describeGuard(game: FlatGame, origin: number, notation: Notation): HoverBlock {
  return factsOf(game, censusOf(game, game.allStates()).get(origin), notation);
}

/** What Max does on the way, for the one edge of a declaration. */
function maxOnTheWay(session: Session, edge: Edge, context: FactContext): HoverBlock[] {
  const { game, solution } = session;
  const { budget, notation } = context;
  const interrupts = solution.wayInterrupts(edge, budget).filter(({ plan }) => plan);
  return [
    ...shortList('Max interrupts it', interrupts, (rule) => wayInterruptText(game, rule, notation)),
    ...shortList('Max picks the duration', solution.durations(edge, budget), (rule) =>
      durationText(edge, rule, notation),
    ),
  ];
}

/** `origin` is the declaration's place among the file's edges. */
export function describeEdge(session: Session, origin: number, context: FactContext): HoverBlock[] {
  const census = session.censusIn(session.model.edges[origin].from.text, context.budget).get(origin);
  const facts = factsOf(session.game, census, context.notation);
  if (!census) return [facts];
  const { edges } = census;
  const first = census.first.map((id) => session.game.edge(id));
  if (edges === 1 && session.game.variables.length === 0) {
    const verdict = verdictOn(session, first[0], context) || 'It is never the best move.';
    return [paragraph(verdict), facts, ...maxOnTheWay(session, first[0], context)];
  }

  const best: string[] = [];
  let judged = 0;
  for (let pieces = 0; judged < first.length && pieces < MOST_PIECES; judged++) {
    const edge = first[judged];
    const verdict = verdictOn(session, edge, context);
    const member = Object.entries(edge.indices ?? {}).map(([index, value]) => `, ${index}=${value}`);
    if (verdict) best.push(`${stateCaption(session.game, edge.from)}${member.join('')}: ${verdict}`);
    pieces += session.solution.values[edge.from].pieces.length;
  }
  const among = judged === edges ? 'them' : `the ${judged} that were checked`;
  const only = edges === 1 ? 'there' : 'in the first of them, the only one checked';
  const share = judged === 1 ? only : `in ${best.length || 'none'} of ${among}`;
  if (best.length === 0) return [facts, paragraph(`It is ${judged === 1 ? 'not ' : ''}a best move ${share}.`)];
  const heading = `It is a best move ${share}${best.length > EXAMPLES ? ', such as' : ''}`;
  return [facts, { kind: 'list', heading, items: best.slice(0, EXAMPLES) }];
}
