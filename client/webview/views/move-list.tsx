import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { PlayScript } from '../../../server/src/protocol.js';
import { useQuery } from '../parts/hooks.js';

interface Props {
  readonly play: PlayScript;
  readonly clock: string;
  readonly total: number;
  readonly current: number | undefined;
  readonly onPick: (step: number) => void;
}

const ROW_HEIGHT = 24;
const ROWS_IN_VIEW = 10;
/** Moves are fetched in blocks: the one in view, and one on either side. */
const BLOCK = 25;

/** Every move of a play, of which only those near the view are on the page. */
export function MoveList({ play, clock, total, current, onPick }: Props): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const [block, setBlock] = useState(0);
  const wanted = BLOCK * Math.max(0, Math.min(block, Math.floor(total / BLOCK)) - 1);
  const { answer, busy } = useQuery('moves', { play, first: wanted, most: 3 * BLOCK });
  const { first = 0, moves = [] } = answer ?? {};
  useEffect(() => {
    if (current === undefined || !box.current) return;
    const [least, most] = [current + 1 - ROWS_IN_VIEW, current].map((row) => row * ROW_HEIGHT);
    const { scrollTop } = box.current;
    const nearest = Math.min(most, Math.max(least, scrollTop));
    box.current.scrollTop = Math.abs(nearest - scrollTop) > ROW_HEIGHT ? (least + most) / 2 : nearest;
  }, [current, total]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const jumps: Record<string, number | undefined> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -ROWS_IN_VIEW,
      PageDown: ROWS_IN_VIEW,
      Home: -Infinity,
      End: Infinity,
    };
    const jump = jumps[event.key];
    if (jump === undefined) return;
    event.preventDefault();
    onPick(Math.max(0, Math.min(total - 1, (current ?? -1) + jump)));
  };
  const head = ['#', clock, 'Move', 'Cost', 'So far', 'Lost'];
  const shown = play.user === 'watch' ? 5 : 6;
  const row = (cells: readonly (string | number | JSX.Element)[], role: 'columnheader' | 'gridcell'): JSX.Element[] =>
    cells.slice(0, shown).map((cell) => <span role={role}>{cell}</span>);
  // No number is cut short: each column is as wide as its longest, and the move takes the rest.
  const widthOf = (column: number, texts: readonly string[]): string =>
    `${Math.max(...[head[column], ...texts].map(({ length }) => length)) + 0.5}ch`;
  const [clocks, costs, sums, losses] = (['clock', 'cost', 'paid', 'lost'] as const).map((part) =>
    moves.map((move) => move[part]),
  );
  const columns = [
    widthOf(0, [String(total)]),
    widthOf(1, clocks),
    'minmax(7em, 1fr)',
    widthOf(3, costs),
    widthOf(4, sums),
    widthOf(5, losses),
  ];
  // A zoom of the timeline draws this list's parent anew with every frame.
  const rows = useMemo(
    () =>
      moves.map(({ clock: at, move, detail, cost, paid, lost }, i) => (
        <div
          key={first + i}
          id={`move-${first + i}`}
          role="row"
          aria-rowindex={first + i + 2}
          aria-selected={first + i === current}
          title={`${clock} = ${at}: ${move}, ${detail}. Cost ${cost}, so far ${paid}.${lost && ` Lost by ${lost}.`}`}
          onClick={() => onPick(first + i)}
        >
          {row(
            [
              first + i + 1,
              at,
              <>
                {move} <span class="hint">{detail}</span>
              </>,
              cost,
              paid,
              <span class="failed">{lost}</span>,
            ],
            'gridcell',
          )}
        </div>
      )),
    [answer, current, shown],
  );
  return (
    <section>
      <div class="heading">
        <h2>
          {total.toLocaleString('en')} {total === 1 ? 'move' : 'moves'}
        </h2>
      </div>
      <div
        ref={box}
        class="moves"
        style={{
          maxHeight: `${(ROWS_IN_VIEW + 1) * ROW_HEIGHT}px`,
          '--row': `${ROW_HEIGHT}px`,
          '--columns': columns.slice(0, shown).join(' '),
        }}
        role="grid"
        aria-label="Moves"
        aria-rowcount={total + 1}
        aria-activedescendant={current === undefined ? undefined : `move-${current}`}
        aria-busy={busy}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScroll={(event) => setBlock(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT / BLOCK))}
      >
        <div role="row" class="head">
          {row(head, 'columnheader')}
        </div>
        <div role="rowgroup" style={{ height: `${total * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}>
          {rows}
        </div>
      </div>
    </section>
  );
}
