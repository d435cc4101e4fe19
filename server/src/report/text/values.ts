// Every chosen state's value as text, written line by line.
import type { Budget } from '../../base/budget.js';
import { count } from '../../base/plurals.js';
import { CLASS_NAMES } from '../../game/class.js';
import type { Game, StateTraits } from '../../game/game.js';
import { shortFormula } from '../../math/function-text.js';
import { constantOf, type Piecewise, segmentAt, segmentsOf, valueAt } from '../../math/piecewise.js';
import { type Infinite, isInfinite } from '../../math/scalar.js';
import type { Listing } from '../listing.js';
import { equationText, type NumberStyle, numberText, showing } from '../numbers.js';
import { OWNER_NAMES, strategySections } from '../strategy-words.js';
import { pieceCells, pieceLine, pieceLines, whyInfinite, widen } from '../words.js';

export type Print = (line?: string) => void;

/** The lines of a longer function are worked out twice rather than kept. */
const MOST_PIECES_HELD = 20_000;

export function headingOf({ game, gameClass, states }: Listing, style: NumberStyle): string {
  const facts = [
    `${states.length < game.size ? `${states.length} of ` : ''}${count(game.size, 'state')}`,
    ...(gameClass ? [CLASS_NAMES[gameClass]] : []),
    `${game.clock} in [0, ${numberText(game.bound, style)}]`,
  ];
  return `${game.title ? `${game.title}: ` : ''}${facts.join(', ')}`;
}

function roleOf({ owner, urgent, rate }: StateTraits, clock: string, style: NumberStyle): string {
  if (owner === 'final') return OWNER_NAMES[owner];
  const steady = constantOf(rate);
  return `${OWNER_NAMES[owner]}, ${urgent ? 'urgent' : `rate ${steady ? numberText(steady, style) : shortFormula(rate, clock)}`}`;
}

export function stateHeading(game: Game, state: number, style: NumberStyle): string {
  return `${game.nameOf(state)}: ${roleOf(game.traitsOf(state), game.clock, style)}${state === game.initial ? ', initial' : ''}`;
}

function printPieces(print: Print, f: Piecewise, { bound, clock }: Game, style: NumberStyle, budget: Budget): void {
  const { pieces } = f;
  if (pieces.length <= MOST_PIECES_HELD) {
    budget.spend(10 * pieces.length);
    for (const line of pieceLines(segmentsOf(f, bound), clock, style)) print(`  ${line}`);
    return;
  }
  const cellsOf = (i: number): string[] => {
    budget.spend(10);
    return pieceCells(segmentAt(f, i, bound), clock, style);
  };
  const widths = [0, 0];
  pieces.forEach((_, i) => widen(widths, cellsOf(i)));
  pieces.forEach((_, i) => print(`  ${pieceLine(cellsOf(i), widths)}`));
}

function printInfinities(print: Print, game: Game, infinities: ReadonlySet<Infinite>): void {
  if (infinities.size > 0) print();
  for (const infinite of infinities) print(`${infinite}: ${whyInfinite(game, infinite)}.`);
}

/** A block to a state, each after an empty line. At one clock value, a line to a state. */
export function printValues(print: Print, listing: Listing, style: NumberStyle, budget: Budget): void {
  const { game, values, states, at, strategyOf } = listing;
  const infinities = new Set<Infinite>();
  const moment = at && equationText(game.clock, at, style);
  states.forEach((state, done) => {
    budget.report('Writing', done / states.length);
    if (at) {
      budget.spend(10);
      print(`${game.nameOf(state)} at ${moment}: ${numberText(valueAt(values[state], at), style)}`);
    } else {
      print(`\n${stateHeading(game, state, style)}`);
      printPieces(print, values[state], game, style, budget);
      for (const { line } of values[state].pieces) if (isInfinite(line)) infinities.add(line);
    }
    if (!strategyOf) return;
    for (const { heading, lines } of strategySections(game, state, strategyOf(state), showing(style))) {
      budget.spend(10 * lines.length);
      print(`  ${heading}:`);
      for (const line of lines) print(`    ${line}`);
    }
  });
  printInfinities(print, game, infinities);
}
