import { exportGame } from '../../report/export.js';
import type { Answer, Query, QueryKind, Question } from './questions.js';
import { chart, readout } from './chart.js';
import type { Context } from './context.js';
import { graph } from './graph.js';
import { play } from './play.js';
import { changes, overview, states } from './states.js';

const ANSWERS: { [Kind in QueryKind]: (context: Context, question: Question<Kind>) => Answer<Kind> } = {
  overview,
  states,
  changes,
  chart,
  readout,
  graph,
  play,
  export({ session, budget }, { format, states: names }) {
    const isGraph = format === 'tikz' || format === 'dot';
    return exportGame(
      session.game,
      () => session.solved,
      {
        format,
        states: isGraph ? undefined : session.statesNamed(names),
        standalone: false,
      },
      budget,
    );
  },
};

export function answer(context: Context, query: Query): Answer<QueryKind> {
  return ANSWERS[query.kind](context, query as never);
}
