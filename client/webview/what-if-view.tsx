import type { JSX } from 'preact';
import type { Answer } from '../../server/src/protocol.js';
import { Chart } from './chart.js';
import { useQuery } from './hooks.js';
import { host } from './host.js';
import { NumberField, Table } from './parts.js';
import type { ViewProps } from './state.js';

export function WhatIfView(props: ViewProps & Pick<Answer<'overview'>, 'constants'>): JSX.Element {
  const { choices, change, select, revision, constants } = props;
  // A constant that the file has dropped, or now sets to the same value, is no change.
  const tried = Object.fromEntries(
    Object.entries(choices.constants).filter(([name, text]) =>
      constants.some((known) => known.name === name && known.value !== text),
    ),
  );
  const isTrying = Object.keys(tried).length > 0;
  const comparison = isTrying ? tried : 'saved';
  const { answer, busy } = useQuery('changes', { comparison }, revision);
  const apply = (): void => {
    host.postMessage({ type: 'apply', constants: tried });
    change({ constants: {} });
  };
  return (
    <>
      {constants.length === 0 && (
        <p class="hint">
          Declare a constant, as in <code>const PRICE = 3</code>, to try other values here.
        </p>
      )}
      <div class="row">
        {constants.map(({ name, value }) => (
          <NumberField
            key={name}
            label={`${name}${name in tried ? ` (was ${value})` : ''} =`}
            value={tried[name] ?? value}
            onCommit={(text) => change({ constants: { ...tried, [name]: text || value } })}
          />
        ))}
        {isTrying && (
          <button class="primary" disabled={busy || !answer} onClick={apply}>
            Apply to the file
          </button>
        )}
        {isTrying && <button onClick={() => change({ constants: {} })}>Reset</button>}
      </div>
      <h2>{isTrying ? 'With these constants' : 'Since the version solved before'}</h2>
      <p role="status" class="summary">
        {busy ? 'Solving…' : answer?.summary}
      </p>
      <Chart {...props} edges={false} comparison={comparison} />
      {answer && answer.states.length > 0 && (
        <Table
          label="Changes"
          head={['State', 'Before', 'Now']}
          rows={answer.states.map((state) => [
            <button class="link" onClick={() => select(state)}>
              {state.name}
            </button>,
            state.before,
            state.value,
          ])}
        />
      )}
    </>
  );
}
