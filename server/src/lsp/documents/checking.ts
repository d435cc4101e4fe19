import { Budget } from '../../base/budget.js';
import type { Checked } from '../../ide/worker/jobs.js';
import { type Analysis, build, review } from '../../model/analysis.js';
import { diagnostic, type Diagnostic, hasErrors } from '../../syntax/diagnostic.js';
import type { Client } from './client.js';
import { Cancelled, WorkerHandle } from '../pool/handle.js';

/** A game this small is explored on the spot, for at most this many polls of about a millisecond. */
const SMALL_TEXT = 20_000;
const POLLS_ON_THE_SPOT = 4;
const PAUSE_MILLISECONDS = 200;

export function refusal(message: string, { model }: Analysis): Diagnostic {
  const first = model.tree.declarations.length > 0 ? model.tree.tokens.span(0) : { start: 0, end: 0 };
  return diagnostic('limit-exceeded', first, message);
}

/** Finds a document's diagnostics. Those that need its states come later, from a worker, unless the game is small. */
export class Checking {
  private readonly worker: WorkerHandle;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly client: Client) {
    this.worker = new WorkerHandle(client);
  }

  /** Returns what is known at once. If there is more, `later` hears it, unless `stop` or `check` is called first. */
  check(analysis: Analysis, later: (findings: Checked) => void): Checked {
    this.stop();
    const known = { diagnostics: analysis.diagnostics, gameClass: undefined };
    if (hasErrors(analysis.diagnostics)) return known;
    const { text } = analysis.model.tree;
    const { limits } = this.client.settings;
    const quick = text.length <= SMALL_TEXT ? this.onTheSpot(analysis) : undefined;
    if (quick) return quick;
    const failed = (error: Error): void => {
      if (!(error instanceof Cancelled))
        later({ ...known, diagnostics: [refusal(error.message, analysis), ...known.diagnostics] });
    };
    this.timer = setTimeout(
      () => void this.worker.run('check', { text, limits }).then(later, failed),
      PAUSE_MILLISECONDS,
    );
    return known;
  }

  private onTheSpot(analysis: Analysis): Checked | undefined {
    let polls = 0;
    const budget = new Budget(this.client.settings.limits, () => {
      if (++polls > POLLS_ON_THE_SPOT) throw new Cancelled();
    });
    try {
      const { diagnostics, gameClass } = review(build(analysis, budget), budget);
      return { diagnostics, gameClass };
    } catch {
      // Whatever went wrong, the worker will meet it again and report it.
      return undefined;
    }
  }

  stop(): void {
    clearTimeout(this.timer);
    this.worker.cancelAll();
  }

  dispose(): void {
    this.stop();
    this.worker.dispose();
  }
}
