import type { JSX } from 'preact';
import type { Answer } from '../../server/src/protocol.js';
import { Chart } from './chart.js';
import { Check, Table } from './parts.js';
import type { ViewProps } from './state.js';
import { around } from './zoom.js';

export function ValuesView(props: ViewProps): JSX.Element {
  const { choices, change, clock } = props;
  const [{ name }] = choices.states;
  const pieces = ({ pieces: listed, total }: Answer<'chart'>): JSX.Element => (
    <>
      <h2>Pieces of {name}</h2>
      <Table
        label="Pieces"
        head={[clock, 'Value', 'Move']}
        rows={listed.map(({ interval, formula, move, zoom }) => [
          <button class="link" title="Zoom to this piece" onClick={() => change({ zoom: around(zoom) })}>
            <code>{interval}</code>
          </button>,
          <code>{formula}</code>,
          move,
        ])}
      />
      {total > listed.length && (
        <p class="hint">
          The first {listed.length} of {total} pieces in view. Zoom in for the others, or export them as CSV.
        </p>
      )}
    </>
  );
  return (
    <>
      <Check checked={choices.showEdges} onChange={(showEdges) => change({ showEdges })}>
        Show what each edge of {name} would cost
      </Check>
      <Chart {...props} edges={choices.showEdges} below={pieces} />
    </>
  );
}
