import type { JSX } from 'preact';
import { mapOf, playedAs, restarted, type ViewProps } from '../parts/page-state.js';
import { clockField } from '../parts/clock-field.js';
import { Alert, Button } from '../parts/controls.js';
import { useExports } from '../parts/export-menu.js';
import { useQuery, useActions, useWidth } from '../parts/hooks.js';
import { Why } from '../parts/why.js';
import { Zoomable } from '../parts/zoomable.js';

export function PolicyView(props: ViewProps): JSX.Element {
  const { overview, page, change, state, select } = props;
  const { zoom, moment } = page;
  const [box, width] = useWidth();
  const about = mapOf(page, state.name);
  const { states = [], rowKinds = [], departures = [], down } = useQuery('policyRows', about).answer ?? {};
  const map = useQuery('policy', width > 0 ? { ...about, zoom, width } : undefined);
  const why = useQuery('why', { state: state.name, at: moment });
  const row = states.findIndex(({ name }) => name === state.name);
  useExports({ 'Policy as SVG': { format: 'policy', ...about, zoom } });

  const actions = useActions(props);
  const onStep = (step: -1 | 1): void =>
    actions.run(async (now, ask) => {
      const next = await ask('why', { state: now.state.name, at: now.page.moment, step });
      change({ moment: next.clock });
    });
  const pickRow = (index = -1): void => {
    if (index < 0 || index >= states.length) return;
    change({ rows: { around: about.state, picked: states[index].name } });
    select(states[index]);
  };
  // Where the rows are the states of the best play, each has its own time, so the cursor goes to that time too.
  const onRow = (direction: -1 | 1): void => {
    const index = row + direction;
    const departure = index < 0 ? undefined : departures.at(index);
    if (departure) change({ moment: departure });
    pickRow(index);
  };
  const playFromHere = (at: string): void => {
    // A play of the user's own that is under way is put aside, not overwritten.
    const next = page.play.inputs.length > 0 ? { ...page, ...playedAs(page, 'watch') } : page;
    change({ ...next, ...restarted(next, { from: state.name, at }), tab: 'timeline' });
  };
  return (
    <>
      <Zoomable
        name="Policy"
        keys="Up and Down pick a state. Left and Right go to where its best move changes."
        {...{ box, zoom, row, onStep, onRow }}
        drawing={map.answer}
        busy={map.busy}
        cursor={why.answer?.share}
        onZoom={(next) => change({ zoom: next })}
        onPick={({ share, slack, row: picked }) => (change({ moment: { share, slack } }), pickRow(picked))}
        field={clockField(overview, moment, why.answer, (text) => change({ moment: text }))}
      >
        {rowKinds.length > 1 && (
          <label>
            Rows{' '}
            <select value={down} onChange={(event) => change({ down: event.currentTarget.value, rows: undefined })}>
              {rowKinds.map((kind) => (
                <option value={kind}>{kind.replace('-', ' ') || 'locations'}</option>
              ))}
            </select>
          </label>
        )}
      </Zoomable>
      <Alert text={map.error} />
      <Why reply={why}>
        <Button class="link" disabled={!why.answer} onClick={() => playFromHere(why.answer?.clock ?? '0')}>
          Play from here
        </Button>
      </Why>
    </>
  );
}
