// What keeps a state's value: the edges that are tight, and the moments from which it costs nothing to wait.
import type { Budget } from '../../base/budget.js';
import type { Edge } from '../../game/game.js';
import { type Line, lineAt, type Piecewise, valueAt } from '../../math/piecewise.js';
import type { Rational } from '../../math/rational.js';
import { compareExtended, type Extended, isInfinite } from '../../math/scalar.js';
import {
  append,
  type Cut,
  difference,
  FIRST_CUT,
  intersection,
  lastCut,
  overlay,
  Side,
  type Stretch,
  whereEqual,
} from '../../math/stretches.js';
import { idlingOf } from '../sweep/tariff.js';
import { bestOf } from '../curves/envelope.js';
import { Contest } from './contest.js';
import { finiteZone, type Solved } from './edge-values.js';

export interface EdgeOption {
  readonly edge: Edge;
  readonly byMax: boolean;
  /** Where it is worth the state's value, and that is finite. */
  readonly tight: readonly Stretch[];
  /** Where it is Min's best edge, and what follows does not matter: the value is infinite, or Max does better to interrupt. */
  readonly idle: readonly Stretch[];
}

export interface Options {
  readonly edges: readonly EdgeOption[];
  /** The moments from which the owner can wait for the next without loss. */
  readonly waits: readonly Stretch[];
}

export function optionsOf(solved: Solved, state: number, budget: Budget): Options {
  const { game } = solved;
  const value = solved.values[state];
  const { owner, urgent } = game.traitsOf(state);
  const finite = finiteZone(value, game.bound);
  const all = game.edgesOf(state);
  const [ofMin, ofMax] = [false, true].map((byMax) =>
    all.filter((edge) => (owner === 'max' || edge.interrupt) === byMax),
  );
  const edges = new Contest(solved, ofMax, true, budget)
    .matching(value, finite)
    .map(({ edge, stretches }): EdgeOption => ({ edge, byMax: true, tight: stretches, idle: [] }));

  const own = new Contest(solved, ofMin, false, budget);
  const least = ofMin.length > 0 && ofMax.length > 0 ? bestOf([value, own.best()], -1, game.bound, budget) : value;
  for (const { edge, worth, stretches } of own.matching(least, [{ from: FIRST_CUT, to: lastCut(game.bound) }])) {
    const among = intersection(finite, stretches);
    const tight = least === value ? among : whereEqual(worth, value, among);
    edges.push({ edge, byMax: false, tight, idle: difference(stretches, tight) });
  }
  return { edges, waits: urgent ? [] : waitsOf(value, idlingOf(game.traitsOf(state)), owner === 'min', game.bound) };
}

/** Min may also wait while the value falls, which it does only where Max does better to interrupt. */
function waitsOf(value: Piecewise, idling: Piecewise, forMin: boolean, bound: Rational): Stretch[] {
  const waits: Stretch[] = [];
  const isFree = (rise: number): boolean => (forMin ? rise <= 0 : rise === 0);
  const step = (now: Extended<Rational>, next: Extended<Rational>, from: Cut, to: Cut): void => {
    if (isFree(compareExtended(next, now)) && (forMin || !isInfinite(now))) append(waits, from, to);
  };
  overlay(value, idling, { from: FIRST_CUT, to: lastCut(bound) }, ({ x: left }, { x: right }, i, j) => {
    if (left.equals(right)) return;
    const { line } = value.pieces[i];
    const [afterLeft, beforeRight] = [
      { x: left, side: Side.AfterPoint },
      { x: right, side: Side.BeforeLimit },
    ];
    step(valueAt(value, left), lineAt(line, left), { x: left, side: Side.BeforePoint }, afterLeft);
    if (isInfinite(line) ? forMin : isFree(line.slope.compare((idling.pieces[j].line as Line).slope))) {
      append(waits, afterLeft, beforeRight);
    }
    step(lineAt(line, right), valueAt(value, right), beforeRight, { x: right, side: Side.BeforePoint });
  });
  return waits;
}
