import { expect, test } from 'vitest';
import { check, LimitError } from '../../server/src/index.js';
import {
  at,
  enabled,
  exact,
  fromPieces,
  isFinite,
  oneMove,
  order,
  plus,
  sameValues,
  samples,
  verdict,
} from '../support/iteration.js';
import { randomGame, seeds, textOf } from '../support/random-games.js';
import { Census, piecesOf } from '../support/solving.js';

/** The paper's engine may decline, but only a game that its guarantee does not cover. */
function byPaper(text, mayDecline) {
  try {
    return piecesOf(text, { engine: 'paper', limits: { paperSteps: mayDecline ? 1 : 1000 } });
  } catch (error) {
    if (mayDecline && error instanceof LimitError) return undefined;
    throw error;
  }
}

function survey(census, game, values) {
  const all = values.flatMap((f) => samples(f).map((x) => at(f, x)));
  census.note('+inf', all.includes(Infinity));
  census.note('-inf', all.includes(-Infinity));
  const jumps = (f) =>
    f.lines.some(
      (line, i) => isFinite(line) && isFinite(f.points[i]) && !line[0].mul(f.xs[i]).add(line[1]).equals(f.points[i]),
    );
  census.note('jump', values.some(jumps));
  const x = exact('1/7');
  const tight = game.edges.filter((edge) => {
    const worth = plus(at(values[edge.to], edge.reset ? exact(0) : x), exact(edge.cost));
    return enabled(edge, x) && isFinite(worth) && order(worth, at(values[edge.from], x)) === 0;
  });
  census.note(
    'tie',
    tight.some((edge) => tight.some((other) => other !== edge && other.from === edge.from)),
  );
  census.note(
    'cycle of cost 0',
    tight.some((edge) =>
      tight.some((back) => back.from === edge.to && back.to === edge.from && !edge.reset && !back.reset),
    ),
  );
}

test('the two engines and plain iteration agree', () => {
  const census = new Census();
  for (const seed of seeds(400)) {
    const game = randomGame(seed);
    const text = textOf(game);
    const context = `seed ${seed}\n${text}`;
    const swept = piecesOf(text);
    const values = game.locations.map(({ name }) => fromPieces(swept[name]));
    const found = verdict(game, values);
    expect.soft(['exact', 'limit'], context).toContain(found);

    const isGeneral = check(text).gameClass === 'general';
    const hasInterrupts = game.edges.some((edge) => edge.byMax);
    const paper = byPaper(text, isGeneral || hasInterrupts);
    if (paper) expect.soft(paper, context).toEqual(swept);

    survey(census, game, values);
    census.note('games', true);
    census.note('iteration ends', found === 'exact');
    census.note('finite value in the limit only', found === 'limit' && !JSON.stringify(swept).includes('-inf'));
    census.note("solved by the paper's engine", paper);
    census.note('not an NRAPTG', isGeneral);
    census.note('interrupts', hasInterrupts);
  }
  if (process.env.PTG_RUNS) console.log(census.counts);
  expect(census.missing()).toEqual([]);
});

test('with huge weights, the values are a fixed point of the rules of play', () => {
  // In these, long steps go round in circles, stall on a free reset, or are spoilt by rounding, unless they take care.
  const hard = [11, 495, 547, 1685, 3211, 70279];
  for (const seed of [...hard, ...seeds(150)]) {
    const game = randomGame(seed, seed % 2 ? 'limit' : 'resets', 30_000);
    const swept = piecesOf(textOf(game), { limits: { seconds: 60 } });
    const values = game.locations.map(({ name }) => fromPieces(swept[name]));
    expect(sameValues(oneMove(game, values), values), `seed ${seed}\n${textOf(game)}`).toBe(true);
  }
});

test('the independent method rejects a fixed point that is not the greatest', () => {
  const loop = { low: 0, high: 1, cost: 0 };
  const game = {
    bound: 1,
    locations: [
      { name: 'a', owner: 'min', rate: 0 },
      { name: 'goal', owner: 'final', slope: 0, intercept: 0 },
    ],
    edges: [
      { ...loop, from: 0, to: 0 },
      { ...loop, from: 0, to: 1, cost: 5 },
    ],
  };
  const claim = (value) => [value, '0'].map((intercept) => fromPieces([{ interval: '[0, 1]', slope: '0', intercept }]));
  expect([4, 5, 6].map((value) => verdict(game, claim(value)))).toEqual([
    'iteration ends elsewhere',
    'exact',
    'not a fixed point',
  ]);
});
