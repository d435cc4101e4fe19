// The one way from a text to its values. The command line, the library and the editor's workers all take it.
import type { Budget } from '../base/budget.js';
import { LimitError } from '../base/limits.js';
import type { FlatGame } from '../game/game.js';
import { enforced } from '../game/under-rule.js';
import { type Analysis, inOrder, type ReadFile } from '../model/analysis.js';
import type { Defines } from '../model/names/defines.js';
import { analyse } from '../repair/analyse.js';
import type { ComponentCache } from '../solver/cache/component-cache.js';
import { solveByPaper } from '../solver/paper/unfolding.js';
import { solveBySweep } from '../solver/sweep-engine.js';
import { build, type Built, review, type Reviewed } from '../states/build.js';
import { underRule } from '../states/under-rule.js';
import { hasErrors } from '../syntax/diagnostic.js';
import { checkDefines, ruleNamed } from './selection.js';
import { SolvedGame } from './solution.js';

/** All that a game depends on. */
export interface GameInput {
  readonly text: string;
  readonly defines?: Defines;
  readonly readFile?: ReadFile;
  /** With it, the game is the one under that rule. */
  readonly rule?: string;
}

export const ENGINES = ['sweep', 'paper'] as const;
export type EngineName = (typeof ENGINES)[number];

export interface Method {
  readonly engine?: EngineName;
  /** Lets the sweep reuse what an earlier solve has in common with this one. */
  readonly cache?: ComponentCache;
  /** Hears the steps of the paper's engine. */
  readonly trace?: (line: string) => void;
}

/** Reads the text and its data. Throws a `SelectionError` if a define names no constant, or does not fit it. */
export function analyseInput({ text, defines = new Map(), readFile }: GameInput, budget: Budget): Analysis {
  const analysis = analyse(text, budget, { defines, readFile });
  checkDefines(analysis, defines);
  return analysis;
}

/** Also writes out the states. This finds every error, but not the warnings that need the states. */
export function buildInput(input: GameInput, budget: Budget): Built {
  return withRule(build(analyseInput(input, budget), budget), input.rule, budget);
}

/** Also finds those warnings, and the game's class. */
export function checkInput(input: GameInput, budget: Budget, options?: { classify: boolean }): Reviewed {
  const built = build(analyseInput(input, budget), budget);
  return withRule(review(built, budget, { ...options, hints: false }), input.rule, budget);
}

/** Puts the game under a rule in the game's place. Throws a `SelectionError` if there is no such rule. */
export function withRule<Result extends Built>(built: Result, rule: string | undefined, budget: Budget): Result {
  const { model, game: whole } = built;
  if (rule === undefined || !whole) return built;
  const { game, diagnostics } = underRule(ruleNamed(model, rule), model, whole, budget);
  return { ...built, game, diagnostics: inOrder([...built.diagnostics, ...diagnostics]) };
}

/** Adds what shows only when the rules are applied to the states. Whoever wants the game's own value can do without. */
export function withRulesChecked<Result extends Built>(built: Result, budget: Budget): Result {
  const { model, game } = built;
  if (!game) return built;
  const found = [...model.rules.values()].flatMap((rule) => underRule(rule, model, game, budget).diagnostics);
  const diagnostics = inOrder([...built.diagnostics, ...found]);
  return {
    ...built,
    diagnostics,
    ...(hasErrors(found) && { game: undefined, gameClass: undefined, kappa: undefined }),
  };
}

export function solveGame(game: FlatGame, budget: Budget, { engine = 'sweep', cache, trace }: Method = {}): SolvedGame {
  if (engine === 'paper' && game.rule !== undefined)
    throw new LimitError("The paper's engine does not solve a game under a rule. The sweep does.");
  const plain = game.rule === undefined ? game : enforced(game, budget);
  const values = engine === 'sweep' ? solveBySweep(plain, budget, cache) : solveByPaper(plain, budget, trace);
  return new SolvedGame({ ...values, game });
}
