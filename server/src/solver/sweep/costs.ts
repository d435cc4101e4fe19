// The parts of an edge's worth and of a state's value that no other value bears on. Each is worked out once.
import type { Budget } from '../../base/budget.js';
import type { EdgeTraits, FlatGame, StateTraits, Way } from '../../game/game.js';
import { paceOf } from '../../game/pace.js';
import { departuresOf } from '../../game/play.js';
import { IntervalSet } from '../../math/intervals.js';
import { type Line, lineOf, shiftLine } from '../../math/line.js';
import {
  antiderivative,
  constantOf,
  excerpt,
  indicator,
  movingIntegral,
  type Piecewise,
  valueAt,
} from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { rationalAxis } from '../../math/curves/axis.js';
import { Composed } from '../../math/curves/composed.js';
import { drawn } from '../../math/curves/curve.js';
import { FunctionReader } from '../../math/curves/reader.js';
import { Sum } from '../../math/curves/sum.js';

/** With R the integral of the way's rate, an edge that leaves at x and arrives at y is worth `departureCost(x) + arrivalCost(y) + V(y)`. */
export interface EdgeCosts {
  /** +inf where the edge is not enabled. */
  readonly departureCost: Piecewise;
  /** +inf where it is too late to arrive. It means nothing before the first departure. Undefined for 0. */
  readonly arrivalCost: Piecewise | undefined;
  /** The last departure, and the last arrival that matters. */
  readonly last: Rational;
  readonly horizon: Rational;
  /** With a speed, by departure: the arrival if the amount is fixed, and else the work that is done by the earliest one. */
  readonly onward?: Piecewise;
}

/** A way that is left at x and cut short at y costs `departureCost(x) + accrued(y)`. */
export interface InterruptionCosts {
  /** +inf where the edge is not enabled. */
  readonly departureCost: Piecewise;
  readonly accrued: Piecewise;
  /** By departure. */
  readonly latestArrival: Piecewise;
}

const FREE: Line = lineOf(Rational.ZERO, Rational.ZERO);
/** Many states share the traits of an edge. Without this, a month of `home` takes a third more time. */
const edgeCosts = new WeakMap<EdgeTraits, EdgeCosts>();
const interruptionCosts = new WeakMap<EdgeTraits, InterruptionCosts>();
const gates = new WeakMap<FlatGame, Map<IntervalSet, Piecewise>>();
const idlings = new WeakMap<StateTraits, Piecewise>();

export function edgeCostsOf(edge: EdgeTraits, bound: Rational, budget: Budget): EdgeCosts {
  let costs = edgeCosts.get(edge);
  if (!costs) edgeCosts.set(edge, (costs = new CostTerms(edge, bound, budget).undisturbed()));
  return costs;
}

export function interruptionCostsOf(
  edge: EdgeTraits & { way: Way },
  bound: Rational,
  budget: Budget,
): InterruptionCosts {
  let costs = interruptionCosts.get(edge);
  if (!costs) interruptionCosts.set(edge, (costs = new CostTerms(edge, bound, budget).interrupted(edge.way)));
  return costs;
}

/** A timetable has many edges, each of which reads a short part of a long list of prices. So only that part is worked out. */
class CostTerms {
  private readonly first: Rational;
  private readonly last: Rational;
  private readonly horizon: Rational;
  /** The edge's own cost, and +inf outside its guard. */
  private readonly own: Piecewise;

  constructor(
    private readonly edge: EdgeTraits,
    private readonly bound: Rational,
    private readonly budget: Budget,
  ) {
    const { guard, cost, way } = edge;
    this.first = guard.parts[0].from;
    this.last = guard.supremum() ?? bound;
    this.horizon = way ? paceOf(way, bound).arrival(this.last, way.most).min(bound) : this.last;
    this.own = this.only(guard, excerpt(cost, this.first, this.last));
  }

