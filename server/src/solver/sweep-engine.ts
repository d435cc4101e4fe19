import type { Budget } from '../base/budget.js';
import type { Game } from '../game/game.js';
import { componentsOf, stagesOf } from '../game/structure.js';
import type { Piecewise } from '../math/piecewise.js';
import type { ComponentCache } from './cache/component-cache.js';
import { SharedChoices } from './cache/shared-choices.js';
import { Twins } from './cache/twins.js';
import { rationalAxis } from './curves/axis.js';
import { solveComponent } from './resets/solve-component.js';
import type { Values } from './solution.js';
import { knownTargets } from './sweep/formulas.js';
import { hasLoop, StageSolver } from './sweep/stage.js';

const STATES_BETWEEN_REPORTS = 64;

/** Solves any one-clock game, component by component from the final states up. */
export function solveBySweep(game: Game, budget: Budget, cache?: ComponentCache): Values {
  const components = componentsOf(game);
  const { firstEdge } = game.columns;
  const values = new Array<Piecewise>(game.size);
  const outside = knownTargets(values);
  const choices = new SharedChoices(game, values, budget);
  const shared = { ...outside, bestAfter: choices.bestAfter.bind(choices) };
  const solver = new StageSolver(game, rationalAxis(game.bound), shared, budget);
  const twins = new Twins(game, values);
  const tally = { components: 0, reusedComponents: 0, solves: 0, pieces: 0 };

  const solveCycles = (members: readonly number[]): Piecewise[] => {
    const { of } = stagesOf(game);
    const solved = solveComponent({ game, stages: [...new Set(members.map((s) => of[s]))], outside, budget, tally });
    return members.map((member) => solved.valueOf(member));
  };
  const solveState = ([state]: readonly number[]): Piecewise[] => {
    tally.solves++;
    return [solver.solveAlone(state)];
  };
  /** Returns whether the cache had the values. */
  const settle = (members: readonly number[], solve: typeof solveCycles): boolean => {
    const entry = cache?.entryFor({ game, members, values, budget });
    const reused = entry?.read();
    const results = reused ?? solve(members);
    if (!reused) entry?.write(results);
    members.forEach((state, i) => (values[state] = results[i]));
    return reused !== undefined;
  };

  cache?.begin();
  for (let component = 0; component < components.count; component++) {
    const first = components.first[component];
    const size = components.sizeOf(component);
    const state = components.order[first];
    const { finalCost } = game.traitsOf(state);
    if (size > 1 || component % STATES_BETWEEN_REPORTS === 0) budget.report('Solving', first / game.size);
    budget.spend(firstEdge[state + 1] - firstEdge[state] + 1);

    let wasReused = cache !== undefined;
    if (size > 1 || hasLoop(game, state, () => true)) wasReused = settle(components.membersOf(component), solveCycles);
    else if (!twins.copyTwin(state)) {
      if (finalCost) values[state] = finalCost;
      else wasReused = settle([state], solveState);
      twins.share(state);
    }

    for (let i = first; i < first + size; i++) tally.pieces += values[components.order[i]].pieces.length;
    budget.checkPieces(tally.pieces);
    if (finalCost) continue;
    tally.components++;
    if (wasReused) tally.reusedComponents++;
  }
  return { game, values, statistics: tally };
}
