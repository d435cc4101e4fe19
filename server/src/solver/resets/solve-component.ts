// Solves a component whose cycles may have resets. The values after its resets start at +inf, and stay proved upper
// bounds as they fall. Once F leaves them as they are, they are a lower bound too. docs/solver.md defines F.
import { stagesOf } from '../../game/structure.js';
import { Digraph, stronglyConnected } from '../../math/digraph.js';
import { valueAtZero } from '../../math/piecewise.js';
import type { Rational } from '../../math/rational.js';
import { compareExtended, type Extended, isInfinite } from '../../math/scalar.js';
import { stretchesOf, whereEqual } from '../../math/stretches.js';
import { rationalAxis } from '../../math/curves/axis.js';
import { drawn } from '../../math/curves/curve.js';
import { bestOf } from '../../math/curves/envelope.js';
import { Formulas, type Targets } from '../sweep/formulas.js';
import { descend, type Descent, type Pausing } from './extrapolation.js';
import { ResetFreeGame, type Task } from './reset-free-game.js';
import { ResetMap } from './reset-map.js';

type ResetFree = ResetFreeGame<Rational>;

/** Iteration counts as slow once a target's value has fallen more often than this. */
const MOST_FALLS = 3;

/** The task must have all the stages of a component. */
export function solveComponent(task: Task): Targets<Rational> {
  const whole = new ResetFreeGame(task, rationalAxis(task.game.bound));
  const useful = new Set<number>();
  while (!iterate(whole, false)) {
    // To solve some stages with the others held at their upper bounds gives an upper bound again. Many slow cycles
    // are thus solved one by one. Taken all at once, they need 8 times the work in the benchmark's `loops`, and
    // 16 times in `coupled`.
    const groups = task.stages.length > 1 ? slowGroups(task, whole, useful) : [task.stages];
    if (groups.length === 1) extrapolate(task, whole);
    else for (const stages of groups) solveGroup({ ...task, stages, outside: whole }, whole);
  }
  return whole;
}

function solveGroup(task: Task, whole: ResetFree): void {
  const group = new ResetFreeGame(task, rationalAxis(task.game.bound));
  group.targets.forEach((state, target) => group.setResetValue(target, whole.resetValueOf(state)));
  extrapolate(task, group);
  for (const state of task.stages.flatMap((stage) => stagesOf(task.game).membersOf(stage))) {
    const [value, target] = [group.valueOf(state), whole.targetOf(state)];
    whole.setValue(state, value);
    if (target !== undefined) whole.lower(target, valueAtZero(value));
  }
}

function extrapolate(task: Task, resetFree: ResetFree): void {
  while (!iterate(resetFree, true)) {
    const map = new ResetMap(task, [...resetFree.resetValues]);
    const start = map.finite.map((target) => resetFree.resetValues[target] as Rational);
    const descent = whileIterating(descend(map, start, task.budget), resetFree);
    if (!descent) return;
    const { values, minusInfinite } = descent;
    map.finite.forEach((target, i) => resetFree.lower(target, minusInfinite[i] ? '-inf' : values[i]));
  }
}

/**
 * Takes turns between a descent and plain iteration, and gives undefined if iteration ends first. Where F has many
 * pieces on the way down, extrapolations stay short, and their cost grows faster with the game than iteration's.
 * If Min may step back too in the benchmark's `setbacks`, a descent alone takes 6 times as long at size 100, and over
 * 15 times at 400.
 */
function whileIterating(descent: Pausing<Descent>, resetFree: ResetFree): Descent | undefined {
  while (!resetFree.isSolved()) {
    const { done, value } = descent.next();
    if (done) return value;
    resetFree.pass((target, value) => resetFree.lower(target, value), true);
  }
  return undefined;
}

/**
 * Iterates F, and returns whether that has reached a fixed point. It gives up once iteration is slow, but with
 * `findsInfinities` not before a pass has left the infinite values infinite, and the finite ones finite.
 */
function iterate(resetFree: ResetFree, findsInfinities: boolean): boolean {
  const falls = new Int32Array(resetFree.targets.length);
  for (let passes = 0; ; passes++) {
    const seen = { slowFall: false, infinity: false };
    const lower = (target: number, value: Extended<Rational>): void => {
      const old = resetFree.resetValues[target];
      if (compareExtended(value, old) >= 0) return;
      resetFree.setResetValue(target, value);
      if (++falls[target] > MOST_FALLS) seen.slowFall = true;
      if (isInfinite(old) || isInfinite(value)) seen.infinity = true;
    };
    resetFree.pass(lower, passes > 0);
    if (resetFree.isSolved()) return true;
    if (seen.slowFall && !(findsInfinities && seen.infinity)) return false;
  }
}

/**
 * The component's stages in strongly connected groups, from the bottom up, without the edges of Min's that are
 * nowhere a best move. `useful` collects the other edges over all calls. If it has not grown, there is one group.
 */
function slowGroups({ game, stages, budget }: Task, whole: ResetFree, useful: Set<number>): (readonly number[])[] {
  const parts = stagesOf(game);
  const formulas = new Formulas(game, rationalAxis(game.bound), whole, budget);
  const index = new Map(stages.map((stage, i) => [stage, i]));
  const graph = new Digraph(stages.length);
  const known = useful.size;
  stages.forEach((stage, source) => {
    for (const { id, from, to, interrupt, guard } of parts.membersOf(stage).flatMap((state) => game.edgesOf(state))) {
      const target = index.get(parts.of[to]);
      if (target === undefined || target === source) continue;
      if (!useful.has(id) && !interrupt && game.traitsOf(from).owner === 'min') {
        const worth = drawn(formulas.worth(id, false), formulas.axis, budget);
        const least = bestOf([worth, whole.valueOf(from)], -1, game.bound, budget);
        if (whereEqual(worth, least, stretchesOf(guard)).length === 0) continue;
      }
      useful.add(id);
      graph.add(source, target);
    }
  });
  if (useful.size === known) return [stages];
  return stronglyConnected(graph, budget.spend)
    .all()
    .map((group) => group.map((i) => stages[i]));
}
