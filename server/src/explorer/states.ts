// The game as a whole, and the choice of a state in it.
import { initialState } from '../engine/selection.js';
import { hasWindow } from '../game/game.js';
import { valueAtZero } from '../math/piecewise.js';
import { Rational } from '../math/rational.js';
import { isInfinite } from '../math/scalar.js';
import { firstMoveCaption, stateCaption, unlessInterrupted, variableGroups } from '../report/captions.js';
import { OWNER_NAMES } from '../report/strategy-words.js';
import { whyInfinite } from '../report/words.js';
import { constantsOf } from './constants.js';
import { type Context, infoOf, stateOf } from './context.js';
import type { Answer, Question } from './questions.js';
import { StateFinder } from './state-finder.js';

const MOST_LOCATIONS = 16;

export function overview({ session: { game, model }, budget }: Context): Answer<'overview'> {
  const { low, high } = StateFinder.of(game, budget);
  const variables = variableGroups(game).map((group) => ({
    ...group,
    low: low.slice(group.first, group.first + group.length).reduce((a, b) => Math.min(a, b)),
    high: high.slice(group.first, group.first + group.length).reduce((a, b) => Math.max(a, b)),
  }));
  const initial = game.initial === undefined ? undefined : infoOf(game, game.initial);
  return {
    title: game.title,
    clock: game.clock,
    hasDates: game.calendar !== undefined,
    rules: [...model.rules.keys()],
    initial,
    variables,
    constants: constantsOf(model),
  };
}

export function headline({ session, notation }: Context): Answer<'headline'> {
  const { game } = session;
  const state = initialState(game);
  const value = valueAtZero(session.solution.values[state]);
  const hasOpponent =
    game.columns.stateTraits.shared.some((traits) => traits.owner === 'max') ||
    game.hasEdge((edge) => edge.interrupt || hasWindow(edge));
  const start = `from ${stateCaption(game, state)} at ${notation.moment(Rational.ZERO)}${game.calendar ? ` (${game.calendar.zone.name})` : ''}`;
  const meaning = isInfinite(value)
    ? `The value ${start}. ${whyInfinite(game, value)}.`
    : `The least total cost ${start}${hasOpponent ? ', in the worst case' : ''}.${value.sign() < 0 ? ' Below 0, it is a gain.' : ''}`;
  const exact = value.toString();
  return {
    value: notation.number(value),
    exact: exact === notation.number(value) ? undefined : exact,
    meaning,
  };
}

export function firstMove({ session, budget, notation }: Context): Answer<'firstMove'> {
  const { game } = session;
  const state = initialState(game);
  const { owner } = game.traitsOf(state);
  if (owner === 'final') return 'none: play starts in a final location';
  const first = session.solution.firstMove(state, Rational.ZERO, budget);
  const move = firstMoveCaption(game, first, notation);
  return owner === 'max' ? `Max: ${move}` : unlessInterrupted(game, move, first.interrupt, notation);
}

export function locations(
  { session: { game }, budget }: Context,
  { search }: Question<'locations'>,
): Answer<'locations'> {
  const wanted = search.trim().toLowerCase();
  const found = StateFinder.of(game, budget).firstStates.filter(
    (state) => state >= 0 && game.locationNameOf(state).toLowerCase().includes(wanted),
  );
  return {
    total: found.length,
    locations: Array.from(found.subarray(0, MOST_LOCATIONS), (state) => ({
      name: game.locationNameOf(state),
      owner: OWNER_NAMES[game.traitsOf(state).owner],
    })),
  };
}

export function state(context: Context, { near, location, set }: Question<'state'>): Answer<'state'> {
  const { budget } = context;
  const { game } = context.session;
  const finder = StateFinder.of(game, budget);
  const start = typeof near === 'number' && near < game.size ? near : stateOf(context, near?.toString());
  const place = location === undefined ? game.locationOf(start) : (finder.locations.get(location) ?? -1);
  const values = set ? game.valuesOf(start).with(...set) : game.valuesOf(start);
  const found = finder.nearest(place, values, (other, own) => (set ? own[set[0]] === set[1] : other === place), budget);
  const wish = set ? `${game.variables[set[0]]} = ${set[1]}` : location;
  if (found === undefined) return { state: infoOf(game, start), note: `Play never reaches ${wish}.` };
  const isExact = found === finder.at(place, values);
  const note = isExact ? undefined : `Play never reaches ${wish} with the rest as it was. This is the nearest state.`;
  return { state: infoOf(game, found), note };
}
