import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Chart } from '../parts/chart.js';
import type { ViewProps } from '../parts/choices.js';
import { NumberField, Alert, DataTable } from '../parts/controls.js';
import { useQuery } from '../parts/hooks.js';
import { host } from '../parts/host.js';
import { RangeView } from './range.js';

export function WhatIfView(props: ViewProps): JSX.Element {
  const { overview, choices, change } = props;
  const { constants, initial, clock } = overview;
  // A constant that the file has dropped is no change. Nor is its own value, unless it would follow another's change.
  const typed = new Map(Object.entries(choices.constants));
  const set = constants.flatMap((known) => {
    const text = typed.get(known.name);
    return text && !(known.isPlainNumber && text === known.value) ? [{ ...known, text }] : [];
  });
  const isTrying = set.some(({ text, value }) => text !== value);
  const tried = Object.fromEntries(isTrying ? set.map(({ name, text }) => [name, text]) : []);
  const comparison = isTrying ? tried : 'saved';
  const { answer, error, busy } = useQuery('changes', { comparison });
  // This view is about the game's value, whatever is selected elsewhere.
  const [charted, setCharted] = useState<string>();
  const apply = (): void => {
    host.postMessage({ type: 'apply', constants: tried });
    change({ constants: {} });
  };
  return (
    <>
      <div class="row">
        {constants.map(({ name, value }) => {
          const followed = isTrying ? answer?.constants.find((known) => known.name === name)?.value : undefined;
          const now = Object.hasOwn(tried, name) ? tried[name] : (followed ?? value);
          return (
            <NumberField
              key={name}
              label={`${name}${now === value ? '' : ` (was ${value})`} =`}
              value={now}
              onCommit={(text) => change({ constants: { ...tried, [name]: text } })}
            />
          );
        })}
        {isTrying && (
          <button class="primary" disabled={busy || !answer} onClick={apply}>
            Apply to the file
          </button>
        )}
        {isTrying && <button onClick={() => change({ constants: {} })}>Reset</button>}
      </div>
      <Alert text={error} />
      <div class="outcome" role="status" aria-busy={busy}>
        {busy && isTrying && <p class="hint">Solving…</p>}
        {!(busy && isTrying) && answer?.value && (
          <p>
            <span class="big">
              {answer.value.before} → {answer.value.now}
            </span>{' '}
            <span class="hint">
              {answer.value.change}, {isTrying ? 'with these constants' : 'since the last change of the game'}
            </span>
          </p>
        )}
        {!isTrying && answer && !answer.value && (
          <p class="hint">
            {constants.length > 0 ? (
              'Change a constant to see what it does, without touching the file.'
            ) : (
              <>
                Declare a constant, as in <code>const PRICE = 3</code>, to try other values here.
              </>
            )}{' '}
            Or change the game and save it.
          </p>
        )}
      </div>
      {constants.length > 0 && <RangeView {...props} tried={tried} />}
      {answer?.value && (
        <section aria-label="Before and now">
          <h2>Before and now</h2>
          <p class="summary">{answer.summary}</p>
          <Chart {...props} states={[charted ?? initial?.name ?? '']} edges={false} comparison={comparison} />
          {answer.states.length > 0 && (
            <DataTable
              label="Changes"
              head={[`At ${clock} = 0`, 'Before', 'Now']}
              numeric={[1, 2]}
              rows={answer.states.map(({ name, caption, before, now }) => [
                <button class="link" title="Draw this state" onClick={() => setCharted(name)}>
                  {caption}
                </button>,
                before,
                now,
              ])}
            />
          )}
        </section>
      )}
    </>
  );
}
