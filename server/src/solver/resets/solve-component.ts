// Finds the prices of a component's resets. They start at +inf and stay proved upper bounds. Once F leaves them as
// they are, they are a lower bound too.
import { stagesOf } from '../../game/structure.js';
import { Digraph, stronglyConnected } from '../../math/digraph.js';
import { valueAtZero } from '../../math/piecewise.js';
import type { Rational } from '../../math/rational.js';
import { compareExtended, type Extended, isInfinite, lesser } from '../../math/scalar.js';
import { stretchesOf, whereEqual } from '../../math/stretches.js';
import { rationalAxis } from '../curves/axis.js';
import { drawn } from '../curves/curve.js';
import { bestOf } from '../curves/envelope.js';
import { Formulas, type Targets } from '../sweep/formulas.js';
import { descend, type Descent, type Paced } from './long-steps.js';
import { PricedStages, type Task } from './priced-stages.js';
import { ResetMap } from './reset-map.js';

type Priced = PricedStages<Rational>;

/** Iteration is making headway while the number of prices that fall shrinks by this factor. */
const HEADWAY = 0.8;
/** Long steps get so many landings to themselves. After that, each is matched by passes of about the same cost. */
const HEAD_START = 16;
const PASSES_FOR_A_LANDING = 3;
/** Prices that have grown by this much are closing in on a limit, which iteration does not reach. */
const SPARE_BITS = 64;

/** The task must have all the stages of a component. */
export function solveComponent(task: Task): Targets<Rational> {
  const whole = new PricedStages(task, rationalAxis(task.game.bound));
  const useful = new Set<number>();
  while (!iteratePlainly(whole, false)) {
    // Any stages may be solved by themselves, with the others as they are. That only leaves Min fewer ways to gain.
    const groups = task.stages.length > 1 ? slowGroups(task, whole, useful) : [task.stages];
    if (groups.length === 1) takeLongSteps(task, whole);
    else for (const stages of groups) solveGroup({ ...task, stages, outside: whole }, whole);
  }
  return whole;
}

function solveGroup(task: Task, whole: Priced): void {
  const group = new PricedStages(task, rationalAxis(task.game.bound));
  group.targets.forEach((state, target) => group.setPrice(target, whole.priceOf(state)));
  takeLongSteps(task, group);
  for (const state of task.stages.flatMap((stage) => stagesOf(task.game).membersOf(stage))) {
    const [value, target] = [group.valueOf(state), whole.targetOf(state)];
    whole.setValue(state, value);
    if (target !== undefined) lowerPrice(whole, target, valueAtZero(value));
  }
}

function takeLongSteps(task: Task, priced: Priced): void {
  while (!iteratePlainly(priced, true)) {
    const map = new ResetMap(task, [...priced.prices]);
    const start = map.finite.map((target) => priced.prices[target] as Rational);
    const descent = race(descend(map, start, task.budget), priced);
    if (!descent) return;
    const { prices, sinking } = descent;
    map.finite.forEach((target, i) => lowerPrice(priced, target, sinking[i] ? '-inf' : prices[i]));
  }
}

/**
 * Where F has many pieces on the way down, long steps stay short, and cost far more than iteration would. So if they
 * do not end soon, iteration goes on beside them, for as long as its numbers stay short. Undefined if it ends first.
 */
function race(steps: Paced<Descent>, priced: Priced): Descent | undefined {
  const longest = (): number => priced.prices.reduce((most, y) => (isInfinite(y) ? most : Math.max(most, y.bits())), 0);
  const mostBits = longest() + SPARE_BITS;
  for (let landings = 0; ; landings++) {
    const { done, value } = steps.next();
    if (done) return value;
    for (let i = 0; landings >= HEAD_START && i < PASSES_FOR_A_LANDING && longest() <= mostBits; i++) {
      priced.pass((target, value) => lowerPrice(priced, target, value), true);
      if (priced.isSettled()) return undefined;
    }
  }
}

function lowerPrice(priced: Priced, target: number, value: Extended<Rational>): void {
  priced.setPrice(target, lesser(priced.prices[target], value));
}

/**
 * Iterates F for as long as that looks like ending, or until it is known which prices are infinite if that is asked.
 * Returns whether it has reached a fixed point.
 */
function iteratePlainly(priced: Priced, findsInfinities: boolean): boolean {
  const patience = 3 + Math.log2(priced.targets.length + 1);
  const falls = new Int32Array(priced.targets.length);
  for (let passes = 0, stalled = 0, fewest = Infinity; ; passes++, stalled++) {
    const round = { changes: 0, repeats: false, infinities: false };
    const lower = (target: number, value: Extended<Rational>): void => {
      const old = priced.prices[target];
      if (compareExtended(value, old) >= 0) return;
      priced.setPrice(target, value);
      round.changes++;
      round.repeats ||= ++falls[target] > patience;
      round.infinities ||= isInfinite(old) || isInfinite(value);
    };
    priced.pass(lower, passes > 0);
    if (priced.isSettled()) return true;
    if (round.changes < HEADWAY * fewest) [stalled, fewest] = [0, round.changes];
    if (stalled >= patience && round.repeats && !(findsInfinities && round.infinities)) return false;
  }
}

/**
 * The component's stages in strongly connected groups, from the bottom up, once the edges that Min has no use for are
 * left out. `useful` keeps the edges that Min has had a use for. If it does not grow, there is one group.
 */
function slowGroups({ game, stages, budget }: Task, whole: Priced, useful: Set<number>): (readonly number[])[] {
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
  return stronglyConnected(graph)
    .all()
    .map((group) => group.map((i) => stages[i]));
}
