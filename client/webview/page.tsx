import { type ComponentChildren, type JSX, render } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useReducer, useState } from 'preact/hooks';
import type { ToPage } from '../../server/src/protocol.js';
import { PageHeader, Headline, Tabs } from './header.js';
import { type Choices, loadChoices, saveChoices, type ViewProps } from './parts/choices.js';
import { Alert } from './parts/controls.js';
import { Basis, Lag, useQuery, useSteps } from './parts/hooks.js';
import { ask, host, listen } from './parts/host.js';
import { Picker } from './parts/picker.js';
import { GraphView } from './views/graph.js';
import { PolicyView } from './views/policy.js';
import { TimelineView } from './views/timeline.js';
import { ValuesView } from './views/values.js';
import { WhatIfView } from './views/what-if.js';
import './styles/page.css';
import './styles/controls.css';
import './styles/views.css';

const VIEWS = { timeline: TimelineView, policy: PolicyView, values: ValuesView, whatIf: WhatIfView, graph: GraphView };

/** `pointer` is what the cursor or a lens has picked in the source. */
type Shown = Extract<ToPage, { type: 'status' }> & { readonly pointer?: Extract<ToPage, { type: 'select' }> };

/** Says why a view is late, once that is felt. */
function Waiting({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <p class="banner late" role="status" aria-busy>
      {children} <button onClick={() => host.postMessage({ type: 'cancel' })}>Cancel</button>
    </p>
  );
}

function Explorer({
  status,
  file,
  errors,
  pointer,
  choices,
  change,
}: Shown & Pick<ViewProps, 'choices' | 'change'>): JSX.Element {
  const { answer: overview, error, busy } = useQuery('overview', {});
  const state = overview?.initial && (choices.state ?? overview.initial);
  const { run } = useSteps(choices);
  // The moves of a large game can come long after its values. Until they do, the view is still of the old game.
  const [lagging, lag] = useReducer((count: number, change: 1 | -1) => count + change, 0);
  const isBehind = lagging > 0 && status.phase === 'solved';

  // A save can remove the selected state, or give it other variables.
  useEffect(() => {
    if (!overview?.initial) return;
    run(async ({ state: old }) => {
      const found = old && (await ask('state', { near: old.name, location: old.location })).state;
      if (found?.name !== old?.name) change({ state: found, origin: undefined });
    });
  }, [overview]);

  useEffect(() => {
    if (!pointer || !overview?.initial) return;
    const { place, open } = pointer;
    run(async (now) => {
      const found = (await ask('state', { near: now.state?.name, location: place.location })).state;
      change({ state: found, origin: place.edge, graphFollowsPlay: false });
      if (open && (now.tab === 'timeline' || now.tab === 'whatIf')) change({ tab: 'values' });
    });
  }, [pointer, overview === undefined]);

  const select: ViewProps['select'] = (picked, origin) => {
    change({ state: picked, origin, graphFollowsPlay: false });
    host.postMessage({ type: 'reveal', place: { location: picked.location, edge: origin } });
  };
  const { tab } = choices;
  const View = VIEWS[tab];
  return (
    <>
      <PageHeader title={overview?.title ?? file} state={state?.name} {...{ status, errors, choices, change }} />
      <Alert text={error} />
      {!overview && busy && status.phase === 'solved' && <Waiting>The solver is busy. The views will follow.</Waiting>}
      {overview && state && (
        <main class={status.stale ? 'stale' : ''}>
          <Headline onExact={() => change({ exact: true })} />
          <Tabs tab={tab} onChange={(next) => change({ tab: next })} />
          {isBehind && (
            <Waiting>
              <strong>Stale view.</strong> The new moves are being worked out.
            </Waiting>
          )}
          <div role="tabpanel" aria-labelledby={`tab-${tab}`} class={isBehind ? 'stale' : ''}>
            <Lag.Provider value={lag}>
              {(tab === 'policy' || tab === 'values') && (
                <Picker variables={overview.variables} state={state} onPick={select} />
              )}
              <View {...{ overview, choices, change, state, select }} />
            </Lag.Provider>
          </div>
        </main>
      )}
    </>
  );
}

function Game(shown: Shown): JSX.Element {
  const { uri, revision } = shown.status;
  const [choices, setChoices] = useState(() => loadChoices(uri));
  useLayoutEffect(() => saveChoices(uri, choices), [choices]);
  const change = (changes: Partial<Choices>): void => setChoices((old) => ({ ...old, ...changes }));
  const { exact } = choices;
  const basis = useMemo(() => ({ revision, exact }), [revision, exact]);
  return (
    <Basis.Provider value={basis}>
      <Explorer {...shown} {...{ choices, change }} />
    </Basis.Provider>
  );
}

function Page(): JSX.Element {
  const [shown, setShown] = useState<Shown>();
  useLayoutEffect(() => {
    const stop = listen((message) => {
      if (message.type === 'select') setShown((old) => old && { ...old, pointer: message });
      if (message.type === 'status')
        setShown((old) => ({ ...message, pointer: old?.status.uri === message.status.uri ? old.pointer : undefined }));
    });
    host.postMessage({ type: 'ready' });
    return stop;
  }, []);
  return shown ? <Game key={shown.status.uri} {...shown} /> : <p>Starting…</p>;
}

render(<Page />, document.body);
