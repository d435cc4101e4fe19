// The way from text to game, in three stages of rising cost. Each adds its diagnostics to those before.
import type { Budget } from '../base/budget.js';
import { classOf, type GameClass } from '../game/class.js';
import type { Game } from '../game/game.js';
import { count } from '../base/plurals.js';
import { findViolation, type Violation } from '../game/nraptg.js';
import { type Diagnostic, hasErrors, overLimit } from '../syntax/diagnostic.js';
import { notNraptg } from './diagnostics/not-nraptg.js';
import { neverEnabled, noFinal, stuckLocations, unreachableLocations } from './diagnostics/reachability.js';
import { Checker } from './check/checker.js';
import { computeConstants } from './check/constants.js';
import type { Defines } from './names/defines.js';
import { declare } from './names/declare.js';
import { type Exploration, explore } from './states/explore.js';
import type { Model } from './names/model.js';
import { parse } from '../syntax/parser.js';

export interface Analysis {
  readonly model: Model;
  /** In the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface Built extends Analysis {
  /** Undefined exactly when there is an error. */
  readonly game: Game | undefined;
  readonly exploration: Exploration | undefined;
}

export interface Reviewed extends Built {
  readonly gameClass: GameClass | undefined;
  readonly violation: Violation | undefined;
}

function inOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.sort((a, b) => a.start - b.start);
}

/** Reads the text and checks it. This takes time in step with the text, so it can follow every keystroke. */
export function analyse(text: string, budget: Budget, defines: Defines = new Map()): Analysis {
  const { limits } = budget;
  const unread = (found: Diagnostic): Analysis => ({
    model: declare(parse('', limits), limits, []),
    diagnostics: [found],
  });
  const top = { start: 0, end: 0 };
  if (text.length > limits.megabytes * 1e6) {
    return unread(overLimit(top, `The file is larger than ${count(limits.megabytes, 'megabyte')}.`, 'megabytes'));
  }
  try {
    const tree = parse(text, limits, budget.spend);
    const diagnostics = [...tree.diagnostics];
    const model = declare(tree, limits, diagnostics);
    const checker = new Checker(model, diagnostics);
    computeConstants(model, defines, checker);
    checker.checkAll(budget.spend);
    if (!hasErrors(diagnostics)) diagnostics.push(...noFinal(model));
    return { model, diagnostics: inOrder(diagnostics) };
  } catch (error) {
    // Only a limit on nesting that was raised very far lets the stack run out.
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
    const message =
      'An expression nests too deeply to be read, whatever the limit. Name some of its parts with constants.';
    return unread({ ...overLimit(top, '', 'nesting'), message });
  }
}

/** Writes out the states. */
export function build({ model, diagnostics: earlier }: Analysis, budget: Budget): Built {
  const diagnostics = [...earlier];
  const explored = hasErrors(diagnostics) ? undefined : explore(model, budget, diagnostics);
  const exploration = hasErrors(diagnostics) ? undefined : explored;
  return { model, diagnostics: inOrder(diagnostics), exploration, game: exploration?.game };
}

/** Finds the game's class, and the warnings that need its states. */
export function review(built: Built, budget: Budget): Reviewed {
  const { model, exploration } = built;
  if (!exploration) return { ...built, gameClass: undefined, violation: undefined };
  const { game } = exploration;
  budget.report('Checking');
  const violation = findViolation(game, budget);
  const diagnostics = built.diagnostics.concat(
    unreachableLocations(model, game),
    neverEnabled(model, game, built.diagnostics),
    stuckLocations(model, exploration, budget),
    violation ? [notNraptg(violation, model, exploration)] : [],
  );
  return { ...built, diagnostics: inOrder(diagnostics), gameClass: classOf(game, violation), violation };
}
