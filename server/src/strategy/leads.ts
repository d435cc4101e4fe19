// Where an edge leads from the departures at which it is tight, if Max loses nothing on the way.
import type { Budget } from '../base/budget.js';
import { type Edge, hasWindow, isInterruptible, type Way } from '../game/game.js';
import { paceOf } from '../game/pace.js';
import { finiteAt, shiftLine } from '../math/line.js';
import { excerpt, type Piecewise } from '../math/piecewise.js';
import { Rational } from '../math/rational.js';
import { isInfinite } from '../math/scalar.js';
import {
  compareCuts,
  type Cut,
  FIRST_CUT,
  intersection,
  lastCut,
  overlay,
  pieceAfter,
  Side,
  type Stretch,
  stretchesOf,
  whereEqual,
} from '../math/stretches.js';
import { type Curve, drawn } from '../math/curves/curve.js';
import { FunctionReader } from '../math/curves/reader.js';
import { Sum } from '../math/curves/sum.js';
import { edgeCostsOf, interruptionCostsOf } from '../solver/sweep/costs.js';
import { cover, type Picker } from './cover.js';
import { worstDurations } from './durations.js';
import { formulasOf, type Solved, worthOf } from './edge-values.js';
import { wholeClock } from './period.js';

/** From an end of a stretch of arrivals, it gives the same end of the stretch of departures that lead there. */
type Back = (cut: Cut) => Cut;

/** Each departure leads to those of the moments that lie in its window. If the two ends are one, that is a single moment. */
export interface ArrivalWindow {
  readonly moments: Stretch;
  readonly first: Back;
  readonly last: Back;
}

/** A stretch of departures, with where they arrive. */
export interface Lead extends Stretch {
  /** A cut stands for the one moment that follows it. */
  readonly arrival: Cut | ArrivalWindow;
}

const SIDES = { before: Side.BeforeLimit, at: Side.BeforePoint, after: Side.AfterPoint };
const unmoved: Back = (cut) => cut;

export function departuresInto({ first, last }: Omit<ArrivalWindow, 'moments'>, { from, to }: Stretch): Stretch {
  return { from: last(from), to: first(to) };
}

/** To the moment of departure itself. */
export function atOnce({ from, to }: Stretch): Lead {
  return { from, to, arrival: { moments: { from, to }, first: unmoved, last: unmoved } };
}

function backBy({ game }: Solved, { way }: Edge, amount: Rational): Back {
  const pace = paceOf(way, game.bound);
  return (cut) => pace.departureCut(cut, amount);
}

function after(
  solved: Solved,
  edge: Edge,
  { from, to }: Stretch,
  amount: Rational,
  back = backBy(solved, edge, amount),
): Lead {
  const pace = paceOf(edge.way, solved.game.bound);
  // With a speed, many departures may have the one arrival at either end.
  const moments = {
    from: { x: pace.arrival(from.x, amount), side: Side.BeforeLimit },
    to: lastCut(pace.arrival(to.x, amount)),
  };
  return { from, to, arrival: { moments, first: back, last: back } };
}

/** To the moments of the target. Of a range of durations, only the one that Max's own strategy picks counts by default. */
export function arrivalsOf(
  solved: Solved,
  edge: Edge,
  tight: readonly Stretch[],
  budget: Budget,
  pick: Picker = cover,
): Lead[] {
  if (edge.reset) return tight.map(({ from, to }) => ({ from, to, arrival: FIRST_CUT }));
  if (tight.length === 0 || !hasWindow(edge))
    return tight.map((stretch) => after(solved, edge, stretch, edge.way?.least ?? Rational.ZERO));
  return worstDurations(solved, edge, wholeClock(solved.game), pick, budget).flatMap(({ choice, ...worst }) =>
    intersection(tight, [worst]).map((part) =>
      typeof choice === 'string'
        ? after(solved, edge, part, choice === 'shortest' ? edge.way.least : edge.way.most)
        : { ...part, arrival: { x: choice.x, side: SIDES[choice.timing] } },
    ),
  );
}

