// The library. Everything exported here is promised to keep working.
import { Budget } from './base/budget.js';
import { decode } from './base/encoding.js';
import type { AllLimits } from './base/limits.js';
import { Lines } from './base/lines.js';
import { looksLikeMoment } from './calendar/moment.js';
import { type CertificateJson, certificateOf } from './certificate/certify.js';
import { type Verdict, verdictOn } from './certificate/verdict.js';
import {
  buildInput,
  checkInput,
  ENGINES,
  type GameInput,
  solveGame,
  withRule,
  withRulesChecked,
} from './engine/pipeline.js';
import { DefineError, clockIn, initialState, onClock, SelectionError, selectStates } from './engine/selection.js';
import { type Aims, aimsFor } from './engine/solution.js';
import { StateIndex } from './engine/state-index.js';
import type { GameClass } from './game/class.js';
import type { FlatGame, Owner } from './game/game.js';
import { valueAt } from './math/piecewise.js';
import { Rational } from './math/rational.js';
import type { Define } from './model/names/defines.js';
import type { Table } from './model/names/model.js';
import { gameJson, type GameJson } from './report/export/game-json.js';
import { type DiagnosticJson, diagnosticJson, type PieceJson, piecesJson } from './report/json.js';
import {
  type EdgeJson,
  edgeJson,
  type PlayJson,
  playJson,
  type StrategyJson,
  strategyJson,
} from './report/strategy-json.js';
import type { Built } from './states/build.js';
import type { SourceDiagnostic } from './syntax/diagnostic.js';

export { LimitError } from './base/limits.js';
export { SelectionError };
export type { GameClass, GameJson, Owner, Verdict };
/** A limit that was added later is optional, so that a program that lists them all still compiles. */
export type Limits = Partial<AllLimits> &
  Pick<AllLimits, 'megabytes' | 'nesting' | 'digits' | 'states' | 'pieces' | 'moves' | 'paperSteps' | 'seconds'>;
export type Certificate = CertificateJson;
export type Diagnostic = DiagnosticJson;
export type Piece = PieceJson;
export type Play = PlayJson;
export type Strategy = StrategyJson;

/**
 * An exact number: an integer, or a string such as `'-19/2'` or `'0.25'`.
 * The value of a clock with dates may also be a moment, such as `'2024-07-15 10:00'`.
 */
export type Exact = number | bigint | string;

/** A number, a text or a table, as the constant holds. */
export type Definition = Exact | readonly Definition[];

export interface ReadOptions {
  /** Values that replace those of constants. */
  readonly define?: Readonly<Record<string, Definition>>;
  /** Gives a data file's bytes, for its path as the model or `define` writes it. Without it, no file is read. */
  readonly readFile?: (path: string) => Uint8Array;
  readonly limits?: Partial<Limits>;
}

export interface SolveOptions {
  readonly engine?: 'sweep' | 'paper';
  /** The name of one of the game's rules. Min then follows it, and the values are what it guarantees. */
  readonly rule?: string;
  readonly limits?: Partial<Limits>;
}

export interface LimitOptions {
  readonly limits?: Partial<Limits>;
}

export interface VerifyOptions extends LimitOptions {
  /** The game that the certificate must be about. */
  readonly model?: Game;
}

export interface StrategyOptions {
  /** The most that a player loses where no move is best. It is 1/100 by default. */
  readonly epsilon?: Exact;
}

export interface ControllerOptions extends StrategyOptions {
  /** The cost that Min gets below where the value is -inf. It is -1/epsilon by default. */
  readonly below?: Exact;
}

export interface PlayOptions extends ControllerOptions {
  /** The initial state by default. */
  readonly from?: StateSelector;
  readonly at?: Exact;
}

export interface BestMove extends EdgeJson {
  /** The wait before departure. */
  readonly delay: string;
  /** The worst that Max can pick. It is `+inf` for work that is not done by the bound. */
  readonly duration: string;
}

/** The best strategies, for one play. It keeps the memory that Min needs, and need not be called on Max's turns. */
export interface Controller {
  /** `spent` is the cost so far. There is no move in a final state, or where the owner is stuck. */
  next(position: { readonly state: StateSelector; readonly clock: Exact; readonly spent: Exact }): BestMove | undefined;
}

