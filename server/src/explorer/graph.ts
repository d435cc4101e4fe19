import { count } from '../base/plurals.js';
import type { Edge } from '../game/game.js';
import { firstMoveCaption, stateCaption } from '../report/captions.js';
import { neighbourhood } from '../report/graph/diagram.js';
import { drawGraph } from '../report/graph/draw.js';
import { layOut } from '../report/graph/layout.js';
import { stateLinks, unfoldedDiagram } from '../report/graph/unfolded.js';
import { locationLinks, writtenDiagram } from '../report/graph/written.js';
import { PALETTES } from '../report/picture.js';
import { clockAt, type Context, cursorAt, stateOf } from './context.js';
import type { Answer, Question } from './questions.js';
import { StateFinder } from './state-finder.js';

const MOST_VERTICES = 24;
const MOST_AROUND = 10;

export function graph(context: Context, question: Question<'graph'>): Answer<'graph'> {
  const { session, budget, notation } = context;
  const { game, model } = session;
  const { unfolded } = question;
  const state = stateOf(context, question.state);
  const clock = clockAt(game, question.at);
  const vertexOf = (own: number): number => (unfolded ? own : game.locationOf(own));
  const arrowOf = ({ id, origin }: Edge): number => (unfolded ? id : origin);

  const violation = session.violation(budget);
  const cycle = question.cycle ? violation.flat() : [];
  const centre = cycle.length > 0 ? [...new Set(cycle.map(({ from }) => vertexOf(from)))] : [vertexOf(state)];
  const size = unfolded ? game.size : game.locations.length;
  const isWhole = size <= MOST_VERTICES;
  const layout = session.remember(`layout ${unfolded} ${isWhole || centre.join()}`, () => {
    const most = Math.min(MOST_VERTICES, Math.max(MOST_AROUND, centre.length));
    const shown = isWhole
      ? [...Array(size).keys()]
      : neighbourhood(unfolded ? stateLinks(game) : locationLinks(model), centre, most, budget);
    return layOut(unfolded ? unfoldedDiagram(game, shown, budget) : writtenDiagram(model, shown), budget);
  });

  const { solution } = session;
  const best = new Set<number>();
  const describe = (own: number | undefined): string => {
    if (own === undefined) return `not reached${game.variables.length > 0 ? ' with these variables' : ''}`;
    const value = `value ${notation.number(solution.valueAt(own, clock))} at ${notation.moment(clock)}`;
    if (game.traitsOf(own).owner === 'final') return value;
    const first = solution.firstMove(own, clock, budget);
    const { plan: move, hopeless, interrupt } = first;
    for (const plan of [move, interrupt?.timing === 'now' ? interrupt : undefined])
      if (plan && !hopeless) best.add(arrowOf(plan.edge));
    return `${value}; ${firstMoveCaption(game, first, notation)}`;
  };
  // A location stands for its state with the variables of the selected one.
  const finder = StateFinder.of(game, budget);
  const notes = new Map(
    layout.vertices.map(({ id }) => [id, describe(unfolded ? id : finder.at(id, game.valuesOf(state)))]),
  );
  const highlights = {
    selected: vertexOf(state),
    selectedOrigin: question.origin,
    best,
    cycle: new Set(cycle.map(arrowOf)),
    note: (id: number) => notes.get(id) ?? '',
  };
  const around = cycle.length > 0 ? 'the cycle' : 'the selected one';
  return {
    picture: drawGraph(layout, PALETTES.page, highlights),
    isUnfolded: unfolded,
    selected: highlights.selected,
    locations: Object.fromEntries(unfolded ? [] : layout.vertices.map(({ id, name }) => [id, name])),
    ...cursorAt(context, clock),
    summary: `${stateCaption(game, state)}: ${describe(state)}.`,
    note: isWhole
      ? ''
      : `Showing ${layout.vertices.length} of ${count(size, unfolded ? 'state' : 'location')}, around ${around}.`,
    hasCycle: violation.length > 0,
  };
}
