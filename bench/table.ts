// Prints the table of docs/performance.md.
import { execFileSync, spawnSync } from 'node:child_process';
import os from 'node:os';
import { parseArgs } from 'node:util';
import { Budget } from '../server/src/base/budget.js';
import { LimitError } from '../server/src/base/limits.js';
import { analyse, build } from '../server/src/model/analysis.js';
import { sameFunction } from '../server/src/math/piecewise.js';
import { solveByPaper } from '../server/src/solver/paper/unfolding.js';
import { solveBySweep } from '../server/src/solver/sweep-engine.js';
import { hovers, keystroke, LARGE_GAMES, SAMPLE, working } from './editor.js';
import { inputOf } from './inputs.js';
import { runPeer } from './peer.js';

const { values: flags } = parseArgs({
  options: {
    peer: { type: 'string' },
    'peer-seconds': { type: 'string', default: '20' },
    only: { type: 'string', default: '' },
  },
});
const seconds = Number(flags['peer-seconds']);

const measure = (work, input) =>
  JSON.parse(execFileSync(process.execPath, ['dist/bench/measure.mjs', work, input], { encoding: 'utf8' }));
const short = (number) => (number >= 100 ? Math.round(number) : Number(number.toPrecision(2)));
const time = (milliseconds) => (milliseconds >= 1000 ? `${short(milliseconds / 1000)} s` : `${short(milliseconds)} ms`);
const change = (from, to, unit = time, per = 1) => `**${short(to / from / per)}×** (${unit(from)} → ${unit(to)})`;
const row = (...cells) => console.log(`| ${[...cells, '', '', '', ''].slice(0, 6).join(' | ')} |`);

function wholeProcess(input) {
  const text = inputOf(input);
  const started = performance.now();
  const { status } = spawnSync(process.execPath, ['dist/ptg.js', 'solve', '-', '--json'], {
    input: text,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  if (status !== 0) throw new Error(`ptg solve failed on ${input}`);
  return performance.now() - started;
}

function runPaper(solved) {
  const started = performance.now();
  try {
    const { values } = solveByPaper(solved.game, new Budget({ seconds, paperSteps: Infinity }));
    return {
      milliseconds: performance.now() - started,
      finished: true,
      differing: values.filter((f, i) => !sameFunction(f, solved.values[i])).length,
    };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { milliseconds: performance.now() - started, finished: false };
  }
}

function against(input) {
  const budget = new Budget();
  const solved = solveBySweep(build(analyse(inputOf(input), budget), budget).game, budget);
  const { milliseconds, finished, differing } = flags.peer ? runPeer(flags.peer, solved, seconds) : runPaper(solved);
  const { warm, first, megabytes } = measure('solve', input);
  const faster = (ours) => `**${finished ? '' : 'over '}${short(milliseconds / ours)}×** (${time(ours)})`;
  const agreement = !finished
    ? 'stopped'
    : differing === 0
      ? 'same values'
      : `${differing} of ${solved.values.length} values differ`;
  const other = `${flags.peer ? 'the peer' : "the paper's engine"} (${time(milliseconds)}, ${agreement})`;
  row(
    `\`${input}\`, against ${other}`,
    '100× as fast',
    faster(warm),
    faster(first),
    faster(wholeProcess(input)),
    `${short(megabytes)} MB`,
  );
}

function pair(title, goal, [workA, inputA], [workB, inputB], perPiece = false) {
  const [a, b] = [measure(workA, inputA), measure(workB, inputB)];
  const per = perPiece ? b.pieces / a.pieces : 1;
  const whole = workA === 'solve' ? change(wholeProcess(inputA), wholeProcess(inputB), time, per) : '';
  row(
    title,
    goal,
    change(a.warm, b.warm, time, per),
    change(a.first, b.first, time, per),
    whole,
    change(a.megabytes, b.megabytes, (size) => `${short(size)} MB`),
  );
}

const growth = (work, family, from, to, goal, perPiece) => [
  `${work} ${family}`,
  () =>
    pair(
      `${work} \`${family}\`, ${from} → ${to}${perPiece ? ', for each piece' : ''}`,
      goal,
      [work, `${family} ${from}`],
      [work, `${family} ${to}`],
      perPiece,
    ),
];

const ROWS = [
  ['peer', () => ['simple 1000', 'doubling 7'].forEach(against)],
  growth('solve', 'simple', 10_000, 100_000, '15×, memory 12×'),
  growth('solve', 'guards', 1000, 10_000, '20×'),
  growth('solve', 'resets', 1000, 10_000, '20×'),
  growth('solve', 'doubling', 12, 16, '2×', true),
  growth('solve', 'memory', 10, 1e15, '3×'),
  growth('solve', 'memory-reset', 10, 1e15, '3×'),
  growth('solve', 'battery', 36, 365, '15×, memory 12×'),
  [
    'limit-slow',
    () => row('reset-free solves of `limit-slow`', 'under 200', `**${measure('solve', 'case limit-slow').solves}**`),
  ],
  [
    'nraptg',
    () =>
      pair(
        '`resets 10000`, solving → the NRAPTG test',
        '1×',
        ['solveOnly', 'resets 10000'],
        ['nraptg', 'resets 10000'],
      ),
  ],
  [
    'blocks',
    () =>
      pair(
        '`blocks 10000`, first solve → after one change',
        '0.1×',
        ['firstSolve', 'blocks 10000'],
        ['secondSolve', 'blocks 10000'],
      ),
  ],
  [
    'blocks',
    () =>
      pair(
        '`blocks 10000`, first save → after one change',
        '0.5×',
        ['firstSave', 'blocks 10000'],
        ['secondSave', 'blocks 10000'],
      ),
  ],
  [
    'editor',
    async () =>
      row(
        'keystroke to diagnostics, 1000 → 10000 lines',
        '12×',
        change(await keystroke(1000), await keystroke(10_000)),
      ),
  ],
  [
    'editor',
    () => hovers().then(({ idle, busy }) => row('hover, idle → during a long solve', '2×', change(idle, busy))),
  ],
  ...Object.entries(LARGE_GAMES).map(([name, game]) => [
    'editor',
    async () => {
      const [small, large] = [await working(SAMPLE), await working(game)];
      for (const work of Object.keys(small)) row(`${work}, a sample → ${name}`, '', change(small[work], large[work]));
    },
  ]),
  ...['parse', 'check', 'format', 'export'].map((work) => growth(work, 'simple', 10_000, 100_000, 'in step')),
  growth('import', 'uppaal', 1000, 10_000, 'in step'),
  [
    'numbers',
    () =>
      pair('small fractions, fraction.js → our own', 'a gain', ['fractionJs', 'memory 1'], ['ownNumbers', 'memory 1']),
  ],
];

console.log(`${os.cpus().length} cores of ${os.cpus()[0].model.trim()}, Node ${process.versions.node}\n`);
row('Work', 'Goal', 'Warm', 'First run', 'Whole process', 'Peak memory');
row(...Array(6).fill('---'));
for (const [name, run] of ROWS) if (name.includes(flags.only)) await run();