  undisturbed(): EdgeCosts {
    const { own, last, horizon, bound } = this;
    const { way } = this.edge;
    if (!way) return { departureCost: own, arrivalCost: undefined, last, horizon };
    const { least, most, speed } = way;
    const rate = this.rateOf(way);
    const allowed = way.arrival.intersect(IntervalSet.upTo(bound));
    if (!least.equals(most)) {
      const reached = allowed.intersect(IntervalSet.between(this.first, false, bound, false));
      const arrivalCost = this.only(reached, antiderivative(rate, 1));
      return {
        departureCost: this.lessAccrued(rate),
        arrivalCost,
        last,
        horizon,
        onward: speed && this.workBy(way, least),
      };
    }
    // A fixed amount lets the whole way be paid at departure, which is then done once for all such edges.
    const onward = speed && this.arrivals(way, most);
    const arrivalCost = allowed.has(horizon) ? undefined : indicator(allowed, FREE, '+inf', bound);
    return { departureCost: this.plusWay(rate, most, onward), arrivalCost, last, horizon, onward };
  }

  interrupted(way: Way): InterruptionCosts {
    const rate = this.rateOf(way);
    const latestArrival = this.arrivals(way, way.most);
    return { departureCost: this.lessAccrued(rate), accrued: antiderivative(rate, 1), latestArrival };
  }

  private rateOf(way: Way): Piecewise {
    const rate = excerpt(way.rate, this.first, this.horizon);
    this.budget.spend(rate.pieces.length);
    return rate;
  }

  private lessAccrued(rate: Piecewise): Piecewise {
    return constantOf(rate)?.isZero() ? this.own : this.plus(this.own, antiderivative(rate, -1));
  }

  private plusWay(rate: Piecewise, amount: Rational, arrivals: Piecewise | undefined): Piecewise {
    const { own } = this;
    if (constantOf(rate)?.isZero()) return own;
    if (arrivals) return this.plus(this.lessAccrued(rate), this.composed(antiderivative(rate, 1), arrivals));
    const flat = constantOf(own);
    const onTheWay = movingIntegral(rate, amount, this.bound, flat ?? Rational.ZERO);
    return flat ? onTheWay : this.plus(own, onTheWay);
  }

  /** By departure, the work that is done once an amount has been added. */
  private workBy(way: Way, amount: Rational): Piecewise {
    const { pieces } = excerpt(paceOf(way, this.bound).work, this.first, this.last);
    return { pieces: pieces.map((piece) => ({ ...piece, line: shiftLine(piece.line, amount) })) };
  }

  private arrivals(way: Way, amount: Rational): Piecewise {
    return this.composed(paceOf(way, this.bound).firstAt, this.workBy(way, amount));
  }

  /** `f(map(x))` for the departures x. */
  private composed(f: Piecewise, map: Piecewise): Piecewise {
    const { first, last, budget } = this;
    const curve = new Composed(new FunctionReader(f, valueAt(map, last) as Rational), new FunctionReader(map, last));
    return drawn(curve, rationalAxis(last, first), budget);
  }

  private plus(f: Piecewise, g: Piecewise): Piecewise {
    const { bound, budget } = this;
    return drawn(new Sum(new FunctionReader(f, bound), new FunctionReader(g, bound)), rationalAxis(bound), budget);
  }

  private only(set: IntervalSet, f: Piecewise): Piecewise {
    const { bound } = this;
    return f.pieces.length === 1
      ? indicator(set, f.pieces[0].line, '+inf', bound)
      : this.plus(indicator(set, FREE, '+inf', bound), f);
  }
}

/** The departure cost of an edge that is free and takes no time. */
export function gateOf(game: FlatGame, guard: IntervalSet): Piecewise {
  let known = gates.get(game);
  if (!known) gates.set(game, (known = new Map<IntervalSet, Piecewise>()));
  let gate = known.get(guard);
  if (!gate) known.set(guard, (gate = indicator(guard, FREE, '+inf', game.bound)));
  return gate;
}

/** Minus the integral of a state's rate. While its owner waits, a value has this function's slope. */
export function idlingOf(state: StateTraits): Piecewise {
  let idling = idlings.get(state);
  if (!idling) idlings.set(state, (idling = antiderivative(state.rate, -1)));
  return idling;
}

/** +inf where a state has no move, now or after a wait, and −inf elsewhere. Undefined if it always has one. */
export function stuckIn(game: FlatGame, state: number): Piecewise | undefined {
  const { bound, columns } = game;
  const { urgent } = game.traitsOf(state);
  for (let edge = columns.firstEdge[state]; edge < columns.firstEdge[state + 1]; edge++) {
    const { guard } = game.traitsOfEdge(edge);
    if (guard.has(bound) && (!urgent || guard.isDownwardClosed())) return undefined;
  }
  return indicator(departuresOf(game, state), '-inf', '+inf', bound);
}
