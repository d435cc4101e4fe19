// What makes a game slow to solve, in words, and so what to make coarser.
import type { Budget } from '../base/budget.js';
import { count } from '../base/plurals.js';
import { type FlatGame, hasWindow } from './game.js';

const SLOW_MILLISECONDS = 10_000;
/** So many states, or pieces of one value, are many. Where nothing is, a few are worth a word. */
const MANY = 1000;
const A_FEW = 10;
/** The values of variables are counted in about so many states. */
const MOST_SAMPLED = 20_000;

/** `piecesOf` counts a state's pieces so far. It is empty where both the states and the pieces are very few. */
export function sizeAdvice(game: FlatGame, piecesOf: (state: number) => number): string {
  const about = (least: number): string =>
    [aboutStates(game, least), aboutPieces(game, piecesOf, least)].filter(Boolean).join(' ');
  return about(MANY) || about(A_FEW);
}

/** For a budget on which a game has just been solved. It is empty if that was quick. */
export function adviceIfSlow(budget: Budget): string {
  return (budget.times().get('Solving') ?? 0) > SLOW_MILLISECONDS ? (budget.advice?.() ?? '') : '';
}

function aboutStates(game: FlatGame, least: number): string | undefined {
  if (game.size < least || game.variables.length === 0) return undefined;
  const names = game.variables.map((name) => name.replace(/\[\d+\]$/, ''));
  const seen = new Map(names.map((name) => [name, new Set<string>()]));
  const stride = Math.ceil(game.size / MOST_SAMPLED) | 1;
  for (let state = 0; state < game.size; state += stride) {
    const texts = new Map<string, string>();
    game.valuesOf(state).forEach((value, i) => texts.set(names[i], `${texts.get(names[i])} ${value}`));
    for (const [name, text] of texts) seen.get(name)?.add(text);
  }
  const widest = [...seen]
    .filter(([, { size }]) => size > 1)
    .sort(([, a], [, b]) => b.size - a.size)
    .slice(0, 3)
    .map(([name, { size }]) => `'${name}' (${stride > 1 ? 'at least ' : ''}${count(size, 'value')})`);
  if (widest.length === 0) return undefined;
  return `The ${count(game.size, 'state')} come from ${widest.join(', ')}. Larger steps or narrower ranges make fewer.`;
}

function aboutPieces(game: FlatGame, piecesOf: (state: number) => number, least: number): string | undefined {
  const longest = game
    .allStates()
    .filter((state) => piecesOf(state) >= least)
    .sort((a, b) => piecesOf(b) - piecesOf(a))
    .slice(0, 3)
    .map((state) => `${game.nameOf(state)} (${count(piecesOf(state), 'piece')})`);
  if (longest.length === 0) return undefined;
  const remedy = game.hasEdge(hasWindow)
    ? 'A range of durations multiplies the pieces where prices change: try a fixed duration, coarser prices or a shorter clock.'
    : 'Coarser prices or a shorter clock make fewer.';
  return `The longest values are those of ${longest.join(', ')}. ${remedy}`;
}
