// What a worker says of a location. It speaks of the location's first state, and is short however large the value is.
import { count } from '../base/plurals.js';
import type { Session } from '../engine/session.js';
import { valueAtZero } from '../math/piecewise.js';
import { Rational } from '../math/rational.js';
import { OWNER_NAMES, planText, strategySections } from '../report/strategy-words.js';
import { pieceLines, WHY_INFINITE } from '../report/words.js';
import {
  code,
  codeBlock,
  type FactContext,
  type HoverBlock,
  number,
  paragraph,
  type Phrase,
  plotBlocks,
  strong,
} from './blocks.js';
import { extremesOf } from './summary.js';

const MOST_PIECES = 5;
const MOST_RULES = 3;
const LONGEST_NAME = 60;

export function shortName(session: Session, state: number): string {
  const name = session.nameOf(state);
  return name.length > LONGEST_NAME && name.includes(', ') ? name.replace(/^(.{0,50}|[^,]*), .*$/, '$1, …)') : name;
}

/** The line that leads the hover, and what follows the first move. Undefined for a location that was not solved. */
export function describeValue(
  session: Session,
  location: string,
  context: FactContext,
): { lead: Phrase; details: HoverBlock[] } | undefined {
  const { game, model, solved } = session;
  const { style } = context;
  if (!model.locationIndex.has(location)) return undefined;
  const states = session.statesIn(location);
  if (states.length === 0) return { lead: ['No state of this location is reached, so it has no value.'], details: [] };
  const [name, segments] = [shortName(session, states[0]), session.segments(states[0])];
  const atZero = (state: number): ReturnType<typeof number> => number(valueAtZero(solved.values[state]), style);
  const more = segments.length - MOST_PIECES;
  const rows = [
    ...pieceLines(segments.slice(0, more > 0 ? MOST_RULES : MOST_PIECES), game.clock),
    ...(more > 0 ? [`… and ${count(segments.length - MOST_RULES, 'more piece')}`] : []),
  ];
  const details = [
    ...plotBlocks({ kind: 'value', name, segments }, { from: Rational.ZERO, to: game.bound }, game.clock, style),
    codeBlock(rows.join('\n'), 'text'),
    ...(['+inf', '-inf'] as const)
      .filter((infinity) => segments.some(({ line }) => line === infinity))
      .map((infinity) => paragraph(code(infinity), `: ${WHY_INFINITE[infinity]}.`)),
  ];
  if (states.length > 1) {
    const [least, most] = extremesOf(session, states, context);
    const where = (state: number): Phrase => [atZero(state), ' in ', code(shortName(session, state))];
    const range = least === most ? ['is the same in all'] : ['goes from ', ...where(least), ' to ', ...where(most)];
    details.push(paragraph(`${count(states.length, 'state')}. At ${game.clock} = 0 the value `, ...range, '.'));
  }
  const lead = [strong('Value'), ' ', { ...atZero(states[0]), mark: 'strong' as const }, ' in ', code(name)];
  return { lead: [...lead, ` at ${game.clock} = 0`], details };
}

/** The first move, and the first few rules. They need the strategies, which may take as long as the solve. */
export function describeMoves(
  session: Session,
  location: string,
  { budget }: FactContext,
): { first: Phrase[]; details: HoverBlock[] } {
  const { game } = session;
  const state = session.statesIn(location).at(0);
  const owner = state === undefined ? 'final' : game.traitsOf(state).owner;
  if (state === undefined || owner === 'final') return { first: [], details: [] };
  const strategies = session.strategies(budget);
  const strategy = strategies.of(state, budget);
  const { rules, interrupts, switch: change } = strategy;
  // Only the rules that are shown are put into words.
  const shown = {
    ...strategy,
    rules: rules.slice(0, MOST_RULES),
    careful: strategy.careful?.slice(0, MOST_RULES),
    durations: strategy.durations.slice(0, 1).map((way) => ({ ...way, rules: way.rules.slice(0, MOST_RULES) })),
    interrupts: interrupts?.slice(0, MOST_RULES),
    switch: change && { ...change, rules: change.rules.slice(0, MOST_RULES) },
  };
  const hidden = [rules, interrupts, change?.rules].reduce(
    (sum, list) => sum + Math.max(0, (list?.length ?? 0) - MOST_RULES),
    0,
  );
  const details = strategySections(game, state, shown).map(({ heading, lines }): HoverBlock => ({
    kind: 'list',
    heading,
    items: lines,
  }));
  if (hidden > 0)
    details.push(paragraph(`… and ${count(hidden, 'more rule')}, which `, code('ptg solve --strategy'), ' prints.'));
  return { first: [[strong(`${OWNER_NAMES[owner]}'s first move:`), ` ${planText(game, rules[0].plan)}`]], details };
}
