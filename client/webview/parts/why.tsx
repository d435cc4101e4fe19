import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { OptionInfo } from '../../../server/src/protocol.js';
import { Alert, DataTable } from './controls.js';
import type { Reply } from './hooks.js';

const SHOWN_AT_FIRST = 6;

function rowOf({ text, total, loses }: OptionInfo): ComponentChildren[] {
  return [text, total, loses ?? <span class="badge">best</span>];
}

/** The moves at one moment, each with what it would lose. `children` stand beside the heading. */
export function Why({
  reply: { answer, error, busy },
  children,
}: {
  reply: Reply<'why'>;
  children: ComponentChildren;
}): JSX.Element {
  const [isWhole, setWhole] = useState(false);
  const options = answer?.options.slice(0, isWhole ? undefined : SHOWN_AT_FIRST) ?? [];
  const more = (answer?.total ?? 0) - options.length;
  return (
    <section class="why" aria-label="Why" aria-busy={busy}>
      <div class="heading">
        <h2>Why</h2>
        {children}
      </div>
      <Alert text={error} />
      <div aria-live="polite">
        <p>{answer?.situation}</p>
        {options.length > 0 && (
          <DataTable
            label="Options"
            head={['Move', 'Cost from here', 'Loses']}
            numeric={[1, 2]}
            rows={options.map(rowOf)}
          />
        )}
      </div>
      {more > 0 && isWhole && <p class="hint">The other {more} are no better.</p>}
      {more > 0 && !isWhole && (
        <button class="link" onClick={() => setWhole(true)}>
          Show {more} more
        </button>
      )}
      {answer && answer.interrupts.length > 0 && (
        <DataTable
          label="Interrupts"
          head={['Max may interrupt', 'Cost from here', 'Max loses']}
          numeric={[1, 2]}
          rows={answer.interrupts.map(rowOf)}
        />
      )}
    </section>
  );
}
