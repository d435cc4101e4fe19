import { Rational } from '../../math/rational.js';
import { atShare, firstWhere, labelOn, roundTicks, share, tickLabel } from '../axis.js';
import type { Lane } from '../bands.js';
import { rounded, shape } from '../picture.js';
import type { Sheet } from '../sheet.js';
import type { Track } from './tracks.js';

type Spot = [x: number, y: number];

/** The points in view, with at most the first, lowest, highest and last of each pixel's column. */
function pointsIn(sheet: Sheet, { xs, ys }: Track): Spot[] {
  const [low, high] = sheet.style.zoom;
  const first = firstWhere(xs.length, (i) => xs[i] >= low);
  const end = firstWhere(xs.length, (i) => xs[i] > high);
  const crossing = (i: number, x: number): Spot[] =>
    i > 0 && i < xs.length ? [[x, ys[i - 1] + ((ys[i] - ys[i - 1]) * (x - xs[i - 1])) / (xs[i] - xs[i - 1])]] : [];
  const points = crossing(first, low);
  const pixel = (high - low) / (sheet.right - sheet.left);
  for (let i = first; i < end;) {
    let [lowest, highest, next] = [i, i, i + 1];
    for (; next < end && xs[next] - xs[i] < pixel; next++) {
      if (ys[next] < ys[lowest]) lowest = next;
      if (ys[next] > ys[highest]) highest = next;
    }
    for (const kept of new Set([i, Math.min(lowest, highest), Math.max(lowest, highest), next - 1]))
      points.push([xs[kept], ys[kept]]);
    i = next;
  }
  return [...points, ...crossing(end, high)];
}

/** A variable keeps its whole range, so that a level means the same wherever one looks. The others fill the lane. */
function rangeOf(track: Track, points: readonly Spot[]): [number, number] {
  const ys = points.map(([, y]) => y);
  const [least, most] = [Math.min(...ys), Math.max(...ys)];
  return track.kind === 'variable' || !(most - least > 1e-12) ? [0, 1] : [least, most];
}

export function drawTrack(sheet: Sheet, track: Track, { top, height }: Lane): void {
  const { palette } = sheet;
  const points = pointsIn(sheet, track);
  const [least, most] = rangeOf(track, points);
  const y = (part: number): number => rounded(top + height - (height * (part - least)) / (most - least));
  const [low, high] = [least, most].map((part) => atShare({ from: track.low, to: track.high }, part));

  let above = Infinity;
  const steps = [height / 18, 6].map((most) => roundTicks(low, high, Math.floor(most)));
  const ticks = track.kind === 'variable' ? [low, high] : (steps.find(({ length }) => length > 1) ?? steps[1]);
  for (const tick of ticks) {
    const level = y(share(tick, track.low, track.high));
    if (above - level < 13) continue;
    above = level;
    sheet.rule(level, tick.isZero() ? 0.6 : 0.25);
    sheet.name(labelOn(low, high, tick, tickLabel), level, { 'font-size': 11, 'fill-opacity': 0.8 });
  }
  sheet.text(track.name, sheet.left + 5, top - 7, { 'font-weight': 'bold', class: 'track' });
  if (points.length === 0) return;

  const xs = points.map(([x]) => rounded(sheet.x(x)));
  const d = `M${points.map(([, part], i) => `${xs[i]} ${y(part)}`).join('L')}`;
  if (track.kind !== 'price') {
    const ground = y(Math.min(most, Math.max(least, share(Rational.ZERO, track.low, track.high))));
    sheet.moving.push(shape('path', { d: `${d}V${ground}H${xs[0]}z`, fill: palette.faint, 'fill-opacity': 0.22 }));
  }
  const isCrowded = track.kind !== 'cost' && points.length > sheet.right - sheet.left;
  const look = { stroke: palette.text, 'stroke-width': isCrowded ? 0.6 : 1.5, 'stroke-opacity': isCrowded ? 0.75 : 1 };
  sheet.moving.push(shape('path', { d, fill: 'none', 'stroke-linejoin': 'round', class: 'line', ...look }));
}
