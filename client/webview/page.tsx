import { type JSX, render } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { GamePart, GameStatus } from '../../server/src/protocol.js';
import { GraphView } from './graph-view.js';
import { Header, Tabs } from './header.js';
import { useQuery } from './hooks.js';
import { ask, host, listen } from './host.js';
import { Problem } from './parts.js';
import { Picker } from './picker.js';
import { PlayView } from './play-view.js';
import { type Choices, freshChoices, type ViewProps } from './state.js';
import { ValuesView } from './values-view.js';
import { WhatIfView } from './what-if-view.js';
import './page.css';

/** What the cursor or a lens has picked in the source. */
interface Pointer {
  readonly place: GamePart;
  readonly open: boolean;
}

/** A state that is drawn already moves to the front. Any other takes the place of all. */
function focused({ states }: Choices, { name, location }: Choices['states'][number]): Choices['states'] {
  const others = states.filter((state) => state.name !== name);
  return [{ name, location }, ...(others.length < states.length ? others : [])];
}

function Game({
  status,
  file,
  pointer,
}: {
  status: GameStatus;
  file: string;
  pointer: Pointer | undefined;
}): JSX.Element {
  const { uri, revision } = status;
  const [choices, setChoices] = useState<Choices>(() => {
    const saved = host.getState() as Partial<Choices> | undefined;
    return { ...freshChoices(uri), ...(saved?.uri === uri ? saved : {}) };
  });
  useEffect(() => host.setState(choices), [choices]);
  const change = (changes: Partial<Choices>): void => setChoices((old) => ({ ...old, ...changes }));
  const { answer: overview, error } = useQuery('overview', {}, revision);

  // A save can remove states that were chosen.
  const names = choices.states.map(({ name }) => name);
  const existing = useQuery('states', { names, most: names.length }, revision);
  useEffect(() => {
    if (!overview || !existing.answer || existing.busy) return;
    const left = existing.answer.states.length > 0 || !overview.initial ? existing.answer.states : [overview.initial];
    if (left.map(({ name }) => name).join() !== names.join()) change({ states: left, edge: undefined });
  }, [overview, existing.answer, existing.busy]);

  useEffect(() => {
    if (!pointer || revision === 0) return;
    const {
      place: { location, edge },
      open,
    } = pointer;
    const show = (found: Choices['states'][number] | undefined): void =>
      setChoices((old) => {
        const state = old.states.find((chosen) => chosen.location === location) ?? found;
        return state
          ? { ...old, states: focused(old, state), edge, tab: open && old.tab === 'play' ? 'values' : old.tab }
          : old;
      });
    ask('states', { location, most: 1 }).then(
      ({ states }) => show(states.at(0)),
      () => undefined,
    );
  }, [pointer, revision === 0]);

  const select: ViewProps['select'] = (state, edge) => {
    setChoices((old) => ({ ...old, states: focused(old, state), edge }));
    host.postMessage({ type: 'reveal', place: { location: state.location, edge } });
  };
  const view = { choices, change, select, revision, clock: overview?.clock ?? '' };
  return (
    <>
      <Header title={overview?.title ?? file} status={status} states={choices.states} />
      <Problem text={error} />
      {overview && choices.states.length > 0 && (
        <main class={status.stale ? 'stale' : ''}>
          <Picker {...view} variables={overview.variables} />
          <Tabs tab={choices.tab} onChange={(tab) => change({ tab })} />
          <div role="tabpanel" aria-labelledby={`tab-${choices.tab}`}>
            {choices.tab === 'values' && <ValuesView {...view} />}
            {choices.tab === 'graph' && <GraphView {...view} />}
            {choices.tab === 'play' && <PlayView {...view} />}
            {choices.tab === 'whatIf' && <WhatIfView {...view} constants={overview.constants} />}
          </div>
        </main>
      )}
    </>
  );
}

function Page(): JSX.Element {
  const [shown, setShown] = useState<{ status: GameStatus; file: string; pointer?: Pointer }>();
  useLayoutEffect(() => {
    const stop = listen((message) => {
      if (message.type === 'select') setShown((old) => old && { ...old, pointer: message });
      if (message.type === 'status')
        setShown((old) => ({ ...message, pointer: old?.status.uri === message.status.uri ? old.pointer : undefined }));
    });
    host.postMessage({ type: 'ready' });
    return stop;
  }, []);
  return shown ? (
    <Game key={shown.status.uri} status={shown.status} file={shown.file} pointer={shown.pointer} />
  ) : (
    <p>Starting…</p>
  );
}

render(<Page />, document.body);
