// What stands above every view: the state of the solve, the game's value, and the tabs.
import type { JSX } from 'preact';
import type { GameStatus, PageError, PageExport } from '../../server/src/protocol.js';
import { type Choices, mapOf, TABS } from './parts/choices.js';
import { Alert, Checkbox } from './parts/controls.js';
import { useQuery } from './parts/hooks.js';
import { host } from './parts/host.js';

const EXPORTS: Record<PageExport['format'], string> = {
  timeline: 'Timeline as SVG',
  schedule: 'Moves as CSV',
  policy: 'Policy as SVG',
  svg: 'Values as SVG',
  pgfplots: 'Values as pgfplots',
  csv: 'Values as CSV',
  varied: 'Range as SVG',
  tikz: 'Graph as TikZ',
  dot: 'Graph as DOT',
};

/** An export holds what its view shows. */
function orderOf(format: PageExport['format'], choices: Choices, state: string): PageExport {
  if (format === 'varied') return { format };
  if (format === 'schedule') return { format, play: choices.play };
  if (format === 'timeline') return { format, play: choices.play, zoom: choices.playZoom };
  if (format === 'policy') return { format, ...mapOf(choices, state), zoom: choices.zoom };
  return { format, states: [...new Set([state, ...choices.kept.map(({ name }) => name)])], written: !choices.unfolded };
}

interface Props {
  readonly title: string;
  readonly status: GameStatus;
  readonly errors: readonly PageError[];
  readonly choices: Choices;
  readonly change: (changes: Partial<Choices>) => void;
  readonly state: string | undefined;
}

export function PageHeader({ title, status, errors, choices, change, state }: Props): JSX.Element {
  const { phase, stale, gameClass, detail } = status;
  const onExport = ({ currentTarget: menu }: { currentTarget: HTMLSelectElement }): void => {
    host.postMessage({ type: 'export', order: orderOf(menu.value as PageExport['format'], choices, state ?? '') });
    menu.value = '';
  };
  return (
    <header>
      <div class="row">
        <h1>{title}</h1>
        <span class="hint grow" title={detail}>
          {gameClass}
        </span>
        <Checkbox checked={choices.exact} onChange={(exact) => change({ exact })}>
          Exact
        </Checkbox>
        <select aria-label="Export" value="" disabled={state === undefined || stale} onChange={onExport}>
          <option value="" disabled>
            Export…
          </option>
          {Object.entries(EXPORTS).map(([format, text]) => (
            <option value={format}>{text}</option>
          ))}
        </select>
      </div>
      {phase !== 'solved' && (
        <div class="banner" role="status">
          {stale && <strong>Stale values. </strong>}
          {detail}{' '}
          {phase !== 'errors' && (
            <button onClick={() => host.postMessage({ type: phase === 'solving' ? 'cancel' : 'solve' })}>
              {phase === 'solving' ? 'Cancel' : 'Solve'}
            </button>
          )}
          {errors.map(({ message, ...position }) => (
            <p>
              <button class="link" onClick={() => host.postMessage({ type: 'goTo', position })}>
                Line {position.line + 1}
              </button>
              : {message}
            </p>
          ))}
        </div>
      )}
    </header>
  );
}

/** Beyond this a number would be a wall of digits in large print. */
const LONGEST_BIG = 24;

export function Headline({ onExact }: { onExact: () => void }): JSX.Element {
  const { answer: latest, error, busy } = useQuery('headline', {});
  // Once a solve has ended nothing marks the old value as stale, so it must not stay until the new one comes.
  const answer = busy ? undefined : latest;
  const move = useQuery('firstMove', {});
  const size = (answer?.value.length ?? 0) > LONGEST_BIG ? 'value' : 'value big';
  return (
    <section class="headline" aria-label="Answer" aria-live="polite" aria-busy={busy || move.busy}>
      <Alert text={error ?? move.error} />
      <dl>
        <div>
          <dt>Value</dt>
          <dd class={size}>
            {answer?.exact ? (
              <button class="plain" title={`Exactly ${answer.exact}. Click for exact numbers.`} onClick={onExact}>
                {answer.value}
              </button>
            ) : (
              (answer?.value ?? '…')
            )}
          </dd>
        </div>
        <div>
          <dt>First move</dt>
          <dd class="first-move">{move.busy ? '…' : move.answer}</dd>
        </div>
      </dl>
      <p class="hint">{answer?.meaning}</p>
    </section>
  );
}

export function Tabs({ tab, onChange }: { tab: Choices['tab']; onChange: (tab: Choices['tab']) => void }): JSX.Element {
  const tabs = Object.keys(TABS) as Choices['tab'][];
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
    const next = tabs[(tabs.indexOf(tab) + (key === 'ArrowLeft' ? tabs.length - 1 : 1)) % tabs.length];
    onChange(next);
    document.getElementById(`tab-${next}`)?.focus();
  };
  return (
    <div role="tablist" onKeyDown={onKeyDown}>
      {tabs.map((name) => (
        <button
          key={name}
          id={`tab-${name}`}
          role="tab"
          aria-selected={name === tab}
          tabIndex={name === tab ? 0 : -1}
          onClick={() => onChange(name)}
        >
          {TABS[name]}
        </button>
      ))}
    </div>
  );
}
