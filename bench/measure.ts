// Times one piece of work in a process of its own, and prints the figures as JSON: measure WORK INPUT
import Fraction from 'fraction.js';
import { exportGame } from '../server/src/report/export.js';
import { importModel } from '../server/src/import/index.js';
import { Budget } from '../server/src/base/budget.js';
import { findViolation } from '../server/src/game/nraptg.js';
import { analyse, build, review } from '../server/src/model/analysis.js';
import { format } from '../server/src/syntax/format.js';
import { parse } from '../server/src/syntax/parser.js';
import { Sessions } from '../server/src/engine/sessions.js';
import { JOBS } from '../server/src/ide/worker/jobs.js';
import { Rational } from '../server/src/math/rational.js';
import { ComponentCache } from '../server/src/solver/cache/component-cache.js';
import { solveBySweep } from '../server/src/solver/sweep-engine.js';
import { inputOf } from './inputs.js';

const [work, input] = process.argv.slice(2);
const text = inputOf(input);
const budget = new Budget({ seconds: 3600 });
const gameOf = (source) => build(analyse(source, budget), budget).game;
const edited = () => text.replace(/(b0_5 -> \S+ cost )(-?\d+)/, (_, head, cost) => `${head}${cost - 1}`);

function arithmetic(of) {
  const numbers = Array.from({ length: 1000 }, (_, i) => of(i - 500, 1 + (i % 7)));
  return () => numbers.forEach((a) => numbers.forEach((b) => a.add(b).compare(a.mul(b))));
}

/** The solving job of the editor's worker, with everything that it sends back. */
function saver() {
  const context = { budget, style: { numbers: 'auto' }, sessions: new Sessions() };
  return (source) => structuredClone(JOBS.solve({ ...context, version: { text: source } }));
}

/** Each does its preparations, and returns what is timed. */
const WORKS = {
  solve: () => () => solveBySweep(gameOf(text), budget).statistics,
  solveOnly:
    (game = gameOf(text)) =>
    () =>
      solveBySweep(game, budget),
  nraptg:
    (game = gameOf(text)) =>
    () =>
      findViolation(game, budget),
  firstSolve:
    (game = gameOf(text)) =>
    () =>
      solveBySweep(game, budget, new ComponentCache()),
  secondSolve(cache = new ComponentCache(), game = gameOf(edited())) {
    solveBySweep(gameOf(text), budget, cache);
    return () => solveBySweep(game, budget, cache).statistics;
  },
  firstSave: () => () => saver()(text),
  secondSave(save = saver(), source = edited()) {
    save(text);
    return () => save(source);
  },
  parse: () => () => parse(text, budget.limits),
  check: () => () => review(build(analyse(text, budget), budget), budget),
  format: () => () => format(parse(text, budget.limits)),
  import:
    (bytes = new TextEncoder().encode(text)) =>
    () =>
      importModel(bytes, { time: true }, budget).kind === 'imported' || process.exit(1),
  export(solved = solveBySweep(gameOf(text), budget)) {
    return () =>
      ['csv', 'dot', 'svg', 'pgfplots', 'tikz'].map((to) =>
        exportGame(solved.game, () => solved, { format: to }, new Budget()),
      );
  },
  ownNumbers: () => arithmetic((a, b) => Rational.of(a, b)),
  fractionJs: () => arithmetic((a, b) => new Fraction(BigInt(a), BigInt(b))),
};

function timed() {
  const run = WORKS[work]();
  const started = performance.now();
  const result = run();
  return [performance.now() - started, result];
}

const [first, { pieces, solves } = {}] = timed();
const megabytes = process.resourceUsage().maxRSS / 1024;
const later = [];
for (
  const until = performance.now() + 2000;
  later.length === 0 || (later.length < 3 && first < 4000) || performance.now() < until;
)
  later.push(timed()[0]);
const warm = later.sort((a, b) => a - b)[(later.length - 1) >> 1];
console.log(JSON.stringify({ first, warm, megabytes, pieces: Number(pieces), solves }));