/** Every answer that loses Max nothing: the arrivals, and the moments at which each interrupt can cut the way short. */
export function answersOn(
  solved: Solved,
  edge: Edge,
  tight: readonly Stretch[],
  budget: Budget,
): { arrivals: Lead[]; interrupts: { edge: Edge; leads: Lead[] }[] } {
  const { game } = solved;
  const period = wholeClock(game);
  const formulas = formulasOf(solved, [edge], period, budget);
  const draw = (curve: Curve<Rational>): Piecewise => drawn(curve, formulas.axis, budget);
  const worth = worthOf(solved, edge, period, budget);
  const arriving = whereEqual(worth, draw(formulas.undisturbed(edge.id, false)), tight);
  const arrivals = arrivalsOf(solved, edge, arriving, budget, (all) => [...all]);

  const windows = hasWindow(edge) && !edge.reset ? [edge.way] : [];
  const inside = windows.flatMap((way) => {
    const [first, last] = [way.least, way.most].map((amount) => backBy(solved, edge, amount));
    const { departureCost } = edgeCostsOf(edge, game.bound, budget);
    const reached = stretchesOf(paceOf(way, game.bound).arrivalsFrom(edge.guard, way));
    const summits = summitsOf(draw(formulas.arrival(edge.id)), reached);
    return leadsTo(summits, { first, last }, { worth, departureCost, tight: arriving }, budget);
  });

  const interruptsOn = (way: Edge & { way: Way }, interrupt: Edge): Lead[] => {
    const { departureCost } = interruptionCostsOf(way, game.bound, budget);
    const own = (): Curve<Rational> => formulas.worth(interrupt.id, true);
    const ends = formulas.interruptions(way, own);
    const whereTight = (end: Curve<Rational>): Stretch[] =>
      whereEqual(worth, draw(new Sum(new FunctionReader(departureCost, game.bound), end, undefined, '-inf')), tight);
    // The window is open at the latest arrival.
    const back = backBy(solved, way, way.way.most);
    const last: Back = (cut) => back(cut.side === Side.BeforeLimit ? cut : lastCut(cut.x));
    const summits = summitsOf(draw(formulas.interruption(way, own())), stretchesOf(interrupt.guard));
    return [
      ...whereTight(ends.first).map(atOnce),
      ...whereTight(ends.last).map((part) => after(solved, way, part, way.way.most, last)),
      ...leadsTo(summits, { first: unmoved, last }, { worth, departureCost, tight }, budget),
    ];
  };
  return {
    arrivals: [...arrivals, ...inside],
    interrupts: game
      .edgesOf(edge.from)
      .flatMap((other) =>
        other.interrupt && isInterruptible(edge) ? [{ edge: other, leads: interruptsOn(edge, other) }] : [],
      ),
  };
}

/** The moments at which a piece is highest. If that is just after a clock value, both cuts lie there. */
interface Summit extends Stretch {
  readonly height: Rational;
}

function summitsOf(f: Piecewise, among: readonly Stretch[]): Summit[] {
  const summits: Summit[] = [];
  const visit = (from: Cut, to: Cut, i: number): void => {
    const { line } = f.pieces[i];
    if (isInfinite(line)) return;
    const slope = from.x.equals(to.x) ? 0 : line.slope.sign();
    summits.push({
      from: slope > 0 ? { x: to.x, side: Side.BeforeLimit } : from,
      to: slope < 0 ? lastCut(from.x) : to,
      height: finiteAt(line, slope > 0 ? to.x : from.x),
    });
  };
  for (const stretch of among) overlay(f, f, stretch, visit);
  return summits;
}

/** For each summit, the departures from which it is the worst arrival that Max can pick. */
function leadsTo(
  summits: readonly Summit[],
  ends: Omit<ArrivalWindow, 'moments'>,
  { worth, departureCost, tight }: { worth: Piecewise; departureCost: Piecewise; tight: readonly Stretch[] },
  budget: Budget,
): Lead[] {
  return summits.flatMap(({ height, ...moments }) => {
    const arrival = compareCuts(moments.from, moments.to) === 0 ? moments.from : { moments, ...ends };
    return intersection(tight, [departuresInto(ends, moments)]).flatMap((part) => {
      const { start } = departureCost.pieces[pieceAfter(departureCost, part.from)];
      const { pieces } = excerpt(departureCost, start, part.to.x);
      budget.spend(4 * pieces.length);
      const total = { pieces: pieces.map((piece) => ({ ...piece, line: shiftLine(piece.line, height) })) };
      return whereEqual(worth, total, [part]).map((stretch) => ({ ...stretch, arrival }));
    });
  });
}
