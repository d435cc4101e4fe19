import { LimitError } from '../../base/limits.js';
import { count } from '../../base/plurals.js';
import { sortedDistinct } from '../../math/intervals.js';
import { Rational } from '../../math/rational.js';
import { type Extended, isInfinite } from '../../math/scalar.js';
import { latexFile, latexNumber, latexText } from '../latex.js';
import { numberLabel, type Plot, type Point, reaches, share } from './plot.js';

const COLOURS = ['blue!80!black', 'orange!80!black', 'green!50!black', 'violet', 'red!80!black', 'brown'];
const DASHES = ['solid', 'dashed', 'dotted', 'dashdotted', 'densely dashed', 'dashdotdotted', 'loosely dotted'];
/** The least distance between two labels, as a share of their axis. */
const LABEL_GAP = 0.05;

function decimal(value: Rational): string {
  const near = value.toNumber();
  if (Number.isFinite(near)) return String(Number(near.toPrecision(12)));
  throw new LimitError('These values are too large for pgfplots. SVG and CSV can hold them.');
}

function label(value: Rational): string {
  return numberLabel(value) === value.toString() ? latexNumber(value) : latexText(numberLabel(value));
}

/** The ends, and as many exact values between them as there is room for. */
function ticks(values: Rational[], low: Rational, high: Rational): Rational[] {
  const kept = [low];
  for (const value of sortedDistinct(values)) {
    const place = share(value, low, high);
    if (place - share(kept[kept.length - 1], low, high) >= LABEL_GAP && 1 - place >= LABEL_GAP) kept.push(value);
  }
  return [...kept, high];
}

export function pgfplots(plot: Plot, clock: string, title: string | undefined, standalone: boolean): string {
  const { from, to, low, high, traces } = plot;
  const room = high.sub(low).div(Rational.of(6));
  const height = (y: Extended<Rational>): Rational =>
    isInfinite(y) ? (y === '+inf' ? high.add(room) : low.sub(room)) : y;
  const points = (all: readonly Point[]): string =>
    all.map(({ x, y }) => `(${decimal(x)},${decimal(height(y))})`).join(' ');
  const marks = traces.flatMap((trace) => trace.marks);
  const xs = ticks(
    marks.map(({ x }) => x),
    from,
    to,
  );
  const infinities = (['-inf', '+inf'] as const).filter((infinity) => reaches(plot, infinity));
  const ys = [
    ...ticks(
      marks.flatMap(({ y }) => (isInfinite(y) ? [] : [y])),
      low,
      high,
    ),
    ...infinities,
  ];
  const options = [
    'width=12cm, height=9cm, grid=major, scaled ticks=false, legend pos=outer north east, legend cell align=left',
    `xlabel={${latexText(clock)}}, ylabel={value}${title ? `, title={${latexText(title)}}` : ''}, tick label style={font=\\footnotesize}`,
    `xtick={${xs.map(decimal).join(',')}}, xticklabels={${xs.map((x) => `{${label(x)}}`).join(',')}}`,
    `ytick={${ys.map((y) => decimal(height(y))).join(',')}}`,
    `yticklabels={${ys.map((y) => `{${isInfinite(y) ? `$${y[0]}\\infty$` : label(y)}}`).join(',')}}`,
    `xmin=${decimal(from)}, xmax=${decimal(to)}, enlarge x limits=0.04, enlarge y limits=0.06`,
    `ymin=${decimal(height(reaches(plot, '-inf') ? '-inf' : low))}, ymax=${decimal(height(reaches(plot, '+inf') ? '+inf' : high))}`,
  ];
  const plots = traces.flatMap(({ series, runs, marks: own, thinned, pieces }, i) => {
    const colour = COLOURS[i % COLOURS.length];
    const dots = (open: boolean): string[] => {
      const chosen = own.filter((mark) => mark.open === open);
      const fill = open ? 'white' : colour;
      return chosen.length > 0
        ? [
            `\\addplot[only marks, forget plot, ${colour}, mark size=1.6pt, mark options={fill=${fill}}] coordinates {${points(chosen)}};`,
          ]
        : [];
    };
    return [
      ...runs.map(
        (run, k) =>
          `\\addplot[thick, ${colour}, ${DASHES[i % DASHES.length]}${k > 0 ? ', forget plot' : ''}] coordinates {${points(run)}};`,
      ),
      `\\addlegendentry{${latexText(series.name + (thinned ? ` (the outline of ${count(pieces, 'piece')})` : ''))}}`,
      ...dots(true),
      ...dots(false),
    ];
  });
  const axis = ['\\begin{axis}[', ...options.map((line) => `  ${line},`), ']', ...plots, '\\end{axis}'];
  return latexFile(
    ['\\usepackage{pgfplots}', '\\pgfplotsset{compat=1.16}'],
    ['\\begin{tikzpicture}', ...axis, '\\end{tikzpicture}'],
    standalone,
  );
}
