// Judges claimed values by the independent method. Where iteration from +inf does not end, it checks a proof instead.
import { at, flat, fromPieces, lineAround, middle, on, sameValues, sorted } from './functions.js';
import { iterated, oneMove } from './iteration.js';
import { textOf } from './random-games.js';
import { exact, isFinite, order, plus } from './rules.js';
import { piecesOf } from './solving.js';

const PLAIN_ROUNDS = 24;
const PROOF_ROUNDS = 80;
/** An error below this would go unseen. */
const NUDGE = exact(`1/${10n ** 60n}`);
const DEEP = 10n ** 40n;

export function claimedValues(game, options) {
  const pieces = piecesOf(textOf(game), options);
  return game.locations.map(({ name }) => fromPieces(pieces[name]));
}

/** Combines two functions' values, and their lines, wherever neither has a cutpoint. */
function zip(f, g, combine) {
  const xs = sorted([...f.xs, ...g.xs]);
  const lines = xs.slice(1).map((x, i) => combine(...[f, g].map((h) => lineAround(h, middle(xs[i], x)))));
  return { xs, points: xs.map((x) => on(combine(flat(at(f, x)), flat(at(g, x))), x)), lines };
}

/** Whether some rounds take every finite value of a location that is not final strictly below its start, limits too. */
function falls(game, from) {
  const isBelow = (now, before, l) => {
    const gap = zip(before, now, (a, b) =>
      !isFinite(a) ? Infinity : isFinite(b) ? [a[0].sub(b[0]), a[1].sub(b[1])] : -b,
    );
    const ends = gap.lines.flatMap((line, i) => [on(line, gap.xs[i]), on(line, gap.xs[i + 1])]);
    return game.locations[l].owner === 'final' || [...gap.points, ...ends].every((value) => order(value, exact(0)) > 0);
  };
  for (let values = from, round = 0; round < PROOF_ROUNDS; round++) {
    values = oneMove(game, values);
    if (values.every((now, l) => isBelow(now, from[l], l))) return true;
  }
  return false;
}

function withoutCosts(game) {
  const free = { rate: 0, slope: 0, intercept: 0 };
  return {
    ...game,
    locations: game.locations.map((location) => ({ ...location, ...free, cost: undefined })),
    edges: game.edges.map((edge) => ({ ...edge, cost: 0, rate: 0 })),
  };
}

/** The game in which Max may end any wait of Min's at a great loss. */
function withRetreats(game) {
  const retreats = game.locations.flatMap(({ owner }, from) =>
    owner === 'min' ? [{ from, to: game.locations.length, low: 0, high: game.bound, cost: -DEEP, byMax: true }] : [],
  );
  const end = { name: 'retreat', owner: 'final', slope: 0, intercept: 0 };
  return { ...game, locations: [...game.locations, end], edges: [...game.edges, ...retreats] };
}

/**
 * A fixed point is at most the value, which is the greatest one. It is no less if:
 * - it is +inf wherever Min cannot force a target;
 * - some finite function on its −inf part falls everywhere within that part, and so falls for ever;
 * - nudged up, it falls everywhere. A higher fixed point would hold it up where that is furthest above.
 * The solver suggests the function for the second test, which cannot make a wrong claim pass.
 */
function flawInProof(game, claimed) {
  const winning = claimed.map((f) => zip(f, f, (line) => (line === Infinity ? line : flat(exact(0)))));
  if (!sameValues(winning, iterated(withoutCosts(game), Infinity))) return 'wrong about +inf';
  if (claimed.some(({ points, lines }) => [...points, ...lines].includes(-Infinity))) {
    const hint = claimedValues(withRetreats(game));
    const sunk = claimed.map((f, l) =>
      zip(f, hint[l], (line, guess) => (line !== -Infinity ? Infinity : isFinite(guess) ? guess : flat(exact(0)))),
    );
    if (!falls(game, sunk)) return '-inf is not proved';
  }
  const nudged = claimed.map((f, l) =>
    game.locations[l].owner === 'final'
      ? f
      : zip(f, f, (line) => (isFinite(line) ? [line[0], plus(line[1], NUDGE)] : line)),
  );
  return falls(game, nudged) ? undefined : 'a higher fixed point may exist';
}

/** 'iterated' if iteration from +inf soon ends at the claimed values, 'proved' if they pass the proof, or else what is wrong. */
export function verdict(game, claimed, plainRounds = PLAIN_ROUNDS) {
  if (!sameValues(oneMove(game, claimed), claimed)) return 'not a fixed point';
  const values = iterated(game, plainRounds);
  if (values) return sameValues(values, claimed) ? 'iterated' : 'iteration ends elsewhere';
  return flawInProof(game, claimed) ?? 'proved';
}
