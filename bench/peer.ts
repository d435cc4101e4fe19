// Speaks to Julie Parreaux's solver (jparr2/1clock-WTG-solver), which is built elsewhere and named by its path.
import fs from 'node:fs';
import path from 'node:path';
import { Budget } from '../server/src/base/budget.js';
import { buildInput, solveGame } from '../server/src/engine/pipeline.js';
import { soleValue } from '../server/src/game/extension.js';
import { valueAt } from '../server/src/math/piecewise.js';
import { Rational } from '../server/src/math/rational.js';
import { saved, scratch } from './inputs.js';
import { run } from './timing.js';

const OWNERS = { min: 'Min', max: 'Max', final: 'Target' };

function peerText(game) {
  const states = game.allStates();
  const edges = states.flatMap((state) => game.edgesOf(state));
  return [
    'Game',
    'States',
    ...states.map(
      (state) => `${game.nameOf(state)} ${OWNERS[game.traitsOf(state).owner]} ${soleValue(game.traitsOf(state).rate)}`,
    ),
    'Transitions',
    ...edges.map(
      ({ from, to, guard, cost, reset }) =>
        `${game.nameOf(from)} ${soleValue(cost)} ${String(guard).replace(' ', '')} ${reset} ${game.nameOf(to)}`,
    ),
  ].join('\n');
}

/** For a game with whole weights and no variables. Each run counts the locations where its cutpoints and ours disagree. */
export function peerOn(program, { file }) {
  const budget = new Budget();
  const { game, values } = solveGame(buildInput({ text: fs.readFileSync(file, 'utf8') }, budget).game, budget);
  saved('peer.txt', peerText(game));
  return () => {
    // It exits with 1 whatever happens.
    const { time, stdout } = run(path.resolve(program), ['-here', 'peer.txt'], { cwd: scratch, status: 1 });
    const theirs = new Map(
      [...stdout.matchAll(/^Value in (\S+) : (.*)$/gm)].map(([, name, points]) => [
        name,
        [...points.matchAll(/\(([^,]+), ([^)]+)\)/g)],
      ]),
    );
    const differing = game.locations.filter((name, state) => {
      const points = (theirs.get(name) ?? []).map(([, x, y]) => [Rational.parse(x), Rational.parse(y)]);
      const agrees = ([x, y]) => x && y && String(valueAt(values[state], x)) === String(y);
      return !points.every(agrees) || !values[state].pieces.every(({ start }) => points.some(([x]) => x.equals(start)));
    });
    return { time, differing: differing.length };
  };
}
