import { formula } from '../../math/function-text.js';
import { intervalText } from '../../math/intervals.js';
import { finiteAt, segmentsOf } from '../../math/piecewise.js';
import type { Rational } from '../../math/rational.js';
import { isInfinite } from '../../math/scalar.js';
import type { Values } from '../../solver/solution.js';

/** Names that a spreadsheet would take for a truth value or a date, or would strip of their first character. */
const MISREAD = /^(['=+\-@]|(true|false)$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\d+$)/i;

function name(text: string): string {
  return `"${MISREAD.test(text) ? "'" : ''}${text}"`;
}

function decimal(value: Rational): string {
  const near = value.toNumber();
  return Number.isFinite(near) ? String(near) : '';
}

/**
 * One row to a piece. A spreadsheet reads `1/4` as a date and `-inf` as a formula, so exact numbers stand only inside
 * longer texts, and the columns for plotting are decimals.
 */
export function csv({ game, values }: Values, states: readonly number[]): string {
  const head = [
    'location',
    ...game.variables,
    'interval',
    'value',
    'approx_from',
    'approx_to',
    'approx_value_from',
    'approx_value_to',
  ];
  const rows = states.flatMap((state) => {
    const location = game.locationOf(state);
    const variables = game.valuesOf(state);
    return segmentsOf(values[state], game.bound).map((segment) => {
      const { from, to, line } = segment;
      const ends = [from, to].map((x) => (isInfinite(line) ? '' : decimal(finiteAt(line, x))));
      const exact = [`"${intervalText(segment)}"`, `"v = ${formula(line, game.clock)}"`];
      return [name(game.locations[location]), ...variables, ...exact, decimal(from), decimal(to), ...ends].join(',');
    });
  });
  const text = `${[head.map(name).join(','), ...rows].join('\r\n')}\r\n`;
  // Without the mark, Excel reads UTF-8 as a local code page.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
