// What keeps a state's value: the edges that are tight, and the moments from which it costs nothing to wait.
import type { Budget } from '../../base/budget.js';
import type { Edge } from '../../game/game.js';
import { type Line, lineAt, type Piecewise, valueAt } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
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
  stretchesOf,
  whereEqual,
} from '../../math/stretches.js';
import { drawn } from '../curves/curve.js';
import { envelope } from '../curves/envelope.js';
import { Reading } from '../curves/reading.js';
import { idlingOf } from '../sweep/tariff.js';
import { finiteZone, type Solved, worthOf } from './edge-values.js';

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
  const all = game
    .edgesOf(state)
    .map((edge) => ({ edge, byMax: owner === 'max' || edge.interrupt, worth: worthOf(solved, edge, budget) }));
  const own = all.filter(({ byMax }) => !byMax).map(({ worth }) => worth);
  const isPlain =
    own.length === 0 || (own.length === all.length && value.pieces.every(({ line }) => !isInfinite(line)));
  const least = isPlain
    ? undefined
    : drawn(
        envelope(
          [value, ...own].map((f) => new Reading(f, game.bound)),
          -1,
        ),
        Rational.ZERO,
        budget,
      );

  const edges = all.map(({ edge, byMax, worth }): EdgeOption => {
    const enabled = stretchesOf(edge.guard);
    const best = least && !byMax ? whereEqual(worth, least, enabled) : undefined;
    const tight = whereEqual(worth, value, intersection(finite, best ?? enabled));
    budget.spend(worth.pieces.length + 4 * tight.length);
    return { edge, byMax, tight, idle: best ? difference(best, tight) : [] };
  });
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
