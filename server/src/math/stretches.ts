// Sets of moments, where "just before x" is a moment of its own. It stands for the limit from the left, which is
// the best that a player can aim for at a strict guard. Strategies need such moments, and lists whose parts carry a
// move each. Guards need neither, but must be unbounded and canonical, so they are `IntervalSet`s.
import type { BoundedInterval, Interval, IntervalSet } from './intervals.js';
import { clearSide, crossingOf } from './line.js';
import type { StoredPiece, Piecewise } from './piecewise.js';
import { Rational } from './rational.js';
import { isInfinite } from './scalar.js';

export const enum Side {
  /** Ahead of the moment just before x. */
  BeforeLimit,
  BeforePoint,
  AfterPoint,
}

/** A place between two moments. */
export interface Cut {
  readonly x: Rational;
  readonly side: Side;
}

/** The moments between two cuts. It is never empty. */
export interface Stretch {
  readonly from: Cut;
  readonly to: Cut;
}

export const FIRST_CUT: Cut = { x: Rational.ZERO, side: Side.BeforePoint };

export function lastCut(bound: Rational): Cut {
  return { x: bound, side: Side.AfterPoint };
}

export function compareCuts(a: Cut, b: Cut): number {
  return a.x.compare(b.x) || a.side - b.side;
}

export function earlier(a: Cut, b: Cut): Cut {
  return compareCuts(a, b) <= 0 ? a : b;
}

export function later(a: Cut, b: Cut): Cut {
  return compareCuts(a, b) >= 0 ? a : b;
}

function startOf({ start, open }: { start: Rational; open: boolean }): Cut {
  return { x: start, side: open ? Side.AfterPoint : Side.BeforePoint };
}

export function shifted({ x, side }: Cut, by: Rational): Cut {
  return { x: x.add(by), side };
}

/** Whether a stretch has the moment just before a clock value, and no real one. */
export function isLimit({ from, to }: Stretch): boolean {
  return from.side === Side.BeforeLimit && to.side === Side.BeforePoint && from.x.equals(to.x);
}

/** Adds to a sorted list at its end, joining what touches. */
export function append(list: Stretch[], from: Cut, to: Cut): void {
  if (compareCuts(from, to) >= 0) return;
  const last = list.length - 1;
  if (last >= 0 && compareCuts(list[last].to, from) === 0) list[last] = { from: list[last].from, to };
  else list.push({ from, to });
}

/** For a bounded interval. */
export function stretchOf({ from, fromOpen, to = from, toOpen }: Interval): Stretch {
  return { from: startOf({ start: from, open: fromOpen }), to: startOf({ start: to, open: !toOpen }) };
}

export function stretchesOf(set: IntervalSet): Stretch[] {
  return set.parts.map(stretchOf);
}

/** The index of the first stretch of a sorted list that ends after a cut. */
export function firstEndingAfter(list: readonly Stretch[], cut: Cut): number {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >> 1;
    if (compareCuts(list[middle].to, cut) > 0) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The parts of the first sorted list that lie within the second. */
export function intersection<Part extends Stretch>(list: readonly Part[], zone: readonly Stretch[]): Part[] {
  const parts: Part[] = [];
  for (const { from, to } of zone) {
    for (let i = firstEndingAfter(list, from); i < list.length && compareCuts(list[i].from, to) < 0; i++) {
      const part = { ...list[i], from: later(list[i].from, from), to: earlier(list[i].to, to) };
      if (compareCuts(part.from, part.to) < 0) parts.push(part);
    }
  }
  return parts;
}

/** What is left of some stretches without those of a sorted list. */
export function difference<Part extends Stretch>(list: readonly Part[], zone: readonly Stretch[]): Part[] {
  const parts: Part[] = [];
  for (const part of list) {
    let { from } = part;
    for (let i = firstEndingAfter(zone, from); i < zone.length && compareCuts(zone[i].from, part.to) < 0; i++) {
      if (compareCuts(from, zone[i].from) < 0) parts.push({ ...part, from, to: zone[i].from });
      from = zone[i].to;
    }
    if (compareCuts(from, part.to) < 0) parts.push({ ...part, from });
  }
  return parts;
}

/** Real clock values do not tell a cut ahead of a limit from one after it. */
export function realCut(cut: Cut): Cut {
  return cut.side === Side.BeforeLimit ? { x: cut.x, side: Side.BeforePoint } : cut;
}

/** Leaves out the stretches that hold no real clock value. */
export function realParts<Part extends Stretch>(list: readonly Part[]): Part[] {
  return list
    .map((part) => ({ ...part, from: realCut(part.from), to: realCut(part.to) }))
    .filter(({ from, to }) => compareCuts(from, to) < 0);
}

/** For a stretch that holds a real clock value. */
export function intervalOf({ from, to }: Stretch): BoundedInterval {
  return { from: from.x, fromOpen: from.side === Side.AfterPoint, to: to.x, toOpen: to.side !== Side.AfterPoint };
}

/** Where a function's pieces pass a test. */
export function zoneOf(
  { pieces }: Piecewise,
  bound: Rational,
  test: (line: StoredPiece['line']) => boolean,
): Stretch[] {
  const zone: Stretch[] = [];
  pieces.forEach((piece, i) => {
    if (test(piece.line)) append(zone, startOf(piece), i + 1 < pieces.length ? startOf(pieces[i + 1]) : lastCut(bound));
  });
  return zone;
}

/** The index of the piece that follows a cut. */
export function pieceAfter({ pieces }: Piecewise, cut: Cut): number {
  let low = 0;
  for (let high = pieces.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (compareCuts(startOf(pieces[middle]), cut) <= 0) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Visits, from left to right, the parts of a stretch on which neither of two functions changes its piece. */
export function overlay(
  f: Piecewise,
  g: Piecewise,
  stretch: Stretch,
  visit: (from: Cut, to: Cut, i: number, j: number) => void,
): void {
  let { from } = stretch;
  let i = pieceAfter(f, from);
  let j = pieceAfter(g, from);
  while (compareCuts(from, stretch.to) < 0) {
    const endOfF = i + 1 < f.pieces.length ? startOf(f.pieces[i + 1]) : stretch.to;
    const endOfG = j + 1 < g.pieces.length ? startOf(g.pieces[j + 1]) : stretch.to;
    const order = compareCuts(endOfF, endOfG);
    const to = earlier(order <= 0 ? endOfF : endOfG, stretch.to);
    visit(from, to, i, j);
    if (order <= 0) i++;
    if (order >= 0) j++;
    from = to;
  }
}

/** Where two functions are equal, among some moments. */
export function whereEqual(f: Piecewise, g: Piecewise, among: readonly Stretch[]): Stretch[] {
  const found: Stretch[] = [];
  const visit = (from: Cut, to: Cut, i: number, j: number): void => {
    const a = f.pieces[i].line;
    const b = g.pieces[j].line;
    if (isInfinite(a) || isInfinite(b)) {
      if (a === b) append(found, from, to);
    } else if (!a.slope.equals(b.slope)) {
      if (clearSide(a, b, from.x, to.x) !== 0) return;
      const x = crossingOf(a, b);
      append(found, later(from, { x, side: Side.BeforeLimit }), earlier(to, { x, side: Side.AfterPoint }));
    } else if (a.intercept.equals(b.intercept)) append(found, from, to);
  };
  for (const stretch of among) overlay(f, g, stretch, visit);
  return found;
}
