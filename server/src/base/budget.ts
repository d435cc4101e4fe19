import { DEFAULT_LIMITS, LimitError, type LimitName, type AllLimits } from './limits.js';
import { count } from './plurals.js';

export interface Progress {
  readonly phase: string;
  /** From 0 to 1, where it is known. */
  readonly fraction: number | undefined;
}

/** About a millisecond of work. */
const WORK_BETWEEN_POLLS = 4096;

/** Every long loop reports its work here, which is how it is timed, watched and stopped. */
export class Budget {
  readonly limits: AllLimits;
  progress: Progress = { phase: 'Reading', fraction: undefined };
  /** What to make smaller if a limit is reached, as far as the work so far can tell. */
  advice: (() => string) | undefined;
  private deadline: number;
  private untilPoll = WORK_BETWEEN_POLLS;
  private readonly milliseconds = new Map<string, number>();
  private countedUntil = Date.now();

  /** `poll` is called often during the work, and may throw to stop it. */
  constructor(
    limits: Partial<AllLimits> = {},
    private readonly poll?: (progress: Progress) => void,
  ) {
    const given = Object.entries(limits).filter(([, value]) => typeof value === 'number');
    this.limits = { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
    this.deadline = Date.now() + this.limits.seconds * 1000;
  }

  /** One unit is about one edge looked at. */
  readonly spend = (work: number): void => {
    this.untilPoll -= work;
    if (this.untilPoll > 0) return;
    this.untilPoll = WORK_BETWEEN_POLLS;
    if (Date.now() > this.deadline) throw this.outOfTime();
    try {
      this.poll?.(this.progress);
    } catch (error) {
      // A poll may refuse for want of memory, which is a matter of size too.
      throw error instanceof LimitError && !error.limit ? this.refusal(error.message) : error;
    }
  };

  outOfTime(): LimitError {
    const reason = `${this.progress.phase} was stopped at the time limit of ${count(this.limits.seconds, 'second')}.`;
    return this.refusal(reason, 'seconds');
  }

  /** Moves the deadline, for time that was spent waiting, such as for a slow reader of the output. */
  extend(milliseconds: number): void {
    this.deadline += milliseconds;
  }

  report(phase: string, fraction?: number): void {
    if (phase !== this.progress.phase) this.times();
    this.progress = { phase, fraction };
  }

  /** The milliseconds of each phase until now, in the order in which the phases began. */
  times(): ReadonlyMap<string, number> {
    const [{ phase }, now] = [this.progress, Date.now()];
    this.milliseconds.set(phase, (this.milliseconds.get(phase) ?? 0) + now - this.countedUntil);
    this.countedUntil = now;
    return this.milliseconds;
  }

  /** `subject` starts the sentence, as in `The file`. */
  checkSize(subject: string, bytes: number): void {
    if (bytes <= this.limits.megabytes * 1e6) return;
    throw new LimitError(`${subject} is larger than ${count(this.limits.megabytes, 'megabyte')}.`, 'megabytes');
  }

  checkPieces(pieces: number): void {
    if (pieces <= this.limits.pieces) return;
    throw this.refusal(`The values have more than ${count(this.limits.pieces, 'piece')}.`, 'pieces');
  }

  private refusal(reason: string, limit?: LimitName): LimitError {
    return new LimitError(`${reason} ${this.advice?.() ?? ''}`.trim(), limit);
  }
}
