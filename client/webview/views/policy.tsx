import type { JSX } from 'preact';
import { mapOf, restarted, type ViewProps } from '../parts/choices.js';
import { Alert, NumberField } from '../parts/controls.js';
import { useQuery, useSteps, useWidth } from '../parts/hooks.js';
import { ask } from '../parts/host.js';
import { Why } from '../parts/why.js';
import { pannedTo } from '../parts/zoom.js';
import { Zoomable } from '../parts/zoomable.js';

export function PolicyView(props: ViewProps): JSX.Element {
  const { overview, choices, change, state, select } = props;
  const { zoom, moment } = choices;
  const [frame, width] = useWidth();
  const about = mapOf(choices, state.name);
  const { states = [], choices: ways = [], departures = [], down } = useQuery('policyRows', about).answer ?? {};
  const map = useQuery('policy', width > 0 ? { ...about, zoom, width } : undefined);
  const why = useQuery('why', { state: state.name, at: moment });
  const row = states.findIndex(({ name }) => name === state.name);

  const steps = useSteps(props);
  const onStep = (step: -1 | 1): void =>
    steps.run(async (now) => {
      const next = await ask('why', { state: now.state.name, at: now.choices.moment, step });
      change({ moment: next.clock, zoom: pannedTo(now.choices.zoom, next.share) });
    });
  const pickRow = (index = -1): void => {
    if (index < 0 || index >= states.length) return;
    change({ rows: { around: about.state, picked: states[index].name } });
    select(states[index]);
  };
  // Along the best play, the moment of one row is mostly too late or too early for the next.
  const onRow = (direction: -1 | 1): void => {
    const index = row + direction;
    const departure = index < 0 ? undefined : departures.at(index);
    if (departure) change({ moment: departure.clock, zoom: pannedTo(zoom, departure.share) });
    pickRow(index);
  };
  const playFromHere = (at: string): void =>
    change({ ...restarted(choices, { from: state.name, at }), tab: 'timeline' });
  return (
    <>
      <Zoomable
        name="Policy"
        keys="Up and Down pick a state. Left and Right go to where its best move changes."
        {...{ frame, zoom, row, onStep, onRow }}
        drawing={map.answer}
        busy={map.busy}
        cursor={why.answer?.share}
        onZoom={(next) => change({ zoom: next })}
        onPick={({ share, slack, row: picked }) => (change({ moment: { share, slack } }), pickRow(picked))}
      >
        <NumberField
          label={`At ${overview.clock} =`}
          value={why.answer?.clock ?? (typeof moment === 'string' ? moment : '')}
          onCommit={(text) => change({ moment: text })}
        />
        {ways.length > 1 && (
          <label>
            Rows{' '}
            <select value={down} onChange={(event) => change({ down: event.currentTarget.value, rows: undefined })}>
              {ways.map((way) => (
                <option value={way}>{way.replace('-', ' ') || 'locations'}</option>
              ))}
            </select>
          </label>
        )}
      </Zoomable>
      <Alert text={map.error} />
      <Why reply={why}>
        <button class="link" disabled={!why.answer} onClick={() => playFromHere(why.answer?.clock ?? '0')}>
          Play from here
        </button>
      </Why>
    </>
  );
}
