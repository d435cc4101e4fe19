import { count } from '../../base/plurals.js';
import { type Diagnostic, overLimit } from '../../syntax/diagnostic.js';
import type { Model } from '../names/model.js';

/** Blames the variables that took the most values among the states found so far. */
export function tooManyStates(model: Model, states: readonly { readonly variables: readonly number[] }[]): Diagnostic {
  const spreads = model.variables
    .map(({ declaration: { name }, index }) => ({
      name,
      values: new Set(states.map((state) => state.variables[index])).size,
    }))
    .filter(({ values }) => values > 1)
    .sort((a, b) => b.values - a.values);
  const blamed = spreads.slice(0, 5).map(({ name, values }) => `'${name.text}' (${count(values, 'value')} so far)`);
  const others = spreads.length > blamed.length ? `, and ${count(spreads.length - blamed.length, 'other')}` : '';
  const blame =
    blamed.length > 0 ? ` They come from ${blamed.join(', ')}${others}. Narrow those ranges if you can.` : '';
  const span = spreads.at(0)?.name ?? model.locations[Math.min(model.limits.states, model.locations.length - 1)].name;
  return overLimit(span, `The game has more than ${count(model.limits.states, 'state')}.${blame}`, 'states');
}
