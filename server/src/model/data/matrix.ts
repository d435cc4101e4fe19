import type { Budget } from '../../base/budget.js';
import type { Rational } from '../../math/rational.js';
import { type DecimalSign, isMissing, kindOf } from './cells.js';
import { ColumnReader } from './column-reader.js';
import { DataError } from './fault.js';
import type { DataFile } from './file.js';
import type { Grid } from './grid.js';
import { headerOf, isProse, isTitle, structureOf } from './structure.js';
import { separatorOfMatrix } from './separator.js';
import { Body } from './body.js';
import { SPACES } from './split.js';

export interface MatrixOptions {
  readonly decimal?: DecimalSign;
}

export function matrixOf(file: DataFile, { decimal }: MatrixOptions, budget: Budget): Rational[][] {
  const text = file.withoutComments();
  const grid = text.grid(separatorOfMatrix(text, decimal, budget), budget);
  const structure = structureOf(grid, budget);
  if (structure.first === grid.height) throw new DataError(`${file.name} has no row of numbers.`);
  const heading = headerOf(grid, structure);
  let start = heading === undefined ? 0 : heading + 1;
  // Headers may be numbers, which only the empty corner above the names gives away.
  if (grid.cell(start, 0) === '' && start + 1 < grid.height && hasNames(grid, start + 1, budget)) start++;
  const skipped = Number(hasNames(grid, start, budget));
  const body = new Body(file.name, grid, start, decimal, budget);

  const top = start - 1;
  const isHeaded =
    top >= 0 && grid.separator !== SPACES && !isTitle(grid, top, structure) && !isProse(grid, top, structure);
  // Some programs write no corner.
  const cornerless = isHeaded && skipped > 0 && grid.width(top) + 1 === structure.width;
  if (isHeaded) body.checkWidths(grid.width(top) + Number(cornerless));
  // A spreadsheet pads short rows with empty cells. Those under a header are holes.
  const headed = isHeaded ? grid.extent(top) + Number(cornerless) : 0;
  const lengthOf = (row: number): number => Math.max(grid.extent(row), Math.min(grid.width(row), headed), skipped + 1);
  body.checkSummaries();

  const readers: ColumnReader[] = [];
  const rows: Rational[][] = [];
  for (let row = start; row < grid.height; row++) {
    const numbers: Rational[] = [];
    for (let column = skipped, length = lengthOf(row); column < length; column++) {
      if ((readers[column - skipped] ??= new ColumnReader(body, column)).read(row, numbers)) continue;
      if (!isMissing(grid.cell(row, column))) throw body.notANumber(row, column);
      throw body.fault(row, column, '. A matrix needs a number in every cell: fill it in.');
    }
    rows.push(numbers);
  }
  // The columns of one table were written by one hand.
  const signs = [...new Set(readers.flatMap(({ sign }) => sign ?? []))];
  for (const reader of readers) reader.settle(signs.length === 1 ? signs[0] : undefined);
  return rows;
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
