// The game's value over a range of one constant.
import type { JSX } from 'preact';
import { useContext, useEffect, useMemo, useState } from 'preact/hooks';
import type { Constants } from '../../../server/src/protocol.js';
import type { Choices, ViewProps } from '../parts/choices.js';
import { elementOf, Alert, DataTable } from '../parts/controls.js';
import { Basis, useQuery, useSteps, useWidth } from '../parts/hooks.js';
import { ask } from '../parts/host.js';

const POLL_MILLISECONDS = 250;

export function RangeView({
  overview: { constants },
  choices,
  change,
  tried,
}: ViewProps & { tried: Constants }): JSX.Element {
  const { revision } = useContext(Basis);
  const rangeFor = (name: string): NonNullable<Choices['range']> => ({
    constant: name,
    ...(constants.find((known) => known.name === name) ?? constants[0]).around,
  });
  const range =
    choices.range && constants.some(({ name }) => name === choices.range?.constant)
      ? choices.range
      : rangeFor(
          (constants.find(({ name }) => name in tried) ?? constants.find(({ derived }) => !derived) ?? constants[0])
            .name,
        );
  const [frame, width] = useWidth();
  const [round, setRound] = useState(0);
  const { answer } = useQuery('varied', width > 0 ? { width } : undefined, round);
  useEffect(() => {
    const timer = answer?.isRunning ? setTimeout(() => setRound((old) => old + 1), POLL_MILLISECONDS) : undefined;
    return () => clearTimeout(timer);
  }, [answer]);
  const picture = useMemo(() => answer && elementOf(answer.picture), [answer]);

  const steps = useSteps(range);
  const start = (): void =>
    steps.run(async ({ constant, from, to, step }) => {
      await ask('vary', { constant, range: `${from}..${to}:${step.trim() || '1'}`, constants: tried });
      setRound((old) => old + 1);
    });
  const field = (part: 'from' | 'to' | 'step'): JSX.Element => (
    <label>
      {part === 'step' ? 'in steps of' : part}{' '}
      <input
        class="number"
        value={range[part]}
        spellcheck={false}
        onInput={(event) => change({ range: { ...range, [part]: event.currentTarget.value } })}
        onKeyDown={({ key }) => key === 'Enter' && start()}
      />
    </label>
  );
  const rows = answer?.rows.map(({ at, value, failure }) => [
    <button
      class="link"
      title="Try this value"
      onClick={() => change({ constants: { ...tried, [answer.constant]: at } })}
    >
      {at}
    </button>,
    failure ? <strong class="failed">failed</strong> : value,
    failure,
  ]);
  return (
    <section aria-label="Range">
      <h2>Over a range</h2>
      <div class="row">
        <select
          aria-label="Constant to vary"
          value={range.constant}
          onChange={(event) => change({ range: rangeFor(event.currentTarget.value) })}
        >
          {constants.map(({ name }) => (
            <option>{name}</option>
          ))}
        </select>
        {field('from')}
        {field('to')}
        {field('step')}
        <button
          class="primary"
          onClick={answer?.isRunning ? () => steps.run(async () => void (await ask('stopVarying', {}))) : start}
        >
          {answer?.isRunning ? 'Cancel' : 'Run'}
        </button>
      </div>
      <Alert text={steps.error} />
      {answer && (
        <p class="row" role="status">
          {answer.isRunning && <progress value={answer.done} max={answer.total} aria-label="Points solved" />}
          {answer.revision !== revision && <strong>These are of an earlier version of the game.</strong>}
          {answer.summary}
        </p>
      )}
      <div class={answer && answer.revision !== revision ? 'varied stale' : 'varied'}>
        <div ref={frame}>{picture}</div>
        {answer && rows && (
          <div class="scroll" tabIndex={0}>
            <DataTable label="Points" head={[answer.constant, 'Value', '']} numeric={[0, 1]} rows={rows} />
          </div>
        )}
      </div>
    </section>
  );
}
