import { importModel } from '../../import/index.js';
import { Budget } from '../../base/budget.js';
import { checkInput } from '../../engine/pipeline.js';
import { answer } from '../../engine/explorer/answer.js';
import { advise, describeEdge } from '../../engine/advice.js';
import type { FromWorker, JobName, Jobs, ToWorker } from './jobs.js';
import { Sessions } from '../../engine/sessions.js';
import { snapshotOf } from '../../engine/snapshot.js';

const PROGRESS_MILLISECONDS = 200;

/** The inside of a worker. Returns the function that takes its messages. */
export function serveJobs(post: (message: FromWorker) => void): (message: ToWorker) => void {
  const sessions = new Sessions();
  const handlers: { [Name in JobName]: (input: Jobs[Name][0], budget: Budget) => Jobs[Name][1] } = {
    check({ text }, budget) {
      const { diagnostics, gameClass } = checkInput({ text }, budget);
      return { diagnostics, gameClass };
    },
    solve(source, budget) {
      const started = performance.now();
      const session = sessions.solve(source, budget);
      return session && snapshotOf(session, performance.now() - started, budget);
    },
    advise: ({ source, location }, budget) => advise(sessions.of(source, budget), location, budget),
    describeEdge: ({ source, origin }, budget) => describeEdge(sessions.of(source, budget), origin, budget),
    explore: ({ source, query }, budget) => answer({ sessions, session: sessions.of(source, budget), budget }, query),
    import: ({ bytes, options }, budget) => importModel(bytes, options, budget),
  };

  return ({ name, input, limits, stop }) => {
    let lastReport = Date.now();
    const budget = new Budget(limits, (progress) => {
      if (stop && Atomics.load(stop, 0) === 1) throw new Error('The work was cancelled.');
      if (Date.now() - lastReport < PROGRESS_MILLISECONDS) return;
      lastReport = Date.now();
      post({ progress });
    });
    try {
      post({ output: handlers[name](input as never, budget) });
    } catch (error) {
      post({ error: error instanceof Error ? error.message : String(error) });
    }
  };
}