export interface State {
  readonly location: string;
  readonly variables: Readonly<Record<string, number>>;
  readonly owner: Owner;
  readonly initial: boolean;
}

/** A location's name, with as many of the variables as it takes to leave one state. */
export type StateSelector =
  string | { readonly location: string; readonly variables?: Readonly<Record<string, number>> };

export interface Game {
  readonly clock: string;
  readonly bound: string;
  /** Present if the clock has dates. */
  readonly calendar?: { readonly start: string; readonly timezone: string; readonly unit: string };
  /** The names of its rules. Present if it has any. */
  readonly rules?: readonly string[];
  /** Undefined in a game without locations. */
  readonly initial: State | undefined;
  /** They are made when they are first asked for. */
  readonly states: readonly State[];
}

/** Values are strings in lowest terms, `'+inf'` or `'-inf'`. */
export interface Solution {
  readonly game: Game;
  value(state: StateSelector): Piece[];
  valueAt(state: StateSelector, clock: Exact): string;
  /** Undefined for a final state. */
  strategy(state: StateSelector, options?: StrategyOptions): Strategy | undefined;
  controller(options?: ControllerOptions): Controller;
  play(options?: PlayOptions): Play;
}

export interface Report {
  readonly diagnostics: Diagnostic[];
  /** Undefined if there are errors. */
  readonly gameClass: GameClass | undefined;
  /** A κ for which the game is a κ-NRAPTG, if it is one. */
  readonly kappa?: string;
}

/** The text has errors. */
export class ModelError extends Error {
  override readonly name = 'ModelError';

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(({ line, column, message }) => `${line}:${column}: ${message}`).join('\n'));
  }
}

const builtGames = new WeakMap<Game, Built>();

function flatOf(game: Game, caller: string, rule?: string, limits?: Partial<Limits>): FlatGame {
  const built = builtGames.get(game);
  if (!built) throw new TypeError(`${caller} takes a game from readGame.`);
  return soundGame(withRule(built, rule, new Budget(limits)));
}

function soundGame(built: Built): FlatGame {
  if (built.game) return built.game;
  const errors = built.diagnostics.filter(({ severity }) => severity === 'error');
  throw new ModelError(located(built, errors));
}

function exact(value: Exact): Rational {
  const number = typeof value === 'string' ? Rational.parse(value) : Rational.of(value);
  if (!number) throw new RangeError(`'${value}' is not a number such as 3, -0.25 or 6/19.`);
  return number;
}

function clockOf(game: FlatGame, clock: Exact): Rational {
  return typeof clock === 'string' && looksLikeMoment(clock) ? clockIn(game, clock) : onClock(game, exact(clock));
}

function aimsOf({ epsilon, below }: ControllerOptions): Aims {
  return aimsFor(epsilon === undefined ? undefined : exact(epsilon), below === undefined ? undefined : exact(below));
}

function numbersOf(value: Definition): Rational | Table {
  return typeof value === 'object' ? Array.from(value, numbersOf) : exact(value);
}

function through<Result>(
  steps: (input: GameInput, budget: Budget) => Result,
  source: string | Uint8Array,
  { define = {}, readFile, limits }: ReadOptions,
): Result {
  const entries = Object.entries(define).map(([name, value]): [string, Define] => [
    name.normalize('NFC'),
    typeof value === 'string' ? value : numbersOf(value),
  ]);
  const text = typeof source === 'string' ? source : decode(source).text;
  try {
    return steps(
      { text, defines: new Map(entries), readFile: readFile && ((path) => readFile(path)) },
      new Budget(limits),
    );
  } catch (error) {
    throw error instanceof DefineError ? new RangeError(error.message) : error;
  }
}

function located({ model }: Built, diagnostics: readonly SourceDiagnostic[]): Diagnostic[] {
  const lines = new Lines(model.tree.text);
  return diagnostics.map((found) => diagnosticJson(found, lines));
}

/** Every diagnostic of a text, as `ptg check` gives them, and the game's class. */
export function check(source: string | Uint8Array, options: ReadOptions = {}): Report {
  const reviewed = through((input, budget) => withRulesChecked(checkInput(input, budget), budget), source, options);
  const { gameClass, kappa, diagnostics } = reviewed;
  return { diagnostics: located(reviewed, diagnostics), gameClass, ...(kappa && { kappa }) };
}

