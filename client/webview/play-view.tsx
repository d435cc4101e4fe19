import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { PlayInput, PlaySetup, Turn } from '../../server/src/protocol.js';
import { useQuery } from './hooks.js';
import { ask } from './host.js';
import { NumberField, Problem, Table } from './parts.js';
import type { ViewProps } from './state.js';

const ROLES: Record<PlaySetup['user'], string> = { min: 'Play Min', max: 'Play Max', watch: 'Watch both' };

function MoveForm({ turn, take }: { turn: Turn; take: (input: PlayInput) => void }): JSX.Element {
  const [edge, setEdge] = useState(turn.options[0].edge);
  const [delay, setDelay] = useState(turn.options[0].earliest);
  useEffect(() => {
    setEdge(turn.options[0].edge);
    setDelay(turn.options[0].earliest);
  }, [turn]);
  const submit = (): void => take({ kind: 'move', edge, delay });
  return (
    <fieldset onKeyDown={(event) => event.key === 'Enter' && event.target instanceof HTMLInputElement && submit()}>
      <legend>{turn.prompt}</legend>
      {turn.options.map((option) => (
        <label key={option.edge} class="option">
          <input
            type="radio"
            name="edge"
            checked={option.edge === edge}
            onChange={() => (setEdge(option.edge), setDelay(option.earliest))}
          />{' '}
          {option.text}
        </label>
      ))}
      <div class="row">
        <label>
          Delay <input class="number" value={delay} onInput={(event) => setDelay(event.currentTarget.value)} />
        </label>
        <button class="primary" onClick={submit}>
          {turn.kind === 'interrupt' ? 'Interrupt' : 'Move'}
        </button>
        {turn.kind === 'interrupt' && <button onClick={() => take({ kind: 'pass' })}>Let it happen</button>}
      </div>
    </fieldset>
  );
}

export function PlayView({ choices, change, select, revision, clock }: ViewProps): JSX.Element {
  const { user, epsilon, moment, states } = choices;
  const here = useQuery('readout', { states: [], edges: false, at: moment }, revision).answer?.clock;
  // Until the first move, the start follows the selection.
  const play =
    choices.play?.revision === revision
      ? choices.play
      : { from: states[0].name, at: here ?? (typeof moment === 'string' ? moment : '0'), revision, inputs: [] };
  const question = { from: play.from, at: play.at, epsilon, user, inputs: play.inputs };
  const { answer, error, busy } = useQuery('play', question, revision);
  const [objection, setObjection] = useState<string>();

  const goTo = async (inputs: readonly PlayInput[]): Promise<void> => {
    const next = await ask('play', { ...question, inputs });
    setObjection(next.objection);
    if (next.objection) return;
    change({ play: { ...play, inputs } });
    select(next.state);
  };
  const go = (inputs: readonly PlayInput[]): void =>
    void goTo(inputs).catch((failure: Error) => setObjection(failure.message));
  const take = (input: PlayInput): void => go([...play.inputs, input]);
  const setUp = (changes: Parameters<typeof change>[0]): void => {
    setObjection(undefined);
    change({ play: choices.play && { ...play, inputs: [] }, ...changes });
  };

  return (
    <div aria-busy={busy}>
      <div class="row">
        <select
          aria-label="Your side"
          value={user}
          onChange={(event) => setUp({ user: event.currentTarget.value as typeof user })}
        >
          {Object.entries(ROLES).map(([role, text]) => (
            <option value={role}>{text}</option>
          ))}
        </select>
        <NumberField
          label={`from ${play.from} at ${clock} =`}
          value={play.at}
          onCommit={(at) => setUp({ play: { ...play, at, inputs: [] } })}
        />
        <NumberField label="ε =" value={epsilon} onCommit={(text) => setUp({ epsilon: text })} />
        {play.from !== states[0].name && (
          <button onClick={() => setUp({ play: undefined })}>Start from {states[0].name}</button>
        )}
      </div>
      <Problem text={error} />
      {answer && (
        <>
          <dl class="facts" aria-live="polite">
            <div>
              <dt>Now in</dt>
              <dd>
                {answer.state.name} at {clock} = {answer.clock}
              </dd>
            </div>
            <div>
              <dt>Cost so far</dt>
              <dd>{answer.paid}</dd>
            </div>
            <div>
              <dt>Total with best play</dt>
              <dd>{answer.outlook}</dd>
            </div>
            <div>
              <dt>Value at the start</dt>
              <dd>{answer.value}</dd>
            </div>
          </dl>
          {answer.turn &&
            (answer.turn.options.length > 0 ? (
              <MoveForm turn={answer.turn} take={take} />
            ) : (
              <p>{answer.turn.prompt}</p>
            ))}
          {answer.ending && (
            <p class="ending" role="status">
              {answer.ending}
            </p>
          )}
          <Problem text={objection} />
          <div class="row">
            <button disabled={!answer.turn} onClick={() => take({ kind: 'best' })}>
              Best move
            </button>
            <button disabled={!answer.turn} onClick={() => take({ kind: 'finish' })}>
              Play to the end
            </button>
            <button disabled={play.inputs.length === 0} onClick={() => go(play.inputs.slice(0, -1))}>
              Undo
            </button>
            <button disabled={play.inputs.length === 0} onClick={() => go([])}>
              Restart
            </button>
          </div>
          {answer.skipped > 0 && <p class="hint">The first {answer.skipped} moves are not listed.</p>}
          {answer.steps.length > 0 && (
            <Table
              label="Moves"
              head={['', 'Move', 'Cost', 'So far', 'Lost']}
              rows={answer.steps.map(({ text, note, cost, paid, lost }, i) => [
                answer.skipped + i + 1,
                <>
                  {note && <p class="hint">{note}</p>}
                  {text}
                </>,
                <code>{cost}</code>,
                <code>{paid}</code>,
                lost === '0' ? lost : <strong>{lost}</strong>,
              ])}
            />
          )}
        </>
      )}
    </div>
  );
}
