import type { JSX } from 'preact';
import type { ExportFormat, GameStatus } from '../../server/src/protocol.js';
import { host } from './host.js';
import { type Choices, TABS } from './state.js';

const EXPORTS: Record<ExportFormat, string> = {
  svg: 'Chart as SVG',
  pgfplots: 'Chart as pgfplots',
  csv: 'Chart as CSV',
  tikz: 'Graph as TikZ',
  dot: 'Graph as DOT',
};

export function Header({
  title,
  status,
  states,
}: {
  title: string;
  status: GameStatus;
  states: Choices['states'];
}): JSX.Element {
  const { phase, stale, gameClass, detail } = status;
  const onExport = ({ currentTarget: menu }: { currentTarget: HTMLSelectElement }): void => {
    host.postMessage({ type: 'export', format: menu.value as ExportFormat, states: states.map(({ name }) => name) });
    menu.value = '';
  };
  return (
    <header>
      <div class="row">
        <h1>{title}</h1>
        <span class="hint grow">{gameClass}</span>
        <select aria-label="Export" value="" disabled={status.revision === 0 || stale} onChange={onExport}>
          <option value="" disabled>
            Export…
          </option>
          {Object.entries(EXPORTS).map(([format, text]) => (
            <option value={format}>{text}</option>
          ))}
        </select>
      </div>
      {phase === 'solved' ? (
        <p class="hint" role="status">
          {detail}
        </p>
      ) : (
        <p class="banner" role="status">
          {stale && <strong>Stale values. </strong>}
          {detail}{' '}
          {phase !== 'errors' && (
            <button onClick={() => host.postMessage({ type: phase === 'solving' ? 'cancel' : 'solve' })}>
              {phase === 'solving' ? 'Cancel' : 'Solve'}
            </button>
          )}
        </p>
      )}
    </header>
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
