// How departures, amounts of work and arrivals go together on the way of an edge.
import { remembered } from '../base/remembered.js';
import { IntervalSet } from '../math/intervals.js';
import { finiteAt, type Line, lineThrough } from '../math/line.js';
import { antiderivative, constantFunction, type StoredPiece, type Piecewise, valueAt } from '../math/piecewise.js';
import { Rational } from '../math/rational.js';
import { type Cut, lastCut, pieceAfter, Side } from '../math/stretches.js';
import type { Way } from './game.js';

const STEADY = constantFunction(Rational.ONE);
/** Each move of a play and each edge asks for a pace, and to make one reads all of its speed. */
const known = new WeakMap<Piecewise, Pace>();

/** Without a speed, work is time. */
export function paceOf({ speed = STEADY }: Partial<Pick<Way, 'speed'>> = {}, bound: Rational): Pace {
  return remembered(known, speed, () => new Pace(speed, bound));
}

class Pace {
  /** The integral of the speed from 0. Beyond the bound it goes on rising, so that a late arrival has a moment too. */
  readonly work: Piecewise;
  /** By an amount of work above 0, the first moment at which `work` has it. It jumps over each standstill. */
  readonly firstAt: Piecewise;
  /** Likewise the last moment. */
  readonly lastAt: Piecewise;
  readonly fastest: Rational;

  constructor(speed: Piecewise, bound: Rational) {
    const own = speed.pieces.filter(({ start }, i) => i === 0 || start.compare(bound) < 0);
    const endsStill = (own[own.length - 1].line as Line).intercept.isZero();
    const beyond = endsStill ? [{ ...STEADY.pieces[0], start: bound }] : [];
    this.work = antiderivative({ pieces: [...own, ...beyond] }, 1);
    this.fastest = this.work.pieces.reduce((most, { line }) => most.max((line as Line).slope), Rational.ZERO);
    const inverse: StoredPiece[] = [];
    this.work.pieces.forEach(({ start, line }, i, pieces) => {
      const { slope } = line as Line;
      if (slope.isZero()) return;
      const done = finiteAt(line as Line, start);
      const joined = i > 0 && !(pieces[i - 1].line as Line).slope.isZero();
      inverse.push({ start: done, open: false, line: lineThrough(done, start, Rational.ONE.div(slope)), joined });
    });
    this.lastAt = { pieces: inverse };
    this.firstAt = { pieces: inverse.map((piece, i) => (i > 0 && !piece.joined ? { ...piece, open: true } : piece)) };
  }

  workAt(x: Rational): Rational {
    return valueAt(this.work, x) as Rational;
  }

  arrival(departure: Rational, amount: Rational): Rational {
    return amount.isZero() ? departure : (valueAt(this.firstAt, this.workAt(departure).add(amount)) as Rational);
  }

  /** Whether work is done just before a moment, as it is before every arrival. */
  worksUpTo(x: Rational): boolean {
    return this.works({ x, side: Side.BeforeLimit });
  }

  private works(after: Cut): boolean {
    return !(this.work.pieces[pieceAfter(this.work, after)].line as Line).slope.isZero();
  }

  /** From an end of a stretch of amounts, the same end of the moments at which `work` has them. It may lie below 0. */
  momentCut({ x, side }: Cut): Cut {
    const isAfter = side === Side.AfterPoint;
    if (x.sign() < (isAfter ? 0 : 1)) return { x, side };
    return { x: valueAt(isAfter ? this.lastAt : this.firstAt, x) as Rational, side };
  }

  /** From an end of a stretch of arrivals, the same end of the departures that lead to them. It may lie below 0. */
  departureCut({ x, side }: Cut, amount: Rational): Cut {
    return this.momentCut({ x: this.workAt(x).sub(amount), side: this.worksUpTo(x) ? side : Side.AfterPoint });
  }

  /** The departures from which an amount is done by a moment, or before it if that is `open`. */
  arrivingBy(x: Rational, open: boolean, amount: Rational): IntervalSet {
    const last = this.departureCut({ x, side: open ? Side.BeforePoint : Side.AfterPoint }, amount);
    return IntervalSet.upTo(last.x, last.side !== Side.AfterPoint);
  }

  /** The moments at which the departures in a bounded set can arrive. */
  arrivalsFrom(departures: IntervalSet, { least, most }: Way): IntervalSet {
    const spans = departures.parts.map(({ from, fromOpen, to = from, toOpen }) => ({
      from: this.arrival(from, least),
      fromOpen: fromOpen && this.works(lastCut(from)),
      to: this.arrival(to, most),
      toOpen: toOpen && this.worksUpTo(to),
    }));
    const standstills = this.work.pieces.flatMap(({ start, line }, i, pieces) =>
      (line as Line).slope.isZero() ? [{ from: start, fromOpen: true, to: pieces[i + 1].start, toOpen: false }] : [],
    );
    return IntervalSet.union(spans).intersect(IntervalSet.union(standstills).complement());
  }

  /** The departures from which the clock stays in a bounded set up to, but not at, the arrival. */
  stayingIn(set: IntervalSet, amount: Rational): IntervalSet {
    return IntervalSet.union(
      set.parts.flatMap(
        (part) => IntervalSet.of(part).intersect(this.arrivingBy(part.to as Rational, false, amount)).parts,
      ),
    );
  }
}
