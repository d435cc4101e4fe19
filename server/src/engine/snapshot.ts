// What the server keeps of a solve, so that hovers and lenses never wait for the worker.
import { briefValue } from '../report/words.js';
import type { Budget } from '../base/budget.js';
import { count } from '../base/plurals.js';
import { functionText } from '../math/function-text.js';
import { valueAtZero } from '../math/piecewise.js';
import type { Rational } from '../math/rational.js';
import { compareExtended, type Extended } from '../math/scalar.js';
import type { Session } from './session.js';

export interface LocationSummary {
  readonly total: number;
  /** Sentences about all its states, if it has several. */
  readonly facts: readonly string[];
  /** The first few states. Their values are in the form of `functionText`. */
  readonly states: readonly { readonly name: string; readonly rate: string; readonly value: string }[];
}

export interface Snapshot {
  readonly clock: string;
  readonly bound: string;
  /** A sentence on the work done and the work saved. */
  readonly report: string;
  /** The initial state's value at clock 0, in words. */
  readonly headline: string;
  readonly locations: readonly string[];
  readonly briefs: readonly string[];
  /** Each a `LocationSummary` in JSON, since many strings cross between threads faster than many objects. */
  readonly summaries: readonly string[];
}

const STATES_SHOWN = 5;

function statesByLocation({ game }: Session): number[][] {
  const all = game.locations.map((): number[] => []);
  game.states.forEach(({ location }, state) => all[location].push(state));
  return all;
}

function summarise(session: Session, states: readonly number[]): [brief: string, summary: LocationSummary] {
  const {
    game,
    solved: { values },
  } = session;
  const shown = states.slice(0, STATES_SHOWN).map((state) => ({
    name: session.nameOf(state),
    rate: game.states[state].rate.toString(),
    value: functionText(values[state]),
  }));
  const summary = { total: states.length, facts: [], states: shown };
  if (states.length === 0) return ['no state is reached', summary];
  if (states.length === 1) return [`value: ${briefValue(values[states[0]], game.bound, game.clock)}`, summary];

  const atZero = (state: number): Extended<Rational> => valueAtZero(values[state]);
  const [least, most] = [-1, 1].map((sign) =>
    states.reduce((a, b) => (compareExtended(atZero(b), atZero(a)) === sign ? b : a)),
  );
  const [low, high] = [least, most].map((state) => atZero(state).toString());
  const facts = [
    `At ${game.clock} = 0 the value goes from ${low} in ${session.nameOf(least)} to ${high} in ${session.nameOf(most)}.`,
  ];
  for (const infinity of ['+inf', '-inf']) {
    const some = states.filter((state) => values[state].pieces.some(({ line }) => line === infinity)).length;
    if (some > 0) facts.push(`It is ${infinity} at some clock value in ${count(some, 'state')}.`);
  }
  const range = low === high ? low : `from ${low} to ${high}`;
  return [`${count(states.length, 'state')}, value at ${game.clock} = 0: ${range}`, { ...summary, facts }];
}

export function snapshotOf(session: Session, milliseconds: number, budget: Budget): Snapshot {
  const { game, solved } = session;
  const { components, reusedComponents, pieces } = solved.statistics;
  const time = milliseconds < 1000 ? `${Math.ceil(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
  const reuse = reusedComponents > 0 ? `, reusing ${reusedComponents} of ${count(components, 'component')}` : '';
  const briefs: string[] = [];
  const summaries = statesByLocation(session).map((states) => {
    budget.spend(4 * states.length + 10);
    const [brief, summary] = summarise(session, states);
    briefs.push(brief);
    return JSON.stringify(summary);
  });
  const { initial } = game;
  return {
    clock: game.clock,
    bound: game.bound.toString(),
    report: `Solved ${count(game.states.length, 'state')} (${count(pieces, 'piece')}) in ${time}${reuse}.`,
    headline:
      initial === undefined
        ? 'No locations'
        : `Value ${valueAtZero(solved.values[initial]).toString()} from ${session.nameOf(initial)} at ${game.clock} = 0`,
    locations: game.locations,
    briefs,
    summaries,
  };
}
