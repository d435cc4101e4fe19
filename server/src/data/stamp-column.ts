// Which cells of a table hold its time stamps, and what they say.
import { DAY, isInAllowedYears, timeOfDay, YEARS_ALLOWED } from '../calendar/wall-time.js';
import type { Body } from './body.js';
import { cellText, DataError, type Remedy } from './fault.js';
import type { Grid } from './grid.js';
import { type DateOrder, isTimeOfDay, joinedStamp, readUnixTime, type Stamp, StampReader } from './stamps.js';

/** Whether a column holds dates is told from so many rows. The first few may be more rows of headers. */
const JUDGED_ROWS = 40;

const ORDER_REMEDIES: readonly Remedy[] = [
  { option: 'dates', value: 'dmy', effect: 'Read the day first' },
  { option: 'dates', value: 'mdy', effect: 'Read the month first' },
];

const SEEMS_A_RANGE = 'seems to be a range, but reads as a time with an offset. Put spaces around its hyphen.';

const HALF_OF_DAY = /^[ap]\.?m\.?$/i;

/** One column of stamps, or a column of dates with a column of times of day after it. A column of AM and PM may follow. */
export class StampColumn {
  private readonly readers = { dmy: new StampReader('dmy'), mdy: new StampReader('mdy') };

  private constructor(
    readonly column: number,
    private readonly form: { readonly isApart?: boolean; readonly hasHalves?: boolean; readonly isUnix?: boolean },
  ) {}

  get width(): number {
    return 1 + Number(this.form.isApart ?? false) + Number(this.form.hasHalves ?? false);
  }

  /** Undefined unless the column holds dates. A column that the user has `named` may hold Unix time. */
  static at({ grid, start }: Body, column: number, named = false): StampColumn | undefined {
    for (let row = start; row < Math.min(grid.height, start + JUDGED_ROWS); row++) {
      const cell = grid.cell(row, column);
      const stamp = new StampReader('dmy').read(cell);
      if (stamp) {
        const isApart = stamp.form === 'date' && isTimeOfDay(grid.cell(row, column + 1));
        const isLocalTime = isApart || (stamp.form === 'time' && stamp.offset === undefined);
        const hasHalves = isLocalTime && HALF_OF_DAY.test(grid.cell(row, column + (isApart ? 2 : 1)));
        return new StampColumn(column, { isApart, hasHalves });
      }
      if (named && readUnixTime(cell)) return new StampColumn(column, { isUnix: true });
    }
    return undefined;
  }

  /** From left to right. */
  static all(body: Body, named = false): StampColumn[] {
    const { grid, start, budget } = body;
    const reader = new StampReader('dmy');
    const columns = new Set<number>();
    for (let row = start; row < Math.min(grid.height, start + JUDGED_ROWS); row++) {
      budget.spend(grid.width(row));
      grid
        .row(row)
        .forEach((cell, column) => (reader.read(cell) ?? (named && readUnixTime(cell))) && columns.add(column));
    }
    return [...columns].sort((a, b) => a - b).flatMap((column) => StampColumn.at(body, column, named) ?? []);
  }

  has(column: number): boolean {
    return column >= this.column && column < this.column + this.width;
  }

  /** Of a row of data, or of the header. */
  text(grid: Grid, row: number): string {
    const first = grid.cell(row, this.column);
    const stamp = this.form.isApart ? joinedStamp(first, grid.cell(row, this.column + 1)) : first;
    return this.form.hasHalves && stamp !== '' ? `${stamp} ${grid.cell(row, this.column + this.width - 1)}` : stamp;
  }

  read(grid: Grid, row: number, order: DateOrder): Stamp | undefined {
    const text = this.text(grid, row);
    const stamp = this.form.isUnix ? readUnixTime(text) : this.readers[order].read(text);
    // Where the times have a column of their own, an empty cell there is a mistake, and not midnight.
    return this.form.isApart && stamp?.form === 'date' ? { ...stamp, wall: NaN } : stamp;
  }

