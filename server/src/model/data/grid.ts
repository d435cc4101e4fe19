// The cells of a text, which stay text.
import type { Budget } from '../../base/budget.js';
import { IntList } from '../../base/int-list.js';
import { Lines, type Place } from '../../base/lines.js';
import { type CellKind, kindOf, tidy } from './cells.js';
import { SPACES, type Split, split } from './split.js';

/** Holds the rows that are not empty, counted from 0. */
export class Grid {
  readonly height: number;
  /** The first row whose quotes do not close as they should. */
  readonly brokenRow: number | undefined;
  private readonly cells: Split;
  /** Each row's index among all rows, the empty ones too. */
  private readonly rows: Int32Array;

  constructor(
    private readonly text: string,
    start: number,
    readonly separator: string,
    budget: Budget,
  ) {
    const { firstCells, broken } = (this.cells = split(text, start, separator, budget));
    const rows = new IntList();
    for (let row = 0; row + 1 < firstCells.length; row++) {
      let cell = firstCells[row];
      while (cell < firstCells[row + 1] && !this.isFilled(cell)) cell++;
      budget.spend(1 + cell - firstCells[row]);
      if (row === broken) this.brokenRow = rows.length;
      if (row === broken || cell < firstCells[row + 1]) rows.push(row);
    }
    this.rows = rows.toArray();
    this.height = rows.length;
  }

  private textOf(cell: number): string {
    const { source, starts } = this.cells;
    return source.slice(starts[cell], starts[cell + 1] - 1);
  }

  private isFilled(cell: number): boolean {
    const { source, starts } = this.cells;
    if (starts[cell + 1] - starts[cell] === 1) return false;
    const first = source[starts[cell]];
    return (first >= '#' && first <= '9') || tidy(this.textOf(cell)) !== '';
  }

  /** With its empty cells. */
  width(row: number): number {
    const { firstCells } = this.cells;
    return firstCells[this.rows[row] + 1] - firstCells[this.rows[row]];
  }

  /** Up to its last cell that is not empty. */
  extent(row: number): number {
    let extent = this.width(row);
    while (extent > 0 && !this.isFilled(this.cells.firstCells[this.rows[row]] + extent - 1)) extent--;
    return extent;
  }

  raw(row: number, column: number): string {
    return column < this.width(row) ? this.textOf(this.cells.firstCells[this.rows[row]] + column) : '';
  }

  cell(row: number, column: number): string {
    return tidy(this.raw(row, column));
  }

  /** Up to its extent. */
  row(row: number): string[] {
    return Array.from({ length: this.extent(row) }, (_, column) => this.cell(row, column));
  }

  kinds(row: number): CellKind[] {
    return this.row(row).map(kindOf);
  }

  /** As a spreadsheet counts: from 1, with the empty rows, and with a cell of several lines as one. */
  numberOf(row: number): number {
    return this.rows[row] + 1;
  }

  /** Such as `B7`. */
  addressOf(row: number, column: number): string {
    let letters = '';
    for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
      letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
    }
    return `${letters}${this.numberOf(row)}`;
  }

  /** Where each cell of a row starts. */
  placesOf(row: number, columns = Infinity): Place[] {
    const { text, separator } = this;
    const { offsets } = this.cells;
    const lines = new Lines(text.slice(0, offsets.at(this.rows[row] + 1)));
    let at = offsets[this.rows[row]];
    return Array.from({ length: Math.min(this.width(row), columns) }, (_, column) => {
      const cell = this.raw(row, column);
      if (separator === SPACES) at = text.indexOf(cell, at);
      else if (column > 0) at = text.indexOf(separator, at) + 1;
      const place = lines.placeOf(at);
      at += separator !== SPACES && text[at] === '"' ? cell.length + cell.split('"').length + 1 : cell.length;
      return place;
    });
  }

  /** For a cell that a short row lacks, the row's last. */
  placeOf(row: number, column: number): Place {
    const places = this.placesOf(row, column + 1);
    return places[places.length - 1];
  }
}
