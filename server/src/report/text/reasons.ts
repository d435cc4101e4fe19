// Why a move is the best, in words: for the explorer's table, and for the command line.
import { count } from '../../base/plurals.js';
import { inColumns } from './columns.js';
import type { Print } from './values.js';

export interface OptionInfo {
  readonly text: string;
  /** What remains to be paid, if play is best after this move. */
  readonly total: string;
  /** A number, `nothing` or `everything`. The best move has none. */
  readonly loses: string | undefined;
}

export interface Reasons {
  readonly situation: string;
  /** The best first. `total` may be more than are listed. */
  readonly options: readonly OptionInfo[];
  readonly total: number;
  readonly interrupts: readonly OptionInfo[];
}

export function printReasons(print: Print, { situation, options, total, interrupts }: Reasons): void {
  const printTable = (head: readonly string[], listed: readonly OptionInfo[]): void => {
    const rows = listed.map(({ text, total: cost, loses = 'best' }) => [text, cost, loses]);
    if (rows.length > 0) for (const line of ['', ...inColumns([head, ...rows], [1, 2])]) print(line);
  };
  print(situation);
  printTable(['move', 'cost from here', 'loses'], options);
  if (total > options.length) print(`… ${count(total - options.length, 'more move')}, which --all prints`);
  printTable(['Max may interrupt', 'cost from here', 'Max loses'], interrupts);
}
