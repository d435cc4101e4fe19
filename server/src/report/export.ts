import type { Budget } from '../base/budget.js';
import { count } from '../base/plurals.js';
import type { Game } from '../game/game.js';
import { segmentsOf } from '../math/piecewise.js';
import { Rational } from '../math/rational.js';
import type { Model } from '../model/names/model.js';
import type { Values } from '../solver/solution.js';
import { stateCaption } from './captions.js';
import { drawChart } from './chart/draw.js';
import { pgfplots } from './chart/pgfplots.js';
import { plotOf } from './chart/plot.js';
import { writeValuesCsv } from './csv/values.js';
import { type Diagram, neighbourhood } from './graph/diagram.js';
import { dot } from './graph/dot.js';
import { layOut } from './graph/layout.js';
import { tikz } from './graph/tikz.js';
import { stateLinks, unfoldedDiagram } from './graph/unfolded.js';
import { locationLinks, writtenDiagram } from './graph/written.js';
import { FILE_STYLE, svgFile } from './picture.js';

export const EXPORT_FORMATS = ['svg', 'csv', 'tikz', 'pgfplots', 'dot'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportRequest {
  readonly format: ExportFormat;
  /** Undefined for the whole game. */
  readonly states: readonly number[] | undefined;
  readonly standalone: boolean;
  /** For a graph of this model's locations and edges as they were written, and not of the states. */
  readonly written?: Model;
}

export interface Exported {
  readonly text: string;
  /** Says what was left out, if anything was. */
  readonly note: string | undefined;
}

/** More lines cannot be told apart, and more states take too long to lay out. */
const MOST_CHARTED = 12;
const MOST_LAID_OUT = 100;

function noteOn(shown: number, asked: number, what: string, whole: string): string | undefined {
  return shown < asked ? `This shows ${shown} of ${count(asked, what)}. ${whole} holds any number.` : undefined;
}

function exportGraph(game: Game, { format, states, standalone, written }: ExportRequest, budget: Budget): Exported {
  const diagramOf = (shown: readonly number[]): Diagram =>
    written ? writtenDiagram(written, shown) : unfoldedDiagram(game, shown, budget);
  const vertexOf = (state: number): number => (written ? game.locationOf(state) : state);
  const all = states ? [...new Set(states.map(vertexOf))] : written ? [...game.locations.keys()] : game.allStates();
  budget.report('Drawing the graph');
  if (format === 'dot') return { text: dot(diagramOf(all)), note: undefined };
  const links = written ? locationLinks(written) : stateLinks(game);
  const shown =
    states || all.length <= MOST_LAID_OUT
      ? all.slice(0, MOST_LAID_OUT)
      : neighbourhood(links, [vertexOf(game.initial ?? 0)], MOST_LAID_OUT, budget);
  const note = noteOn(shown.length, all.length, written ? 'location' : 'state', 'DOT');
  return { text: (note ? `% ${note}\n` : '') + tikz(layOut(diagramOf(shown), budget), standalone), note };
}

/** The graph needs no values, so `solve` is called for a chart only. */
export function exportGame(game: Game, solve: () => Values, request: ExportRequest, budget: Budget): Exported {
  const { format, states, standalone } = request;
  if (format === 'dot' || format === 'tikz') return exportGraph(game, request, budget);
  const all = states ?? game.allStates();
  if (format === 'csv') {
    let text = '';
    writeValuesCsv((part) => (text += part), solve(), all, {}, budget);
    return { text, note: undefined };
  }

  const playing = all.filter((state) => game.traitsOf(state).owner !== 'final');
  const asked = states ?? (playing.length > 0 ? playing : all);
  const shown = asked.slice(0, MOST_CHARTED);
  const { values } = solve();
  budget.report('Drawing the chart');
  const series = shown.map((state) => ({
    kind: 'value' as const,
    name: stateCaption(game, state),
    segments: (budget.spend(4 * values[state].pieces.length), segmentsOf(values[state], game.bound)),
  }));
  const plot = plotOf(series, { from: Rational.ZERO, to: game.bound }, budget.spend);
  const note = noteOn(shown.length, asked.length, 'state', 'CSV');
  const title =
    [game.title, note && `(${shown.length} of ${count(asked.length, 'state')})`].filter(Boolean).join(' ') || undefined;
  if (format === 'pgfplots') return { text: pgfplots(plot, game.clock, title, standalone), note };
  const { picture } = drawChart(plot, {
    ...FILE_STYLE,
    height: 380,
    clock: game.clock,
    title,
    legend: true,
  });
  return { text: svgFile(picture), note };
}
