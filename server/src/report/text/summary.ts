// What a person at a terminal sees first, and in place of a long result.
import { count } from '../../base/plurals.js';
import type { FlatGame } from '../../game/game.js';
import { segmentAt, valueAt } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { type Extended, isInfinite } from '../../math/scalar.js';
import type { FirstMove } from '../../engine/solution.js';
import { firstMoveCaption, stateCaption } from '../captions.js';
import type { Listing } from '../listing.js';
import type { Notation } from '../notation.js';
import { OWNER_NAMES, strategySections, underRuleText } from '../strategy-words.js';
import { pieceLines, whyInfinite } from '../words.js';
import { inColumns } from './columns.js';
import { type Print, stateHeading } from './values.js';

/** About a screen. */
const MOST_LINES = 50;
const SHOWN_STATES = 12;
const SHOWN_LINES = 8;

export function valueLines(
  game: FlatGame,
  state: number,
  clock: Rational,
  value: Extended<Rational>,
  notation: Notation,
): string[] {
  const lead = `Value${underRuleText(game)}: ${notation.number(value)}, from ${stateCaption(game, state)} at ${notation.moment(clock)}`;
  // Under a rule, the cause is told from its worst play.
  return isInfinite(value) && game.rule === undefined ? [lead, `${whyInfinite(game, value)}.`] : [lead];
}

export function firstMoveLine(game: FlatGame, state: number, first: FirstMove, notation: Notation): string {
  return `First move of ${OWNER_NAMES[game.traitsOf(state).owner]}: ${firstMoveCaption(game, first, notation)}`;
}

/** It stops counting as soon as it knows, so that no more strategies are worked out than fit the screen. */
export function isLong({ states, values, at, strategyOf }: Listing): boolean {
  let lines = 0;
  for (const state of states) {
    lines += at ? 1 : 2 + values[state].pieces.length;
    if (lines <= MOST_LINES && strategyOf) {
      const { rules, interrupts = [] } = strategyOf(state);
      lines += rules.length + interrupts.length;
    }
    if (lines > MOST_LINES) return true;
  }
  return false;
}

function printFirst(print: Print, indent: string, lines: readonly string[], total: number, noun: string): void {
  for (const line of lines) print(indent + line);
  if (total > lines.length) print(`${indent}… ${count(total - lines.length, `more ${noun}`)}`);
}

function printOneState(
  print: Print,
  { game, values, at, strategyOf }: Listing,
  state: number,
  notation: Notation,
): void {
  const { pieces } = values[state];
  const segments = pieces.slice(0, SHOWN_LINES).map((_, i) => segmentAt(values[state], i, game.bound));
  print(stateHeading(game, state, notation));
  if (!at) printFirst(print, '  ', pieceLines(segments, notation), pieces.length, 'piece');
  for (const { heading, lines } of strategyOf ? strategySections(game, state, strategyOf(state), notation) : []) {
    print(`  ${heading}:`);
    printFirst(print, '    ', lines.slice(0, SHOWN_LINES), lines.length, 'rule');
  }
}

function printStates(print: Print, { game, values, states, at }: Listing, notation: Notation): void {
  const clock = at ?? Rational.ZERO;
  const rows = states
    .slice(0, SHOWN_STATES)
    .map((state) => [
      stateCaption(game, state),
      notation.number(valueAt(values[state], clock)),
      at ? '' : count(values[state].pieces.length, 'piece'),
    ]);
  const [head, ...lines] = inColumns([['state', `at ${notation.moment(clock)}`, at ? '' : 'in all'], ...rows], [1, 2]);
  print(head);
  printFirst(print, '', lines, states.length, 'state');
}

/** The first states, or the first pieces of the only one. The best moves are those of the first state. */
export function printSummary(print: Print, listing: Listing, notation: Notation): void {
  const { game, states, strategyOf } = listing;
  if (states.length > 1) printStates(print, listing, notation);
  if (states.length > 1 && !strategyOf) return;
  if (states.length > 1) print();
  printOneState(print, listing, states.find((state) => state === game.initial) ?? states[0], notation);
}
