import type { Budget } from '../base/budget.js';
import { remembered } from '../base/remembered.js';
import type { Analysis } from '../model/analysis.js';
import { build, type Built, review, type Reviewed } from '../states/build.js';
import type { Defines } from '../model/names/defines.js';
import { ComponentCache } from '../solver/cache/component-cache.js';
import { analyseInput, buildInput, type Method, solveGame } from './pipeline.js';
import { Session, type Version } from './session.js';

/** Values for constants, as the user typed them. */
export type Constants = Readonly<Record<string, string>>;

export function definesOf(constants: Constants): Defines {
  return new Map(Object.entries(constants));
}

/**
 * What a worker keeps of one document: the version last read, the solved one and the one before it, one with other
 * constants, and the solver's cache. No step is done twice for the same version.
 */
export class Sessions {
  /** What the current values are compared with. */
  saved: Session | undefined;
  current: Session | undefined;
  private read: { readonly version: Version; readonly analysis: Analysis; reviewed?: Reviewed } | undefined;
  private trial: { readonly key: string; readonly of: Session; readonly session: Session } | undefined;
  private readonly cache = new ComponentCache();
  /** One for each rule, so that a change to one rule leaves the others' values, and the game's, to be reused. */
  private readonly ruleCaches = new Map<string | undefined, ComponentCache>();

  analyse(version: Version, budget: Budget): Analysis {
    return this.reading(version, budget).analysis;
  }

  check(version: Version, budget: Budget): Reviewed {
    const read = this.reading(version, budget);
    return (read.reviewed ??= review(build(read.analysis, budget), budget));
  }

  /** Makes a version the current one. Undefined if it has an error. */
  solve(version: Version, budget: Budget, before = this.current?.version): Session | undefined {
    if (this.current?.version === version) return this.current;
    const session = this.known(version) ?? this.solved(version, this.check(version, budget), budget);
    if (!session) return undefined;
    this.current?.keepValuesOnly();
    this.saved = this.known(before);
    this.trial = undefined;
    for (const rule of this.ruleCaches.keys()) if (!session.model.rules.has(rule ?? '')) this.ruleCaches.delete(rule);
    return (this.current = session);
  }

  /** A worker that has taken over from another has yet to solve the earlier version. */
  compareWith(before: Version | undefined, budget: Budget): void {
    this.saved = this.known(before) ?? (before && this.solved(before, buildInput(before, budget), budget));
  }

  /** The same text with other constants. Throws an error for the user if they do not work. */
  withConstants(of: Session, constants: Constants, budget: Budget): Session {
    const key = JSON.stringify(constants);
    if (this.trial?.key === key && this.trial.of === of) return this.trial.session;
    const version = { ...of.version, defines: definesOf(constants) };
    const built = buildInput(version, budget);
    const session = this.solved(version, built, budget);
    if (!session) {
      const error = built.diagnostics.find(({ severity }) => severity === 'error');
      throw new Error(`With these constants the game has an error. ${error?.message}`);
    }
    this.trial = { key, of, session };
    return session;
  }

  holds(version: Version): boolean {
    return this.read?.version === version || this.known(version) !== undefined;
  }

  /** For when the version last read lacked a data file that it has now. */
  readAgain(): void {
    this.read = undefined;
  }

  private reading(version: Version, budget: Budget): NonNullable<Sessions['read']> {
    if (this.read?.version === version) return this.read;
    // The states of the last one may be large, and are let go before the next are made.
    this.read = undefined;
    return (this.read = { version, analysis: analyseInput(version, budget) });
  }

  private known(version: Version | undefined): Session | undefined {
    return [this.current, this.saved].find((session) => session && session.version === version);
  }

  private solved(version: Version, { game, model }: Built, budget: Budget): Session | undefined {
    const solution = game && solveGame(game, budget, { engine: version.engine, cache: this.cache });
    const methodFor = (rule: string | undefined): Method => ({
      cache: remembered(this.ruleCaches, rule, () => new ComponentCache()),
    });
    return solution && new Session(version, model, solution, methodFor);
  }
}
