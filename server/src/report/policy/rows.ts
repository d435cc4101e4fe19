// Which states a map of the policy has down its side: those that differ from one state in one thing only.
import type { Budget } from '../../base/budget.js';
import type { Game } from '../../game/game.js';
import { variableCaptions, variableGroups } from '../captions.js';

export interface PolicyRows {
  /** The variable that differs. Without one, it is the location. */
  readonly variable: string | undefined;
  /** From the top. Final states have no moves, and are left out. */
  readonly states: readonly number[];
  readonly names: readonly string[];
  /** How many there would be, without a limit. */
  readonly total: number;
  /** What they have in common, such as `idle, calls=0`. */
  readonly common: string;
}

const MOST_VALUES = 128;
const MOST_LOCATIONS = 32;

/** The ways to make rows around a state, those with the most rows first. There is always that of the locations. */
export function policyRowsAround(game: Game, state: number, budget: Budget): PolicyRows[] {
  const own = game.valuesOf(state);
  const locations: number[] = [];
  const byVariable = own.map((value) => [{ state, value }]);
  for (let other = 0; other < game.size; other++) {
    budget.spend(1 + own.length);
    if (game.traitsOf(other).owner === 'final') continue;
    const values = game.valuesOf(other);
    const first = values.findIndex((value, i) => value !== own[i]);
    if (first < 0) locations.push(other);
    else if (game.locationOf(other) === game.locationOf(state))
      if (values.findLastIndex((value, i) => value !== own[i]) === first)
        byVariable[first].push({ state: other, value: values[first] });
  }

  const rows = (variable: string | undefined, all: number[], name: (state: number) => string): PolicyRows => {
    const most = variable === undefined ? MOST_LOCATIONS : MOST_VALUES;
    const first = Math.max(0, Math.min(all.indexOf(state) - most / 2, all.length - most));
    const states = all.slice(first, first + most);
    const others = variableCaptions(game, state).filter((caption) => !caption.startsWith(`${variable}=`));
    const common = [...(variable === undefined ? [] : [game.locationNameOf(state)]), ...others].join(', ');
    return { variable, states, names: states.map(name), total: all.length, common };
  };
  const variables = variableGroups(game).filter(({ isArray, first }) => !isArray && byVariable[first].length > 1);
  locations.sort((a, b) => game.locationOf(a) - game.locationOf(b));
  return [
    ...variables.map(({ name, first }) => {
      const states = byVariable[first].sort((a, b) => b.value - a.value).map((row) => row.state);
      return rows(name, states, (row) => String(game.valuesOf(row)[first]));
    }),
    rows(
      undefined,
      locations,
      (row) => game.locationNameOf(row) + (game.traitsOf(row).owner === 'max' ? ' (Max)' : ''),
    ),
  ].sort((a, b) => b.total - a.total);
}
