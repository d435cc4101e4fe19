import type { Budget } from '../base/budget.js';
import type { Game } from '../game/game.js';
import { count } from '../base/plurals.js';
import { segmentsOf } from '../math/piecewise.js';
import { Rational } from '../math/rational.js';
import type { Values } from '../solver/solution.js';
import { drawChart } from './chart/draw.js';
import { pgfplots } from './chart/pgfplots.js';
import { plotOf } from './chart/plot.js';
import { writeValuesCsv } from './csv/values.js';
import { diagramOf, neighbourhood } from './graph/diagram.js';
import { dot } from './graph/dot.js';
import { layOut } from './graph/layout.js';
import { tikz } from './graph/tikz.js';
import { PALETTES, svgText } from './picture.js';

export const EXPORT_FORMATS = ['svg', 'csv', 'tikz', 'pgfplots', 'dot'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportRequest {
  readonly format: ExportFormat;
  /** Undefined for the whole game. */
  readonly states: readonly number[] | undefined;
  readonly standalone: boolean;
}

export interface Exported {
  readonly text: string;
  /** Says what was left out, if anything was. */
  readonly note: string | undefined;
}

/** More lines cannot be told apart, and more states take too long to lay out. */
const MOST_CHARTED = 12;
const MOST_LAID_OUT = 100;

/** The graph needs no values, so `solve` is called for a chart only. */
export function exportGame(
  game: Game,
  solve: () => Values,
  { format, states, standalone }: ExportRequest,
  budget: Budget,
): Exported {
  const all = states ?? game.allStates();
  const noteOn = (shown: readonly number[], asked: readonly number[], whole: string): string | undefined =>
    shown.length < asked.length
      ? `This shows ${shown.length} of ${count(asked.length, 'state')}. ${whole} holds any number.`
      : undefined;
  if (format === 'csv') {
    let text = '';
    writeValuesCsv((part) => (text += part), solve(), all, {}, budget);
    return { text, note: undefined };
  }
  if (format === 'dot') return { text: dot(diagramOf(game, all)), note: undefined };
  if (format === 'tikz') {
    const shown =
      all.length <= MOST_LAID_OUT
        ? all
        : states
          ? all.slice(0, MOST_LAID_OUT)
          : neighbourhood(game, [game.initial ?? 0], MOST_LAID_OUT);
    const note = noteOn(shown, all, 'DOT');
    return { text: (note ? `% ${note}\n` : '') + tikz(layOut(diagramOf(game, shown)), standalone), note };
  }

  const playing = all.filter((state) => game.traitsOf(state).owner !== 'final');
  const asked = states ?? (playing.length > 0 ? playing : all);
  const shown = asked.slice(0, MOST_CHARTED);
  const { values } = solve();
  const series = shown.map((state) => ({
    kind: 'value' as const,
    name: game.nameOf(state),
    segments: segmentsOf(values[state], game.bound),
  }));
  const plot = plotOf(series, { from: Rational.ZERO, to: game.bound });
  const note = noteOn(shown, asked, 'CSV');
  const title =
    [game.title, note && `(${shown.length} of ${count(asked.length, 'state')})`].filter(Boolean).join(' ') || undefined;
  if (format === 'pgfplots') return { text: pgfplots(plot, game.clock, title, standalone), note };
  const { picture } = drawChart(plot, {
    width: 720,
    height: 380,
    palette: PALETTES.light,
    clock: game.clock,
    title,
    legend: true,
    opaque: true,
  });
  return { text: `${svgText(picture)}\n`, note };
}
