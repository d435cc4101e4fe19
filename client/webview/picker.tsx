import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Answer, StateInfo } from '../../server/src/protocol.js';
import { useQuery } from './hooks.js';
import type { ViewProps } from './state.js';

const MOST_LISTED = 24;
const MOST_DRAWN = 8;

export function Picker({
  choices,
  change,
  select,
  revision,
  variables,
}: ViewProps & Pick<Answer<'overview'>, 'variables'>): JSX.Element {
  const [search, setSearch] = useState('');
  const [typed, setTyped] = useState<Record<string, string>>({});
  const where = Object.fromEntries(
    Object.entries(typed).flatMap(([name, text]) => (text.trim() === '' ? [] : [[name, Number(text)]])),
  );
  const { answer } = useQuery('states', { search, where, most: MOST_LISTED }, revision);
  const { states } = choices;
  const found = answer?.states ?? [];
  const isChosen = ({ name }: { name: string }): boolean => states.some((state) => state.name === name);
  const needsFilter = variables.length > 0 || search !== '' || (answer?.total ?? 0) > MOST_LISTED;
  const toggle = (state: ViewProps['choices']['states'][number]): void =>
    change({
      states: isChosen(state)
        ? states.filter(({ name }) => name !== state.name)
        : [...states, { name: state.name, location: state.location }],
    });

  const chip = (state: Pick<StateInfo, 'name' | 'location'> & Partial<StateInfo>): JSX.Element => (
    <li key={state.name} class={states[0]?.name === state.name ? 'current' : ''}>
      <input
        type="checkbox"
        aria-label={`Draw ${state.name}`}
        checked={isChosen(state)}
        disabled={isChosen(state) ? states.length === 1 : states.length >= MOST_DRAWN}
        onChange={() => toggle(state)}
      />
      <button
        class="link"
        aria-pressed={states[0]?.name === state.name}
        title={state.owner && `${state.owner}: ${state.value}`}
        onClick={() => select(state)}
      >
        {state.name}
      </button>
    </li>
  );

  return (
    <section class="picker" aria-label="States">
      {needsFilter && (
        <div class="row">
          <input
            type="search"
            aria-label="Location"
            placeholder="Location"
            value={search}
            onInput={(event) => setSearch(event.currentTarget.value)}
          />
          {variables.map(({ name, low, high }) => (
            <label key={name}>
              {name}{' '}
              <input
                class="number"
                type="number"
                min={low}
                max={high}
                placeholder={`${low}..${high}`}
                value={typed[name] ?? ''}
                onInput={(event) => setTyped({ ...typed, [name]: event.currentTarget.value })}
              />
            </label>
          ))}
        </div>
      )}
      <ul>
        {[...states.filter(({ name }) => answer && !found.some((state) => state.name === name)), ...found].map(chip)}
      </ul>
      {answer && answer.total > found.length && (
        <p class="hint">
          The first {found.length} of {answer.total} states. Narrow them above.
        </p>
      )}
      {answer?.total === 0 && <p class="hint">No state that is reached matches.</p>}
    </section>
  );
}
