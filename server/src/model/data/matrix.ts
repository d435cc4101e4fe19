import type { Budget } from '../../base/budget.js';
import type { Rational } from '../../math/rational.js';
import { type DecimalSign, isMissing, kindOf, numeralOf } from './cells.js';
import { DataError } from './fault.js';
import type { DataFile } from './file.js';
import { type Grid, SPACES } from './grid.js';
import { headerOf, isProse, isTitle, layoutOf } from './layout.js';
import { separatorOfMatrix } from './separator.js';
import { Sheet } from './sheet.js';

export interface MatrixOptions {
  readonly decimal?: DecimalSign;
}

export function matrixOf(file: DataFile, { decimal }: MatrixOptions, budget: Budget): Rational[][] {
  const text = file.withoutComments();
  const grid = text.grid(separatorOfMatrix(text, decimal, budget), budget);
  const layout = layoutOf(grid, budget);
  if (layout.first === grid.height) throw new DataError(`${file.name} has no row of numbers.`);
  const heading = headerOf(grid, layout);
  let start = heading === undefined ? 0 : heading + 1;
  // Headers may be numbers, which only the empty corner above the names gives away.
  if (grid.cell(start, 0) === '' && start + 1 < grid.height && hasNames(grid, start + 1, budget)) start++;
  const skipped = Number(hasNames(grid, start, budget));
  const sheet = new Sheet(file.name, grid, start, decimal, budget);

  const top = start - 1;
  const isHeaded = top >= 0 && grid.separator !== SPACES && !isTitle(grid, top, layout) && !isProse(grid, top, layout);
  // Some programs write no corner.
  const cornerless = isHeaded && skipped > 0 && grid.width(top) + 1 === layout.width;
  if (isHeaded) sheet.checkWidths(grid.width(top) + Number(cornerless));
  // A spreadsheet pads short rows with empty cells. Those under a header are holes.
  const headed = isHeaded ? grid.extent(top) + Number(cornerless) : 0;
  const lengthOf = (row: number): number => Math.max(grid.extent(row), Math.min(grid.width(row), headed), skipped + 1);

  const rows = Array.from({ length: grid.height - start }, (_, i) => start + i);
  const rowsOfColumn: number[][] = [];
  for (const row of rows) {
    const length = lengthOf(row);
    budget.spend(length);
    for (let column = skipped; column < length; column++) (rowsOfColumn[column - skipped] ??= []).push(row);
  }
  const evidence = rowsOfColumn.map((within, i) => sheet.evidenceOf(skipped + i, within));
  const needed = new Set(evidence.flatMap(({ sign }) => sign ?? []));
  const signs = evidence.map((column) => sheet.signOf(column, needed.size === 1 ? [...needed][0] : undefined));
  return rows.map((row) =>
    Array.from({ length: lengthOf(row) - skipped }, (_, i) => {
      const cell = grid.cell(row, skipped + i);
      const numeral = numeralOf(cell);
      if (numeral) return sheet.value(numeral, signs[i], row, skipped + i);
      if (!isMissing(cell)) throw sheet.notANumber(row, skipped + i);
      throw sheet.fault(row, skipped + i, '. A matrix needs a number in every cell: fill it in.');
    }),
  );
}

/** A first column with any number in it is data, so that a slip there is an error and shifts nothing. */
function hasNames(grid: Grid, start: number, budget: Budget): boolean {
  let found = false;
  for (let row = start; row < grid.height; row++) {
    budget.spend(1);
    const kind = kindOf(grid.cell(row, 0));
    if (kind === 'number') return false;
    found ||= kind === 'word' || kind === 'code';
  }
  return found;
}
