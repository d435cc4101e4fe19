// What keeps a state's value: the edges that are tight, and the moments from which it costs nothing to wait.
import type { Budget } from '../base/budget.js';
import type { Edge } from '../game/game.js';
import { type Line, lineAt } from '../math/line.js';
import { excerpt, valueAt } from '../math/piecewise.js';
import { Rational } from '../math/rational.js';
import { compareExtended, isInfinite } from '../math/scalar.js';
import {
  append,
  type Cut,
  compareCuts,
  difference,
  firstEndingAfter,
  realCut,
  intersection,
  overlay,
  Side,
  type Stretch,
  whereEqual,
} from '../math/stretches.js';
import { bestOf } from '../math/curves/envelope.js';
import { idlingOf } from '../solver/sweep/costs.js';
import { finiteZone, type Solved } from './edge-values.js';
import { momentsIn, type Period } from './period.js';
import { EdgeTournament } from './tournament.js';

export interface EdgeOption {
  readonly edge: Edge;
  readonly byMax: boolean;
  /** Where it is worth the state's value, and that is finite. */
  readonly tight: readonly Stretch[];
  /** Where it is Min's best edge, and what follows does not matter: the value is infinite, or Max does better to interrupt. */
  readonly idle: readonly Stretch[];
}

export interface MoveOptions {
  readonly edges: readonly EdgeOption[];
  /** The moments from which the owner can wait for the next without loss. */
  readonly waits: readonly Stretch[];
}

/** Among more edges than this, looking for a spare option costs more than it saves. */
const FEW_EDGES = 16;

export function optionsOf(solved: Solved, state: number, period: Period, budget: Budget): MoveOptions {
  const { game } = solved;
  const value = excerpt(solved.values[state], period.from, period.to);
  const { owner } = game.traitsOf(state);
  const finite = finiteZone(value, period);
  const all = game.edgesOf(state);
  const [ofMin, ofMax] = [false, true].map((byMax) =>
    all.filter((edge) => (owner === 'max' || edge.interrupt) === byMax),
  );
  const edges = new EdgeTournament(solved, ofMax, true, period, budget)
    .matching(value, finite)
    .map(({ edge, stretches }): EdgeOption => ({ edge, byMax: true, tight: stretches, idle: [] }));

  const own = new EdgeTournament(solved, ofMin, false, period, budget);
  const least = ofMin.length > 0 && ofMax.length > 0 ? bestOf([value, own.best()], -1, period.to, budget) : value;
  for (const { edge, worth, stretches } of own.matching(least, [momentsIn(period)])) {
    const among = intersection(finite, stretches);
    const tight = least === value ? among : whereEqual(worth, value, among);
    edges.push({ edge, byMax: false, tight, idle: difference(stretches, tight) });
  }
  return { edges, waits: waitsOf(solved, state, period) };
}

/** Where no edge can lead back, one option for each moment is enough. So this drops most that hold at one moment only. */
export function withoutSpares({ edges, waits }: MoveOptions, forMin: boolean): MoveOptions {
  const isAwaited = (limit: Cut): boolean => {
    const index = firstEndingAfter(waits, limit);
    return index > 0 && compareCuts(waits[index - 1].to, limit) === 0;
  };
  const needed = (stretches: readonly Stretch[]): Stretch[] => {
    const kept: Stretch[] = [];
    for (const { from, to } of stretches)
      append(kept, from.side === Side.BeforeLimit && !isAwaited(from) ? realCut(from) : from, to);
    return kept;
  };
  const own = edges.filter(({ byMax }) => byMax !== forMin);
  const isSpare = ({ from, to }: Stretch): boolean =>
    from.x.equals(to.x) &&
    own.length <= FEW_EDGES &&
    own.some(({ tight }) => intersection(tight, [{ from, to }]).length > 0);
  return {
    // An edge that is idle up to some x may be tight just before x. It is the only option there, so it is kept whole.
    edges: edges.map((option) => (option.idle.length > 0 ? option : { ...option, tight: needed(option.tight) })),
    waits: needed(waits).filter((stretch) => !isSpare(stretch)),
  };
}

/** Min may also wait while the value falls, which it does only where Max does better to interrupt. `falling` leaves only those waits. */
export function waitsOf({ game, values }: Solved, state: number, period: Period, falling = false): Stretch[] {
  const traits = game.traitsOf(state);
  if (traits.urgent || traits.owner === 'final') return [];
  const [value, idling, forMin] = [values[state], idlingOf(traits), traits.owner === 'min'];
  const waits: Stretch[] = [];
  const isFree = (rise: number): boolean => (rise === 0 ? !falling : rise < 0 && forMin);
  overlay(value, idling, momentsIn(period), (from, to, i, j) => {
    const { line } = value.pieces[i];
    if (from.x.equals(to.x) || (isInfinite(line) && !forMin)) return;
    const excess = (x: Rational): number => compareExtended(valueAt(value, x), lineAt(line, x));
    const afterLeft = { x: from.x, side: Side.AfterPoint };
    const beforeRight = { x: to.x, side: Side.BeforeLimit };
    if (isFree(from.side === Side.BeforePoint ? 0 : -excess(from.x)))
      append(waits, { x: from.x, side: Side.BeforePoint }, afterLeft);
    if (isFree(isInfinite(line) ? 0 : line.slope.compare((idling.pieces[j].line as Line).slope)))
      append(waits, afterLeft, beforeRight);
    if (isFree(value.pieces.at(i + 1)?.joined ? 0 : excess(to.x))) append(waits, beforeRight, realCut(beforeRight));
  });
  return waits;
}
