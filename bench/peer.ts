// Speaks to Julie Parreaux's solver (jparr2/1clock-WTG-solver), which is built elsewhere and named by its path.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { valueAt } from '../server/src/math/piecewise.js';
import { bigGcd, Rational } from '../server/src/math/rational.js';

const OWNERS = { min: 'Min', max: 'Max', final: 'Target' };

/** Its weights are integers, so all of ours are multiplied by their common denominator. */
function scaleOf({ states }) {
  const weights = states.flatMap(({ rate, edges }) => [rate, ...edges.map(({ cost }) => cost)]);
  return Rational.of(weights.reduce((all, { denominator }) => (all * denominator) / bigGcd(all, denominator), 1n));
}

function peerText(game, scale) {
  const { states, locations } = game;
  const edges = states
    .flatMap((state) => state.edges)
    .map(
      ({ from, to, guard, cost, reset }) =>
        `${locations[from]} ${cost.mul(scale)} ${String(guard).replace(' ', '')} ${reset} ${locations[to]}`,
    );
  return [
    'Game',
    'States',
    ...states.map(({ owner, rate }, i) => `${locations[i]} ${OWNERS[owner]} ${rate.mul(scale)}`),
    'Transitions',
    ...edges,
  ].join('\n');
}

/** Runs the peer on a solved game without variables, and counts the locations where its cutpoints or ours disagree. */
export function runPeer(program, { game, values }, seconds) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ptg-peer-'));
  const scale = scaleOf(game);
  fs.writeFileSync(path.join(folder, 'game.txt'), peerText(game, scale));
  const started = performance.now();
  const run = spawnSync(path.resolve(program), ['-here', 'game.txt'], {
    cwd: folder,
    encoding: 'utf8',
    timeout: seconds * 1000,
    maxBuffer: 2 ** 30,
  });
  const milliseconds = performance.now() - started;
  fs.rmSync(folder, { recursive: true });
  if (run.error?.code === 'ETIMEDOUT') return { milliseconds, finished: false };
  if (run.error) throw run.error;

  const theirs = new Map(
    [...run.stdout.matchAll(/^Value in (\S+) : (.*)$/gm)].map(([, name, points]) => [
      name,
      [...points.matchAll(/\(([^,]+), ([^)]+)\)/g)],
    ]),
  );
  const differing = game.locations.filter((name, state) => {
    const points = (theirs.get(name) ?? []).map(([, x, y]) => [Rational.parse(x), Rational.parse(y)]);
    const agrees = ([x, y]) => x && y && String(valueAt(values[state], x)) === String(y.div(scale));
    return !points.every(agrees) || !values[state].pieces.every(({ start }) => points.some(([x]) => x.equals(start)));
  });
  return { milliseconds, finished: true, differing: differing.length };
}
