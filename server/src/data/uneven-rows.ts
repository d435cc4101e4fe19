// `column` counts rows. Where the file's own stamps say that the rows are not even steps of time, that is a warning.
import { fieldsOf, HOUR, timeOfDay } from '../calendar/wall-time.js';
import type { Body } from './body.js';
import { cellText, type DataWarning } from './fault.js';
import type { StampColumn } from './stamp-column.js';
import type { DateOrder, Stamp } from './stamps.js';
import type { Structure } from './structure.js';

/** `columns` are all those with stamps, and `column` is the one that is read. */
export function unevenRows(
  body: Body,
  columns: readonly StampColumn[],
  column: number,
  { numeric }: Structure,
): DataWarning | undefined {
  if (columns.length === 0) return undefined;
  // Of two tables side by side, the stamps that count are those after the other table's numbers.
  const last = columns.findLast((one) => one.column < column)?.column ?? 0;
  const stamps = columns.find((one) => !numeric.slice(one.column, last).includes(true)) ?? columns[0];
  const found = stamps.orders(body).map((order) => firstUneven(body, stamps, order));
  if (found.includes(undefined)) return undefined;
  const { name, grid } = body;
  const [before, row] = found[0] as [number, number];
  const [earlier, later] = [before, row].map((at) => `${cellText(stamps.text(grid, at))} in ${grid.nameOf(at)}`);
  const message =
    `In ${name}, the time stamps do not rise in even steps: ${later} follows ${earlier}. ` +
    "'column' takes the rows as they stand. To read them by their stamps, use 'series' and a clock with dates.";
  return { code: 'uneven-rows', message, remedies: [] };
}

/** The two rows of the first step that differs from the others. */
function firstUneven({ grid, start, budget }: Body, column: StampColumn, order: DateOrder): number[] | undefined {
  const rows: number[] = [];
  const stamps: Stamp[] = [];
  for (let row = start; row < grid.height; row++) {
    budget.spend(2);
    const stamp = column.read(grid, row, order);
    if (!stamp || Number.isNaN(stamp.wall)) continue;
    rows.push(row);
    stamps.push(stamp);
  }
  const inDays = stamps.every(({ wall }) => timeOfDay(wall) === timeOfDay(stamps[0].wall));
  const times = stamps.map(({ wall, offset = 0 }) => (inDays ? wall : wall - offset));
  const steps = times.slice(1).map((time, i) => time - times[i]);
  if (inDays && isMonthly(times)) return undefined;

  // Two changes of the clocks may be among the first steps, so each of those is tried as the usual one.
  const misfits = steps.slice(0, 3).map((usual) => {
    const seasons = new Set<string>();
    return steps.findIndex((step, i) => {
      if (usual <= 0 || step === usual) return usual <= 0;
      const season = Math.abs(step - usual) === HOUR && stamps[i].offset === undefined && seasonOf(times[i]);
      return !season || seasons.size === seasons.add(season).size;
    });
  });
  const at = Math.max(...misfits);
  return steps.length === 0 || misfits.includes(-1) ? undefined : rows.slice(at, at + 2);
}

/** Names the spring or the autumn of a year, in each of which the clocks may change once. Undefined in other months. */
function seasonOf(wall: number): string | undefined {
  const { year, month } = fieldsOf(wall);
  return month === 3 || month === 4 ? `${year} early` : month >= 9 && month <= 11 ? `${year} late` : undefined;
}

/** Months and years are even steps, though their days differ in number. */
function isMonthly(walls: readonly number[]): boolean {
  const dates = walls.map(fieldsOf);
  const months = dates.map(({ year, month }) => 12 * year + month);
  const isRegular = dates.every(({ day }) => day === dates[0].day) || dates.every(({ day }) => day >= 28);
  return (
    isRegular &&
    months.every((month, i) => i === 0 || (month > months[i - 1] && month - months[i - 1] === months[1] - months[0]))
  );
}
