import { IntervalSet } from '../math/intervals.js';
import { type Game, hasEdge } from './game.js';
import type { Violation } from './nraptg.js';
import { componentsOf, isCyclicReset } from './structure.js';

/** The narrowest of the paper's classes that holds a game. Each class holds those before it. */
export type GameClass = 'simple' | 'reset-free' | 'reset-acyclic' | 'nraptg' | 'general';

export const CLASS_NAMES: Record<GameClass, string> = {
  simple: 'simple game',
  'reset-free': 'game without resets',
  'reset-acyclic': 'reset-acyclic game',
  nraptg: 'NRAPTG',
  general: 'not an NRAPTG',
};

export function classOf(game: Game, violation: Violation | undefined): GameClass {
  if (violation) return 'general';
  if (hasEdge(game, (edge) => edge.reset)) {
    const components = componentsOf(game);
    return hasEdge(game, (edge) => isCyclicReset(components, edge)) ? 'nraptg' : 'reset-acyclic';
  }
  const always = IntervalSet.upTo(game.bound).toString();
  return hasEdge(game, (edge) => edge.interrupt || edge.guard.toString() !== always) ? 'reset-free' : 'simple';
}
