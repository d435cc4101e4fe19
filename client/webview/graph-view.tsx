import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useQuery } from './hooks.js';
import { ask } from './host.js';
import { Check, drawn, NumberField, Problem } from './parts.js';
import type { ViewProps } from './state.js';

const SLIDER_STEPS = 120;

export function GraphView({ choices, change, select, revision, clock }: ViewProps): JSX.Element {
  const { states, edge, moment, showCycle } = choices;
  const [fit, setFit] = useState(true);
  const { answer, error, busy } = useQuery(
    'graph',
    { state: states[0].name, edge, at: moment, cycle: showCycle },
    revision,
  );
  useEffect(
    () => document.querySelector('.state.selected')?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
    [answer?.selected],
  );
  const pick = async ({ target }: Event): Promise<void> => {
    const { state: name, edge: origin } = (target as Element).closest<SVGElement>('[data-state]')?.dataset ?? {};
    const state = name === undefined ? undefined : (await ask('states', { names: [name], most: 1 })).states.at(0);
    if (state) select(state, origin === undefined ? undefined : Number(origin));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    void pick(event);
  };
  return (
    <>
      <div class="row">
        <NumberField
          label={`At ${clock} =`}
          value={answer?.clock ?? (typeof moment === 'string' ? moment : '')}
          onCommit={(text) => change({ moment: text })}
        />
        <input
          type="range"
          aria-label="Clock"
          aria-valuetext={answer?.clock}
          min={0}
          max={SLIDER_STEPS}
          value={SLIDER_STEPS * (typeof moment === 'string' ? (answer?.share ?? 0) : moment.share)}
          onInput={(event) =>
            change({ moment: { share: Number(event.currentTarget.value) / SLIDER_STEPS, slack: 1e-9 } })
          }
        />
        <Check checked={fit} onChange={setFit}>
          Fit
        </Check>
        {answer?.hasCycle && (
          <Check checked={showCycle} onChange={(checked) => change({ showCycle: checked })}>
            Show the not-nraptg cycle
          </Check>
        )}
      </div>
      <Problem text={error} />
      <p aria-live="polite" class="summary">
        {answer?.summary}
      </p>
      <div
        class={fit ? 'graph fit' : 'graph'}
        aria-busy={busy}
        onClick={(event) => void pick(event)}
        onKeyDown={onKeyDown}
      >
        {answer && drawn(answer.picture)}
      </div>
      <p class="hint">
        {answer?.note} Circles are Min's, boxes Max's, and double circles final. Thick edges are the best moves, now or
        after waiting. Dashed edges are interrupts.
      </p>
    </>
  );
}
