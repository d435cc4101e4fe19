// Prints the median milliseconds of some work, once the code is compiled: warm WORK INPUT
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Budget } from '../server/src/base/budget.js';
import { buildInput } from '../server/src/engine/pipeline.js';
import { ComponentCache } from '../server/src/solver/cache/component-cache.js';
import { solveBySweep } from '../server/src/solver/sweep-engine.js';

const [work, input] = process.argv.slice(2);
const { file, define } = JSON.parse(input);
const text = fs.readFileSync(file, 'utf8');
const { readGame, solve } = await import(pathToFileURL(path.resolve('dist/index.js')).href);
const budget = new Budget();
const gameOf = (source) => buildInput({ text: source }, budget).game;

/** Each does its preparations afresh, and returns what is timed. */
const WORKS = {
  solve() {
    const game = readGame(text, { define, readFile: (name) => fs.readFileSync(name) });
    return () => solve(game);
  },
  fill() {
    const game = gameOf(text);
    return () => solveBySweep(game, budget, new ComponentCache());
  },
  reuse() {
    const cache = new ComponentCache();
    solveBySweep(gameOf(text), budget, cache);
    const game = gameOf(text.replace(/(b0_5 -> \S+ cost )(-?\d+)/, (_, head, cost) => `${head}${cost - 1}`));
    return () => solveBySweep(game, budget, cache);
  },
};

const times = [];
for (const until = performance.now() + 5000; times.length < 4 || performance.now() < until;) {
  const timed = WORKS[work]();
  const started = performance.now();
  timed();
  times.push(performance.now() - started);
}
const later = times.slice(1).sort((a, b) => a - b);
console.log(later[(later.length - 1) >> 1]);
