import type { Budget } from '../base/budget.js';
import type { Game } from '../game/game.js';
import { componentsOf, stagesOf } from '../game/structure.js';
import type { Piecewise } from '../math/piecewise.js';
import type { ComponentCache } from './cache/component-cache.js';
import { rationalAxis } from './curves/axis.js';
import { solveComponent } from './resets/solve-component.js';
import type { Values } from './solution.js';
import { knownTargets } from './sweep/formulas.js';
import { StageSolver } from './sweep/stage.js';

/** Solves any one-clock game, component by component from the final states up. */
export function solveBySweep(game: Game, budget: Budget, cache?: ComponentCache): Values {
  const components = componentsOf(game);
  const { firstEdge, target } = game.columns;
  const values = new Array<Piecewise>(game.size);
  const outside = knownTargets(values);
  const solver = new StageSolver(game, rationalAxis(game.bound), outside, budget);
  const tally = { components: 0, reusedComponents: 0, reusedStates: 0, solves: 0, pieces: 0 };

  const solve = (members: readonly number[]): Piecewise[] => {
    const [state] = members;
    let isAlone = members.length === 1;
    for (let edge = firstEdge[state]; isAlone && edge < firstEdge[state + 1]; edge++) isAlone = target[edge] !== state;
    if (isAlone) {
      tally.solves++;
      return [solver.solveAlone(state)];
    }
    const { of } = stagesOf(game);
    const solved = solveComponent({ game, stages: [...new Set(members.map((s) => of[s]))], outside, budget, tally });
    return members.map((member) => solved.valueOf(member));
  };

  cache?.begin();
  for (let component = 0; component < components.count; component++) {
    budget.report('Solving', components.first[component] / game.size);
    const members = components.membersOf(component);
    const { finalCost } = game.traitsOf(members[0]);
    const entry = finalCost ? undefined : cache?.entryFor({ game, members, values, budget });
    const reused = entry?.read();
    const results = finalCost ? [finalCost] : (reused ?? solve(members));
    if (!reused) entry?.write(results);

    for (let i = 0; i < members.length; i++) tally.pieces += (values[members[i]] = results[i]).pieces.length;
    budget.checkPieces(tally.pieces);
    if (!finalCost) tally.components++;
    if (reused) tally.reusedComponents++;
    if (reused) tally.reusedStates += members.length;
  }
  return { game, values, statistics: tally };
}
