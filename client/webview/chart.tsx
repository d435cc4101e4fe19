import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Answer, Comparison } from '../../server/src/protocol.js';
import { useQuery, useWidth } from './hooks.js';
import { ask } from './host.js';
import { drawn, NumberField, Problem, Table } from './parts.js';
import type { ViewProps } from './state.js';
import { panned, scaled } from './zoom.js';

interface Props extends ViewProps {
  readonly edges: boolean;
  readonly comparison?: Comparison;
  readonly below?: (chart: Answer<'chart'>) => JSX.Element;
}

/** How near, in pixels, the pointer must come to a cutpoint or a simple fraction to land on it. */
const SNAP = 4;
const KEYS =
  'Left and Right step through the cutpoints. With Shift they pan. Plus and minus zoom, and 0 shows everything.';

/** The chart with its zoom and its exact read-out. */
export function Chart({ choices, change, revision, clock, edges, comparison, below }: Props): JSX.Element {
  const { zoom, moment } = choices;
  const shown = { states: choices.states.map(({ name }) => name), edges, comparison };
  const [frame, width] = useWidth();
  const {
    answer: chart,
    error,
    busy,
  } = useQuery('chart', width > 0 ? { ...shown, zoom, width: Math.max(240, width) } : undefined, revision);
  const readout = useQuery('readout', { ...shown, at: moment }, revision);
  const drag = useRef<{ x: number; zoom: typeof zoom }>(null);
  const span = chart ? chart.right - chart.left : 1;
  const cursor = readout.answer?.share ?? 0;
  const shareAt = ({ clientX }: MouseEvent): number => {
    const x = clientX - (frame.current?.getBoundingClientRect().left ?? 0) - (chart?.left ?? 0);
    return zoom[0] + Math.min(1, Math.max(0, x / span)) * (zoom[1] - zoom[0]);
  };

  const step = async (direction: -1 | 1): Promise<void> => {
    const next = await ask('readout', { ...shown, at: moment, step: direction });
    const outside = next.share < zoom[0] || next.share > zoom[1];
    change({
      moment: next.clock,
      zoom: outside ? panned(zoom, (next.share - (zoom[0] + zoom[1]) / 2) / (zoom[1] - zoom[0])) : zoom,
    });
  };
  const actions = {
    '+': () => change({ zoom: scaled(zoom, 1 / 2, cursor) }),
    '-': () => change({ zoom: scaled(zoom, 2, cursor) }),
    '0': () => change({ zoom: [0, 1] }),
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const direction = event.key === 'ArrowLeft' ? -1 : event.key === 'ArrowRight' ? 1 : undefined;
    const key = event.key === '=' ? '+' : event.key;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (direction && event.shiftKey) change({ zoom: panned(zoom, direction / 4) });
    else if (direction) void step(direction).catch(() => undefined);
    else if (key === '+' || key === '-' || key === '0') actions[key]();
    else return;
    event.preventDefault();
  };
  const onPointerMove = (event: PointerEvent): void => {
    if (drag.current && event.buttons === 1)
      change({ zoom: panned(drag.current.zoom, (drag.current.x - event.clientX) / span) });
    else change({ moment: { share: shareAt(event), slack: (SNAP / span) * (zoom[1] - zoom[0]) } });
  };
  const onWheel = (event: WheelEvent): void => {
    // A plain wheel scrolls the page, until the user has clicked the chart.
    if (!event.ctrlKey && document.activeElement !== frame.current) return;
    event.preventDefault();
    change({ zoom: scaled(zoom, 2 ** Math.sign(event.deltaY / 2), shareAt(event)) });
  };

  const x = (chart?.left ?? 0) + ((cursor - zoom[0]) / (zoom[1] - zoom[0])) * span;
  const line = {
    tag: 'line',
    attributes: { class: 'cursor', x1: x, x2: x, y1: (chart?.top ?? 0) - 8, y2: '100%' },
    children: [],
  };
  const isVisible = readout.answer && cursor >= zoom[0] && cursor <= zoom[1];
  return (
    <>
      <div
        ref={frame}
        class="chart"
        tabIndex={0}
        role="group"
        aria-label={`Chart. ${KEYS}`}
        aria-busy={busy}
        {...{ onKeyDown, onPointerMove, onWheel }}
        onPointerDown={(event) => (drag.current = { x: event.clientX, zoom })}
      >
        {chart && drawn({ ...chart.picture, children: [...chart.picture.children, ...(isVisible ? [line] : [])] })}
      </div>
      <Problem text={error ?? readout.error} />
      <div class="row">
        <NumberField
          label={`At ${clock} =`}
          value={readout.answer?.clock ?? (typeof moment === 'string' ? moment : '')}
          onCommit={(text) => change({ moment: text })}
        />
        <button onClick={actions['+']} title="Also: Ctrl and the wheel, or + on the chart. Drag to pan.">
          Zoom in
        </button>
        <button onClick={actions['-']} disabled={zoom[1] - zoom[0] === 1}>
          Zoom out
        </button>
        <button onClick={actions['0']} disabled={zoom[1] - zoom[0] === 1}>
          Show all
        </button>
      </div>
      <div aria-live="polite">
        {readout.answer && (
          <Table
            label="Read-out"
            head={['', 'Value', '']}
            rows={readout.answer.rows.map(({ name, value, note }) => [name, <code>{value}</code>, note])}
          />
        )}
      </div>
      {chart && below?.(chart)}
    </>
  );
}
