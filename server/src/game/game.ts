import type { IntervalSet } from '../math/intervals.js';
import type { Line } from '../math/piecewise.js';
import type { Rational } from '../math/rational.js';

export type Player = 'min' | 'max';
export type Owner = Player | 'final';

export interface Edge {
  readonly from: number;
  readonly to: number;
  /** Exactly where the edge is enabled: never empty, and within the bound. */
  readonly guard: IntervalSet;
  readonly cost: Rational;
  readonly reset: boolean;
  /** Max may take this edge while Min waits. Only on edges out of Min's states. */
  readonly interrupt: boolean;
  /** The index of the edge's declaration, which edges of different states may share. */
  readonly origin: number;
}

export interface State {
  /** An index into the game's locations. */
  readonly location: number;
  /** In the order of the game's variables. */
  readonly variables: readonly number[];
  readonly owner: Owner;
  readonly rate: Rational;
  readonly urgent: boolean;
  /** Present exactly in final states. */
  readonly finalCost: Line | undefined;
  readonly edges: readonly Edge[];
}

/** A one-clock priced timed game with every state written out. States are named by their index. */
export interface Game {
  readonly title: string | undefined;
  readonly clock: string;
  /** Values are functions on [0, bound]. */
  readonly bound: Rational;
  readonly locations: readonly string[];
  readonly variables: readonly string[];
  /** By the edges' `origin`. */
  readonly labels: readonly (string | undefined)[];
  readonly states: readonly State[];
  /** Undefined only in a game without states. */
  readonly initial: number | undefined;
}

/** Such as `day=2`, for each variable. */
export function variableTexts(game: Pick<Game, 'variables'>, state: Pick<State, 'variables'>): string[] {
  return game.variables.map((name, i) => `${name}=${state.variables[i]}`);
}

/** Such as `night(day=2, charge=1)`, or the location alone in a game without variables. */
export function stateName(
  game: Pick<Game, 'locations' | 'variables'>,
  state: Pick<State, 'location' | 'variables'>,
): string {
  const values = variableTexts(game, state);
  return game.locations[state.location] + (values.length > 0 ? `(${values.join(', ')})` : '');
}

export function variablesOf(game: Game, state: State): Record<string, number> {
  return Object.fromEntries(game.variables.map((name, i) => [name, state.variables[i]]));
}

export function hasEdge(game: Game, test: (edge: Edge) => boolean): boolean {
  return game.states.some((state) => state.edges.some(test));
}
