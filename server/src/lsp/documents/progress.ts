import type { WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Progress } from '../../base/budget.js';
import type { Client } from './client.js';

/** Work that ends sooner shows no progress. */
const QUIET_MILLISECONDS = 300;

/** Progress in the editor, which ends whenever the work does, even if the editor has yet to agree to show it. */
export class ProgressBar {
  private reporter: WorkDoneProgressServerReporter | undefined;
  private ended = false;
  private readonly timer: ReturnType<typeof setTimeout>;

  constructor(
    client: Client,
    private readonly title: string,
    cancel: () => void,
  ) {
    const show = async (): Promise<void> => {
      const reporter = await client.connection.window.createWorkDoneProgress();
      reporter.begin(title, 0, undefined, true);
      if (this.ended) return reporter.done();
      reporter.token.onCancellationRequested(cancel);
      this.reporter = reporter;
    };
    this.timer = setTimeout(() => client.quietly(show), QUIET_MILLISECONDS);
  }

  report({ phase, fraction = 0 }: Progress): void {
    const percent = Math.floor(100 * fraction);
    // An empty message would leave the last one standing.
    this.reporter?.report(percent, this.title.startsWith(phase) ? `${percent}%` : phase);
  }

  end(): void {
    clearTimeout(this.timer);
    this.ended = true;
    try {
      this.reporter?.done();
    } catch {
      // The connection is closed, and the progress has gone with it.
    }
    this.reporter = undefined;
  }
}
