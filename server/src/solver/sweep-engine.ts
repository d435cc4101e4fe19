import type { Budget } from '../base/budget.js';
import type { Game } from '../game/game.js';
import type { Piecewise } from '../math/piecewise.js';
import type { ComponentCache } from './cache/component-cache.js';
import { Decomposition } from './decomposition.js';
import { type Sinking, solveComponent } from './resets/solve-component.js';
import type { Values } from './solution.js';

export interface SweepValues extends Values {
  readonly parts: Decomposition;
  /** By state, for the targets of cyclic resets that are −inf at clock 0. */
  readonly sinking: ReadonlyMap<number, Sinking>;
}

/** Solves any one-clock game, component by component from the final states up. */
export function solveBySweep(game: Game, budget: Budget, cache?: ComponentCache): SweepValues {
  const parts = new Decomposition(game);
  const values = new Array<Piecewise>(game.states.length);
  const sinking = new Map<number, Sinking>();
  const tally = { components: 0, reusedComponents: 0, reusedStates: 0, solves: 0, pieces: 0 };
  let done = 0;
  cache?.begin();
  parts.components.members.forEach((members, component) => {
    budget.report('Solving', done / game.states.length);
    const task = { parts, component, below: values, budget, tally };
    const isFinal = game.states[members[0]].owner === 'final';
    const entry = isFinal ? undefined : cache?.entryFor(task);
    const reused = entry?.read();
    const results = reused ?? solveComponent(task);
    if (!reused) entry?.write(results);

    members.forEach((state, i) => {
      const result = results[i];
      values[state] = result.value;
      tally.pieces += result.value.pieces.length;
      if (result.sinking) sinking.set(state, result.sinking);
    });
    budget.checkPieces(tally.pieces);
    done += members.length;
    if (!isFinal) tally.components++;
    if (reused) tally.reusedComponents++;
    if (reused) tally.reusedStates += members.length;
  });
  return { game, values, statistics: tally, parts, sinking };
}
