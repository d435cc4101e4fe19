// Finds rows of totals and averages, which would otherwise be read as one more row of data.
import type { Budget } from '../base/budget.js';
import { kindOf } from './cells.js';
import type { Grid } from './grid.js';

const TOTALS =
  '(?:grand |sub-?)?totals?|sum|(?:zwischen|gesamt)?summe|gesamt|insgesamt|somme|suma|totale|totaal|average|avg|mean|mittelwert|durchschnitt|moyenne';
/** These may as well be names. */
const STATISTICS = 'min|max|minimum|maximum|median|count|anzahl|std ?dev';
const whole = (words: string): RegExp => new RegExp(String.raw`^(?:${words})\.?(?: ?[([].*[)\]])? ?:?$`, 'i');
const TOTAL = whole(TOTALS);
const SUMMARY = whole(`${TOTALS}|${STATISTICS}`);
const MENTION = new RegExp(String.raw`\b(?:${TOTALS}|${STATISTICS})\b`, 'i');

/** The first cell, in the rows from `start` on, which says that its row sums up others. */
export function findSummary(grid: Grid, start: number, budget: Budget): { row: number; column: number } | undefined {
  const categories: (boolean | undefined)[] = [];
  const isCategory = (column: number): boolean => (categories[column] ??= holdsOnlySummaries(grid, start, column));
  let footer: number | undefined;
  for (const row of grid.mentioning(MENTION, start, budget)) {
    const cells = grid.row(row);
    budget.spend(cells.length);
    const label = cells.findIndex((cell) => cell !== '');
    const isInFooter = row >= (footer ??= footerOf(grid, start, budget));
    const sumsUp = (cell: string, column: number): boolean => {
      if (TOTAL.test(cell)) return column === label || isInFooter;
      if (column !== label || row === start || !MENTION.test(cell)) return false;
      const above = grid.cell(row - 1, column);
      // `Max` may be a person's name, but not under hours or dates, nor right after `Min`.
      if (['number', 'code'].includes(kindOf(above))) return cells.some((other) => kindOf(other) === 'number');
      return isInFooter && above !== cell && SUMMARY.test(above) && SUMMARY.test(cell);
    };
    const column = cells.findIndex((cell, at) => sumsUp(cell, at) && !isCategory(at));
    if (column >= 0) return { row, column };
  }
  return undefined;
}

function holdsOnlySummaries(grid: Grid, start: number, column: number): boolean {
  for (let row = start; row < grid.height; row++) if (!SUMMARY.test(grid.cell(row, column))) return false;
  return true;
}

/** The row from which on there are only summaries and notes. */
function footerOf(grid: Grid, start: number, budget: Budget): number {
  let row = grid.height;
  for (; row > start; row--) {
    budget.spend(grid.width(row - 1));
    if (grid.kinds(row - 1).includes('number') && !grid.row(row - 1).some((cell) => SUMMARY.test(cell))) break;
  }
  return row;
}
