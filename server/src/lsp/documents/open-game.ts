import type { TextDocument } from 'vscode-languageserver-textdocument';
import { Budget } from '../../base/budget.js';
import { CLASS_NAMES } from '../../game/class.js';
import { count } from '../../base/plurals.js';
import { analyse, type Analysis } from '../../model/analysis.js';
import { type Diagnostic, hasErrors } from '../../syntax/diagnostic.js';
import type { GameStatus } from '../../protocol.js';
import type { Checked } from '../../ide/worker/jobs.js';
import { Checking, refusal } from './checking.js';
import type { Client } from './client.js';
import { toDiagnostic } from './convert.js';
import { fingerprintOf, Solving } from './solving.js';

/** A longer text is checked only after a pause in the typing. */
const LONG_TEXT = 1_000_000;
const PAUSE_MILLISECONDS = 300;
const MOST_DIAGNOSTICS = 1000;

/** An open document, with all that is known of it. Hovers, lenses and the status bar all read its `status`. */
export class OpenGame {
  readonly solving: Solving;
  private readonly checking: Checking;
  private known: Analysis | undefined;
  /** Of the current text. Undefined until it has been checked. */
  private findings: Checked | undefined;
  private checkTimer: ReturnType<typeof setTimeout> | undefined;
  private solveTimer: ReturnType<typeof setTimeout> | undefined;
  private published: readonly Diagnostic[] | undefined;
  private publishedFailure: string | undefined;
  private shown = '';

  constructor(
    private readonly client: Client,
    public document: TextDocument,
  ) {
    this.checking = new Checking(client);
    this.solving = new Solving(client, document.uri.replace(/^.*[/:]/, ''), () => this.announce());
  }

  get analysis(): Analysis {
    // Reading takes time in step with the text, whose size has a limit of its own.
    return (this.known ??= analyse(
      this.document.getText(),
      new Budget({ ...this.client.settings.limits, seconds: Infinity }),
    ));
  }

  get diagnostics(): readonly Diagnostic[] {
    return this.check().diagnostics;
  }

  /** The text or the settings have changed. */
  changed(): void {
    this.known = this.findings = undefined;
    this.checking.stop();
    clearTimeout(this.checkTimer);
    clearTimeout(this.solveTimer);
    this.checkTimer = setTimeout(
      () => this.announce(),
      this.document.getText().length > LONG_TEXT ? PAUSE_MILLISECONDS : 0,
    );
    if (this.client.settings.when === 'type') this.solveTimer = setTimeout(() => void this.solve(), PAUSE_MILLISECONDS);
  }

  solve(): Promise<void> {
    clearTimeout(this.solveTimer);
    return this.solving.solve(this.analysis);
  }

  private check(): Checked {
    const { analysis } = this;
    return (this.findings ??= this.checking.check(analysis, (findings) => {
      if (analysis !== this.known) return;
      this.findings = findings;
      this.announce();
    }));
  }

  private get failure(): string | undefined {
    const { failure } = this.solving;
    return failure && failure.fingerprint === fingerprintOf(this.analysis) ? failure.message : undefined;
  }

  get status(): GameStatus {
    const { diagnostics, gameClass } = this.check();
    const { result } = this.solving;
    const stale = result !== undefined && result.fingerprint !== fingerprintOf(this.analysis);
    const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
    const phase = this.phaseGiven(errors > 0, result !== undefined && !stale);
    const next =
      this.client.settings.when === 'request' || this.document.uri.startsWith('untitled:') ? 'Run Solve' : 'Save';
    const details = {
      solving: 'Solving…',
      solved: result?.snapshot.report ?? '',
      errors: `${count(errors, 'error')} to fix before solving.`,
      stopped: this.failure ?? 'Solving was cancelled.',
      unsolved: stale ? `The game has changed. ${next} to solve it again.` : `Not solved yet. ${next} to solve it.`,
      closed: '',
    };
    return {
      uri: this.document.uri,
      phase,
      stale,
      gameClass: gameClass && CLASS_NAMES[gameClass],
      detail: details[phase],
      revision: result?.revision ?? 0,
    };
  }

  private phaseGiven(hasFaults: boolean, hasValues: boolean): GameStatus['phase'] {
    const { phase, failure } = this.solving;
    if (phase === 'solving') return phase;
    if (hasFaults) return 'errors';
    if (this.failure) return 'stopped';
    if (hasValues) return 'solved';
    return phase === 'stopped' && !failure ? 'stopped' : 'unsolved';
  }

  /** Tells the editor whatever has changed since it was last told. */
  private announce(): void {
    const { client, status } = this;
    this.publish();
    if (JSON.stringify(status) === this.shown) return;
    this.shown = JSON.stringify(status);
    client.notify('ptg/status', status);
    this.refreshLenses();
  }

  refreshLenses(): void {
    const { capabilities, connection } = this.client;
    if (capabilities.workspace?.codeLens?.refreshSupport)
      this.client.quietly(() => connection.sendRequest('workspace/codeLens/refresh'));
  }

  private publish(): void {
    const { client, document, diagnostics } = this;
    const failure = hasErrors(diagnostics) ? undefined : this.failure;
    if (diagnostics === this.published && failure === this.publishedFailure) return;
    [this.published, this.publishedFailure] = [diagnostics, failure];
    let all = failure ? [refusal(failure, this.analysis), ...diagnostics] : diagnostics;
    if (all.length > MOST_DIAGNOSTICS) {
      all = all.toSorted(
        (a, b) =>
          a.severity.localeCompare(b.severity) || Number(b.code === 'not-nraptg') - Number(a.code === 'not-nraptg'),
      );
      const last = all[MOST_DIAGNOSTICS - 1];
      const rest = ` (${count(all.length - MOST_DIAGNOSTICS, 'more problem')} not shown; 'ptg check' lists them all.)`;
      all = [...all.slice(0, MOST_DIAGNOSTICS - 1), { ...last, message: last.message + rest }];
    }
    const message = {
      uri: document.uri,
      version: document.version,
      diagnostics: all.map((found) => toDiagnostic(document, found)),
    };
    client.quietly(() => client.connection.sendDiagnostics(message));
  }

  /** Ends the workers, and with them the cache. */
  dispose(): void {
    clearTimeout(this.checkTimer);
    clearTimeout(this.solveTimer);
    this.checking.dispose();
    this.solving.dispose();
  }
}
