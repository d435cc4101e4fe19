// The game's value over a range of one constant.
import type { JSX } from 'preact';
import { useContext, useEffect, useMemo, useState } from 'preact/hooks';
import type { ConstantInfo, Constants } from '../../../server/src/protocol.js';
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
  const offered =
    constants.find(({ name }) => name === choices.range?.constant) ??
    constants.find(({ name }) => name in tried) ??
    constants.find(({ isPlainNumber }) => isPlainNumber) ??
    constants[0];
  const rangeFor = ({ name, points }: ConstantInfo): NonNullable<Choices['range']> => ({ constant: name, ...points });
  // An edit can make a constant hold something else.
  const range =
    choices.range?.constant === offered.name && 'list' in choices.range === 'list' in offered.points
      ? choices.range
      : rangeFor(offered);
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
    steps.run(async (now) => {
      const text = 'list' in now ? now.list : `${now.from}..${now.to}:${now.step.trim() || '1'}`;
      await ask('vary', { constant: now.constant, range: text, constants: tried });
      setRound((old) => old + 1);
    });
  const field = (label: string, part: string, value: string): JSX.Element => (
    <label>
      {label}{' '}
      <input
        class={part === 'list' ? 'number list' : 'number'}
        value={value}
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
          onChange={(event) => change({ range: rangeFor(constants[event.currentTarget.selectedIndex]) })}
        >
          {constants.map(({ name }) => (
            <option>{name}</option>
          ))}
        </select>
        {'list' in range
          ? field('each of', 'list', range.list)
          : [field('from', 'from', range.from), field('to', 'to', range.to), field('in steps of', 'step', range.step)]}
        <button
          class="primary"
          onClick={answer?.isRunning ? () => steps.run(async () => void (await ask('stopVarying', {}))) : start}
        >
          {answer?.isRunning ? 'Cancel' : 'Run'}
        </button>
      </div>
      {'list' in range && !answer && <p class="hint">List the values to compare, with commas between them.</p>}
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
