// Reads a text as far as its game, with data files and defines given as plain objects.
import { Budget } from '../../server/src/base/budget.js';
import { checkInput, solveGame } from '../../server/src/engine/pipeline.js';
import { valueAtZero } from '../../server/src/math/piecewise.js';

export function reviewed(text, { define = {}, files = undefined, readFile = undefined, limits = {} } = {}) {
  const fromFiles = (path) => {
    if (!(path in files)) throw new Error('There is no such file.');
    return Buffer.from(files[path]);
  };
  const defines = new Map<string, string>(Object.entries(define));
  return checkInput({ text, defines, readFile: files ? fromFiles : readFile }, new Budget(limits));
}

export function gameOf(text, options = {}) {
  const { game, diagnostics } = reviewed(text, options);
  if (!game) throw new Error(`${diagnostics.find(({ severity }) => severity === 'error')?.message}\n${text}`);
  return game;
}

/** The initial state's value at clock 0. */
export function valueAtStart(text, options = {}) {
  const game = gameOf(text, options);
  return String(valueAtZero(solveGame(game, new Budget()).values[game.initial ?? 0]));
}
