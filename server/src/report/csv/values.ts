import type { Budget } from '../../base/budget.js';
import { formula } from '../../math/function-text.js';
import { intervalText } from '../../math/intervals.js';
import { finiteAt } from '../../math/line.js';
import { extent } from '../../math/piecewise.js';
import { isInfinite } from '../../math/scalar.js';
import type { Values } from '../../solver/solution.js';
import { type CsvOptions, CsvTable, distinctFrom, isAscii, type Sink } from './table.js';

const AFTER_VARIABLES = ['interval', 'value', 'approx_from', 'approx_to', 'approx_value_from', 'approx_value_to'];

/** One row to a piece. Exact numbers stand inside longer texts, and the columns for plotting are decimals. */
export function writeValuesCsv(
  sink: Sink,
  { game, values }: Values,
  states: readonly number[],
  options: CsvOptions,
  budget: Budget,
): void {
  const head = ['location', ...distinctFrom(['location', ...AFTER_VARIABLES], game.variables), ...AFTER_VARIABLES];
  const texts = [...new Set(states.map((state) => game.locationNameOf(state)))];
  const isSloped = (state: number): boolean =>
    values[state].pieces.some(({ line }) => !isInfinite(line) && !line.slope.isZero());
  if (!isAscii(game.clock) && states.some(isSloped)) texts.push(game.clock);
  const table = new CsvTable(sink, head, texts, options);
  states.forEach((state, done) => {
    budget.report('Writing', done / states.length);
    const name = [game.locationNameOf(state), ...game.valuesOf(state)];
    values[state].pieces.forEach((piece, i, pieces) => {
      budget.spend(10);
      const { line } = piece;
      const interval = extent(piece, pieces.at(i + 1), game.bound);
      const ends = [interval.from, interval.to];
      const heights = ends.map((x) => (isInfinite(line) ? undefined : finiteAt(line, x)));
      table.row([...name, intervalText(interval), `v = ${formula(line, game.clock)}`, ...ends, ...heights]);
    });
  });
}
