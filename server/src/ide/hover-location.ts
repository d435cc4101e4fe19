// The hover of a location. It describes the location's first state, and is short however large the value is.
import { count } from '../base/plurals.js';
import type { Session } from '../engine/session.js';
import type { Plan, Rule } from '../engine/solution.js';
import { canRecur } from '../game/structure.js';
import { valueAtZero } from '../math/piecewise.js';
import { Rational } from '../math/rational.js';
import { interruptCaption, interruptLine, planCaption, stateCaption } from '../report/captions.js';
import { caveatOf, NO_SURE_MOVE, OWNER_NAMES, ruleText } from '../report/strategy-words.js';
import { lastingText, pieceLines, whyInfinite } from '../report/words.js';
import {
  code,
  codeBlock,
  type FactContext,
  type HoverBlock,
  number,
  paragraph,
  type Phrase,
  plotBlocks,
  shortList,
  strong,
  withExactClock,
} from './blocks.js';
import { extremesOf } from './summary.js';

const MOST_PIECES = 5;
const PIECES_OF_MANY = 3;

/** The line that leads the hover, and what follows the first move. Undefined for a location that was not solved. */
export function describeValue(
  session: Session,
  location: string,
  context: FactContext,
): { lead: Phrase; details: HoverBlock[] } | undefined {
  const { game, model, solution } = session;
  const { notation } = context;
  if (!model.locationIndex.has(location)) return undefined;
  const states = session.statesIn(location);
  if (states.length === 0) return { lead: ['No state of this location is reached, so it has no value.'], details: [] };
  const [name, segments] = [stateCaption(game, states[0]), session.segments(states[0])];
  const atZero = (state: number): ReturnType<typeof number> => number(valueAtZero(solution.values[state]), notation);
  const start = notation.moment(Rational.ZERO);
  const more = segments.length - MOST_PIECES;
  const rows = [
    ...pieceLines(segments.slice(0, more > 0 ? PIECES_OF_MANY : MOST_PIECES), notation),
    ...(more > 0 ? [`… and ${count(segments.length - PIECES_OF_MANY, 'more piece')}`] : []),
  ];
  const details = [
    ...plotBlocks({ kind: 'value', name, segments }, { from: Rational.ZERO, to: game.bound }, context),
    codeBlock(rows.join('\n'), 'text'),
    ...(['+inf', '-inf'] as const)
      .filter((infinity) => segments.some(({ line }) => line === infinity))
      .map((infinity) => paragraph(code(infinity), `: ${whyInfinite(game, infinity)}.`)),
  ];
  if (states.length > 1) {
    const [least, most] = extremesOf(session, states, context);
    const where = (state: number): Phrase => [atZero(state), ' in ', code(stateCaption(game, state))];
    const range = least === most ? ['is the same in all'] : ['goes from ', ...where(least), ' to ', ...where(most)];
    details.push(paragraph(`${count(states.length, 'state')}. At ${start} the value `, ...range, '.'));
  }
  const lead = [strong('Value'), ' ', { ...atZero(states[0]), mark: 'strong' as const }, ' in ', code(name)];
  return { lead: [...lead, ...withExactClock(` at ${start}`, Rational.ZERO, notation)], details };
}

/** The first move from clock 0, and a line for an interrupt that may come before it. */
export function describeFirstMove(session: Session, location: string, { budget, notation }: FactContext): Phrase[] {
  const { game, solution } = session;
  const state = session.statesIn(location).at(0);
  const owner = state === undefined ? 'final' : game.traitsOf(state).owner;
  if (state === undefined || owner === 'final') return [];
  const first = solution.firstMove(state, Rational.ZERO, budget);
  const { plan, hopeless, interrupt } = first;
  const takes = plan?.edge.way && `, which ${lastingText(game, plan.edge, plan.time, notation)}`;
  const move = hopeless ? NO_SURE_MOVE : planCaption(game, plan, notation);
  return [
    [
      strong(`${OWNER_NAMES[owner]}'s first move:`),
      ...withExactClock(` ${move}${takes ?? ''}${caveatOf(first, notation)}`, plan?.time, notation),
    ],
    ...(interrupt ? [withExactClock(interruptLine(game, plan, interrupt, notation), interrupt.time, notation)] : []),
  ];
}

/** The first few rules. They are left out in a large game, where making them for the whole clock is slow. */
export function describeRules(session: Session, location: string, { budget, notation }: FactContext): HoverBlock[] {
  const { game, solution } = session;
  const state = session.statesIn(location).at(0);
  const owner = state === undefined ? 'final' : game.traitsOf(state).owner;
  if (state === undefined || owner === 'final' || solution.isLarge) return [];
  const rules = solution.rules(state, budget);
  const interrupts = solution.rules(state, budget, 'interrupt').filter(({ plan }) => plan);
  const interruptText = ({ interval, plan }: Rule): string =>
    `${notation.during([interval])}: ${interruptCaption(game, plan as Plan, notation)}`;
  const recurs = ({ plan }: Rule): boolean => plan !== undefined && canRecur(game, state, plan.edge.to, plan.edge);
  return [
    ...shortList(`${OWNER_NAMES[owner]} plays`, rules, (rule) => ruleText(game, rule, notation)),
    ...shortList('Max may interrupt', interrupts, interruptText),
    ...(owner === 'min' && rules.some(recurs)
      ? [paragraph('If play goes round, Min may have to switch: ', code('ptg solve --strategy'), ' says when.')]
      : []),
  ];
}
