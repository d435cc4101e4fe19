// Warnings about parts of a sound game that play cannot reach, or cannot leave.
import type { Budget } from '../../base/budget.js';
import type { Game, StateTraits } from '../../game/game.js';
import { IntervalSet } from '../../math/intervals.js';
import { Rational } from '../../math/rational.js';
import { diagnostic, type Diagnostic } from '../../syntax/diagnostic.js';
import type { Exploration } from '../states/explore.js';
import type { Model } from '../names/model.js';
import { headOf } from '../../syntax/tree.js';
import { addDeclaration } from '../names/new-declaration.js';
import { inState } from './state-path.js';

const AT_ZERO = IntervalSet.upTo(Rational.ZERO);

export function noFinal({ locations, locationIndex, tree }: Model): Diagnostic[] {
  if (locations.some(({ owner }) => owner === 'final')) return [];
  const fixes = locationIndex.has('goal')
    ? []
    : [{ title: "Declare 'final goal'", edits: [addDeclaration(tree, 'final goal', ['location'])] }];
  const message =
    "The game has no final location, so no play ends and every value is +inf. Declare one, as in 'final goal'.";
  return [diagnostic('no-final', locations.at(0)?.name ?? { start: 0, end: 0 }, message, { fixes })];
}

export function unreachableLocations(model: Model, game: Game): Diagnostic[] {
  if (game.initial === undefined) return [];
  const reached = new Set([game.initial]);
  const locations = new Uint8Array(model.locations.length);
  for (const state of reached) {
    locations[game.locationOf(state)] = 1;
    for (const { to } of game.edgesOf(state)) reached.add(to);
  }
  const initial = game.locationNameOf(game.initial);
  const outcome = game.variables.length > 0 ? ' It has no states, and so no value.' : '';
  return model.locations.flatMap(({ name }, location) => {
    if (locations[location]) return [];
    return [
      diagnostic(
        'unreachable-location',
        name,
        `No edge that can be taken leads from the initial location '${initial}' to '${name.text}'.${outcome}`,
      ),
    ];
  });
}

/** Edges that no state enables, but for those whose guard or source has a warning of its own. */
export function neverEnabled(model: Model, game: Game, earlier: readonly Diagnostic[]): Diagnostic[] {
  const enabled = new Uint8Array(model.edges.length);
  const present = new Set<string>();
  for (const state of game.allStates()) {
    present.add(game.locationNameOf(state));
    for (const { origin } of game.edgesOf(state)) enabled[origin] = 1;
  }
  const empty = new Set(earlier.flatMap(({ code, start }) => (code === 'empty-guard' ? [start] : [])));
  const where = game.variables.length > 0 ? 'in no state that is reached do' : 'at no clock value do';
  return model.edges.flatMap((edge, origin) => {
    if (enabled[origin] || !present.has(edge.from.text) || empty.has(edge.guard?.start ?? -1)) return [];
    return [
      diagnostic(
        'never-enabled',
        headOf(edge),
        `This edge is never taken: ${where} its guard and the invariants at its ends all hold.`,
      ),
    ];
  });
}

/** Locations without a move, and those that a play from the initial state can enter when no move is left. */
export function stuckLocations(model: Model, exploration: Exploration, budget: Budget): Diagnostic[] {
  const { game } = exploration;
  const whole = IntervalSet.upTo(game.bound).toString();
  const found = new Map<number, Diagnostic>();
  let arrivals: IntervalSet[] | undefined;
  game.allStates().forEach((index) => {
    const state = { ...game.traitsOf(index), location: game.locationOf(index), edges: game.edgesOf(index) };
    if (state.owner === 'final' || found.has(state.location)) return;
    const own = state.edges.filter((edge) => !edge.interrupt);
    if (own.some((edge) => edge.guard.toString() === whole)) return;
    const { name } = model.locations[state.location];
    let cause = `no edge out of it can be taken${state.edges.length > 0 ? ' by Min, and Max need not interrupt' : ''}`;
    if (own.length > 0) {
      arrivals ??= arrivalTimes(game, budget);
      const late = arrivals[index].intersect(
        departures(state, IntervalSet.union(own.flatMap((edge) => edge.guard.parts))).complement(),
      );
      if (late.isEmpty()) return;
      cause = `it can be entered with ${game.clock} in ${late.toString()}, when no edge out of it is enabled${state.urgent ? '' : ' any more'}`;
    }
    const warning = diagnostic(
      'stuck-location',
      name,
      `Play can get stuck in '${name.text}', which costs +inf: ${cause}.`,
    );
    found.set(state.location, inState(warning, index, exploration, model));
  });
  return [...found.values()];
}

/** The clock values from which one of the `enabled` ones can be awaited. */
function departures({ urgent }: StateTraits, enabled: IntervalSet): IntervalSet {
  const last = enabled.parts.at(-1);
  return urgent || !last ? enabled : IntervalSet.between(Rational.ZERO, false, last.to, last.toOpen);
}

/** The clock values at which each state is entered by some play that starts in the initial state at 0. */
function arrivalTimes(game: Game, budget: Budget): IntervalSet[] {
  const arrivals = game.allStates().map((state) => (state === game.initial ? AT_ZERO : IntervalSet.EMPTY));
  const work = new Set([game.initial ?? 0]);
  for (const index of work) {
    work.delete(index);
    const { urgent } = game.traitsOf(index);
    const edges = game.edgesOf(index);
    const [{ from, fromOpen }] = arrivals[index].parts;
    const present = urgent ? arrivals[index] : IntervalSet.between(from, fromOpen, undefined, true);
    budget.spend(10 * edges.length + 1);
    for (const { to, guard, reset } of edges) {
      const taken = present.intersect(guard);
      if (taken.isEmpty()) continue;
      const all = IntervalSet.union([...arrivals[to].parts, ...(reset ? AT_ZERO : taken).parts]);
      if (all.toString() === arrivals[to].toString()) continue;
      arrivals[to] = all;
      work.add(to);
    }
  }
  return arrivals;
}
