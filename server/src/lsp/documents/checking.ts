import type { Game } from '../../game/game.js';
import { checkOnTheSpot, refusal, type Skim } from '../../ide/skim.js';
import type { Checked } from '../../ide/status.js';
import { Cancelled } from '../pool/runner.js';
import type { Client } from './client.js';
import type { Edition } from './edition.js';
import type { SolveResult } from './solving.js';

const PAUSE_MILLISECONDS = 200;

/** Finds the diagnostics of one edition. Those that need its data or many states come later, from a worker. */
export class Checking {
  /** It has the game if that was explored on the spot. */
  checked: Checked & { readonly game?: Game };
  /** Whether the document's own worker is busy with it. */
  isAtHome = false;
  private isDone: boolean;
  private readonly controller = new AbortController();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly client: Client,
    readonly skim: Skim,
    readonly edition: Edition,
    last: SolveResult | undefined,
    private readonly owner: { home(): string | undefined; onChange(): void; onFailure(): void },
  ) {
    const whole = last?.checkedAs(edition) ?? checkOnTheSpot(skim, last?.summary.isLarge ?? false);
    this.checked = whole ?? { diagnostics: skim.diagnostics, gameClass: undefined };
    this.isDone = whole !== undefined;
    if (!whole) this.timer = client.later(PAUSE_MILLISECONDS, () => this.ask(owner.home()));
  }

  /** Aborted when the text changes, or the document is closed. */
  get outdated(): AbortSignal {
    return this.controller.signal;
  }

  /** Asks now, so that the warnings come ahead of a solve, which then finds the states explored. */
  hurry(home: string): void {
    if (this.timer !== undefined) this.ask(home);
  }

  take(checked: Checked): void {
    this.isAtHome = false;
    if (this.isDone || this.outdated.aborted) return;
    this.isDone = true;
    this.checked = checked;
    this.owner.onChange();
  }

  close(): void {
    clearTimeout(this.timer);
    this.controller.abort();
  }

  private ask(home: string | undefined): void {
    const { client, edition, skim } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.isAtHome = home !== undefined;
    client.run('check', undefined, { home, edition, signal: this.outdated }).then(
      (checked) => this.take(checked),
      (error: Error) => {
        this.isAtHome = false;
        if (error instanceof Cancelled || this.isDone) return;
        // This is not the last word: a solve that the user asks for may have better luck.
        this.checked = { diagnostics: [refusal(error.message, skim), ...skim.diagnostics], gameClass: undefined };
        this.owner.onFailure();
      },
    );
  }
}
