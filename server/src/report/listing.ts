// The part of a solution that was asked for, and its JSON.
import type { Budget } from '../base/budget.js';
import type { GameClass } from '../game/class.js';
import { constantLine, extent, valueAt } from '../math/piecewise.js';
import type { Rational } from '../math/rational.js';
import type { Values } from '../solver/solution.js';
import type { StateStrategy } from '../solver/strategy/strategies.js';
import { pieceJson } from './json.js';
import { FORMAT, strategyJson } from './strategy-json.js';

export interface Listing extends Values {
  /** Undefined where it was not worked out. */
  readonly gameClass: GameClass | undefined;
  readonly states: readonly number[];
  /** The one clock value that is wanted, if not all are. */
  readonly at: Rational | undefined;
  /** Present if the best moves are wanted. */
  readonly strategyOf: ((state: number) => StateStrategy) | undefined;
}

/** One state to a line. No object is made for a state, as that would take longer than to solve it. */
export function writeListingJson(write: (text: string) => void, listing: Listing, budget: Budget): void {
  const { game, gameClass, values, states, at, strategyOf } = listing;
  const head = JSON.stringify({ format: FORMAT, clock: game.clock, bound: game.bound, class: gameClass });
  const locations = game.locations.map((name) => `\n{"location":${JSON.stringify(name)},"variables":{`);
  const keys = game.variables.map((name, i) => `${i > 0 ? ',' : ''}${JSON.stringify(name)}:`);
  write(`${head.slice(0, -1)},"states":[`);
  states.forEach((state, done) => {
    budget.report('Writing', done / states.length);
    let text = (done > 0 ? ',' : '') + locations[game.locationOf(state)];
    game.valuesOf(state).forEach((value, i) => (text += keys[i] + value));
    write(`${text}},"initial":${state === game.initial},"value":[`);
    const pieces = at
      ? [{ start: at, open: false, line: constantLine(valueAt(values[state], at)) }]
      : values[state].pieces;
    for (let i = 0; i < pieces.length; i++) {
      budget.spend(5);
      const piece = pieceJson(extent(pieces[i], pieces.at(i + 1), at ?? game.bound), pieces[i].line);
      write((i > 0 ? ',' : '') + JSON.stringify(piece));
    }
    const strategy = strategyOf && strategyJson(game, state, strategyOf(state));
    budget.spend(10 * (strategy?.moves.length ?? 0));
    write(strategy ? `],"strategy":${JSON.stringify(strategy)}}` : ']}');
  });
  write('\n]}\n');
}
