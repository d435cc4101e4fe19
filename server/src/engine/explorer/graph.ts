import { diagramOf, neighbourhood } from '../../report/graph/diagram.js';
import { drawGraph } from '../../report/graph/draw.js';
import { layOut } from '../../report/graph/layout.js';
import { PALETTES } from '../../report/picture.js';
import { planText } from '../../report/strategy-words.js';
import { count } from '../../base/plurals.js';
import type { Answer, Question } from './questions.js';
import { clockAt, type Context, shareOf, stateOf } from './context.js';

const MOST_STATES = 24;
const MOST_AROUND = 12;

export function graph({ session, budget }: Context, question: Question<'graph'>): Answer<'graph'> {
  const { game } = session;
  const selected = stateOf(session, question.state);
  const clock = clockAt(game, question.at);
  const violation = session.violation(budget);
  const cycle = new Set(question.cycle ? violation.flat() : []);
  const centre = cycle.size > 0 ? [...new Set([...cycle].map(({ from }) => from))] : [selected];
  const whole = game.size <= MOST_STATES;
  const layout = session.remember(`layout ${whole || centre.join()}`, () => {
    const most = Math.min(MOST_STATES, Math.max(MOST_AROUND, centre.length));
    return layOut(diagramOf(game, whole ? game.allStates() : neighbourhood(game, centre, most)));
  });

  const strategies = session.strategies(budget);
  const best = new Set<number>();
  const describe = (state: number): string => {
    const value = `value ${strategies.valueAt(state, clock).toString()} at ${game.clock} = ${clock.toString()}`;
    if (game.traitsOf(state).owner === 'final') return value;
    const [move, cutIn] = (['move', 'cutIn'] as const).map((role) => strategies.planAt(state, clock, role, budget));
    for (const plan of [move, cutIn?.timing === 'now' ? cutIn : undefined]) if (plan) best.add(plan.edge.id);
    return `${value}; ${planText(game, move)}`;
  };
  const notes = new Map(layout.vertices.map(({ state }) => [state, describe(state)]));
  const highlights = {
    selected,
    selectedEdge: question.edge,
    best,
    cycle: new Set([...cycle].map(({ id }) => id)),
    note: (state: number) => notes.get(state) ?? '',
  };
  const part = `Showing ${layout.vertices.length} of ${count(game.size, 'state')}, around ${cycle.size > 0 ? 'the cycle' : question.state}.`;
  return {
    picture: drawGraph(layout, PALETTES.page, highlights),
    selected: question.state,
    clock: clock.toString(),
    share: shareOf(game, clock),
    summary: `${question.state}: ${describe(selected)}.`,
    note: whole ? '' : part,
    hasCycle: violation.length > 0,
  };
}
