// Prints the table of docs/performance.md. Each ratio is the first figure over the second, so less is better.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Rational } from '../server/src/math/rational.js';
import { hovers, keystroke, LARGE_GAMES, SAMPLE, working } from './editor.js';
import { batteryProgram, landingProgram, runHighs } from './highs.js';
import { family, model, scratch, withMadeUpPrices } from './inputs.js';
import { peerOn } from './peer.js';
import { inTurn, medians, run, solving } from './timing.js';
import { fillingCache, solvingAgain, solvingAlone, warmed } from './warm.js';

const NEEDS = {
  data: 'the folder of the data files',
  highs: "HiGHS's program",
  peer: "Parreaux's solver",
  release: 'a built release',
};
const { values: flags } = parseArgs({
  options: Object.fromEntries([...Object.keys(NEEDS), 'only'].map((name) => [name, { type: 'string' }])),
});

const short = (number) => (number >= 100 ? Math.round(number) : Number(number.toPrecision(2)));
const duration = (milliseconds) =>
  milliseconds >= 1000 ? `${short(milliseconds / 1000)} s` : `${short(milliseconds)} ms`;
const size = (megabytes) => `${short(megabytes)} MB`;
const ratio = (a, b, unit) =>
  a === undefined || b === undefined ? '' : `**${short(a / b)}** (${unit(a)} / ${unit(b)})`;
const row = (work, against, a, b) =>
  console.log(`| ${work} | ${against} | ${ratio(a.time, b.time, duration)} | ${ratio(a.memory, b.memory, size)} |`);

const data = (name) => path.resolve(flags.data, name);
const initially = (input) => () => solving('.', input, ['--initial', '--at', '0'], true);
const highsOn = (file) => () => runHighs(flags.highs, file, scratch);

function insistOnSame({ result }, { optimum }) {
  const ours = Rational.parse(result.states[0].value[0].intercept).toNumber();
  if (!(Math.abs(ours - optimum) < 1e-3)) throw new Error(`Our value is ${ours}, and that of HiGHS is ${optimum}.`);
}

function prices() {
  const define = { FILE: data('smard-2024.csv') };
  const [battery, reserve] = ['battery', 'reserve'].map((name) => model(name, define));
  const highs = highsOn(batteryProgram(define.FILE));
  const [ours, guarded, theirs] = inTurn([initially(battery), initially(reserve), highs]);
  insistOnSame(ours, theirs);
  row('`battery`, a year', 'HiGHS', ours, theirs);
  const sides = [warmed(solvingAlone(battery)), () => ({ time: highs().solving })];
  row('`battery`, a year, warm', "HiGHS's own solving time", ...inTurn(sides, 15));
  row('`reserve`, a year', 'HiGHS on `battery`', guarded, theirs);
}

function landing() {
  const define = { PLANES: data('planes.csv'), GAPS: data('gaps.csv') };
  const [ours, theirs] = inTurn([
    initially(model('landing', define)),
    highsOn(landingProgram(define.PLANES, define.GAPS)),
  ]);
  insistOnSame(ours, theirs);
  row('`landing`, 15 planes', 'HiGHS', ours, theirs);
}

function peer() {
  const input = family('simple', 1000);
  const [ours, theirs] = inTurn([() => solving('.', input), peerOn(flags.peer, input)]);
  row('`simple` 1,000', `Parreaux's solver, which differs in ${theirs.differing} of the values`, ours, theirs);
}

const named = (name, amount) => `\`${name}\` ${amount.toLocaleString('en')}`;

function sinceRelease(name, amount) {
  const input = family(name, amount);
  const sides = ['.', flags.release].map((root) => () => solving(root, input, ['--max-states', '2000000']));
  row(named(name, amount), 'the release', ...inTurn(sides));
}

function growth(name, amount, inputOf) {
  const inputs = [amount, amount / 10].map((one) => inputOf(name, one));
  for (const more of [[], ['--strategy']]) {
    const sides = inputs.map((input) => () => solving('.', input, more));
    row(named(name, amount) + (more.length > 0 ? ', with strategies' : ''), 'a tenth of the size', ...inTurn(sides, 3));
  }
}

async function editor() {
  const input = family('blocks', 10_000);
  const sides = [solvingAgain(input), fillingCache(input)].map(warmed);
  row('`blocks` 10,000 after one change, warm', 'its first solve', ...inTurn(sides));
  row(
    'a keystroke in 10,000 lines',
    'a tenth of the size',
    { time: await keystroke(10_000) },
    { time: await keystroke(1000) },
  );
  const { idle, busy } = await hovers();
  row('a hover during a long solve', 'one when idle', { time: busy }, { time: idle });
  // A first hover happens once in a server's life, so each game gets several servers.
  const games = [SAMPLE, ...Object.values(LARGE_GAMES)];
  const runs = games.map(() => []);
  for (let turn = 0; turn < 5; turn++) for (const [i, game] of games.entries()) runs[i].push(await working(game));
  const [small, ...others] = runs.map(medians);
  for (const [i, name] of Object.keys(LARGE_GAMES).entries()) {
    const large = others[i];
    for (const work of Object.keys(small))
      row(`${work}, in ${name}`, 'a sample', { time: large[work] }, { time: small[work] });
  }
}

const RELEASED = {
  counters: 1_000_000,
  simple: 100_000,
  guards: 10_000,
  resets: 10_000,
  blocks: 10_000,
  doubling: 16,
  memory: 1e15,
  'memory-reset': 1e15,
};
const SHAPES = {
  corridor: 50_000,
  loops: 5000,
  fan: 50_000,
  windows: 50_000,
  ring: 50_000,
  counters: 300_000,
  coupled: 2000,
  traps: 20_000,
  hub: 20_000,
  trips: 100_000,
  rewards: 50_000,
  deadlines: 20_000,
  setbacks: 20_000,
  relay: 20_000,
  timetable: 20_000,
  star: 20_000,
};

/** A name, the options that it needs, and the work. */
const PARTS = [
  ['prices', ['data', 'highs'], prices],
  ['landing', ['data', 'highs'], landing],
  ['peer', ['peer'], peer],
  ...Object.entries(RELEASED).map(([name, amount]) => [
    `release ${name}`,
    ['release'],
    () => sinceRelease(name, amount),
  ]),
  ...Object.entries(SHAPES).map(([name, amount]) => [`growth ${name}`, [], () => growth(name, amount, family)]),
  ...['battery', 'reserve'].map((name) => [`growth ${name}`, [], () => growth(name, 20_000, withMadeUpPrices)]),
  ['editor', [], editor],
];

if (flags.release && !fs.existsSync(`${flags.release}/dist/ptg.js`))
  throw new Error(`${flags.release} has no dist/ptg.js. Build it first.`);
const versions = [
  `Node ${process.versions.node}`,
  flags.highs && /HiGHS version \S+/.exec(run(flags.highs, ['--version']).stdout)?.[0],
];
console.log(`${os.cpus().length} cores of ${os.cpus()[0].model.trim()}, ${versions.filter(Boolean).join(', ')}\n`);
console.log('| Work | Against | Time | Peak memory |\n| --- | --- | --- | --- |');
const leftOut = [];
for (const [name, needs, work] of PARTS.filter(([name]) => new RegExp(flags.only ?? '').test(name))) {
  const missing = needs.filter((option) => !flags[option]);
  if (missing.length === 0) await work();
  else
    leftOut.push(
      `Left out: ${name}, which needs ${missing.map((option) => `--${option} (${NEEDS[option]})`).join(' and ')}.`,
    );
}
if (leftOut.length > 0) console.log(`\n${leftOut.join('\n')}`);
