// Work that is timed inside this process, once its code is compiled. Each makes its preparations afresh, and returns what is timed.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Budget } from '../server/src/base/budget.js';
import { buildInput } from '../server/src/engine/pipeline.js';
import { ComponentCache } from '../server/src/solver/cache/component-cache.js';
import { solveBySweep } from '../server/src/solver/sweep-engine.js';

const { readGame, solve } = await import(pathToFileURL(path.resolve('dist/index.js')).href);
const RUNS_TO_WARM = 3;

const textOf = ({ file }) => fs.readFileSync(file, 'utf8');
const gameOf = (text) => buildInput({ text }, new Budget()).game;

export const solvingAlone = (input) => () => {
  const game = readGame(textOf(input), { define: input.define, readFile: (name) => fs.readFileSync(name) });
  return () => solve(game);
};

export const fillingCache = (input) => () => {
  const game = gameOf(textOf(input));
  return () => solveBySweep(game, new Budget(), new ComponentCache());
};

/** After a change to one cost of `blocks`. */
export const solvingAgain = (input) => () => {
  const [text, cache] = [textOf(input), new ComponentCache()];
  solveBySweep(gameOf(text), new Budget(), cache);
  const game = gameOf(text.replace(/(b0_5 -> \S+ cost )(-?\d+)/, (_, head, cost) => `${head}${cost - 1}`));
  return () => solveBySweep(game, new Budget(), cache);
};

/** A side for `inTurn`. */
export function warmed(prepare) {
  const side = () => {
    const work = prepare();
    const started = performance.now();
    work();
    return { time: performance.now() - started };
  };
  for (let run = 0; run < RUNS_TO_WARM; run++) side();
  return side;
}
