// The value against a constant. Only the points are known: the line between them is a guide for the eye.
import { Rational } from '../../math/rational.js';
import { type Extended, type Infinite, isInfinite } from '../../math/scalar.js';
import { labelOn, numberLabel, roundTicks, share, tickLabel, WHOLE } from '../axis.js';
import { type Picture, rounded, shape } from '../picture.js';
import { LINE, Sheet, type SheetStyle } from '../sheet.js';

export interface VariedMark {
  readonly at: Rational;
  readonly value: Extended<Rational> | 'failed' | 'pending';
}

const HEIGHT = 200;
const MOST_DOTS = 150;

export function drawVaried(
  constant: string,
  unordered: readonly VariedMark[],
  style: Omit<SheetStyle, 'zoom'>,
): Picture {
  const points = unordered.toSorted((a, b) => a.at.compare(b.at));
  const spread = (all: readonly Rational[]): [Rational, Rational] => {
    const low = all.reduce((a, b) => a.min(b), all.at(0) ?? Rational.ZERO);
    const high = all.reduce((a, b) => a.max(b), low);
    return low.equals(high) ? [low.sub(Rational.ONE), high.add(Rational.ONE)] : [low, high];
  };
  const finite = points.flatMap(({ value }) => (value instanceof Rational ? [value] : []));
  const [[from, to], [low, high]] = [points.map(({ at }) => at), finite].map(spread);
  const ticks = finite.length > 0 ? roundTicks(low, high, 6) : [];
  const labels = ticks.map((tick) => labelOn(low, high, tick, tickLabel));
  const sheet = new Sheet({ ...style, zoom: WHOLE }, [...labels, 'failed', `${constant}00`]);
  const { series, background } = style.palette;

  sheet.name('value', sheet.y + 6, { 'font-style': 'italic' });
  const top = (sheet.y += LINE + 4);
  const levels = new Map<string, number>();
  const makeLevel = (kind: Infinite | 'failed', before: number, after: number): void => {
    if (!points.some(({ value }) => value === kind)) return;
    levels.set(kind, (sheet.y += before));
    sheet.rule(sheet.y);
    sheet.name(kind, sheet.y);
    sheet.y += after;
  };
  makeLevel('+inf', 0, 24);
  const floor = (sheet.y += finite.length > 0 ? HEIGHT : 0);
  makeLevel('-inf', 24, 0);
  makeLevel('failed', 24, 0);
  const x = (at: Rational): number => rounded(sheet.x(share(at, from, to)));
  const y = (value: VariedMark['value']): number =>
    value instanceof Rational ? rounded(floor - HEIGHT * share(value, low, high)) : (levels.get(value) ?? 0);
  ticks.forEach((tick, i) => (sheet.rule(y(tick)), sheet.name(labels[i], y(tick))));
  const bottom = (sheet.y += 12);

  const d = points.map(({ at, value }, i) =>
    value instanceof Rational ? `${points[i - 1]?.value instanceof Rational ? 'L' : 'M'}${x(at)} ${y(value)}` : '',
  );
  sheet.moving.push(shape('path', { d: d.join(''), fill: 'none', stroke: series[0], 'stroke-width': 2 }));
  for (const { at, value } of points) {
    if (value === 'pending' || (value instanceof Rational && finite.length > MOST_DOTS)) continue;
    const title = shape(
      'title',
      {},
      `${constant} = ${numberLabel(at)}: ${value === 'failed' ? value : numberLabel(value)}`,
    );
    const cross = { d: `M${x(at) - 4} ${y(value) - 4}l8 8m0 -8l-8 8`, stroke: series[4], 'stroke-width': 2 };
    const dot = {
      cx: x(at),
      cy: y(value),
      r: 3.5,
      fill: isInfinite(value) ? background : series[0],
      stroke: series[0],
    };
    sheet.moving.push(
      value === 'failed'
        ? shape('path', { ...cross, class: 'failed' }, title)
        : shape('circle', { ...dot, class: 'point' }, title),
    );
  }
  sheet.axis({ from, to }, constant, top, points.every(({ at }) => at.isInteger()) ? Rational.ONE : undefined);
  return sheet.finish('varied', `The value against ${constant}`, top, bottom).picture;
}
