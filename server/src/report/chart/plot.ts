// What a chart shows, still in exact numbers: the part of each function inside a window, and the marks on it.
import { firstWhere } from '../../base/bisection.js';
import type { Budget } from '../../base/budget.js';
import { finiteAt, lineAt } from '../../math/line.js';
import type { Segment } from '../../math/piecewise.js';
import { Rational } from '../../math/rational.js';
import { equalExtended, type Extended, isInfinite } from '../../math/scalar.js';
import { spread, type Window } from '../axis.js';

/** A function to draw. */
export interface Plotted {
  readonly name: string;
  readonly segments: readonly Segment[];
  /** An `old` one is drawn faintly in the colour of the one before it. */
  readonly kind: 'value' | 'edge' | 'old';
}

export interface Point {
  readonly x: Rational;
  readonly y: Extended<Rational>;
}

export interface Mark extends Point {
  /** The function comes up to this point, but does not have it. */
  readonly open: boolean;
}

/** What is drawn of one function. */
export interface Stroke {
  readonly plotted: Plotted;
  /** Connected runs of points. A run is finite throughout, or one infinity throughout. */
  readonly runs: readonly (readonly Point[])[];
  readonly marks: readonly Mark[];
  /** How many pieces the window holds, and whether there were too many to draw each. */
  readonly pieces: number;
  readonly thinned: boolean;
}

export interface Plot extends Window {
  readonly strokes: readonly Stroke[];
  /** The range of the finite values, with `low` below `high`. */
  readonly low: Rational;
  readonly high: Rational;
}

const COLUMNS = 400;
const MOST_MARKED = 80;

/** The indices, from and up to before, of the intervals that meet the window. */
export function rangeIn(intervals: readonly Window[], { from, to }: Window): [number, number] {
  return [
    firstWhere(intervals.length, (i) => intervals[i].to.compare(from) >= 0),
    firstWhere(intervals.length, (i) => intervals[i].from.compare(to) > 0),
  ];
}

/** With these at hand, each redraw of a year's `home` picks its pieces in 1 ms and not in 50. */
const estimates = new WeakMap<readonly Segment[], Float64Array>();

/** Keeps, in each column of the picture, the pieces that start first, lowest and highest. Floats choose; they are not shown. */
function thin(segments: readonly Segment[], first: number, end: number, columns: number): Segment[] {
  let starts = estimates.get(segments);
  if (!starts) {
    starts = new Float64Array(2 * segments.length);
    for (let i = 0; i < segments.length; i++) {
      const { from, line } = segments[i];
      starts[2 * i] = from.estimate();
      starts[2 * i + 1] = isInfinite(line) ? (line === '+inf' ? Infinity : -Infinity) : finiteAt(line, from).estimate();
    }
    estimates.set(segments, starts);
  }
  const width = (starts[2 * end - 2] - starts[2 * first + 2]) / columns;
  const kept: Segment[] = [];
  for (let i = first; i < end;) {
    let [lowest, highest, next] = [i, i, i + 1];
    for (; next < end && starts[2 * next] - starts[2 * i] <= width; next++) {
      if (starts[2 * next + 1] < starts[2 * lowest + 1]) lowest = next;
      if (starts[2 * next + 1] > starts[2 * highest + 1]) highest = next;
    }
    for (const index of [...new Set([i, lowest, highest, next - 1])].sort((a, b) => a - b)) kept.push(segments[index]);
    i = next;
  }
  return kept;
}

function samePoint(a: Point, b: Point): boolean {
  return a.x.equals(b.x) && equalExtended(a.y, b.y);
}

function strokeOf(plotted: Plotted, window: Window, columns: number): Stroke {
  const [first, end] = rangeIn(plotted.segments, window);
  const thinned = end - first > 4 * columns;
  const runs: Point[][] = [];
  const marks: Mark[] = [];
  let previous: Segment | undefined;
  for (const segment of thinned ? thin(plotted.segments, first, end, columns) : plotted.segments.slice(first, end)) {
    const { line, from, to } = segment;
    const [left, right] = [from.max(window.from), to.min(window.to)].map((x): Point => ({ x, y: lineAt(line, x) }));
    const run = runs.at(-1);
    const skipped = thinned && previous && !previous.to.equals(from) && !isInfinite(previous.line) && !isInfinite(line);
    if (run && samePoint(run[run.length - 1], left)) run.push(right);
    else if (run && skipped) run.push(left, right);
    else runs.push([left, right]);
    previous = segment;

    for (const [point, isEnd, open] of [
      [left, left.x.equals(from), segment.fromOpen],
      [right, right.x.equals(to), segment.toOpen],
    ] as const) {
      if (!isEnd || end - first > MOST_MARKED) continue;
      const last = marks.at(-1);
      if (last && samePoint(last, point)) marks[marks.length - 1] = { ...point, open: open && last.open };
      else marks.push({ ...point, open });
    }
  }
  return { plotted, runs, marks, pieces: end - first, thinned };
}

/** A function with more pieces than so many `columns` can show is reduced to its outline. */
export function plotOf(all: readonly Plotted[], window: Window, spend?: Budget['spend'], columns = COLUMNS): Plot {
  const strokes = all.map((plotted) => (spend?.(4 * plotted.segments.length), strokeOf(plotted, window, columns)));
  const finite = strokes.flatMap(({ runs }) => runs.flat().flatMap(({ y }) => (isInfinite(y) ? [] : [y])));
  const [low, high] = spread(finite);
  const to = window.from.equals(window.to) ? window.from.add(Rational.ONE) : window.to;
  return { strokes, from: window.from, to, low, high };
}

export function reaches({ strokes }: Plot, infinity: '+inf' | '-inf'): boolean {
  return strokes.some(({ runs }) => runs.some(([{ y }]) => y === infinity));
}
