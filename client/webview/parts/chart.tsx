import type { JSX } from 'preact';
import type { Answer, Comparison } from '../../../server/src/protocol.js';
import type { ViewProps } from './choices.js';
import { NumberField, Alert, DataTable } from './controls.js';
import { useQuery, useSteps, useWidth } from './hooks.js';
import { ask } from './host.js';
import { pannedTo } from './zoom.js';
import { Zoomable } from './zoomable.js';

interface Props extends Pick<ViewProps, 'overview' | 'choices' | 'change'> {
  readonly states: readonly string[];
  readonly edges: boolean;
  readonly comparison?: Comparison;
  readonly below?: (chart: Answer<'chart'>) => JSX.Element;
}

/** The chart of some values, with its exact read-out. */
export function Chart({ overview, choices, change, states, edges, comparison, below }: Props): JSX.Element {
  const { zoom, moment } = choices;
  const shown = { states, edges, comparison };
  const [frame, width] = useWidth();
  const chart = useQuery('chart', width > 0 ? { ...shown, zoom, width } : undefined);
  const readout = useQuery('readout', { ...shown, at: moment });
  const steps = useSteps(choices);
  const onStep = (step: -1 | 1): void =>
    steps.run(async (now) => {
      const next = await ask('readout', { ...shown, at: now.moment, step });
      change({ moment: next.clock, zoom: pannedTo(now.zoom, next.share) });
    });
  const rows = readout.answer?.rows.map(({ name, value, note }) => [name, value, note]);
  return (
    <>
      <Zoomable
        name="Chart"
        keys="Left and Right step through the cutpoints."
        hovers
        {...{ frame, zoom, onStep }}
        drawing={chart.answer}
        busy={chart.busy}
        cursor={readout.answer?.share}
        onZoom={(next) => change({ zoom: next })}
        onPick={({ share, slack }) => change({ moment: { share, slack } })}
      >
        <NumberField
          label={`At ${overview.clock} =`}
          value={readout.answer?.clock ?? (typeof moment === 'string' ? moment : '')}
          onCommit={(text) => change({ moment: text })}
        />
      </Zoomable>
      <Alert text={chart.error ?? readout.error} />
      <div aria-live="polite">
        {rows && <DataTable label="Read-out" head={['', 'Value', '']} numeric={[1]} rows={rows} />}
      </div>
      {chart.answer && below?.(chart.answer)}
    </>
  );
}