  /** The orders of day and month that the column leaves open: one if a date settles it, or if it makes no difference. */
  orders({ grid, start, budget }: Body): DateOrder[] {
    let isOpen = false;
    for (const row of grid.mentioning(/\d[-/]\d\d?[-/]\d\d/, start, budget)) {
      if (/^\d{4}/.test(grid.raw(row, this.column))) continue;
      const [dayFirst, monthFirst] = [this.read(grid, row, 'dmy'), this.read(grid, row, 'mdy')];
      if (!dayFirst?.needsOrder || !monthFirst) continue;
      if (Number.isNaN(dayFirst.wall) !== Number.isNaN(monthFirst.wall))
        return [Number.isNaN(dayFirst.wall) ? 'mdy' : 'dmy'];
      isOpen ||= !Number.isNaN(dayFirst.wall);
    }
    return isOpen ? ['dmy', 'mdy'] : ['dmy'];
  }

  /** Throws where the order of day and month stays open. */
  order(body: Body): DateOrder {
    const orders = this.orders(body);
    if (orders.length === 1) return orders[0];
    let row = body.start;
    while (!this.read(body.grid, row, 'dmy')?.needsOrder) row++;
    const rest =
      ', which has two readings, and no date in the column settles them. ' +
      'Add dates: dmy if the day comes first, or dates: mdy if the month does.';
    throw body.fault(row, this.column, rest, ORDER_REMEDIES);
  }

  /** Throws unless the stamp is one of a real moment. `isStated` says that the call gives the order. */
  check(body: Body, row: number, stamp: Stamp, order: DateOrder, isStated: boolean): void {
    if (isInAllowedYears(stamp.wall)) return;
    if (!Number.isNaN(stamp.wall)) throw this.fault(body, row, `is too far away. ${YEARS_ALLOWED}`);
    if (/:\d\d-24:00$/.test(this.text(body.grid, row))) throw this.fault(body, row, SEEMS_A_RANGE);
    const other = ORDER_REMEDIES.filter(({ value }) => value !== order);
    if (Number.isNaN(this.read(body.grid, row, other[0].value as DateOrder)?.wall))
      throw this.fault(body, row, 'names a day or a time that does not exist. Correct it.');
    const first = order === 'dmy' ? 'day' : 'month';
    if (isStated)
      throw this.fault(body, row, `is no date with the ${first} first. Say dates: ${other[0].value}.`, other);
    throw this.fault(
      body,
      row,
      `is no date with the ${first} first, as dates above it have. Write the whole column one way.`,
    );
  }

  /** In `03:00-04:00` after a date, the second time is an offset. Where it mostly moves on with the first, it is none. */
  checkOffsets(body: Body, readings: readonly { row: number; stamp: Stamp }[]): void {
    const endOf = ({ offset = 1 }: Stamp): number => (offset > 0 ? NaN : -offset);
    const distance = (from: Stamp, to: Stamp): number => timeOfDay(DAY + endOf(to) - timeOfDay(from.wall));
    const areRanges = (a: Stamp, b: Stamp): boolean =>
      a.offset !== b.offset && (distance(a, a) === distance(b, b) || distance(a, b) === 0 || distance(b, a) === 0);
    const distinct = readings.filter(({ stamp }, i) => i === 0 || stamp.wall !== readings[i - 1].stamp.wall);
    const ranges = distinct.filter(({ stamp }, i) => i > 0 && areRanges(distinct[i - 1].stamp, stamp));
    if (ranges.length > 0 && 2 * ranges.length >= distinct.length - 1)
      throw this.fault(body, ranges[0].row, SEEMS_A_RANGE);
  }

  /** `rest` goes on from `In a.csv, row 7, the stamp "x"`. */
  fault({ name, grid }: Body, row: number, rest: string, remedies?: readonly Remedy[]): DataError {
    const message = `In ${name}, ${grid.nameOf(row)}, the stamp ${cellText(this.text(grid, row))} ${rest}`;
    return new DataError(message, grid.placeOf(row, this.column), remedies);
  }
}
