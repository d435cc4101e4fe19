// A grid's rows of data, and the faults that they can have.
import type { Budget } from '../../base/budget.js';
import { count } from '../../base/plurals.js';
import { type DecimalSign, numeralOf } from './cells.js';
import { DataError, quoted, type Remedy } from './fault.js';
import type { Grid } from './grid.js';

const SUMMARY =
  /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|insgesamt|somme|suma|totale|totaal|average|mean|mittelwert|durchschnitt|moyenne):?$/i;
const MOST_SUMMARIES = 3;

export class Body {
  private isPointDecimal: boolean | undefined;

  constructor(
    readonly name: string,
    readonly grid: Grid,
    /** The first row of data. */
    readonly start: number,
    /** The one that the call states. */
    readonly decimal: DecimalSign | undefined,
    readonly budget: Budget,
  ) {}

  /** Such as `In a.csv, row 7, cell B7`. */
  where(row: number, column: number): string {
    return `In ${this.name}, row ${this.grid.numberOf(row)}, cell ${this.grid.addressOf(row, column)}`;
  }

  /** `rest` goes on from `In a.csv, row 7, cell B7 holds "x"`. */
  fault(row: number, column: number, rest: string, remedies?: readonly Remedy[]): DataError {
    const cell = this.grid.cell(row, column);
    const content = cell === '' ? 'is empty' : `holds ${quoted(cell)}`;
    return new DataError(`${this.where(row, column)} ${content}${rest}`, this.grid.placeOf(row, column), remedies);
  }

  notANumber(row: number, column: number): DataError {
    const advice = this.grid.cell(row, column).endsWith('%')
      ? 'Save the column without the per cent sign.'
      : 'Correct the cell, or delete the row if it is no data.';
    return this.fault(row, column, `, which is not a number. ${advice}`);
  }

  /** In a row that is longer than the header, nobody can tell which cell is under which. */
  checkWidths(width: number): void {
    const { grid } = this;
    const row = grid.firstWiderThan(width, this.start, this.budget);
    if (row === undefined) return;
    const advice = grid.separator === ',' ? 'Put cells that hold a comma in quotes, or give' : 'Give';
    const rest = `, but the header has only ${count(width, 'cell')}. ${advice} every column a header.`;
    throw this.fault(row, grid.extent(row) - 1, rest);
  }

  /** A row of totals below the data would pass for one more hour, or one more city. */
  checkSummaries(): void {
    const { grid, start } = this;
    const from = Math.max(start + 2, grid.height - MOST_SUMMARIES);
    for (let row = from; row < grid.height; row++) {
      const column = grid.row(row).findIndex((cell) => SUMMARY.test(cell));
      if (column < 0 || [start, from - 1].some((above) => SUMMARY.test(grid.cell(above, column)))) continue;
      throw this.fault(row, column, ', so the row seems to sum up the others. Delete it, or rename it if it is data.');
    }
  }

  /** Those who group thousands with points have decimal commas, and so separate cells with something else. */
  pointIsDecimal(): boolean {
    return (this.isPointDecimal ??= !/[;\t]/.test(this.grid.separator) && !this.hasCommaInNumber());
  }

  private hasCommaInNumber(): boolean {
    const { grid } = this;
    for (let row = this.start; row < grid.height; row++) {
      this.budget.spend(1);
      for (let column = 0; column < grid.width(row); column++) {
        if (grid.raw(row, column).includes(',') && numeralOf(grid.cell(row, column))) return true;
      }
    }
    return false;
  }
}
