// A grid's cells as numbers, and the faults of a cell.
import type { Budget } from '../../base/budget.js';
import { count } from '../../base/plurals.js';
import type { Rational } from '../../math/rational.js';
import { type DecimalSign, fits, hasTwoReadings, type Numeral, numeralOf, valueOf } from './cells.js';
import { DataError, DECIMAL_REMEDIES, quoted, type Remedy } from './fault.js';
import type { Grid } from './grid.js';

const SIGN_NAMES: Record<DecimalSign, string> = { '.': 'point', ',': 'comma' };

/** What the numbers of a column say of its decimal sign. */
export interface Evidence {
  readonly column: number;
  /** The sign that some number needs. */
  readonly sign: DecimalSign | undefined;
  /** The first row whose number has two readings. */
  readonly doubtful: number | undefined;
}

export class Sheet {
  constructor(
    readonly name: string,
    readonly grid: Grid,
    /** The first row of data. */
    readonly start: number,
    private readonly stated: DecimalSign | undefined,
    private readonly budget: Budget,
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
    for (let row = this.start; row < grid.height; row++) {
      if (grid.width(row) <= width || grid.extent(row) <= width) continue;
      const advice = grid.separator === ',' ? 'Put cells that hold a comma in quotes, or give' : 'Give';
      const rest = `, but the header has only ${count(width, 'cell')}. ${advice} every column a header.`;
      throw this.fault(row, grid.extent(row) - 1, rest);
    }
  }

  /** Cells that are no numbers are left to the caller. */
  evidenceOf(column: number, rows: Iterable<number>): Evidence {
    let sign = this.stated;
    let witness: number | undefined;
    let doubtful: number | undefined;
    let priced: { row: number; currency: string } | undefined;
    const other = (row: number): string => `${quoted(this.grid.cell(row, column))} in row ${this.grid.numberOf(row)}`;
    for (const row of rows) {
      this.budget.spend(1);
      const numeral = numeralOf(this.grid.cell(row, column));
      if (!numeral) continue;
      if (sign && !fits(numeral, sign)) {
        if (witness === undefined) {
          const rest = `, which is not a number with a decimal ${SIGN_NAMES[sign]}. Correct the cell, or the option.`;
          throw this.fault(
            row,
            column,
            rest,
            DECIMAL_REMEDIES.filter(({ value }) => value !== sign),
          );
        }
        throw this.fault(
          row,
          column,
          `, but ${other(witness)} has another decimal sign. Write the whole column one way.`,
        );
      }
      if (!sign && numeral.withPoint !== numeral.withComma) [sign, witness] = [numeral.withPoint ? '.' : ',', row];
      if (doubtful === undefined && hasTwoReadings(numeral)) doubtful = row;
      if (numeral.currency === '') continue;
      priced ??= { row, currency: numeral.currency };
      if (priced.currency !== numeral.currency) {
        throw this.fault(row, column, `, but ${other(priced.row)} is in another currency. Convert one of them.`);
      }
    }
    if (sign === ',' && witness !== undefined && this.pointIsDecimal()) {
      throw this.fault(
        witness,
        column,
        ', which is not a number with a decimal point. Correct the cell, or add decimal: ",".',
        [DECIMAL_REMEDIES[1]],
      );
    }
    return { column, sign, doubtful };
  }

  /** `fallback` serves a column whose own numbers leave the sign open. */
  signOf({ column, sign, doubtful }: Evidence, fallback?: DecimalSign): DecimalSign {
    if (sign || doubtful === undefined) return sign ?? '.';
    if (fallback) return fallback;
    if (this.pointIsDecimal()) return '.';
    const cell = this.grid.cell(doubtful, column);
    const [mark, other] = cell.includes(',') ? [',', '.'] : ['.', ','];
    const rest = `, which has two readings. Add decimal: "${mark}" if it is ${cell.replace(mark, '.')}, or decimal: "${other}" if it is ${cell.replace(mark, '')}.`;
    throw this.fault(doubtful, column, rest, DECIMAL_REMEDIES);
  }

  value(numeral: Numeral, sign: DecimalSign, row: number, column: number): Rational {
    this.budget.spend(1 + (Math.abs(numeral.exponent) >> 4));
    return valueOf(numeral, sign, this.budget.limits.digits, () => this.where(row, column));
  }

  private isPointDecimal: boolean | undefined;

  /** Those who group thousands with points have decimal commas, and so separate cells with something else. */
  private pointIsDecimal(): boolean {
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
