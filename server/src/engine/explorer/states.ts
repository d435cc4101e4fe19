import { count } from '../../base/plurals.js';
import { sameFunction } from '../../math/piecewise.js';
import type { Answer, Question } from './questions.js';
import { type Context, infoOf, versionsOf } from './context.js';

const MOST_CHANGES = 50;

export function overview({ session }: Context): Answer<'overview'> {
  const { game, constants } = session;
  const variables = game.variables.map((name, i) => {
    const values = game.allStates().map((state) => game.valuesOf(state)[i]);
    return {
      name,
      low: values.reduce((a, b) => Math.min(a, b), Infinity),
      high: values.reduce((a, b) => Math.max(a, b), -Infinity),
    };
  });
  const initial = game.initial === undefined ? undefined : infoOf(session, game.initial);
  return { title: game.title, clock: game.clock, initial, variables, constants: [...constants] };
}

export function states(
  { session }: Context,
  { search = '', location, where = {}, names, most }: Question<'states'>,
): Answer<'states'> {
  const { game } = session;
  const fits = game.locations.map((name) =>
    location === undefined ? name.toLowerCase().includes(search.trim().toLowerCase()) : name === location,
  );
  const wanted = game.variables.flatMap((name, i) => (Object.hasOwn(where, name) ? [[i, where[name]]] : []));
  const found = names
    ? session.statesNamed(names)
    : game
        .allStates()
        .flatMap((index) =>
          fits[game.locationOf(index)] && wanted.every(([i, value]) => game.valuesOf(index)[i] === value)
            ? [index]
            : [],
        );
  return { total: found.length, states: found.slice(0, most).map((state) => infoOf(session, state)) };
}

export function changes(context: Context, { comparison }: Question<'changes'>): Answer<'changes'> {
  const { now, before } = versionsOf(context, comparison);
  if (!before)
    return { summary: 'There is no earlier version to compare with yet. Change the game and save it.', states: [] };
  const changed: [number, number][] = [];
  let added = 0;
  now.solved.values.forEach((value, state) => {
    const old = before.stateNamed(now.nameOf(state));
    if (old === undefined) added++;
    else if (!sameFunction(value, before.solved.values[old]) || !now.game.bound.equals(before.game.bound))
      changed.push([state, old]);
  });
  const removed = before.game.size - (now.game.size - added);
  const summary = [
    changed.length === 0
      ? 'No value changes'
      : `The value changes in ${changed.length} of ${count(now.game.size - added, 'state')}`,
    changed.length > MOST_CHANGES ? ` (the first ${MOST_CHANGES} are listed)` : '',
    added > 0 ? `; ${count(added, 'state')} added` : '',
    removed > 0 ? `; ${count(removed, 'state')} removed` : '',
  ];
  return {
    summary: `${summary.join('')}.`,
    states: changed
      .slice(0, MOST_CHANGES)
      .map(([state, old]) => ({ ...infoOf(now, state), before: infoOf(before, old).value })),
  };
}
