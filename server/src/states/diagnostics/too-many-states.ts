import { count } from '../../base/plurals.js';
import type { Span } from '../../base/text.js';
import { type SourceDiagnostic, overLimit } from '../../syntax/diagnostic.js';
import type { Model } from '../../model/names/model.js';

interface StoredValues {
  valueOf(state: number, slot: number): number;
}

/** If the states hold more values than this, only a sample of evenly spaced states is looked at. */
const MOST_VALUES = 1_000_000;

function slotsOf({ variables }: Model): number {
  return variables.reduce((sum, { range }) => sum + (range?.initial.length ?? 0), 0);
}

/** The variables that took the most values among the `size` states found so far: the first, and some in words. */
export function blameFor(model: Model, size: number, store: StoredValues | undefined): { first?: Span; text: string } {
  const stride = Math.ceil((size * slotsOf(model)) / MOST_VALUES) | 1;
  const spreads = model.variables
    .map(({ declaration: { name }, range }) => {
      const seen = new Set<number | string>();
      for (let state = 0; store && range && state < size; state += stride) {
        const entries = range.initial.map((_, i) => store.valueOf(state, range.slot + i));
        seen.add(entries.length === 1 ? entries[0] : entries.join());
      }
      return { name, values: seen.size };
    })
    .filter(({ values }) => values > 1)
    .sort((a, b) => b.values - a.values);
  const blamed = spreads
    .slice(0, 5)
    .map(({ name, values }) => `'${name.text}' (${stride > 1 ? 'at least ' : ''}${count(values, 'value')} so far)`);
  const others = spreads.length > blamed.length ? `, and ${count(spreads.length - blamed.length, 'other')}` : '';
  if (blamed.length === 0) return { text: '' };
  const text = `The states come from ${blamed.join(', ')}${others}. Narrow those ranges if you can.`;
  return { first: spreads[0].name, text };
}

export function tooManyStates(model: Model, size: number, store: StoredValues | undefined): SourceDiagnostic {
  const { first, text } = blameFor(model, size, store);
  const { states } = model.limits;
  const span = first ?? model.locations[Math.min(Math.floor(states), model.locations.length - 1)].name;
  const reason =
    size > states
      ? `The game has more than ${count(states, 'state')}.`
      : `With ${count(slotsOf(model), 'variable')} each, ${count(size, 'state')} take more room than the limit of ${count(states, 'state')} allows.`;
  return overLimit(span, `${reason} ${text}`.trim(), 'states');
}
