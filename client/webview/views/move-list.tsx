import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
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
    box.current.scrollTop = Math.min(most, Math.max(least, box.current.scrollTop));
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
  const hasLosses = play.user !== 'watch' || moves.some(({ lost }) => lost);
  const row = (cells: readonly (string | number | JSX.Element)[], role: 'columnheader' | 'gridcell'): JSX.Element[] =>
    cells.slice(0, hasLosses ? 6 : 5).map((cell) => <span role={role}>{cell}</span>);
  return (
    <section>
      <div class="heading">
        <h2>
          {total.toLocaleString('en')} {total === 1 ? 'move' : 'moves'}
        </h2>
      </div>
      <div
        ref={box}
        class={hasLosses ? 'moves with-losses' : 'moves'}
        style={{ maxHeight: `${(ROWS_IN_VIEW + 1) * ROW_HEIGHT}px`, '--row': `${ROW_HEIGHT}px` }}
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
          {row(['#', clock, 'Move', 'Cost', 'So far', 'Lost'], 'columnheader')}
        </div>
        <div role="rowgroup" style={{ height: `${total * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}>
          {moves.map(({ clock: at, move, detail, cost, paid, lost }, i) => (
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
                  <strong>{lost}</strong>,
                ],
                'gridcell',
              )}
            </div>
          ))}
        </div>
      </div>
    </section>
  );
}