/** Reads a game from its text, or from the bytes of its file. Throws a `ModelError` if it has errors. */
export function readGame(source: string | Uint8Array, options: ReadOptions = {}): Game {
  const built = through(buildInput, source, options);
  const flat = soundGame(built);
  const rules = [...built.model.rules.keys()];
  const stateOf = (index: number): State => ({
    location: flat.locationNameOf(index),
    variables: flat.variablesOf(index),
    owner: flat.traitsOf(index).owner,
    initial: index === flat.initial,
  });
  let states: State[] | undefined;
  const game = {
    clock: flat.clock,
    bound: flat.bound.toString(),
    ...(flat.calendar && { calendar: flat.calendar.toJSON() }),
    ...(rules.length > 0 && { rules }),
    initial: flat.initial === undefined ? undefined : stateOf(flat.initial),
    get states(): State[] {
      return (states ??= flat.allStates().map(stateOf));
    },
  };
  builtGames.set(game, built);
  return game;
}

/** Computes every state's value. Throws a `LimitError` at a limit, or where the paper's engine cannot finish. */
export function solve(game: Game, { engine = 'sweep', rule, limits }: SolveOptions = {}): Solution {
  const flat = flatOf(game, 'solve', rule, limits);
  if (!ENGINES.includes(engine)) throw new RangeError(`The engines are 'sweep' and 'paper', not '${engine}'.`);
  const solution = solveGame(flat, new Budget(limits), { engine });
  const { values } = solution;

  let stateIndex: StateIndex | undefined;
  const indexOf = (selector: StateSelector): number => {
    const { location, variables = {} } = typeof selector === 'string' ? { location: selector } : selector;
    const direct = (stateIndex ??= new StateIndex(flat, new Budget(limits))).find(location, variables);
    const found =
      direct === undefined ? selectStates(flat, { locations: [location], variables }, new Budget(limits)) : [direct];
    if (found.length > 1)
      throw new SelectionError(`${found.length} states of '${location}' match. Give more of the variables.`);
    return found[0];
  };

  return {
    game,
    value: (state) => piecesJson(values[indexOf(state)], flat.bound),
    valueAt: (state, clock) => valueAt(values[indexOf(state)], clockOf(flat, clock)).toString(),
    controller(options = {}) {
      const moves = solution.controller(aimsOf(options), () => new Budget(limits));
      return {
        next({ state, clock, spent }) {
          const move = moves.next({ state: indexOf(state), clock: clockOf(flat, clock), paid: exact(spent) });
          return (
            move && { delay: move.delay.toString(), ...edgeJson(flat, move.edge), duration: move.duration.toString() }
          );
        },
      };
    },
    strategy(state, options = {}) {
      const index = indexOf(state);
      return strategyJson(flat, index, solution.strategy(index, new Budget(limits), aimsOf(options).epsilon));
    },
    play({ from, at = 0, ...options } = {}) {
      const start = from === undefined ? initialState(flat) : indexOf(from);
      const match = solution.play(start, clockOf(flat, at), new Budget(limits), aimsOf(options));
      return playJson(match, match.playOut());
    },
  };
}

/** Every state and edge of a game, as `ptg export --to json` gives them. */
export function flatten(game: Game, { limits }: LimitOptions = {}): GameJson {
  return gameJson(flatOf(game, 'flatten'), new Budget(limits));
}

/** Solves a game, and gives it with its values and a proof of them, as `ptg certify` does. */
export function certify(game: Game, { limits }: LimitOptions = {}): Certificate {
  const [flat, budget] = [flatOf(game, 'certify'), new Budget(limits)];
  return certificateOf(flat, solveGame(flat, budget).values, budget);
}

/** Checks a certificate, or the text or the bytes of its JSON, and trusts nothing in it. */
export function verify(certificate: Certificate | string | Uint8Array, { model, limits }: VerifyOptions = {}): Verdict {
  return verdictOn(certificate, model && flatOf(model, 'verify'), new Budget(limits));
}
