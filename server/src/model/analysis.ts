// The way from text to game, in three stages of rising cost. Each adds its diagnostics to those before.
import type { Budget } from '../base/budget.js';
import { count } from '../base/plurals.js';
import { classOf, type GameClass } from '../game/class.js';
import { extensionIn } from '../game/extension.js';
import type { Game } from '../game/game.js';
import { findViolation } from '../game/nraptg.js';
import { diagnostic, type Diagnostic, hasErrors, overLimit } from '../syntax/diagnostic.js';
import { parse } from '../syntax/parser.js';
import type { Tree } from '../syntax/tree.js';
import { Checker } from './check/checker.js';
import { computeConstants } from './check/constants.js';
import { DataFiles, type ReadFile } from './check/data-files.js';
import { checkDeclarations } from './check/declarations.js';
import { mayOverrun } from './diagnostics/may-overrun.js';
import { notNraptg } from './diagnostics/not-nraptg.js';
import { neverEnabled, noFinal, unreachableLocations } from './diagnostics/reachability.js';
import { stuckLocations } from './diagnostics/stuck-location.js';
import { lightWork } from './expressions/evaluate.js';
import { declare } from './names/declare.js';
import type { Defines } from './names/defines.js';
import type { Model } from './names/model.js';
import { mend } from './repair/mend.js';
import { explore } from './states/explore.js';

export type { ReadFile };

interface AnalysisOptions {
  readonly defines?: Defines;
  /** Without it, to name a data file is an error. */
  readonly readFile?: ReadFile;
  /**
   * Reads no data file and does little computing, so that it can follow every keystroke.
   * What would need more is left unknown, without an error.
   */
  readonly light?: boolean;
}

export interface Analysis {
  readonly model: Model;
  /** In the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
  /** False if a light analysis left something undone. It may then have missed errors, and cannot be built. */
  readonly isWhole: boolean;
}

export interface Built extends Analysis {
  /** Undefined exactly when there is an error. */
  readonly game: Game | undefined;
}

export interface Reviewed extends Built {
  readonly gameClass: GameClass | undefined;
}

const TOP = { start: 0, end: 0 };

function inOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.sort((a, b) => a.start - b.start);
}

/** Only expressions and defs that both nest up to the limit, or a limit that was raised very far, let the stack run out. */
function tooDeep(error: unknown): Diagnostic {
  if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
  const message =
    'An expression nests too deeply to be read, whatever the limit. Name some of its parts with constants.';
  return diagnostic('limit-exceeded', TOP, message);
}

function checkTree(tree: Tree, budget: Budget, { defines, readFile, light }: AnalysisOptions): Analysis {
  const diagnostics = [...tree.diagnostics];
  const model = declare(tree, budget.limits, diagnostics);
  let isWhole = true;
  const spend = light ? lightWork(() => (isWhole = false)) : budget.spend;
  const data = new DataFiles(model, spend, light ? undefined : { readFile, budget }, diagnostics);
  const checker = new Checker(model, diagnostics, data, spend);
  computeConstants(model, defines ?? new Map(), checker);
  checkDeclarations(model, checker, budget.spend);
  checker.finish();
  return { model, diagnostics: inOrder(diagnostics), isWhole };
}

/** Reads the text and its data, computes the constants, and checks what needs no states. */
export function analyse(text: string, budget: Budget, options: AnalysisOptions = {}): Analysis {
  const { limits } = budget;
  const unread = (found: Diagnostic): Analysis => ({
    model: declare(parse('', limits), limits, []),
    diagnostics: [found],
    isWhole: true,
  });
  if (text.length > limits.megabytes * 1e6) {
    return unread(overLimit(TOP, `The file is larger than ${count(limits.megabytes, 'megabyte')}.`, 'megabytes'));
  }
  try {
    const analysis = checkTree(parse(text, limits, budget.spend), budget, options);
    const { model, diagnostics } = analysis;
    if (!hasErrors(diagnostics)) return { ...analysis, diagnostics: inOrder([...diagnostics, ...noFinal(model)]) };
    const mended = mend(model, diagnostics, (tree) => checkTree(tree, budget, { light: true }), budget.spend);
    return { ...analysis, diagnostics: inOrder(mended) };
  } catch (error) {
    return unread(tooDeep(error));
  }
}

/** Writes out the states. */
export function build({ model, diagnostics: earlier, isWhole }: Analysis, budget: Budget): Built {
  const diagnostics = [...earlier];
  let game: Game | undefined;
  if (!hasErrors(diagnostics)) {
    if (!isWhole) throw new Error('Only a whole analysis can be built.');
    try {
      game = explore(model, budget, diagnostics);
    } catch (error) {
      diagnostics.push(tooDeep(error));
    }
  }
  return { model, diagnostics: inOrder(diagnostics), isWhole, game: hasErrors(diagnostics) ? undefined : game };
}

/** Finds the warnings that need the game's states, and its class, which alone can take long and may be left out. */
export function review(built: Built, budget: Budget, { classify = true } = {}): Reviewed {
  const { model, game } = built;
  if (!game) return { ...built, gameClass: undefined };
  budget.report('Checking');
  const violation = !classify || extensionIn(game) ? undefined : findViolation(game, budget);
  const diagnostics = built.diagnostics.concat(
    unreachableLocations(model, game),
    neverEnabled(model, game, built.diagnostics),
    stuckLocations(model, game, budget),
    mayOverrun(model, game),
    violation ? [notNraptg(violation, model, game)] : [],
  );
  return {
    ...built,
    diagnostics: inOrder(diagnostics),
    gameClass: classify ? classOf(game, violation) : undefined,
  };
}
