import type { Budget } from '../base/budget.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import type { Defines } from '../model/names/defines.js';
import { Rational } from '../math/rational.js';
import { ComponentCache } from '../solver/cache/component-cache.js';
import { buildInput, solveGame } from './pipeline.js';
import { Session, type SolveRequest } from './session.js';

/** Values for constants, as the user typed them. */
export type Constants = Readonly<Record<string, string>>;

/** What a worker keeps of its document: the cache, the last two solved versions, and one with other constants. */
export class Sessions {
  /** The version before the current one. */
  saved: Session | undefined;
  private current: Session | undefined;
  private trial: { readonly key: string; readonly of: Session; readonly session: Session } | undefined;
  private readonly cache = new ComponentCache();

  /** Undefined if the text has an error. */
  solve(source: SolveRequest, budget: Budget): Session | undefined {
    const session = this.open(source, new Map(), budget);
    if (!(session instanceof Session)) return undefined;
    if (this.current && this.current.source.text !== source.text) this.saved = this.current;
    this.trial = undefined;
    return (this.current = session);
  }

  /** Solves the text again if this worker has not seen it, as after a restart. */
  of(source: SolveRequest, budget: Budget): Session {
    const known = [this.current, this.saved].find((session) => session?.source.text === source.text);
    const session = known ?? this.solve(source, budget);
    if (!session) throw new Error('The game has errors.');
    return session;
  }

  /** The same text with other constants. Throws an error for the user if they do not work. */
  withConstants(of: Session, constants: Constants, budget: Budget): Session {
    const key = JSON.stringify(constants);
    if (this.trial?.key === key && this.trial.of === of) return this.trial.session;
    const defines = Object.entries(constants).map(([name, text]) => {
      const value = Rational.parse(text);
      if (!value) throw new Error(`'${text}' is no value for ${name}. Write a number such as 3, -0.25 or 6/19.`);
      return [name, value] as const;
    });
    const session = this.open(of.source, new Map(defines), budget);
    if (!(session instanceof Session))
      throw new Error(`With these constants the game has an error. ${session?.message}`);
    this.trial = { key, of, session };
    return session;
  }

  private open(source: SolveRequest, defines: Defines, budget: Budget): Session | Diagnostic | undefined {
    const { game, model, diagnostics } = buildInput({ text: source.text, defines }, budget);
    if (!game) return diagnostics.find(({ severity }) => severity === 'error');
    const constants = [...model.values].flatMap(([name, value]) =>
      value.kind === 'const' ? [{ name, value: String(value.value) }] : [],
    );
    return new Session(source, solveGame(game, budget, { engine: source.engine, cache: this.cache }), constants);
  }
}
